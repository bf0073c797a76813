package org.rtssos.internal.engine;

import java.util.List;
import java.util.Optional;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.sos.SosLadder;
import org.rtssos.internal.tree.History;
import org.rtssos.internal.tree.SearchLoop;

/** Runs the search on an SOS program, by {@code auto} or a named method, and words its end. */
final class SosSolve {
  private final Run run;
  private final SosLadder ladder;
  private final History history;

  SosSolve(Problem problem, Request request, Stop stop, History history, Observer observer) {
    // The standing is told of the objective alone: each constraint is the ladder's business.
    List<Unknown> free =
        problem.variables().stream().map(v -> Unknown.continuous(v.name(), Range.ALL)).toList();
    this.run = new Run(new Problem(free, problem.objective(), List.of()), request, stop, history);
    this.history = history;
    int sign = problem.objective().sense().sign();
    this.ladder =
        new SosLadder(
            problem,
            request.recipe(),
            new SosLadder.Backend(
                Engine.solver(request.backend()),
                request.threads(),
                request.seed(),
                row -> {
                  if (request.recipe() != null) {
                    observer.iteration(row.mapValues(value -> sign * value));
                  }
                }),
            request.gap(),
            stop);
  }

  /** The stop is the user's alone, without the time limit. */
  Outcome solve(Stop cancelled) {
    String cutShort = "";
    try (SearchLoop loop = new SearchLoop(run.lift, run.standing, 1)) {
      loop.addRootRelaxator(ladder, List.of(ladder), 1);
      try {
        loop.run(work -> false);
      } catch (StoppedException stopped) {
        // What the ladder has proved is all that counts.
      } catch (TooLargeException tooLarge) {
        cutShort = String.valueOf(tooLarge.getMessage());
      } catch (OutOfMemoryError exhausted) {
        cutShort = Run.OUT_OF_MEMORY;
      }
      run.standing.offer(ladder.search(null, run.standing.goal(), 0).candidate());
      Optional.ofNullable(ladder.evidence())
          .ifPresent(evidence -> run.standing.offer(Bound.of(Rigour.EXACT, evidence), null));
      loop.conclude(run.stop.requested() ? "stopped" : "nothing left to try");
    }
    if (ladder.isUnbounded()) {
      return Run.bare(
          Outcome.Verdict.UNBOUNDED,
          "The objective has no limit along a ray of feasible points.",
          ladder.planned(),
          history);
    }
    boolean isNamed = run.request.recipe() != null;
    if (cancelled.requested() || (isNamed && run.stop.requested())) {
      cutShort = Run.STOPPED;
    }
    Evidence.Sos evidence = ladder.evidence();
    boolean bounded = evidence != null && evidence.bound() > Double.NEGATIVE_INFINITY;
    Outcome.Verdict open = bounded ? Outcome.Verdict.BOUNDED : Outcome.Verdict.NO_BOUND;
    return run.outcome(
            cutShort.isEmpty() ? open : Outcome.Verdict.LIMIT,
            cutShort.isEmpty() ? advice(bounded) : cutShort,
            1,
            ladder.planned())
        .provedBy(evidence, bounded ? Rigour.EXACT : null);
  }

  private String advice(boolean bounded) {
    boolean hasPoint = Double.isFinite(run.standing.value());
    String state =
        hasPoint
            ? bounded ? "The gap is open" : "The point is feasible, but no bound was proved"
            : "Neither a feasible point nor infeasibility was proved";
    Shape shape = ladder.planned();
    if (run.stop.requested()) {
      return state + " at the time limit. A larger --time-limit, or lower degrees, would help.";
    }
    if (!ladder.refusal().isEmpty()) {
      return state + ", since the whole program does not fit: " + ladder.refusal() + ".";
    }
    if (shape != null && !shape.notes().isEmpty()) {
      return state + ". This method restricts the program; try --method dense or auto.";
    }
    if (ladder.seemsInfeasible() && !hasPoint) {
      return "The SDP solver finds no feasible point, but infeasibility could not be proved exactly.";
    }
    if (hasPoint && !bounded) {
      return state + ". The objective may have no limit; bounds on its variables would tell.";
    }
    return state
        + ": the SDP's solution could not be made exact. Rescale the model, or give its constraints a margin.";
  }
}
