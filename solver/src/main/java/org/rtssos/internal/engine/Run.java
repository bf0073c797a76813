package org.rtssos.internal.engine;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.part.SdpReport;
import org.rtssos.internal.propagate.IntervalPropagator;
import org.rtssos.internal.relax.moment.MomentSolver;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.scaling.Scaler;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.tree.History;
import org.rtssos.internal.tree.Standing;

/** What one solve starts from, and how its outcome is put together. */
final class Run {
  static final String STOPPED = "Stopped before the last step was done; this is the best so far.";
  static final String OUT_OF_MEMORY =
      "Ran out of memory; this is the best so far. Give Java a larger heap (JAVA_OPTS=-Xmx...), or try a smaller relaxation.";

  /** The search for an unbounded curve gives up after this many looks at its stop. */
  private static final int CURVE_POLLS = 2_000_000;

  final Problem problem;
  final Request request;
  final Stop stop;
  final Lift lift;

  /** The box that the problem implies by itself. */
  final Box implied;

  final Standing standing;
  final LocalSearch search;
  private final History history;

  /** The user's problem, where this run solves its widened form. */
  @Nullable Problem exact;

  Run(Problem problem, Request request, Stop stop, History history) {
    this.problem = problem;
    this.request = request;
    this.stop = stop;
    this.history = history;
    this.lift = Lift.of(problem, stop);
    Box propagated = IntervalPropagator.implied(lift, request.keepsEvidence());
    // A named method is to find out for itself that there is no point.
    boolean ignored = propagated.isEmpty() && request.recipe() != null;
    this.implied = ignored ? new Box(propagated.columns(), request.keepsEvidence()) : propagated;
    this.standing =
        new Standing(lift, implied.copy(), request.gap(), request.leastRigour(), stop, history);
    this.search = new LocalSearch(problem, request.seed());
  }

  /** Searches from as many starts as cost about as much as a small relaxation. */
  void searchLocally() {
    long terms =
        problem.objective().polynomial().size()
            + problem.bodies().mapToLong(Polynomial::size).sum();
    int starts =
        (int) Math.max(1, Math.min(80, 20_000 / (1 + terms + 10L * problem.variables().size())));
    search.multistart(starts, stop.orAfter(request.timeLimit() / 4)).forEach(standing::offer);
  }

  /** The outcome for a problem with no minimum, if a feasible curve shows that. */
  Optional<Outcome> unbounded(@Nullable Shape shape) {
    int[] polls = {0};
    return search
        .unboundedCurve(() -> ++polls[0] > CURVE_POLLS || stop.requested())
        .map(
            curve ->
                "The objective has no limit as t grows along the feasible curve "
                    + curve.description()
                    + ".")
        .map(message -> bare(Outcome.Verdict.UNBOUNDED, message, shape, history));
  }

  /** An outcome with neither a point nor a bound. */
  static Outcome bare(
      Outcome.Verdict verdict, String message, @Nullable Shape shape, History history) {
    double none = Double.NaN;
    return new Outcome(
        verdict,
        none,
        none,
        none,
        null,
        none,
        0,
        null,
        shape,
        null,
        null,
        history.rows(),
        message,
        history.seconds(),
        List.of());
  }

  /**
   * The outcome as it stands.
   *
   * @param planned the shape to show if no relaxation was solved
   */
  Outcome outcome(Outcome.Verdict undecided, String message, long nodes, @Nullable Shape planned) {
    boolean decided = standing.isDecided();
    double[] point = standing.goal().incumbent();
    Outcome.Verdict decision = point == null ? Outcome.Verdict.INFEASIBLE : Outcome.Verdict.OPTIMAL;
    SdpReport sdp = standing.sdp();
    return new Outcome(
        decided ? decision : undecided,
        history.reported(standing.bound()),
        history.reported(standing.value()),
        Double.isFinite(standing.gap()) ? standing.gap() : Double.NaN,
        standing.rigour(),
        history.reported(standing.estimate()),
        nodes,
        point,
        sdp == null ? planned : sdp.shape(),
        sdp == null ? null : sdp.status(),
        standing.evidence(),
        history.rows(),
        decided ? "" : message,
        history.seconds(),
        List.of());
  }

  /** The bound that the objective shows by the way it is written, if it does. */
  Optional<Bound> writtenSquares() {
    return Optional.ofNullable(WrittenSquares.of(problem.objective()))
        .map(squares -> Bound.of(Rigour.EXACT, squares));
  }

  /** The scaling by the best point that leaves the minimand in the user's units. */
  Scaling plainScaling(Plan plan) {
    Scaling scaling =
        MomentSolver.scaling(
            new Scaler(problem, implied), Scaler.Style.ORIGIN, plan, standing.goal());
    return new Scaling(scaling.shift(), scaling.scale(), Rational.ONE);
  }
}
