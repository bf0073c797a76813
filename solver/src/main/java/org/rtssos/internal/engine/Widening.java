package org.rtssos.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;

/** Widens a model's constraints by the tolerance of feasibility, for data that were rounded. */
final class Widening {

  /** A little inside the tolerance, so that a point on a widened side is still feasible. */
  private static final Rational SHARE = Rational.of(9, 10_000_000);

  /** A variable is guessed to be at least this large. */
  private static final Rational SMALL_VALUE = Rational.of(1, 8);

  private Widening() {}

  static Problem of(Problem problem) {
    List<Constraint> constraints = new ArrayList<>(problem.constraints());
    for (int i = 0; i < problem.ownConstraints().size(); i++) {
      Constraint old = constraints.get(i);
      Rational lower = old.range().lower();
      Rational upper = old.range().upper();
      Range wider =
          new Range(
              lower == null ? null : lower.minus(slack(old.body(), lower)),
              upper == null ? null : upper.plus(slack(old.body(), upper)));
      constraints.set(i, new Constraint(old.name(), old.body(), wider, old.squares()));
    }
    return new Problem(
            problem.variables(),
            problem.objective(),
            constraints,
            problem.substitutions(),
            problem.extensions())
        .withMatrices(problem.matrices().stream().map(Widening::of).toList());
  }

  /** Raises the diagonal, as the test of feasibility does. */
  private static MatrixConstraint of(MatrixConstraint matrix) {
    return new MatrixConstraint(
        matrix.name(),
        matrix.size(),
        matrix.entries().stream()
            .map(
                entry ->
                    entry.row() != entry.column()
                        ? entry
                        : new MatrixConstraint.Entry(
                            entry.row(),
                            entry.row(),
                            entry
                                .value()
                                .plus(Polynomial.constant(slack(entry.value(), Rational.ZERO)))))
            .toList());
  }

  /**
   * The terms are at least as large as the constant; without one, the coefficients that may have
   * been rounded are a guess.
   */
  private static Rational slack(Polynomial body, Rational side) {
    Rational size = side.minus(body.constantTerm()).abs();
    if (size.isZero()) {
      for (int term = 0; term < body.size(); term++) {
        Rational coefficient = body.coefficientAt(term);
        size = coefficient.isInteger() ? size : size.max(coefficient.abs().times(SMALL_VALUE));
      }
    }
    return size.min(Rational.ONE).times(SHARE);
  }
}
