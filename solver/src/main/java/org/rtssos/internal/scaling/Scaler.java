package org.rtssos.internal.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;

/** Chooses scalings for a problem. All factors are short binary fractions, so they stay exact. */
public final class Scaler {
  /** Balancing scales within this factor of 1 are taken for noise. */
  private static final double NOISE = 8;

  private static final int SCALE_BITS = 4;
  private static final double WIDE_BOX = 100;

  /**
   * A loose variable is scaled by its box, where its moments end up, unless that is this much wider
   * than its value, which would then lose too many digits.
   */
  private static final double LOOSE_BOX = 1e4;

  private final Problem problem;
  private final Box box;
  private final double[] typical;
  private final BitSet loose;

  /** Where a scaling puts the origin and the unit cube. */
  public enum Style {
    /** No shift, so term sparsity is kept: scaled by the size of the best point. */
    ORIGIN,
    /** No shift; scaled by the farthest that the coefficients let a minimum hide. */
    WIDE,
    /** A variable with a box of moderate size runs from −1 to 1; the others as for ORIGIN. */
    BOX,
    /** Shifted to the best point, where the objective then suffers no cancellation. */
    POINT
  }

  /** The box holds the problem's points, and is read at each choice. */
  public Scaler(Problem problem, Box box) {
    this(
        problem,
        box,
        Arrays.stream(Magnitudes.balancing(problem))
            .map(s -> s > NOISE || s < 1 / NOISE ? s : 1)
            .toArray());
  }

  private Scaler(Problem problem, Box box, double[] typical) {
    this.problem = problem;
    this.box = box;
    this.typical = typical;
    loose = LooseVariables.of(problem);
  }

  /** The scaler of a variant of the problem, with other ranges or fewer constraints. */
  public Scaler forVariant(Problem variant, Box itsBox) {
    return new Scaler(variant, itsBox, typical);
  }

  public Problem problem() {
    return problem;
  }

  /** A scaling around the best point and its value; the value is ignored without a point. */
  public Scaling choose(Style style, double @Nullable [] point, double value) {
    double[] reach =
        style == Style.WIDE
            ? Magnitudes.reach(problem, point == null ? 1 : Math.max(1, Math.abs(value)))
            : new double[typical.length];
    List<Rational> shifts = new ArrayList<>();
    List<Rational> scales = new ArrayList<>();
    for (int i = 0; i < typical.length; i++) {
      double x = box.clamp(i, point == null ? 0 : point[i]);
      // A point tells more than the coefficients do, unless they ask for a smaller scale.
      double least =
          point == null || style == Style.WIDE
              ? Math.max(typical[i], reach[i])
              : Math.min(1, typical[i]);
      double scale = Math.min(box.radius(i), Math.max(Math.abs(x), least));
      double shift = 0;
      boolean boxed = box.isBounded(i) && box.width(i) > 1e-9 * box.radius(i);
      if (box.isBounded(i) && (style == Style.WIDE || point == null)) {
        scale = style == Style.WIDE ? box.radius(i) : Math.min(box.radius(i), WIDE_BOX * scale);
      }
      if (style == Style.BOX && boxed && box.width(i) <= WIDE_BOX * Math.max(scale, typical[i])) {
        scale = box.width(i) / 2;
        shift = box.lower(i) + scale;
      } else if (style == Style.POINT) {
        scale = Math.min(boxed ? box.width(i) : scale, Math.min(scale, least));
        shift = x;
      } else if (boxed && loose.get(i) && box.radius(i) <= LOOSE_BOX * scale) {
        scale = box.radius(i);
      }
      Rational exact = shortened(scale);
      scales.add(exact);
      shifts.add(onGrid(shift, exact.toDouble()));
    }
    return new Scaling(
        shifts,
        scales,
        point == null ? unitWithoutPoint(scales) : shortened(Math.max(1, Math.abs(value))));
  }

  /** The scaling with each variable's scale, and the objective's unit, multiplied by a factor. */
  public static Scaling stretched(Scaling scaling, double[] factors, double unitFactor) {
    List<Rational> scales = new ArrayList<>();
    for (int i = 0; i < factors.length; i++) {
      scales.add(shortened(scaling.scale().get(i).toDouble() * factors[i]));
    }
    return new Scaling(scaling.shift(), scales, shortened(scaling.unit().toDouble() * unitFactor));
  }

  /** The objective's largest term, which is all that is known of its size. */
  private Rational unitWithoutPoint(List<Rational> scales) {
    double[] corner = scales.stream().mapToDouble(Rational::toDouble).toArray();
    Polynomial objective = problem.objective().polynomial();
    double largest = 1;
    for (int term = 0; term < objective.size(); term++) {
      largest =
          Math.max(
              largest,
              Math.abs(objective.coefficientAt(term).toDouble())
                  * objective.monomialAt(term).valueAt(corner));
    }
    return shortened(largest);
  }

  private static Rational shortened(double value) {
    if (!(value > 1e-100 && value < 1e100)) {
      return Rational.ONE;
    }
    int exponent = Math.getExponent(value) + 1 - SCALE_BITS;
    return Rational.exactly(Math.scalb(Math.rint(Math.scalb(value, -exponent)), exponent));
  }

  private static Rational onGrid(double value, double scale) {
    double step = Math.scalb(1.0, Math.getExponent(scale) - 10);
    double rounded = Math.rint(value / step) * step;
    return Double.isFinite(rounded) ? Rational.exactly(rounded) : Rational.ZERO;
  }
}
