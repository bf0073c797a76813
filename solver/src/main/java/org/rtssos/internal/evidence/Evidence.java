package org.rtssos.internal.evidence;

import java.util.List;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.SdpSolution;

/** Why a problem's minimand is at least some number, or why the problem has no point. */
public sealed interface Evidence {
  /** The lower bound on the minimand, in the user's units; +∞ where there is no feasible point. */
  double bound();

  default boolean isInfeasible() {
    return bound() == Double.POSITIVE_INFINITY;
  }

  /**
   * A solved relaxation of {@code scaling.apply(problem)}. For an infinite bound the solution is a
   * ray.
   *
   * @param problem the user's, with the ranges that the splits above have narrowed
   */
  record Solved(
      Problem problem, Scaling scaling, Relaxation relaxation, SdpSolution solution, double bound)
      implements Evidence {
    public Solved withBound(double value) {
      return new Solved(problem, scaling, relaxation, solution, value);
    }
  }

  /**
   * A relaxation of the problem with the minimand θ·(f − level) + level in place of f, where θ = 1
   * + Σ raised². Up to the level its bound is one on f, since θ ≥ 1.
   */
  record Homogenised(List<Polynomial> raised, Rational level, Solved solved) implements Evidence {
    @Override
    public double bound() {
      return solved.isInfeasible()
          ? solved.bound()
          : Math.min(level.toDoubleBelow(), solved.bound());
    }
  }

  /** The minimand is exactly the constant plus squares with positive weights, perhaps none. */
  record Squares(Rational constant, List<Square> squares) implements Evidence {
    @Override
    public double bound() {
      return constant.toDoubleBelow();
    }
  }

  /** All that is proved of a sum-of-squares program. The bound is −∞ if that is only a point. */
  record Sos(Assertion assertion, SosProof proof, double bound) implements Evidence {}

  /** A bound whose reasons were not kept, or that has none which a certificate could state. */
  record Unrecorded(double bound) implements Evidence {}

  /** A lower bound on the minimand's column. */
  record Propagated(BoundChange lower) implements Evidence {
    @Override
    public double bound() {
      return lower.value();
    }
  }

  /** A column's lower bound lies above its upper one, so there is no point. */
  record Crossed(BoundChange lower, BoundChange upper) implements Evidence {
    @Override
    public double bound() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Evidence about the problem with its variables' ranges narrowed to exactly these bounds. */
  record Narrowed(List<BoundChange> bounds, Evidence inner) implements Evidence {
    @Override
    public double bound() {
      return inner.bound();
    }
  }

  /**
   * Evidence whose bound changes and rows are in the columns of a lift. It holds for the points
   * whose minimand is at most the cutoff, which no {@link Reasons.Cutoff} in it lies below.
   *
   * @param bound the least of the cutoff and the inner bound
   */
  record Lifted(Lift lift, double cutoff, Evidence inner, double bound) implements Evidence {}

  /**
   * Two cases: the variable is at most {@code at}, or at least. An integer variable's ranges are
   * rounded inward as always, so a split at a half leaves out the gap between two integers.
   */
  record Split(int variable, Rational at, Evidence below, Evidence above) implements Evidence {
    @Override
    public double bound() {
      return Math.min(below.bound(), above.bound());
    }
  }
}
