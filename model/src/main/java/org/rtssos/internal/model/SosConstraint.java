package org.rtssos.internal.model;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Requires body = σ₀ + Σ σᵢ gᵢ + Σ pⱼ hⱼ with sums of squares σ and polynomials p. No summand has a
 * degree above 2⌈d/2⌉, where d is the largest degree of the body, the g and the h.
 *
 * @param inequalities the g, which are nonnegative where the body is to be; in the indeterminates
 * @param equalities the h, which are zero there
 */
public record SosConstraint(
    String name,
    AffinePolynomial body,
    List<Polynomial> inequalities,
    List<Polynomial> equalities) {
  public SosConstraint {
    inequalities = List.copyOf(inequalities);
    equalities = List.copyOf(equalities);
  }

  /** d, the largest degree in the indeterminates. */
  public int degree() {
    return Stream.of(List.of(body.constant()), body.factors().values(), inequalities, equalities)
        .flatMap(Collection::stream)
        .mapToInt(Polynomial::degree)
        .max()
        .orElse(0);
  }
}
