package org.rtssos.internal.tree;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Propagator;
import org.rtssos.internal.part.SdpReport;
import org.rtssos.internal.propagate.IntervalPropagator;
import org.rtssos.internal.propagate.MinimandGrid;

/**
 * What is known: the incumbent, the root's box, the best bound, and the history. Only this class
 * changes them. Values are minimands.
 */
public final class Standing {
  private static final double SAME_PLACE = 1e-3;

  private final Lift lift;
  private final Target target;

  private final Stop stop;
  private final History history;
  private final Box box;
  private final Propagator propagator;
  private final boolean hasEqualities;
  private Predicate<Candidate> admissible = candidate -> true;
  private Rigour leastRigour;
  private @Nullable Candidate best;

  /** The best bound that was checked, and the best that rests on a tolerance. */
  private Claim checked = Claim.NONE;

  private Claim trusted = Claim.NONE;
  private @Nullable SdpReport lastSdp;
  private double estimate = Double.NEGATIVE_INFINITY;

  /** A bound on the points below the cutoff, with the relaxation that gave it, if one did. */
  private record Claim(
      double value, Rigour rigour, Supplier<Evidence> evidence, @Nullable SdpReport sdp) {
    static final Claim NONE =
        new Claim(Double.NEGATIVE_INFINITY, Rigour.EXACT, Bound.NONE::evidence, null);
  }

  /** The box is the one that the problem implies, and becomes this object's own. */
  public Standing(Lift lift, Box box, double gap, Rigour leastRigour, Stop stop, History history) {
    this.lift = lift;
    this.target = new Target(gap, MinimandGrid.of(lift.problem()));
    this.leastRigour = leastRigour;
    this.stop = stop;
    this.history = history;
    this.box = box;
    this.propagator = new IntervalPropagator(lift);
    this.hasEqualities = lift.problem().constraints().stream().anyMatch(Constraint::isEquality);
  }

  /** Lets only those points count that pass a further test. */
  public void admitOnly(Predicate<Candidate> test) {
    admissible = test;
  }

  /** Whether a better point may count. Any thread may ask during a round. */
  boolean admits(Candidate candidate) {
    return !owesItToViolation(candidate) && admissible.test(candidate);
  }

  /** Takes a point if it is better. */
  public void offer(@Nullable Candidate candidate) {
    if (candidate != null && candidate.value() < value() && admits(candidate)) {
      adopt(candidate);
    }
  }

  /** Takes an admitted point if it is better. It must, since nodes have been cut off by it. */
  void adopt(@Nullable Candidate candidate) {
    if (candidate == null || !(candidate.value() < value())) {
      return;
    }
    best = candidate;
    target.cutOff(box, lift.columns().minimand(), candidate.value());
    propagator.propagate(box, List.of());
    if (trusted.value > value() + 10 * goal().tolerance()) {
      // The point refutes it, so HiGHS's tolerances do not suit this model.
      trusted = Claim.NONE;
      leastRigour = Rigour.VERIFIED;
    }
  }

  /** At a cusp, a violation of 1e-15 can be worth 1e-5 of the objective. */
  private boolean owesItToViolation(Candidate candidate) {
    if (best == null || best.violation() > 0 || candidate.violation() == 0 || hasEqualities) {
      return false;
    }
    double[] x = best.point();
    return IntStream.range(0, x.length)
            .allMatch(
                i ->
                    Math.abs(candidate.point()[i] - x[i])
                        <= SAME_PLACE * Math.max(1, Math.abs(x[i])))
        && value() - candidate.value() <= SAME_PLACE * Math.max(1, Math.abs(value()));
  }

  /** Takes a bound on the root's box. */
  public void offer(Bound bound, @Nullable SdpReport sdp) {
    offer(bound.value(), bound.rigour(), bound::evidence, sdp);
  }

  /** The one place that decides whether a bound counts. */
  void offer(double value, Rigour rigour, Supplier<Evidence> evidence, @Nullable SdpReport sdp) {
    lastSdp = sdp == null ? lastSdp : sdp;
    Claim claim = new Claim(value, rigour, evidence, sdp);
    if (rigour != Rigour.TOLERANCE) {
      checked = value > checked.value ? claim : checked;
    } else if (leastRigour == Rigour.TOLERANCE && value > trusted.value) {
      trusted = claim;
    }
  }

  /** Notes the value of an SDP of the whole problem, which counts for nothing. */
  public void estimate(double value) {
    estimate =
        Double.isFinite(value) && value <= value() + goal().tolerance()
            ? Math.max(estimate, value)
            : estimate;
  }

  /** Tightens the root's box by rows that hold in it, takes its bound, and returns the work. */
  public double tighten(List<LinearRow> implied) {
    double work = propagator.propagate(box, implied);
    offer(Bound.of(box, lift.columns().minimand()), null);
    return work;
  }

  private Claim claim() {
    return trusted.value > checked.value && checked.value < goal().closing() ? trusted : checked;
  }

  public Goal goal() {
    return target.goal(best, stop);
  }

  Target target() {
    return target;
  }

  @Nullable Candidate incumbent() {
    return best;
  }

  /** The root's box, with the cutoff. Others only read it. */
  public Box box() {
    return box;
  }

  /** The best point's value; +∞ without one. */
  public double value() {
    return best == null ? Double.POSITIVE_INFINITY : best.value();
  }

  /** The best bound, never above the best value; −∞ without one, +∞ for an infeasible problem. */
  public double bound() {
    return target.overall(claim().value, value());
  }

  public double gap() {
    return (value() - bound()) / Math.max(1, Math.abs(value()));
  }

  /** Whether the gap is closed or the problem infeasible. */
  public boolean isDecided() {
    return claim().value >= goal().closing() && (best == null || gap() <= target.gap());
  }

  /** Null without a bound. */
  public @Nullable Rigour rigour() {
    return bound() == Double.NEGATIVE_INFINITY ? null : claim().rigour;
  }

  /** The best value of an SDP, where that is clearly above the bound; else NaN. */
  public double estimate() {
    double unit = Math.max(1, Math.abs(estimate));
    boolean shown =
        !isDecided() && estimate > bound() + 1e-5 * unit && estimate <= value() + 1e-5 * unit;
    return shown ? estimate : Double.NaN;
  }

  /** What the bound rests on; null without one. */
  public @Nullable Evidence evidence() {
    if (bound() == Double.NEGATIVE_INFINITY) {
      return null;
    }
    Evidence inner = claim().evidence.get();
    boolean standsAlone = inner instanceof Evidence.Solved || inner instanceof Evidence.Squares;
    if (inner instanceof Evidence.Sos || (standsAlone && target.grid() == null)) {
      return inner;
    }
    double cutoff = target.below(value());
    return new Evidence.Lifted(lift, cutoff, inner, Math.min(cutoff, bound()));
  }

  /** The moment relaxation that gave the bound, or else the last one that was solved. */
  public @Nullable SdpReport sdp() {
    return claim().sdp == null ? lastSdp : claim().sdp;
  }

  void chargeTime(String label) {
    history.charge(label);
  }

  /** Adds a row to the history. */
  public void record(String label, @Nullable SdpReport sdp, long nodes, long openNodes) {
    history.add(label, sdp == null ? null : sdp.shape(), bound(), value(), nodes, openNodes);
  }
}
