package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Unknown;

/**
 * Checks points against the problem as the user wrote it, with nothing scaled or left out. The
 * tolerance follows the size of a constraint's terms: see {@link SideCheck#violation}.
 */
final class PointCheck {
  private static final double TOLERANCE = 1e-6;

  private final List<Unknown> variables;
  private final Completion completion;
  private final SearchBox box;
  private final SideCheck minimand;
  private final List<SideCheck> sides;
  private final List<MatrixCheck> matrices;

  /** For each variable 1, or less if its bounds keep it smaller. */
  private final double[] usual;

  PointCheck(Problem problem) {
    variables = problem.ownVariables();
    completion = new Completion(problem);
    box = new SearchBox(new double[variables.size()], new double[variables.size()]);
    usual = new double[problem.variables().size()];
    Arrays.fill(usual, 1);
    for (int j = 0; j < variables.size(); j++) {
      Program.setBounds(box, j, variables.get(j).tightRange());
      usual[j] = Math.min(1, Math.max(Math.abs(box.lower[j]), Math.abs(box.upper[j])));
    }
    minimand = new SideCheck(problem.objective().minimand());
    sides =
        problem.ownConstraints().stream()
            .flatMap(constraint -> Program.sides(constraint).stream())
            .map(SideCheck::new)
            .toList();
    matrices = problem.matrices().stream().map(MatrixCheck::new).toList();
  }

  /**
   * The point, put exactly on the bounds and whole numbers that it nearly meets, if feasible. Only
   * the user's own variables are read: those of a reformulation are worked out from them.
   */
  @Nullable Candidate check(double[] point) {
    double[] x = new double[usual.length];
    for (int j = 0; j < variables.size(); j++) {
      Unknown variable = variables.get(j);
      x[j] = box.clamp(j, variable.integer() ? Math.rint(point[j]) : point[j]) + 0.0;
      if (!(Math.abs(x[j] - point[j]) <= TOLERANCE + 4 * Math.ulp(x[j]))
          || (box.isFixed(j) && variable.tightRange().isEmpty())) {
        return null;
      }
    }
    if (!completion.complete(x)) {
      return null;
    }
    // Beside a pole, a tiny variable is not as good as 0: y/x = 2 must not pass for x = y = 0.
    double[] sizes = completion.isNearPole(x, usual) ? new double[x.length] : usual;
    IntPredicate isRounded = j -> j >= variables.size() || !variables.get(j).integer();
    double violation = 0;
    for (SideCheck side : sides) {
      violation = Math.max(violation, side.violation(x, sizes, isRounded));
      if (!(violation <= TOLERANCE)) {
        return null;
      }
    }
    for (MatrixCheck matrix : matrices) {
      violation = Math.max(violation, matrix.violation(x, sizes, isRounded, TOLERANCE));
      if (!(violation <= TOLERANCE)) {
        return null;
      }
    }
    double value = minimand.valueAt(x);
    return Double.isFinite(value) ? new Candidate(x, value, violation) : null;
  }
}
