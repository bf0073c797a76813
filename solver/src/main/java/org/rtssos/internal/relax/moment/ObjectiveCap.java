package org.rtssos.internal.relax.moment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.part.Goal;

/**
 * Adds minimand ≤ a little more than the incumbent as a last constraint. On an unbounded set, such
 * as |hᴴw|² ≥ 1 in beamforming, nothing else can cancel the top degree of an identity, and no order
 * would gain on the first. Branching cannot make up for that where phases are free to turn.
 */
final class ObjectiveCap {
  private static final String NAME = "objective below the incumbent";

  /** The constraint ties all variables together, which would cost a larger model its cliques. */
  private static final int MOST_VARIABLES = 40;

  /** Leaves the relaxation an interior. */
  private static final double ROOM = 0.01;

  private static final MathContext SHORT = new MathContext(4, RoundingMode.CEILING);

  private ObjectiveCap() {}

  /** Whether the problem could gain by a cap. The box is the one it implies. */
  static boolean helps(Problem problem, Box implied) {
    return problem.variables().size() <= MOST_VARIABLES
        && problem.objective().polynomial().degree() > 1
        && problem.extensions().complexes().stream()
            .anyMatch(z -> !implied.isBounded(z.real()) || !implied.isBounded(z.imaginary()));
  }

  static boolean isOn(Problem problem) {
    List<Constraint> constraints = problem.constraints();
    return !constraints.isEmpty() && constraints.get(constraints.size() - 1).name().equals(NAME);
  }

  /** The problem with the cap for a goal that has an incumbent, in place of any earlier cap. */
  static Problem of(Problem problem, Goal goal) {
    double level = goal.value() + Math.max(ROOM * Math.abs(goal.value()), 10 * goal.tolerance());
    List<Constraint> constraints = new ArrayList<>(problem.constraints());
    if (isOn(problem)) {
      constraints.remove(constraints.size() - 1);
    }
    Range range = Range.atMost(Rational.of(new BigDecimal(level, SHORT)));
    constraints.add(new Constraint(NAME, problem.objective().minimand(), range));
    return new Problem(
        problem.variables(), problem.objective(), constraints, List.of(), problem.extensions());
  }
}
