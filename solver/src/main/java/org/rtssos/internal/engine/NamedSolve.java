package org.rtssos.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.plane.PlaneBounds;
import org.rtssos.internal.relax.moment.Homogenisation;
import org.rtssos.internal.relax.moment.Labels;
import org.rtssos.internal.relax.moment.Machine;
import org.rtssos.internal.relax.moment.MomentSolver;
import org.rtssos.internal.relax.moment.SolvedMoments;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.transform.Relaxer;
import org.rtssos.internal.tree.Standing;

/** Solves the one relaxation that the user named, at the root and with no branching. */
final class NamedSolve {
  /** Moments past this, after scaling, have run off to infinity. */
  private static final double DIVERGED = 1e4;

  private static final String STRONGER =
      "a stronger relaxation (a larger --epsilon, --method block, a higher --step or --order) or --method auto";

  /** Just below a homogenised relaxation's value, the multiplied problem has a bound. */
  private static final double BACKED_OFF = 1e-7;

  private final Run run;
  private final Standing standing;
  private final Recipe recipe;
  private final MomentSolver solver;
  private Homogenisation homogenisation;
  private @Nullable Shape shape;
  private long nodes;

  NamedSolve(Run run, Recipe recipe, Observer observer) {
    this.run = run;
    this.standing = run.standing;
    this.recipe = recipe;
    this.homogenisation = Homogenisation.of(run.problem, recipe, j -> 1);
    int sign = run.problem.objective().sense().sign();
    this.solver =
        new MomentSolver(
            Engine.solver(run.request.backend()),
            run.request.threads(),
            row -> observer.iteration(row.mapValues(value -> sign * value)));
  }

  Outcome solve() {
    try {
      Plan plan = Relaxer.plan(homogenisation.multiplied(), recipe, Machine.budget(), run.stop);
      shape = plan.shape();
      run.searchLocally();
      standing.record("local search", null, 0, 0);
      homogenisation = homogenisation.applies() ? homogenisation.at(level(plan)) : homogenisation;
      SolvedMoments attempt = relax(plan);
      nodes = 1;
      Optional<Outcome> unbounded =
          attempt.bound() > Double.NEGATIVE_INFINITY ? Optional.empty() : run.unbounded(shape);
      if (unbounded.isPresent()) {
        return unbounded.get();
      }
      offer(attempt);
      if (!attempt.isSettled(standing.goal(), 0)) {
        checkOtherwise(attempt);
      }
      standing.estimate(diverges(attempt) ? Double.NaN : attempt.report().value());
      standing.record(Labels.of(plan.shape().recipe()), attempt.report(), nodes, 0);
      return judge(attempt);
    } catch (TooLargeException tooLarge) {
      return outcome(Outcome.Verdict.LIMIT, String.valueOf(tooLarge.getMessage()));
    } catch (StoppedException stopped) {
      return outcome(Outcome.Verdict.LIMIT, Run.STOPPED);
    } catch (OutOfMemoryError exhausted) {
      return outcome(Outcome.Verdict.LIMIT, Run.OUT_OF_MEMORY);
    }
  }

  /**
   * Solves, and polishes guesses from the moments; again if that finds a better point to scale by.
   */
  private SolvedMoments relax(Plan plan) {
    Scaler scaler =
        new Scaler(run.problem, run.implied).forVariant(homogenisation.multiplied(), run.implied);
    SplittableRandom random = new SplittableRandom(run.request.seed());
    SolvedMoments best = null;
    for (int round = 0; ; round++) {
      Goal goal = standing.goal();
      SolvedMoments attempt =
          solver.solve(
              scaler,
              plan,
              styles(),
              box(),
              goal,
              MomentSolver.Depth.FULL,
              Double.POSITIVE_INFINITY);
      best = best == null || attempt.bound() >= best.bound() ? attempt : best;
      for (double[] guess :
          attempt.guesses(run.problem.variables().size() > 1000 ? 2 : 8, random)) {
        if (attempt.estimate() < standing.value() - standing.goal().tolerance() / 10) {
          standing.offer(run.search.polish(guess, run.stop));
        }
      }
      if (round == 2
          || attempt.isSettled(standing.goal(), 1e-3)
          || !(standing.value() < goal.closing())
          || run.stop.requested()) {
        return best;
      }
    }
  }

  /**
   * The points that are no worse than the incumbent, unless it is feasible only by the tolerance.
   */
  private Box box() {
    return standing.box().isEmpty() ? run.implied : standing.box();
  }

  /** Exact arithmetic, then what the objective shows by itself, up to the relaxation's value. */
  private void checkOtherwise(SolvedMoments attempt) {
    double value = Math.min(attempt.estimate(), standing.value());
    double close = value - 2e-6 * Math.max(1, Math.abs(value));
    run.writtenSquares()
        .filter(
            squares -> squares.value() >= close && attempt.solution().status() == SdpStatus.OPTIMAL)
        .ifPresent(squares -> standing.offer(squares, attempt.report()));
    if (!(standing.bound() >= close) && !diverges(attempt)) {
      offer(solver.proveExactly(attempt, standing.goal()));
    }
    if (Double.isFinite(close)
        && standing.bound() < close - 1e-5 * Math.max(1, Math.abs(value))
        && attempt.solution().status() == SdpStatus.OPTIMAL) {
      double level = new PlaneBounds(run.problem.objective().minimand()).justBelow(value, run.stop);
      standing.offer(Bound.of(Rigour.EXACT, new Evidence.Unrecorded(level)), attempt.report());
    }
  }

  /** Only a dense relaxation is the same after a shift. */
  private List<Scaler.Style> styles() {
    return recipe.method() == Recipe.Method.DENSE
        ? List.of(Scaler.Style.ORIGIN, Scaler.Style.BOX, Scaler.Style.POINT, Scaler.Style.WIDE)
        : List.of(Scaler.Style.ORIGIN, Scaler.Style.WIDE);
  }

  private Outcome judge(SolvedMoments attempt) {
    SdpStatus status = attempt.solution().status();
    String reason = attempt.solution().message();
    boolean bounded = standing.bound() > Double.NEGATIVE_INFINITY;
    if (status == SdpStatus.LIMIT || (run.stop.requested() && !bounded)) {
      return outcome(
          Outcome.Verdict.LIMIT,
          run.stop.requested() ? Run.STOPPED : "The SDP solve was cut short: " + reason + ".");
    }
    if (bounded) {
      return outcome(
          Outcome.Verdict.BOUNDED,
          (Double.isInfinite(standing.value()) ? "No feasible point was found" : "The gap is open")
              + "; try "
              + STRONGER
              + ".");
    }
    if (status == SdpStatus.DUAL_INFEASIBLE || diverges(attempt)) {
      return outcome(
          Outcome.Verdict.NO_BOUND,
          "This relaxation gives no finite bound. Add bounds on the variables, or try "
              + STRONGER
              + ".");
    }
    if (!Double.isNaN(standing.estimate()) || status == SdpStatus.PRIMAL_INFEASIBLE) {
      return outcome(
          Outcome.Verdict.NO_BOUND,
          "The SDP's answer could not be checked for all feasible points, so it is no bound. Add bounds on the variables, or try --method auto.");
    }
    return outcome(
        Outcome.Verdict.FAILED,
        (attempt.estimate() > standing.value()
                ? "The SDP's value passes a feasible point's, so it is no bound"
                : "The SDP was not solved accurately enough to give a bound"
                    + (reason.isEmpty() ? "" : " (" + reason + ")"))
            + ". Rescale the model, add bounds on the variables, or try --method auto.");
  }

  /** A relaxation can be unbounded along a curve, with no ray to show for it. */
  private boolean diverges(SolvedMoments attempt) {
    SdpPoint point = attempt.solution().point();
    return point != null
        && attempt.solution().status() != SdpStatus.OPTIMAL
        && attempt.estimate() < standing.goal().closing()
        && Arrays.stream(point.y()).anyMatch(moment -> Math.abs(moment) > DIVERGED);
  }

  private void offer(SolvedMoments attempt) {
    standing.offer(homogenisation.restated(attempt.checked(box())), attempt.report());
  }

  /** The homogenised relaxation's value, unchecked; or else the best point's, or 0. */
  private double level(Plan plan) {
    Sdp sdp = homogenisation.normalised(plan, run.plainScaling(plan), run.stop).sdp();
    SdpSettings settings = SdpSettings.defaults().withThreads(run.request.threads());
    SdpSolution solution =
        Engine.solver(run.request.backend()).solve(sdp, settings, run.stop, row -> {});
    boolean solved =
        solution.status() == SdpStatus.OPTIMAL || solution.status() == SdpStatus.INACCURATE;
    double level = solved ? Math.min(solution.dual(), standing.value()) : standing.value();
    return Double.isFinite(level) ? level - BACKED_OFF * Math.max(1, Math.abs(level)) : 0;
  }

  private Outcome outcome(Outcome.Verdict undecided, String message) {
    return run.outcome(undecided, message, nodes, shape);
  }
}
