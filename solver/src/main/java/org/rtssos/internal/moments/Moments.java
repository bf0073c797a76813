package org.rtssos.internal.moments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/** The moments of a solved relaxation, as a linear functional L on polynomials. */
public final class Moments {
  private final Relaxation relaxation;
  private final double[] values;
  private final double[] misfits;
  private final Map<Monomial, Integer> index = new HashMap<>();
  private final Reductions reductions;

  /** A solution's moments; null where it has no point, or a ray. */
  public static @Nullable Moments of(Relaxation relaxation, SdpSolution solution) {
    SdpPoint point = solution.point();
    boolean ray =
        solution.status() == SdpStatus.PRIMAL_INFEASIBLE
            || solution.status() == SdpStatus.DUAL_INFEASIBLE;
    if (point == null || ray) {
      return null;
    }
    HermitianTerms hermitian = relaxation.hermitian();
    return hermitian == null
        ? new Moments(relaxation, point.y(), new double[0])
        : ofFittedPoint(relaxation, hermitian.ring(), point.y());
  }

  /**
   * Symmetries average away the means of complex variables, so those of the point that fits the
   * moments stand in for them. Only each variable's mean and square are kept.
   */
  private static Moments ofFittedPoint(Relaxation relaxation, ConjugateRing ring, double[] y) {
    PhasePoints points = new PhasePoints(ring, relaxation.moments(), y);
    double[] point = points.guess(0, new SplittableRandom(0));
    List<Monomial> monomials = new ArrayList<>();
    double[] values = new double[2 * point.length];
    for (int j = 0; j < point.length; j++) {
      monomials.addAll(List.of(Monomial.of(j, 1), Monomial.of(j, 2)));
      values[2 * j] = point[j];
      values[2 * j + 1] = Math.pow(ring.partner(j) == j ? points.modulus(j) : point[j], 2);
    }
    return new Moments(
        new Relaxation(
            relaxation.shape(),
            relaxation.sdp(),
            monomials,
            List.of(),
            List.of(),
            relaxation.reductions()),
        values,
        points.misfits(point));
  }

  private Moments(Relaxation relaxation, double[] values, double[] misfits) {
    this.misfits = misfits;
    this.relaxation = relaxation;
    this.values = values;
    for (int i = 0; i < values.length; i++) {
      index.put(relaxation.moments().get(i), i);
    }
    reductions = Reductions.of(relaxation.reductions());
  }

  Relaxation relaxation() {
    return relaxation;
  }

  /** The value of each of the relaxation's moments. */
  double[] values() {
    return values;
  }

  /** L(monomial); NaN where the relaxation does not have that moment. */
  public double of(Monomial monomial) {
    Integer position = index.get(monomial);
    if (position != null || monomial.isOne()) {
      return position == null ? 1 : values[position];
    }
    if (reductions.isReduced(monomial)) {
      return Double.NaN;
    }
    Polynomial reduced = reductions.reduce(monomial);
    double sum = 0;
    for (int term = 0; term < reduced.size(); term++) {
      sum += reduced.coefficientAt(term).toDouble() * of(reduced.monomialAt(term));
    }
    return sum;
  }

  /** How far the moments in a complex variable are from those of one point; 0 if not known. */
  public double misfit(int variable) {
    return variable < misfits.length ? misfits[variable] : 0;
  }

  /** L(x), or 0 where a sign symmetry leaves it out. */
  public double mean(int variable) {
    double mean = of(Monomial.of(variable, 1));
    return Double.isNaN(mean) ? 0 : mean;
  }

  /** √L(x²), or else |L(x)|. */
  public double magnitude(int variable) {
    double square = of(Monomial.of(variable, 2));
    return square >= 0 ? Math.sqrt(square) : Math.abs(mean(variable));
  }

  /** For each variable, the largest |L(xᵏ)|^(1/k); 0 where it has no such moment. */
  public double[] extent(int variables) {
    double[] extent = new double[variables];
    for (int i = 0; i < values.length; i++) {
      Monomial monomial = relaxation.moments().get(i);
      if (monomial.size() == 1) {
        int variable = monomial.variableAt(0);
        extent[variable] =
            Math.max(extent[variable], Math.pow(Math.abs(values[i]), 1.0 / monomial.degree()));
      }
    }
    return extent;
  }
}
