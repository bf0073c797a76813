package org.rtssos.internal.proof;

import java.util.List;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.Polynomial;

/**
 * One constraint of a sum-of-squares program, of any kind, in the form body = Σ σᵢ gᵢ + Σ pⱼ hⱼ. A
 * scalar inequality has the degree 0, a scalar equality has no g at all, and a matrix M stands as
 * the form wᵀ M w.
 *
 * @param multipliers the g, of which the first is 1
 * @param degree the even number that no summand's degree may pass
 * @param symbols the rising indeterminates that occur; no σ or p needs another
 */
public record Obligation(
    SosProof.Subject subject,
    AffinePolynomial body,
    List<Polynomial> multipliers,
    List<Polynomial> equalities,
    int degree,
    int[] symbols) {

  /** The highest degree in the basis of the σ that multiplies g. */
  public int basisDegree(Polynomial g) {
    return (degree - g.degree()) / 2;
  }
}
