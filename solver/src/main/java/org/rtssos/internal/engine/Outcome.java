package org.rtssos.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sdp.SdpStatus;
import org.rtssos.internal.tree.HistoryRow;

/**
 * The end of a solve. Values are in the user's units and sense, and NaN where unknown or infinite.
 *
 * @param rigour how the bound, or the verdict of infeasibility, was checked; null with neither
 * @param estimate an SDP's value that could not be checked
 * @param nodes how many were solved
 * @param point the best feasible point, in the problem's order of variables
 * @param shape of the relaxation that gave the bound, or else of the last one tried
 * @param sdpStatus how that relaxation's solve ended
 * @param evidence what the bound, or the verdict of infeasibility, rests on
 * @param message for the user: why the gap is open and what to try; may be empty
 * @param notes what else the user should know, shown with the model's notes
 */
public record Outcome(
    Verdict verdict,
    double bound,
    double objective,
    double gap,
    @Nullable Rigour rigour,
    double estimate,
    long nodes,
    double @Nullable [] point,
    @Nullable Shape shape,
    @Nullable SdpStatus sdpStatus,
    @Nullable Evidence evidence,
    List<HistoryRow> history,
    String message,
    double seconds,
    List<String> notes) {
  /** With a note, and with the evidence that is about the user's own problem. */
  Outcome noted(String note, @Nullable Evidence ownEvidence) {
    return new Outcome(
        verdict,
        bound,
        objective,
        gap,
        rigour,
        estimate,
        nodes,
        point,
        shape,
        sdpStatus,
        ownEvidence,
        history,
        message,
        seconds,
        List.of(note));
  }

  /** With evidence that the standing does not hold whole. */
  Outcome provedBy(@Nullable Evidence whole, @Nullable Rigour ofBound) {
    return new Outcome(
        verdict,
        ofBound == null ? Double.NaN : bound,
        objective,
        gap,
        ofBound,
        estimate,
        nodes,
        point,
        shape,
        sdpStatus,
        whole,
        history,
        message,
        seconds,
        notes);
  }

  /** What is known of the problem; the statuses of the command line. */
  public enum Verdict {
    OPTIMAL,
    BOUNDED,
    INFEASIBLE,
    UNBOUNDED,
    NO_BOUND,
    LIMIT,
    FAILED
  }
}
