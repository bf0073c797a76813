package org.rtssos.internal.relax.moment;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.moments.MomentPoints;
import org.rtssos.internal.moments.Moments;
import org.rtssos.internal.moments.PhasePoints;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.SdpReport;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/**
 * One solved relaxation.
 *
 * @param problem in the user's units
 * @param bound checked, in the user's units; −∞ where the solve gave none
 * @param estimate the moment side's value in the user's units, unchecked: about the most that this
 *     relaxation can give. +∞ for a claim that there is no point, NaN where it has no value.
 */
public record SolvedMoments(
    Problem problem,
    Scaling scaling,
    Problem scaled,
    Relaxation relaxation,
    SdpSolution solution,
    double bound,
    Rigour rigour,
    double estimate) {

  Evidence.Solved evidence(double value) {
    return new Evidence.Solved(problem, scaling, relaxation, solution, value);
  }

  /** The bound, as found on the given box. */
  public Bound checked(Box box) {
    if (bound == Double.NEGATIVE_INFINITY) {
      return Bound.NONE;
    }
    int[] variables = IntStream.range(0, problem.variables().size()).toArray();
    Evidence solved = evidence(bound);
    return Bound.of(
        rigour,
        box.keepsReasons() ? new Evidence.Narrowed(box.changes(variables), solved) : solved);
  }

  public SdpReport report() {
    boolean converged =
        solution.status() == SdpStatus.OPTIMAL || solution.status() == SdpStatus.INACCURATE;
    return new SdpReport(relaxation.shape(), solution.status(), converged ? estimate : Double.NaN);
  }

  SolvedMoments proved(double value) {
    return new SolvedMoments(
        problem, scaling, scaled, relaxation, solution, value, Rigour.EXACT, estimate);
  }

  /** Whether the check lost little beside the tolerance, or beside a share of the open gap. */
  public boolean isSettled(Goal goal, double share) {
    if (solution.status() == SdpStatus.DUAL_INFEASIBLE
        || solution.status() == SdpStatus.LIMIT
        || bound >= goal.closing()) {
      return true;
    }
    double unit = Math.max(1, Math.abs(estimate));
    double open = Math.min(goal.value() - estimate, unit);
    return Double.isFinite(estimate)
        && Math.abs(estimate - bound) <= Math.max(2e-6 * unit, share * open);
  }

  /** Whether even its estimate takes next to nothing off the gap that a box has. */
  boolean isFutile(Box box, Goal goal) {
    double known = box.lower(problem.variables().size());
    return report().value() - known < 0.01 * (goal.value() - known)
        && Double.isFinite(goal.value());
  }

  /** Whether this has the better bound or, where neither has one, the better solve. */
  boolean improvesOn(SolvedMoments other) {
    return bound > other.bound || (bound == other.bound && merit() > other.merit());
  }

  private int merit() {
    return switch (solution.status()) {
      case DUAL_INFEASIBLE -> 3;
      case OPTIMAL, PRIMAL_INFEASIBLE -> 2;
      case INACCURATE -> 1;
      case LIMIT, FAILED -> 0;
    };
  }

  @Nullable Moments moments() {
    return Moments.of(relaxation, solution);
  }

  /** Guesses at minimisers, the most promising first. */
  public List<double[]> guesses(int count, SplittableRandom random) {
    Moments moments = moments();
    if (moments == null) {
      return List.of();
    }
    HermitianTerms hermitian = relaxation.hermitian();
    if (hermitian != null) {
      double[] y = requireNonNull(solution.point()).y();
      PhasePoints phases = new PhasePoints(hermitian.ring(), relaxation.moments(), y);
      return IntStream.range(0, count)
          .mapToObj(k -> scaling.toUser(phases.guess(k, random)))
          .toList();
    }
    MomentPoints points = new MomentPoints(moments, problem.variables().size(), random);
    return IntStream.range(0, count).mapToObj(k -> scaling.toUser(points.guess(k))).toList();
  }
}
