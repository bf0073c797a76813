package org.rtssos.internal.relax.moment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.moments.CliqueCuts;
import org.rtssos.internal.moments.Moments;
import org.rtssos.internal.moments.SignCuts;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.transform.Plan;

/**
 * At the root: climbs the {@link Ladder}, one step for each call. A step plans the next rung,
 * solves it, adds cuts to it, or proves its value exactly where floating point could not.
 */
public final class LadderRelaxator implements Relaxator {
  private static final double FIRST_ALLOWANCE = 0.6;
  private static final double GROWTH = 3;
  private static final double LAST_ALLOWANCE = 1e5;

  /** A rung that costs less than this is solved as soon as it is planned. */
  private static final double AT_ONCE = 0.02;

  /** Loading the SDP solver is put off by this much work, in which easy models are closed. */
  private static final double START_UP = 0.04;

  private static final int GUESSES = 8;
  private static final int CUTS_PER_ROUND = 40;
  private static final int CONFLICTS_PER_ROUND = 12;
  private static final int MOST_CUT_ROUNDS = 12;

  /** Cuts are found by chance, and the rung after a refined one costs many rounds of them. */
  private static final int MOST_FUTILE_CUTS = 3;

  /** Cuts go on while a round closes at least this share of the gap. */
  private static final double CUTS_PAY = 0.1;

  /** Raising ends after so many rounds in a row that closed less than this share of the gap. */
  private static final int MOST_FUTILE_RAISES = 2;

  private static final double RAISES_PAY = 0.03;

  /** An exact proof of a value that leaves the gap open may cost this much. */
  private static final double CHEAP_PROOF = 0.3;

  private final Problem problem;
  private final Box implied;
  private final MomentSolver solver;
  private final SplittableRandom random;
  private final HomogenisedSteps homogenised;
  private final Deque<Ladder> ladders = new ArrayDeque<>();
  private @Nullable Scaler scaler;
  private double allowance = FIRST_ALLOWANCE;
  private double spent;
  private double best = Double.NEGATIVE_INFINITY;

  /** How many times its estimate the last rung took. A next one is likely to be as hard. */
  private double overrun = 1;

  private int failures;
  private int futileRaises;
  private double estimateBeforeRaise;
  private @Nullable Plan planned;

  /** Set where the planned rung, or else the last one, is homogenised. */
  private @Nullable Homogenisation homogenisation;

  /** The last rung that was solved, and what is left to do for it. */
  private @Nullable SolvedRung rung;

  private static final class SolvedRung {
    final Plan plan;
    final Problem problem;
    SolvedMoments attempt;

    /** The incumbent's value that it was scaled by. */
    final double scaledBy;

    double estimateBeforeCuts = Double.NEGATIVE_INFINITY;
    int cutRounds;
    int futileRounds;
    int cuts;
    boolean proofTried;

    SolvedRung(Plan plan, SolvedMoments attempt, Goal goal) {
      this.plan = plan;
      this.problem = attempt.problem();
      this.attempt = attempt;
      this.scaledBy = goal.value();
    }
  }

  /** The box is the one that the problem implies by itself, and guides the scaling. */
  public LadderRelaxator(Problem problem, Box implied, MomentSolver solver, long seed) {
    this.problem = problem;
    this.implied = implied;
    this.solver = solver;
    this.homogenised = new HomogenisedSteps(problem);
    this.random = new SplittableRandom(seed);
  }

  @Override
  public double estimate(Box box) {
    if (planned != null) {
      return overrun * planned.shape().cost().seconds();
    }
    if (scaler == null) {
      return problem.degree() > 1 || !problem.matrices().isEmpty()
          ? START_UP + 10 * Ladder.planningWork(problem)
          : Double.POSITIVE_INFINITY;
    }
    return rung == null && ladders.isEmpty() ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    if (scaler == null) {
      start(goal.stop());
    }
    SolvedRung last = rung;
    boolean stepped = last != null && improve(last, box, goal);
    double work = 0;
    if (!stepped) {
      rung = null;
      Plan due = planned;
      if (last != null) {
        work += capped(last, goal) ? 0 : step(last, box, goal);
      }
      if (planned == null && !ladders.isEmpty()) {
        work += plan(goal);
        due = planned != null && planned.shape().cost().seconds() < AT_ONCE ? planned : null;
      }
      if (due != null) {
        planned = null;
        solve(
            due,
            homogenisation == null ? ladders.element().problem() : homogenisation.multiplied(),
            box,
            goal);
      }
    }
    work += solver.takeWork();
    spent += work;
    double[] noBlame = new double[problem.variables().size()];
    SolvedRung now = rung;
    if (now == null) {
      return new Relaxed("planning", Bound.NONE, List.of(), null, noBlame, List.of(), null, work);
    }
    SolvedMoments attempt = now.attempt;
    Bound bound =
        homogenisation == null
            ? attempt.checked(box)
            : homogenisation.restated(attempt.checked(box));
    best = Math.max(best, bound.value());
    String label =
        Labels.of(now.plan.shape().recipe())
            + (now.cuts > 0 ? ", " + now.cuts + " cuts" : "")
            + (now.problem.equals(problem)
                    || ObjectiveCap.isOn(now.problem)
                    || homogenisation != null
                ? ""
                : ", without constraints of higher degree");
    List<double[]> guesses =
        now.proofTried || attempt.estimate() >= goal.closing()
            ? List.of()
            : attempt.guesses(GUESSES, random);
    return new Relaxed(
        label, bound, List.of(), null, noBlame, guesses, null, work, attempt.report());
  }

  private void start(Stop stop) {
    scaler = new Scaler(problem, implied);
    Ladder whole = new Ladder(problem, stop);
    Problem lowDegree = LowDegree.of(problem);
    if (!lowDegree.bodies().toList().equals(problem.bodies().toList()) && whole.startsHigh()) {
      Ladder below = new Ladder(lowDegree, stop);
      below.stopAtOrder(LowDegree.order(lowDegree));
      ladders.add(below);
    }
    ladders.add(whole);
  }

  /** Starts the ladder anew under an {@link ObjectiveCap}, if a rung without one has failed. */
  private boolean capped(SolvedRung last, Goal goal) {
    boolean due =
        goal.incumbent() != null
            && last.problem.equals(problem)
            && ObjectiveCap.helps(problem, implied);
    if (due) {
      ladders.clear();
      ladders.add(new Ladder(ObjectiveCap.of(problem, goal), goal.stop()));
    }
    return due;
  }

  /** Plans a step from the last rung that is no new rung of the ladder; returns the work. */
  private double step(SolvedRung last, Box box, Goal goal) {
    boolean wasPlain = homogenisation == null;
    HomogenisedSteps.Step step =
        homogenised.after(last.attempt, !wasPlain, box, goal, FIRST_ALLOWANCE + spent);
    homogenisation = step == null ? null : step.homogenisation();
    if (step != null) {
      planned = step.plan();
    }
    return homogenised.takeWork() + (step == null && wasPlain ? raise(last, goal) : 0);
  }

  /** Looks for the next rung within the allowance, or raises that; returns the work. */
  private double plan(Goal goal) {
    Ladder ladder = ladders.element();
    planned = ladder.next(allowance, spent, best > Double.NEGATIVE_INFINITY);
    if (planned == null) {
      allowance *= GROWTH;
      if (allowance > (ladders.size() > 1 ? GROWTH * GROWTH : LAST_ALLOWANCE)) {
        ladders.remove();
        allowance = FIRST_ALLOWANCE;
      }
    }
    goal.stop().check();
    return ladder.takeWork();
  }

  /**
   * After a dense rung, plans the next order for the constraints that its moments violate most.
   * That goes on while it gains. Returns the work.
   */
  private double raise(SolvedRung last, Goal goal) {
    Recipe recipe = last.plan.shape().recipe();
    Moments moments = last.attempt.moments();
    List<String> raised = recipe.extras().raised();
    double estimate = last.attempt.estimate();
    boolean paid =
        estimate - estimateBeforeRaise > RAISES_PAY * (goal.value() - estimateBeforeRaise);
    futileRaises = raised.isEmpty() || paid ? 0 : futileRaises + 1;
    estimateBeforeRaise = estimate;
    if (recipe.method() != Recipe.Method.DENSE
        || recipe.products() == Recipe.Products.LINEAR
        || moments == null
        || Double.isNaN(last.attempt.report().value())
        || estimate >= goal.closing()
        || futileRaises >= MOST_FUTILE_RAISES) {
      return 0;
    }
    Ladder ladder = ladders.element();
    List<String> more =
        new Mismatches(last.problem, last.attempt.scaling(), moments).extend(raised);
    if (more.size() > raised.size() && (!raised.isEmpty() || ladder.hasCostlyNextOrder(recipe))) {
      planned = ladder.raised(recipe, more);
    }
    return ladder.takeWork();
  }

  private void solve(Plan plan, Problem variant, Box box, Goal goal) {
    Recipe recipe = plan.shape().recipe();
    boolean dense = recipe.method() == Recipe.Method.DENSE && recipe.extras().raised().isEmpty();
    SolvedMoments attempt =
        solver.solve(
            requireNonNull(scaler)
                .forVariant(
                    ObjectiveCap.isOn(variant) ? ObjectiveCap.of(variant, goal) : variant, implied),
            plan,
            styles(dense, plan.shape()),
            box,
            goal,
            MomentSolver.Depth.UNTIL_CLOSED,
            allowance / 3);
    rung = new SolvedRung(plan, attempt, goal);
    overrun =
        Math.max(1, attempt.solution().iterations() / MomentSolver.USUAL_ITERATIONS)
            * (attempt.isSettled(goal, 0.5) ? 1 : 2);
    if (dense && homogenisation == null) {
      // Higher orders would only be less accurate.
      failures = attempt.isSettled(goal, 0.5) ? 0 : failures + 1;
      if (failures >= 3) {
        ladders.element().stopAtOrder(recipe.order());
      }
    }
  }

  /** Takes a further step on the last rung, if one promises anything. */
  private boolean improve(SolvedRung last, Box box, Goal goal) {
    SolvedMoments attempt = last.attempt;
    boolean settled = attempt.isSettled(goal, 0.05);
    if (!settled && last.cuts == 0 && last.scaledBy - goal.value() > 100 * goal.tolerance()) {
      solve(last.plan, last.problem, box, goal);
      return true;
    }
    boolean closes = attempt.estimate() >= goal.closing();
    boolean gains = attempt.estimate() > Math.max(best, box.lower(problem.variables().size()));
    if (!settled
        && !last.proofTried
        && gains
        && (closes || MomentSolver.exactWork(attempt) < CHEAP_PROOF)) {
      last.proofTried = true;
      last.attempt = solver.proveExactly(attempt, goal);
      return true;
    }
    return !closes && addCuts(last, box, goal);
  }

  private boolean addCuts(SolvedRung last, Box box, Goal goal) {
    double before = last.estimateBeforeCuts;
    Moments moments = last.attempt.moments();
    Recipe recipe = last.plan.shape().recipe();
    boolean paid =
        last.cuts == 0 || last.attempt.estimate() - before > CUTS_PAY * (goal.value() - before);
    last.futileRounds = paid ? 0 : last.futileRounds + 1;
    boolean patient = recipe.method() == Recipe.Method.REFINED && !recipe.cliques();
    if (moments == null
        || !last.plan.complexes().isEmpty()
        || recipe.method() == Recipe.Method.DENSE
        || last.cutRounds++ >= MOST_CUT_ROUNDS
        || last.futileRounds >= (patient ? MOST_FUTILE_CUTS : 1)) {
      return false;
    }
    List<GramBlock> cuts =
        new ArrayList<>(new CliqueCuts(moments, random).mostViolated(CUTS_PER_ROUND, goal.stop()));
    cuts.addAll(new SignCuts(moments, random).find(CONFLICTS_PER_ROUND, goal.stop()));
    if (cuts.isEmpty()) {
      return false;
    }
    last.estimateBeforeCuts = last.attempt.estimate();
    last.cuts += cuts.size();
    last.proofTried = false;
    last.attempt = solver.solveWith(last.attempt, cuts, box, goal);
    return true;
  }

  private static List<Scaler.Style> styles(boolean dense, Shape shape) {
    if (!dense) {
      return List.of(Scaler.Style.ORIGIN, Scaler.Style.WIDE);
    }
    boolean constrained = shape.blocks().size() > 1;
    return constrained
        ? List.of(Scaler.Style.BOX, Scaler.Style.POINT, Scaler.Style.ORIGIN, Scaler.Style.WIDE)
        : List.of(Scaler.Style.ORIGIN, Scaler.Style.POINT, Scaler.Style.WIDE);
  }
}
