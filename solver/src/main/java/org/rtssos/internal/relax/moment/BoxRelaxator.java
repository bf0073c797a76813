package org.rtssos.internal.relax.moment;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.moments.Moments;
import org.rtssos.internal.moments.SplitBlame;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.transform.Relaxer;

/**
 * A dense moment relaxation of a node, centred on its box and with the products of its linear
 * inequalities. It needs no finite bounds, so it also rules out the far parts of a problem.
 */
public final class BoxRelaxator implements Relaxator {
  /** A node that costs more than this is no use in a tree. */
  private static final double MOST_WORK = 3;

  /** The order is raised by one where a node still costs less than this. */
  private static final double CHEAP = 0.004;

  /**
   * A bound this many times further out than the points of interest would only spoil the scaling.
   */
  private static final double REMOTE = 1e4;

  private static final double PATIENCE = 0.1;
  private static final int MOST_VARIABLES = 120;

  private final Problem problem;
  private final MomentSolver solver;
  private final SplittableRandom random;
  private @Nullable Scaler scaler;
  private @Nullable Recipe recipe;
  private boolean unsuited;

  public BoxRelaxator(Problem problem, MomentSolver solver, long seed) {
    this.problem = problem;
    this.solver = solver;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public double estimate(Box box) {
    int variables = problem.variables().size();
    if (unsuited
        || (problem.degree() < 2 && problem.matrices().isEmpty())
        || variables > MOST_VARIABLES) {
      return Double.POSITIVE_INFINITY;
    }
    // The ladder goes first; its root is much the same.
    double moments = 1;
    for (int k = 1; k <= problem.degree() + problem.degree() % 2; k++) {
      moments *= (variables + k) / (double) k;
    }
    double work = 0.05 + 1e-4 * moments + 2e-10 * moments * moments * moments;
    return work < 4 * MOST_WORK ? work : Double.POSITIVE_INFINITY;
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    List<BoundChange> bounds = bounds(box, goal);
    Problem narrowed = narrowed(bounds);
    int variables = problem.variables().size();
    long[] polls = {0};
    Plan plan = plan(narrowed, () -> ++polls[0] < 0 || goal.stop().requested());
    // A shifted problem is planned a second time.
    double planning =
        2 * (Ladder.planningWork(narrowed) + Ladder.WORK_PER_POLL * (double) polls[0]);
    if (plan == null) {
      return new Relaxed(
          "planning",
          Bound.NONE,
          List.of(),
          null,
          new double[variables],
          List.of(),
          null,
          planning);
    }
    scaler = scaler == null ? new Scaler(narrowed, box) : scaler.forVariant(narrowed, box);
    SolvedMoments attempt =
        solver.solve(
            scaler,
            plan,
            List.of(Scaler.Style.BOX, Scaler.Style.WIDE),
            box,
            goal,
            MomentSolver.Depth.UNTIL_CLEAR,
            PATIENCE);
    if (attempt.bound() < goal.closing() && attempt.estimate() >= goal.closing()) {
      attempt = solver.proveExactly(attempt, goal);
    }
    Moments moments = attempt.moments();
    List<double[]> mean = attempt.guesses(1, random);
    return new Relaxed(
        Labels.of(plan.shape().recipe()),
        attempt.checked(box),
        List.of(),
        moments == null ? null : mean.get(0),
        moments == null ? new double[variables] : SplitBlame.of(attempt.scaled(), moments),
        attempt.estimate() < goal.closing() ? mean : List.of(),
        null,
        planning + solver.takeWork(),
        attempt.report());
  }

  private @Nullable Plan plan(Problem narrowed, Stop stop) {
    if (recipe != null) {
      return within(narrowed, recipe, 10 * MOST_WORK, stop);
    }
    int lowest = Math.max(1, Relaxer.lowestOrder(problem));
    Recipe dense =
        Recipe.DEFAULT.withMethod(Recipe.Method.DENSE).withProducts(Recipe.Products.LINEAR);
    Plan plan = within(narrowed, dense.withOrder(lowest + 1), CHEAP, stop);
    plan = plan == null ? within(narrowed, dense.withOrder(lowest), MOST_WORK, stop) : plan;
    if (plan == null) {
      plan =
          within(
              narrowed,
              dense.withOrder(lowest).withProducts(Recipe.Products.BOUNDS),
              MOST_WORK,
              stop);
    }
    recipe = plan == null ? null : plan.shape().recipe();
    unsuited = plan == null;
    return plan;
  }

  private static @Nullable Plan within(Problem problem, Recipe recipe, double work, Stop stop) {
    try {
      // A box has no phase symmetry, and the relaxation is to be centred on it.
      return Relaxer.plan(
          problem.withoutComplexes(),
          recipe,
          new Shape.Cost(Machine.budget().bytes() / 8, work),
          stop);
    } catch (TooLargeException tooLarge) {
      return null;
    }
  }

  /** The box's bounds that leave the relaxation an interior and a sensible scale. */
  private List<BoundChange> bounds(Box box, Goal goal) {
    double[] incumbent = goal.incumbent();
    List<BoundChange> bounds = new ArrayList<>();
    for (int j = 0; j < problem.variables().size(); j++) {
      double near =
          Math.max(Math.abs(box.clamp(j, 0)), incumbent == null ? 1 : Math.abs(incumbent[j]));
      boolean sliver = !box.isFixed(j) && box.width(j) < 1e-12 * box.radius(j);
      for (BoundChange bound : box.changes(j)) {
        if (!sliver && Math.abs(bound.value()) <= REMOTE * Math.max(1, near)) {
          bounds.add(bound);
        }
      }
    }
    return bounds;
  }

  private Problem narrowed(List<BoundChange> bounds) {
    Problem narrowed = problem;
    for (BoundChange bound : bounds) {
      Rational at = Rational.exactly(bound.value());
      narrowed =
          narrowed.narrowed(bound.column(), bound.isUpper() ? Range.atMost(at) : Range.atLeast(at));
    }
    return narrowed;
  }
}
