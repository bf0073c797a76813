package org.rtssos.internal.relax.moment;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.transform.Plan;

/**
 * The homogenised relaxations that follow the first dense rung on an unbounded set, where plain
 * moments can escape to infinity at every order. Each step has the next power of the multiplier.
 */
final class HomogenisedSteps {
  private static final int HIGHEST_POWER = 2;

  /** With more variables, only the relaxation with cliques is tried. */
  private static final int FEW_VARIABLES = 12;

  private final Problem problem;
  private int power;
  private double work;

  /** A plan for {@code homogenisation.multiplied()}. */
  record Step(Homogenisation homogenisation, Plan plan) {}

  HomogenisedSteps(Problem problem) {
    this.problem = problem;
  }

  /**
   * The step after a solved rung, if one promises anything and costs at most the allowance.
   *
   * @param wasStep whether that rung was a step of these
   */
  @Nullable Step after(SolvedMoments last, boolean wasStep, Box box, Goal goal, double allowance) {
    double[] incumbent = goal.incumbent();
    boolean follows =
        wasStep
            ? last.bound() > Double.NEGATIVE_INFINITY
            : power == 0
                && last.problem().equals(problem)
                && last.relaxation().shape().recipe().method() == Recipe.Method.DENSE;
    int variables = problem.variables().size();
    if (incumbent == null
        || !follows
        || power == HIGHEST_POWER
        || last.estimate() >= goal.closing()
        || IntStream.range(0, variables).allMatch(box::isBounded)) {
      return null;
    }
    power++;
    for (boolean cliques : variables <= FEW_VARIABLES ? List.of(false, true) : List.of(true)) {
      Recipe recipe =
          Recipe.DEFAULT
              .withMethod(Recipe.Method.DENSE)
              .withProducts(Recipe.Products.BOUNDS)
              .withCliques(cliques)
              .withHomogenised(power);
      Homogenisation homogenisation =
          Homogenisation.of(problem, recipe, j -> Math.abs(incumbent[j])).at(goal.value());
      if (homogenisation.applies()) {
        Ladder ladder = new Ladder(homogenisation.multiplied(), goal.stop());
        Plan plan = ladder.plan(recipe, allowance);
        work += ladder.takeWork();
        if (plan != null) {
          return new Step(homogenisation, plan);
        }
      }
    }
    return null;
  }

  /** The work since this was last asked. */
  double takeWork() {
    double done = work;
    work = 0;
    return done;
  }
}
