package org.rtssos.internal.relax.moment;

import java.util.List;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;

/** Leaves out the constraints that would force a higher order. Any bound on the rest is valid. */
final class LowDegree {
  private LowDegree() {}

  /** The lowest order that the objective allows. */
  static int order(Problem problem) {
    return Math.max(1, (problem.objective().polynomial().degree() + 1) / 2);
  }

  /** The problem with those constraints made void, so that the others keep their numbers. */
  static Problem of(Problem problem) {
    int degree = 2 * order(problem);
    return new Problem(
            problem.variables(),
            problem.objective(),
            problem.constraints().stream()
                .map(
                    c ->
                        c.body().degree() <= degree
                            ? c
                            : new Constraint(c.name(), Polynomial.ZERO, Range.ALL))
                .toList(),
            List.of(),
            problem.extensions())
        .withMatrices(
            problem.matrices().stream()
                .map(
                    matrix ->
                        matrix.polynomials().allMatch(entry -> entry.degree() <= degree)
                            ? matrix
                            : matrix.map(entry -> Polynomial.ZERO))
                .toList());
  }
}
