package org.rtssos.internal.relax.moment;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.domain.Reason;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.transform.Plan;

/**
 * Finds a box where propagation leaves none. One small relaxation shows f − Σ εⱼ·xⱼ² ≥ λ, so that a
 * point with f ≤ U has εⱼ·xⱼ² ≤ U − λ. The bounds carry no evidence.
 */
public final class RadiusRelaxator implements Relaxator {
  private static final String LABEL = "radius";

  /** The squares together weigh this share of the best value, at the best point. */
  private static final double WEIGHT = 0.05;

  private static final double MOST_WORK = 1;

  /** Easy models close before this much work. */
  private static final double DELAY = 0.3;

  private final Problem problem;
  private final MomentSolver solver;
  private final int[] nonlinear;
  private boolean tried;

  public RadiusRelaxator(Problem problem, MomentSolver solver) {
    this.problem = problem;
    this.solver = solver;
    this.nonlinear =
        problem
            .nonlinearTerms()
            .flatMapToInt(term -> Arrays.stream(term.variables()))
            .distinct()
            .toArray();
  }

  @Override
  public double estimate(Box box) {
    boolean helps =
        !tried
            && problem.objective().polynomial().degree() > 1
            && Double.isFinite(box.upper(problem.variables().size()))
            && !Arrays.stream(nonlinear).allMatch(box::isBounded);
    return helps ? DELAY + 10 * Ladder.planningWork(problem) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    tried = true;
    double[] incumbent = goal.incumbent();
    Box tighter = box.copy();
    double work = incumbent == null ? 0 : confine(tighter, incumbent, goal);
    return Relaxed.ofTighterBox(LABEL, box, tighter, problem.variables().size(), List.of(), work);
  }

  /** Bounds the box's open variables, if the relaxation is within reach; returns the work. */
  private double confine(Box box, double[] incumbent, Goal goal) {
    int[] open = Arrays.stream(nonlinear).filter(j -> !box.isBounded(j)).toArray();
    double each = WEIGHT * Math.max(1, Math.abs(goal.value())) / open.length;
    IntToDoubleFunction weight =
        j -> Math.scalb(1.0, Math.getExponent(each / Math.max(1, incumbent[j] * incumbent[j])));
    Problem lowered = lowered(open, weight);
    Ladder ladder = new Ladder(lowered, goal.stop());
    Recipe dense =
        Recipe.DEFAULT.withMethod(Recipe.Method.DENSE).withProducts(Recipe.Products.BOUNDS);
    Plan plan = ladder.plan(dense.withCliques(true), MOST_WORK);
    if (plan == null) {
      return ladder.takeWork();
    }
    double value = lowered.objective().polynomial().valueAt(incumbent);
    Goal own = new Goal(incumbent, value, value - each, goal.stop());
    SolvedMoments attempt =
        solver.solve(
            new Scaler(lowered, box),
            plan,
            List.of(Scaler.Style.ORIGIN),
            box,
            own,
            MomentSolver.Depth.FULL,
            0);
    if (Double.isInfinite(attempt.bound()) && MomentSolver.exactWork(attempt) < MOST_WORK) {
      attempt = solver.proveExactly(attempt, own);
    }
    double cutoff = box.upper(problem.variables().size());
    double room = Math.max(0, Outward.sumUp(cutoff, -attempt.bound()));
    for (int j : open) {
      double radius = Outward.rootUp(Outward.quotientUp(room, weight.applyAsDouble(j)));
      box.tighten(j, true, radius, Reason.UNRECORDED);
      box.tighten(j, false, -radius, Reason.UNRECORDED);
    }
    return ladder.takeWork() + solver.takeWork();
  }

  private Problem lowered(int[] open, IntToDoubleFunction weight) {
    Polynomial.Builder lowered = new Polynomial.Builder().add(problem.objective().minimand());
    for (int j : open) {
      lowered.add(Rational.exactly(-weight.applyAsDouble(j)), Monomial.of(j, 2));
    }
    return problem.withMinimand(lowered.build()).withoutComplexes();
  }
}
