package org.rtssos.internal.model;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The polynomial p₀(x) + Σ uₖ pₖ(x), which is affine in the problem's variables u. The polynomials
 * name an indeterminate x by its place in {@link SosProgram#indeterminates}.
 *
 * @param constant p₀
 * @param factors each nonzero pₖ, by the place k of its variable
 */
public record AffinePolynomial(Polynomial constant, SortedMap<Integer, Polynomial> factors) {
  public AffinePolynomial {
    factors = Collections.unmodifiableSortedMap(new TreeMap<>(factors));
  }

  /** The polynomial for given values of the variables. */
  public Polynomial at(Rational[] point) {
    Polynomial.Builder sum = new Polynomial.Builder().add(constant);
    factors.forEach((k, factor) -> sum.addProduct(point[k], Monomial.ONE, factor));
    return sum.build();
  }
}
