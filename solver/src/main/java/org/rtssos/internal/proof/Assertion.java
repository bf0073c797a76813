package org.rtssos.internal.proof;

import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.proof.Certificate.Claim;

/**
 * What a certificate of either format claims.
 *
 * @param bound on the objective as the user wrote it; zero, and unused, for infeasibility
 */
public record Assertion(Claim claim, Rational bound) {
  public static final Assertion INFEASIBLE = new Assertion(Claim.INFEASIBLE, Rational.ZERO);
  public static final Assertion FEASIBLE = new Assertion(Claim.FEASIBLE, Rational.ZERO);

  /** That the minimand is at least the limit; with none, that there is no feasible point. */
  public static Assertion of(Sense sense, @Nullable Rational limit) {
    return limit == null
        ? INFEASIBLE
        : new Assertion(Claim.boundFor(sense), limit.times(Rational.of(sense.sign())));
  }

  public boolean isInfeasibility() {
    return claim == Claim.INFEASIBLE;
  }

  public boolean hasBound() {
    return claim == Claim.LOWER_BOUND || claim == Claim.UPPER_BOUND;
  }

  /** The bound, rounded toward the safe side; NaN without one. */
  public double safeBound() {
    return switch (claim) {
      case LOWER_BOUND -> bound.toDoubleBelow();
      case UPPER_BOUND -> bound.toDoubleAbove();
      case INFEASIBLE, FEASIBLE -> Double.NaN;
    };
  }

  /** By how much the objective keeps to the bound. */
  public Polynomial excess(Polynomial objective) {
    Polynomial excess = objective.minus(Polynomial.constant(bound));
    return claim == Claim.LOWER_BOUND ? excess : excess.negate();
  }
}
