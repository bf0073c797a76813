package org.rtssos.internal.relax.moment;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.backends.embedded.EmbeddedSolver;
import org.rtssos.internal.bound.SafeBound;
import org.rtssos.internal.certificate.Certifier;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.moments.Moments;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.transform.Relaxer;

/** Scales and solves relaxations, checks their bounds, and counts its work. For one thread. */
public final class MomentSolver {
  /** Up to this many moments, a few more iterations cost nothing. */
  private static final int SMALL = 300;

  /** Moments whose roots pass this show that the relaxation lives far outside the scaling. */
  private static final double FAR_MOMENTS = 1.5;

  /**
   * A margin may cost this share of the tolerance, which counts as at least so much, relatively.
   */
  private static final double MARGIN_SHARE = 0.05;

  /** The same share for a named relaxation of 2,000 moments. */
  private static final double CITED_SHARE = 0.003;

  /** Margins that were too small for any bound grow by this factor. */
  private static final double RAISED = 6;

  private static final double LEAST_TOLERANCE = 1e-7;
  private static final double USUAL_TOLERANCE = 1e-5;

  /** A shape's cost is that of this many iterations. */
  static final double USUAL_ITERATIONS = 16;

  private static final double WORK_PER_ENTRY = 2e-6;
  private static final double WORK_PER_SOLVE = 5e-4;
  private static final double EXACT_WORK_PER_ENTRY = 4e-5;

  private final SdpSolver solver;
  private final SdpSettings base;
  private final Consumer<SdpIteration> log;
  private double work;

  /** How far a solve must go. */
  public enum Depth {
    /** To the relaxation's value. */
    FULL(1e-3),
    /** The same, unless it closes the gap before that. */
    UNTIL_CLOSED(0.05),
    /** Only until it is clear whether it closes the node. */
    UNTIL_CLEAR(0.5);

    /** The share of the open gap that a check may lose, and no other scaling is tried. */
    private final double unsettled;

    Depth(double unsettled) {
      this.unsettled = unsettled;
    }
  }

  /** The log hears of each iteration, with values of the minimand in the user's units. */
  public MomentSolver(SdpSolver solver, int threads, Consumer<SdpIteration> log) {
    this.solver = solver;
    this.base = SdpSettings.defaults().withThreads(threads);
    this.log = log;
  }

  /** The work since this was last asked. */
  public double takeWork() {
    double done = work;
    work = 0;
    return done;
  }

  /**
   * Solves a plan under one scaling after another until its value is settled, and returns the best
   * attempt. A further scaling is tried only while the work is within the patience.
   *
   * @param box holds every point of the scaler's problem that is of interest
   */
  public SolvedMoments solve(
      Scaler scaler,
      Plan plan,
      List<Scaler.Style> styles,
      Box box,
      Goal goal,
      Depth depth,
      double patience) {
    double limit = work + patience;
    Deque<Scaler.Style> untried = new ArrayDeque<>(styles);
    Set<Scaling> tried = new HashSet<>();
    Scaling scaling = scaling(scaler, untried.remove(), plan, goal);
    SolvedMoments best = null;
    boolean mayStretch = true;
    while (true) {
      tried.add(scaling);
      Problem scaled = scaling.apply(scaler.problem());
      // A shift changes the supports, and with them the Newton basis.
      Plan fitting =
          scaling.shifts()
              ? Relaxer.plan(scaled, plan.shape().recipe(), Machine.budget(), goal.stop())
              : plan;
      SolvedMoments attempt =
          solve(
              scaler.problem(),
              scaling,
              scaled,
              fitting.assemble(scaled, goal.stop()),
              box,
              goal,
              depth);
      best = best == null || attempt.improvesOn(best) ? attempt : best;
      if (attempt.isSettled(goal, depth.unsettled)
          || (depth == Depth.UNTIL_CLOSED && attempt.isFutile(box, goal))
          || goal.stop().requested()) {
        return best;
      }
      Scaling next = mayStretch ? suiting(plan, stretched(attempt)) : scaling;
      mayStretch = false;
      while (tried.contains(next) && !untried.isEmpty()) {
        next = scaling(scaler, untried.remove(), plan, goal);
      }
      if (tried.contains(next) || work > limit) {
        return best;
      }
      scaling = next;
    }
  }

  public static Scaling scaling(Scaler scaler, Scaler.Style style, Plan plan, Goal goal) {
    return suiting(plan, scaler.choose(style, goal.incumbent(), goal.value()));
  }

  private static Scaling suiting(Plan plan, Scaling scaling) {
    return scaling.keepingPhases(plan.complexes()).sparing(plan.discreteVariables());
  }

  /** Solves an attempt's relaxation again, with more blocks. */
  public SolvedMoments solveWith(SolvedMoments attempt, List<GramBlock> cuts, Box box, Goal goal) {
    Relaxation larger = Relaxer.withBlocks(attempt.relaxation(), cuts);
    return solve(
        attempt.problem(),
        attempt.scaling(),
        attempt.scaled(),
        larger,
        box,
        goal,
        Depth.UNTIL_CLOSED);
  }

  /** About the work of {@link #proveExactly}. */
  public static double exactWork(SolvedMoments attempt) {
    return 3 * attempt.relaxation().shape().cost().seconds()
        + EXACT_WORK_PER_ENTRY * entries(attempt.relaxation().sdp());
  }

  /** The attempt with the bound that rounding to an exact certificate proves, if that is higher. */
  public SolvedMoments proveExactly(SolvedMoments attempt, Goal goal) {
    boolean ray = attempt.estimate() == Double.POSITIVE_INFINITY;
    double wanted =
        ray ? attempt.estimate() : attempt.scaling().unit().toDouble() * attempt.solution().dual();
    if (!(wanted > attempt.bound()) || Double.isNaN(attempt.estimate())) {
      return attempt;
    }
    double cost = attempt.relaxation().shape().cost().seconds();
    double perEntry = EXACT_WORK_PER_ENTRY * entries(attempt.relaxation().sdp());
    SdpSolver counting =
        (sdp, settings, stop, unused) -> {
          SdpSolution solution = new EmbeddedSolver().solve(sdp, settings, stop, unused);
          work += perEntry / 2 + WORK_PER_SOLVE + cost * solution.iterations() / USUAL_ITERATIONS;
          return solution;
        };
    work += perEntry;
    double proved =
        Certifier.provedBound(
            attempt.problem(), attempt.evidence(wanted), counting, base, goal.stop());
    return proved > attempt.bound() ? attempt.proved(proved) : attempt;
  }

  private SolvedMoments solve(
      Problem problem,
      Scaling scaling,
      Problem scaled,
      Relaxation relaxation,
      Box box,
      Goal goal,
      Depth depth) {
    work += WORK_PER_ENTRY * entries(relaxation.sdp());
    SafeBound check = new SafeBound(relaxation, scaling, box);
    Rational unit = scaling.unit();
    Function<Sdp, SolvedMoments> attempt =
        sdp -> {
          SdpSolution solution = run(sdp, relaxation, unit.toDouble(), goal, depth);
          double value = check.of(solution);
          double bound =
              Outward.leastProduct(unit.toDoubleBelow(), unit.toDoubleAbove(), value, value);
          double estimate = unit.toDouble() * estimate(relaxation.sdp(), solution);
          return new SolvedMoments(
              problem, scaling, scaled, relaxation, solution, bound, Rigour.VERIFIED, estimate);
        };
    if (!check.needsMargin()) {
      return attempt.apply(relaxation.sdp());
    }
    double[] incumbent = goal.incumbent();
    double[] best = incumbent == null ? null : scaling.fromUser(incumbent);
    double size = incumbent == null ? 1 : Math.max(1, Math.abs(goal.value()));
    double tolerance =
        incumbent == null
            ? USUAL_TOLERANCE
            : Math.max(LEAST_TOLERANCE * size, Math.min(USUAL_TOLERANCE * size, goal.tolerance()));
    // A value that is to be cited keeps more digits, as far as the relaxation's size allows.
    double share =
        depth == Depth.FULL
            ? Math.min(
                MARGIN_SHARE, CITED_SHARE * Math.max(200, relaxation.sdp().variables()) / 2000)
            : MARGIN_SHARE;
    Sdp lowered =
        check.withMargin(
            i -> best == null ? 1 : relaxation.momentAt(i, best),
            share * tolerance / (incumbent == null ? 1 : unit.toDouble()));
    SolvedMoments first = attempt.apply(lowered);
    SdpPoint point = first.solution().point();
    SdpStatus status = first.solution().status();
    // A ray that only the margin makes fall shows nothing about the relaxation itself.
    boolean byMargin =
        status == SdpStatus.DUAL_INFEASIBLE
            && point != null
            && linearValue(relaxation.sdp(), point) > linearValue(lowered, point) / 2;
    if ((first.isSettled(goal, depth == Depth.UNTIL_CLEAR ? 0.5 : 0.05) && !byMargin)
        || (depth == Depth.UNTIL_CLOSED && first.isFutile(box, goal))
        || status == SdpStatus.PRIMAL_INFEASIBLE
        || goal.stop().requested()) {
      return first;
    }
    // Either the margin was of the wrong size, or the relaxation has no room for any.
    boolean converged =
        status == SdpStatus.OPTIMAL
            || first.estimate() >= goal.closing()
            || Double.isFinite(first.bound());
    Sdp second =
        point != null && converged
            ? check.withMarginFor(
                lowered, point, Double.isFinite(first.bound()) ? 0 : RAISED * MARGIN_SHARE / share)
            : null;
    SolvedMoments again = attempt.apply(second == null ? relaxation.sdp() : second);
    return again.bound() > first.bound() || (second == null && again.bound() == first.bound())
        ? again
        : first;
  }

  private static double estimate(Sdp sdp, SdpSolution solution) {
    SdpPoint point = solution.point();
    if (solution.status() == SdpStatus.PRIMAL_INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
    }
    if (point == null || solution.status() == SdpStatus.DUAL_INFEASIBLE) {
      return Double.NaN;
    }
    return sdp.constant() + linearValue(sdp, point);
  }

  private static double linearValue(Sdp sdp, SdpPoint point) {
    return IntStream.range(0, sdp.variables()).mapToDouble(i -> sdp.cost()[i] * point.y()[i]).sum();
  }

  private SdpSolution run(Sdp sdp, Relaxation relaxation, double unit, Goal goal, Depth depth) {
    Function<Sdp, SdpSolution> solving =
        program -> {
          SdpSolution solution =
              solver.solve(
                  program,
                  settings(program, depth, unit, goal),
                  goal.stop(),
                  row -> log.accept(inUserUnits(row, unit)));
          work +=
              WORK_PER_SOLVE
                  + relaxation.shape().cost().seconds() * solution.iterations() / USUAL_ITERATIONS;
          return solution;
        };
    SdpSolution solution = solving.apply(sdp);
    if (solution.status() == SdpStatus.DUAL_INFEASIBLE && goal.incumbent() == null) {
      // Both sides can be infeasible, and then the moment side's ray is the one that tells.
      SdpSolution bare = solving.apply(sdp.withoutObjective());
      return bare.status() == SdpStatus.PRIMAL_INFEASIBLE ? bare : solution;
    }
    return solution;
  }

  private SdpSettings settings(Sdp sdp, Depth depth, double unit, Goal goal) {
    SdpSettings settings = base;
    // Outside solvers return their last iterate, which gets worse when they are pushed too far.
    if (solver instanceof EmbeddedSolver) {
      // The solver's errors are relative to the costs, but the bound loses them in full.
      double costs = Arrays.stream(sdp.cost()).map(Math::abs).sum();
      double aim = sdp.variables() <= SMALL ? 1e-10 : 1e-9;
      settings = settings.withTolerance(Math.max(1e-12, Math.min(aim, 1e-6 / costs)));
    }
    if (goal.incumbent() == null || depth == Depth.FULL) {
      return settings;
    }
    // Low enough to be reached with a margin, and high enough to leave room for the check.
    SdpSettings closing = settings.withDualTarget((goal.value() - 0.4 * goal.tolerance()) / unit);
    return depth == Depth.UNTIL_CLEAR ? closing.withPrimalCutoff(goal.closing() / unit) : closing;
  }

  private static long entries(Sdp sdp) {
    return sdp.blocks().stream().mapToLong(block -> block.entries() + 20).sum();
  }

  /** The attempt's scaling, stretched to where its moments lie; unchanged where they are near. */
  private static Scaling stretched(SolvedMoments attempt) {
    Moments moments = attempt.moments();
    if (moments == null) {
      return attempt.scaling();
    }
    double[] factors =
        Arrays.stream(moments.extent(attempt.problem().variables().size()))
            .map(extent -> extent > FAR_MOMENTS ? Math.min(extent, 1e3) : 1)
            .toArray();
    double size = Math.abs(attempt.solution().primal());
    return Scaler.stretched(attempt.scaling(), factors, size > 10 ? size : 1);
  }

  private static SdpIteration inUserUnits(SdpIteration row, double unit) {
    return new SdpIteration(
        row.number(),
        row.primal() * unit,
        row.dual() * unit,
        row.primalInfeasibility(),
        row.dualInfeasibility(),
        row.gap(),
        row.seconds());
  }
}
