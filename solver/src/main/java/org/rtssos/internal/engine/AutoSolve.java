package org.rtssos.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.sos.Instabilities;
import org.rtssos.internal.tree.SearchLoop;
import org.rtssos.internal.tree.Standing;

/** The method {@code auto}: runs the search, and says what its end means. */
final class AutoSolve {
  /** While there is no bound, an unbounded curve is sought after each of these amounts of work. */
  private static final double[] LOOKS_FOR_CURVE = {0.01, 0.3, 5};

  private final Run run;
  private final Stop cancelled;
  private double work;

  /** The second stop is the user's alone, without the time limit. */
  AutoSolve(Run run, Stop cancelled) {
    this.run = run;
    this.cancelled = cancelled;
  }

  /** Solves, unless told to give up after some amount of work. */
  Outcome solve(DoublePredicate givesUp) {
    Standing standing = run.standing;
    run.writtenSquares().ifPresent(bound -> standing.offer(bound, null));
    Instabilities.refutation(run.problem, run.stop)
        .ifPresent(proof -> standing.offer(Bound.of(Rigour.EXACT, proof), null));
    standing.tighten(List.of());
    long nodes = 0;
    try (SearchLoop loop = new SearchLoop(run.lift, standing, run.request.threads())) {
      if (run.stop.requested()) {
        return run.outcome(Outcome.Verdict.LIMIT, Run.STOPPED, 0, null);
      }
      try {
        Optional<Outcome> unbounded = search(loop, givesUp);
        if (unbounded.isPresent()) {
          return unbounded.get();
        }
      } catch (StoppedException stopped) {
        // What the standing holds is all that counts.
        loop.conclude("stopped");
      } finally {
        nodes = loop.nodes();
        work = loop.work();
      }
      loop.conclude(
          run.stop.requested()
              ? "stopped"
              : standing.isDecided() ? "propagation" : "nothing left to try");
    } catch (OutOfMemoryError exhausted) {
      return run.outcome(Outcome.Verdict.LIMIT, Run.OUT_OF_MEMORY, nodes, null);
    }
    if (cancelled.requested()) {
      return run.outcome(Outcome.Verdict.LIMIT, Run.STOPPED, nodes, null);
    }
    boolean bounded = standing.bound() > Double.NEGATIVE_INFINITY;
    return run.outcome(
        bounded ? Outcome.Verdict.BOUNDED : Outcome.Verdict.NO_BOUND, advice(bounded), nodes, null);
  }

  /** The counted work of the solve. */
  double work() {
    return work;
  }

  private Optional<Outcome> search(SearchLoop loop, DoublePredicate givesUp) {
    if (!run.standing.isDecided()) {
      new Parts(run).addTo(loop);
    }
    for (double until : LOOKS_FOR_CURVE) {
      loop.run(givesUp.or(done -> done >= until));
      Optional<Outcome> unbounded =
          run.standing.bound() == Double.NEGATIVE_INFINITY ? run.unbounded(null) : Optional.empty();
      if (unbounded.isPresent()) {
        return unbounded;
      }
    }
    loop.run(givesUp);
    return Optional.empty();
  }

  private String advice(boolean bounded) {
    boolean timedOut = run.stop.requested();
    if (!bounded) {
      return "No bound could be checked"
          + (timedOut ? " in the time" : "")
          + ". Bounds on the variables would help.";
    }
    return (Double.isInfinite(run.standing.value())
            ? "No feasible point was found"
            : "The gap is open")
        + (timedOut
            ? " at the time limit. A larger --time-limit, or tighter bounds on the variables, would help."
            : ", and rounding keeps any split from narrowing it. Rescale the model, or ask for a larger --gap.");
  }
}
