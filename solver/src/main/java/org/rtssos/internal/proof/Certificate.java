package org.rtssos.internal.proof;

import java.util.List;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;

/**
 * A claim about a model, and its proof in format 1. docs/certificates.md defines what each part
 * means.
 *
 * @param variables the names of the variables that the proof's polynomials number
 * @param bound on the objective as the user wrote it; zero, and unused, for infeasibility
 */
public record Certificate(List<String> variables, Claim claim, Rational bound, Proof proof) {
  /** What is claimed of every feasible point. */
  public enum Claim {
    LOWER_BOUND,
    UPPER_BOUND,
    /** There is none. */
    INFEASIBLE,
    /** Nothing but that the proof's point is one; only for a sum-of-squares program. */
    FEASIBLE;

    /** The kind of bound that is of use to an objective of this sense. */
    public static Claim boundFor(Sense sense) {
      return sense == Sense.MAXIMIZE ? UPPER_BOUND : LOWER_BOUND;
    }
  }

  public Assertion assertion() {
    return new Assertion(claim, bound);
  }

  /** The bound, rounded toward the safe side; NaN for infeasibility. */
  public double safeBound() {
    return assertion().safeBound();
  }
}
