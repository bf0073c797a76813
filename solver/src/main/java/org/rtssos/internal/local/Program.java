package org.rtssos.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.VariableRange;

/**
 * A problem as the local methods see it: minimise the objective over a box, with each row zero (an
 * equality) or nonnegative, each matrix semidefinite, and the discrete variables on their grids.
 *
 * <p>A linear constraint on one variable becomes a bound. An equation such as x² = x or x² = 1
 * makes its variable discrete, with the two roots as its grid.
 */
final class Program {
  /** The work of evaluating one factor of one term. */
  static final double WORK_PER_FACTOR = 1.5e-8;

  final int size;

  /** The work of evaluating the objective and all rows once. */
  final double evaluation;

  /** The work of all searches so far, in about seconds. */
  double work;

  /** Whether points may use the whole tolerance of feasibility. */
  boolean forgiving;

  final CompiledPolynomial objective;
  final CompiledPolynomial[] rows;
  final boolean[] equality;

  /** How many rows stand alone. The others, which follow, are the entries of the matrices. */
  final int scalars;

  final List<MatrixRows> matrices = new ArrayList<>();
  final SearchBox box;

  /** The discrete variables, rising. */
  final int[] discrete;

  /** For each variable, the size that its bounds and the coefficients suggest. */
  final double[] typical;

  /** The distance between a discrete variable's values; 0 for a continuous one. */
  final double[] spacing;

  Program(Problem problem) {
    size = problem.variables().size();
    spacing = new double[size];
    box = new SearchBox(new double[size], new double[size]);
    List<Constraint> general = readDomains(problem);
    discrete = IntStream.range(0, size).filter(j -> spacing[j] > 0 && !box.isFixed(j)).toArray();

    List<Polynomial> bodies = new ArrayList<>();
    general.stream().filter(Constraint::isEquality).forEach(c -> bodies.add(sides(c).get(0)));
    int equalities = bodies.size();
    general.stream().filter(c -> !c.isEquality()).forEach(c -> bodies.addAll(sides(c)));
    scalars = bodies.size();
    for (MatrixConstraint matrix : problem.matrices()) {
      if (matrix.size() <= MatrixRows.MOST_SIZE
          && !matrix.polynomials().allMatch(Polynomial::isConstant)) {
        matrices.add(new MatrixRows(matrix, bodies));
      }
    }
    rows = bodies.stream().map(CompiledPolynomial::new).toArray(CompiledPolynomial[]::new);
    equality = new boolean[rows.length];
    Arrays.fill(equality, 0, equalities, true);

    Polynomial minimand = problem.objective().minimand();
    objective = new CompiledPolynomial(minimand);
    bodies.add(minimand.minus(Polynomial.constant(minimand.constantTerm())));
    evaluation =
        WORK_PER_FACTOR
            * (double)
                (20L
                    + size
                    + bodies.stream()
                        .mapToLong(body -> 2 + body.size() * (long) Math.max(1, body.degree()))
                        .sum());
    typical = TypicalSizes.balancing(bodies, box);
    fixUnused(problem, bodies);
  }

  /** The polynomials that a constraint requires to be nonnegative, the lower side first. */
  static List<Polynomial> sides(Constraint constraint) {
    List<Polynomial> sides = new ArrayList<>();
    Rational lower = constraint.range().lower();
    Rational upper = constraint.range().upper();
    if (lower != null) {
      sides.add(constraint.body().minus(Polynomial.constant(lower)));
    }
    if (upper != null) {
      sides.add(Polynomial.constant(upper).minus(constraint.body()));
    }
    return sides;
  }

  /** The doubles inside a range, or the nearest double where it holds none. */
  static void setBounds(SearchBox box, int j, Range range) {
    Rational lower = range.lower();
    Rational upper = range.upper();
    box.lower[j] = lower == null ? Double.NEGATIVE_INFINITY : lower.toDoubleAbove();
    box.upper[j] = upper == null ? Double.POSITIVE_INFINITY : upper.toDoubleBelow();
    if (box.width(j) <= 16 * Math.ulp(box.lower[j]) && range.isBounded()) {
      box.fix(j, range.lowerOrInfinity() / 2 + range.upperOrInfinity() / 2);
    }
  }

  /** The nearest value that a variable may take. */
  double round(int j, double value) {
    if (spacing[j] == 0 || box.isFixed(j)) {
      return box.clamp(j, value);
    }
    double origin = box.width(j) == spacing[j] ? box.lower[j] : 0;
    return box.clamp(j, origin + spacing[j] * Math.rint((value - origin) / spacing[j]));
  }

  /** For each variable, the length against which a move from this point is measured. */
  double[] scaleAt(double[] x) {
    double[] scale = new double[size];
    Arrays.setAll(scale, j -> Math.max(Math.abs(x[j]), typical[j]));
    return scale;
  }

  /** Whether a point is so far out that a descent which got there is taken to diverge. */
  boolean isAstronomical(double[] x) {
    for (int j = 0; j < size; j++) {
      boolean open = Double.isInfinite(x[j] > 0 ? box.upper[j] : box.lower[j]);
      if (!Double.isFinite(x[j]) || (open && Math.abs(x[j]) > 1e10 * Math.max(1, typical[j]))) {
        return true;
      }
    }
    return false;
  }

  /** Sets the box and the grids, and returns the constraints that they do not express. */
  private List<Constraint> readDomains(Problem problem) {
    Range[] ranges = problem.variables().stream().map(Unknown::range).toArray(Range[]::new);
    List<Constraint> rest = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      Polynomial body = constraint.body();
      VariableRange bound = VariableRange.of(body, constraint.range()).orElse(null);
      if (bound != null) {
        ranges[bound.variable()] = ranges[bound.variable()].intersect(bound.range());
      } else if (!body.isConstant()) {
        rest.add(constraint);
      }
    }
    for (int j = 0; j < size; j++) {
      boolean integer = problem.variables().get(j).integer();
      setBounds(box, j, integer ? ranges[j].integers() : ranges[j]);
      spacing[j] = integer ? 1 : 0;
    }
    List<Constraint> general = new ArrayList<>();
    for (Constraint constraint : rest) {
      if (!readTwoValues(constraint)) {
        general.add(constraint);
      }
    }
    return general;
  }

  /** Makes a grid of a quadratic equation in one variable, if both its roots are allowed. */
  private boolean readTwoValues(Constraint constraint) {
    int[] variables = constraint.body().variables();
    if (!constraint.isEquality() || constraint.body().degree() != 2 || variables.length != 1) {
      return false;
    }
    int j = variables[0];
    Polynomial equation = sides(constraint).get(0);
    Rational leading = equation.coefficientOf(Monomial.of(j, 2));
    double middle = -equation.coefficientOf(Monomial.of(j, 1)).dividedBy(leading).toDouble() / 2;
    double product = equation.constantTerm().dividedBy(leading).toDouble();
    double outer = middle + Math.copySign(Math.sqrt(middle * middle - product), middle);
    double low = Math.min(outer, product / outer) + 0.0;
    double high = Math.max(outer, product / outer) + 0.0;
    if (!(low < high && low >= box.lower[j] && high <= box.upper[j])
        || (spacing[j] > 0 && (round(j, low) != low || round(j, high) != high))) {
      return false;
    }
    box.lower[j] = low;
    box.upper[j] = high;
    spacing[j] = high - low;
    return true;
  }

  private void fixUnused(Problem problem, List<Polynomial> bodies) {
    boolean[] used = new boolean[size];
    Stream.concat(
            bodies.stream(), problem.matrices().stream().flatMap(MatrixConstraint::polynomials))
        .forEach(body -> Arrays.stream(body.variables()).forEach(j -> used[j] = true));
    for (int j = 0; j < size; j++) {
      if (!used[j]) {
        Rational start = problem.variables().get(j).start();
        box.fix(j, round(j, start == null ? 0 : start.toDouble()));
      }
    }
  }
}
