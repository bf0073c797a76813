package org.rtssos.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.local.CompiledPolynomial;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * Solves ∇f = Σ yᵢ·∇bodyᵢ over the active constraints and bounds, in the continuous variables. Then
 * yᵢ is the derivative of the optimal value by constraint i's active side. Where the multipliers
 * are not unique, the optimal value may have a kink, and y is one of its slopes.
 */
public final class Duals {
  /** Ever more lenient readings of the point, tried until multipliers exist. */
  private static final List<Reading> READINGS =
      List.of(
          new Reading(1e-9, 0, 0),
          new Reading(1e-9, 1e-9, 0),
          new Reading(1e-9, 1e-9, 1e-12),
          new Reading(1e-6, 1e-6, 1e-12),
          new Reading(1e-6, 1e-6, 1e-6));

  /** The KKT equations may be off by this share of the gradient, and by this one of its terms. */
  private static final double GRADIENT_SHARE = 1e-4;

  private static final double TERMS_SHARE = 1e-8;

  /** Multipliers are an artefact if an exactly feasible point would change them by this share. */
  private static final double UNSTEADY = 1e-2;

  /** A derivative below this stands for zero: see {@link CompiledPolynomial}. */
  private static final double VANISHED = 1e-60;

  private final Problem problem;
  private final double[] x;
  private final Stop stop;

  /** The point's absolute values, raised to 1, or as near to 1 as the bounds allow. */
  private final double[] usual;

  private final double[] gradient;
  private final double[] gradientTerms;

  /**
   * What counts as zero. The usual terms of a row are those at a point where no variable is tiny.
   *
   * @param ofTerms a slack, as a share of the row's terms
   * @param ofUsualTerms a slack, as a share of its usual terms
   * @param slope a curved row's derivative, times its variable's usual size, likewise
   */
  private record Reading(double ofTerms, double ofUsualTerms, double slope) {}

  /**
   * The duals under one reading.
   *
   * @param failures how many variables are linked to a KKT equation that does not hold
   * @param worst the largest residual, as a share of what is allowed
   */
  private record Fit(double[] duals, long failures, double worst) {
    boolean isExact() {
      return failures == 0 && worst <= 1e-4;
    }

    boolean isBetterThan(Fit other) {
      return failures < other.failures || (failures == other.failures && worst < other.worst / 10);
    }
  }

  /** A side of a constraint, with its body less that side. */
  private record Side(
      ActiveRow row, @Nullable CompiledPolynomial slack, double terms, double usualTerms) {
    boolean isActive(Reading reading) {
      return row.sign() * row.miss() <= reading.ofTerms * terms + reading.ofUsualTerms * usualTerms;
    }
  }

  private Duals(Problem problem, double[] x, Stop stop) {
    this.problem = problem;
    this.x = x;
    this.stop = stop;
    usual = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      Range range = problem.variables().get(j).range();
      double reach = Math.max(-range.lowerOrInfinity(), range.upperOrInfinity());
      usual[j] = Math.max(Math.abs(x[j]), reach > 0 ? Math.min(1, reach) : 1);
    }
    Polynomial minimand = problem.objective().minimand();
    gradient = new double[x.length];
    linearised(0, 0, new CompiledPolynomial(minimand), x).addTo(gradient, 1);
    gradientTerms = gradientTerms(minimand);
  }

  /** For each constraint its dual, in the objective's own sense; NaN where no multiplier exists. */
  public static double[] at(Problem problem, double[] point, Stop stop) {
    return problem.constraints().isEmpty() || problem.objective().polynomial().isConstant()
        ? new double[problem.constraints().size()]
        : new Duals(problem, point, stop).find();
  }

  private double[] find() {
    List<Side> sides = sides();
    Fit best =
        new Fit(new double[problem.constraints().size()], Long.MAX_VALUE, Double.POSITIVE_INFINITY);
    int tried = -1;
    for (Reading reading : READINGS) {
      List<Side> active =
          sides.stream()
              .filter(side -> side.isActive(reading))
              .map(side -> flattened(side, reading))
              .toList();
      int entries = active.stream().mapToInt(side -> side.row.variables().length).sum();
      if (entries != tried && !best.isExact()) {
        Fit next = fit(active);
        best = next.isBetterThan(best) ? next : best;
      }
      tried = entries;
    }
    return best.duals;
  }

  /** Without the derivatives that are mere rounding, as those of x·y = 0 at x = y = 1e-10 are. */
  private Side flattened(Side side, Reading reading) {
    if (side.slack == null || reading.slope == 0) {
      return side;
    }
    ActiveRow row = side.row;
    ActiveRow kept =
        row.keeping(
            k ->
                Math.abs(row.gradient()[k]) * usual[row.variables()[k]]
                    > reading.slope * side.usualTerms);
    return new Side(kept, side.slack, side.terms, side.usualTerms);
  }

  private Fit fit(List<Side> active) {
    List<ActiveRow> rows = active.stream().map(Side::row).toList();
    ConeFit fit = new ConeFit(x.length, rows, stop);
    double[] y = fit.multipliers(gradient);
    double[] residual = gradient.clone();
    for (int i = 0; i < y.length; i++) {
      rows.get(i).addTo(residual, -y[i]);
    }
    double[] drift = drift(active, y, fit.stepOntoSides(y));
    int[] part = parts(rows);
    double[] steepest = new double[x.length];
    double[] noise = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      steepest[part[j]] = Math.max(steepest[part[j]], Math.abs(gradient[j]));
      noise[part[j]] = Math.max(noise[part[j]], TERMS_SHARE * gradientTerms[j]);
    }
    double worst = 0;
    boolean[] failed = new boolean[x.length];
    for (int j = 0; j < x.length; j++) {
      int p = part[j];
      worst =
          Math.max(
              worst,
              residual[j] == 0
                  ? 0
                  : Math.abs(residual[j]) / (GRADIENT_SHARE * steepest[p] + noise[p]));
      failed[p] |=
          !(Math.abs(residual[j]) <= GRADIENT_SHARE * steepest[p] + noise[p]
              && Math.abs(drift[j]) <= UNSTEADY * steepest[p] + noise[p]);
    }
    double[] duals = new double[problem.constraints().size()];
    for (int i = 0; i < y.length; i++) {
      ActiveRow row = rows.get(i);
      if (row.constraint() >= 0) {
        boolean exists = continuous(row.constraint()).noneMatch(j -> failed[part[j]]);
        double dual =
            isNoise(row, y[i], part, steepest) ? 0 : problem.objective().sense().sign() * y[i];
        duals[row.constraint()] += exists ? dual : Double.NaN;
      }
    }
    return new Fit(duals, Arrays.stream(part).filter(p -> failed[p]).count(), worst);
  }

  private static boolean isNoise(ActiveRow row, double y, int[] part, double[] steepest) {
    return IntStream.range(0, row.variables().length)
        .allMatch(
            k -> Math.abs(y * row.gradient()[k]) <= 1e-13 * steepest[part[row.variables()[k]]]);
  }

  /**
   * How Σ yᵢ·∇bodyᵢ changes along a step. Beside a cusp, where the gradients become dependent, a
   * point that is off by rounding has huge multipliers, and this shows them up.
   */
  private double[] drift(List<Side> active, double[] y, double[] step) {
    double[] moved = new double[x.length];
    Arrays.setAll(moved, j -> x[j] + step[j]);
    double[] drift = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      CompiledPolynomial slack = active.get(i).slack();
      if (slack != null && y[i] != 0) {
        ActiveRow here = active.get(i).row();
        ActiveRow there = linearised(0, 0, slack, moved);
        there
            .keeping(k -> Arrays.binarySearch(here.variables(), there.variables()[k]) >= 0)
            .addTo(drift, y[i]);
        here.addTo(drift, -y[i]);
      }
    }
    return drift;
  }

  /** For each variable, one that stands for all which the rows link it to. */
  private int[] parts(List<ActiveRow> rows) {
    int[] part = IntStream.range(0, x.length).toArray();
    for (ActiveRow row : rows) {
      for (int variable : row.variables()) {
        part[root(part, variable)] = root(part, row.variables()[0]);
      }
    }
    Arrays.setAll(part, j -> root(part, j));
    return part;
  }

  private static int root(int[] parent, int variable) {
    int at = variable;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private IntStream continuous(int constraint) {
    return Arrays.stream(problem.constraints().get(constraint).body().variables())
        .filter(this::isContinuous);
  }

  private boolean isContinuous(int variable) {
    return !problem.variables().get(variable).integer();
  }

  /** The sides of constraints and bounds that are active in the widest sense. */
  private List<Side> sides() {
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < problem.constraints().size(); i++) {
      Constraint constraint = problem.constraints().get(i);
      addSides(i, constraint.body(), constraint.range(), sides);
    }
    for (int j = 0; j < x.length; j++) {
      if (isContinuous(j)) {
        addSides(-1, Polynomial.variable(j), problem.variables().get(j).range(), sides);
      }
    }
    problem.matrices().forEach(matrix -> addSides(matrix, sides));
    return sides;
  }

  /** A matrix holds the point by uᵀGv = 0, for the vectors u and v of its kernel. */
  private void addSides(MatrixConstraint matrix, List<Side> sides) {
    List<Polynomial> kernel = MatrixKernel.at(matrix, x, usual);
    Localizer localizer = new Localizer(matrix.form());
    for (int a = 0; a < kernel.size(); a++) {
      for (int b = 0; b <= a; b++) {
        Polynomial body = localizer.times(kernel.get(a).times(kernel.get(b)));
        Rational here = Rational.exactly(body.valueAt(x));
        addSides(-1, body, kernel.size() == 1 ? Range.atLeast(here) : Range.exactly(here), sides);
      }
    }
  }

  private void addSides(int constraint, Polynomial body, Range range, List<Side> sides) {
    stop.check();
    for (int sign : range.isPoint() ? new int[] {0} : new int[] {1, -1}) {
      Rational at = sign < 0 ? range.upper() : range.lower();
      if (at != null) {
        CompiledPolynomial slack = new CompiledPolynomial(body.minus(Polynomial.constant(at)));
        slack.value(usual);
        double usualTerms = slack.magnitude();
        ActiveRow row = linearised(constraint, sign, slack, x);
        Side side = new Side(row, body.degree() > 1 ? slack : null, slack.magnitude(), usualTerms);
        if (side.isActive(READINGS.get(READINGS.size() - 1))) {
          sides.add(side);
        }
      }
    }
  }

  private ActiveRow linearised(int constraint, int sign, CompiledPolynomial body, double[] point) {
    double value = body.differentiate(point);
    double miss = Math.abs(value) > VANISHED ? value : 0;
    return new ActiveRow(constraint, sign, body.variables, body.gradient, miss)
        .keeping(k -> isContinuous(body.variables[k]) && Math.abs(body.gradient[k]) > VANISHED);
  }

  /**
   * For each variable, the sum of the sizes of its derivative's terms where no variable is tiny.
   */
  private double[] gradientTerms(Polynomial polynomial) {
    double[] sums = new double[x.length];
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      double term = Math.abs(polynomial.coefficientAt(t).toDouble()) * monomial.valueAt(usual);
      for (int k = 0; k < monomial.size(); k++) {
        sums[monomial.variableAt(k)] +=
            monomial.exponentAt(k) * term / usual[monomial.variableAt(k)];
      }
    }
    return sums;
  }
}
