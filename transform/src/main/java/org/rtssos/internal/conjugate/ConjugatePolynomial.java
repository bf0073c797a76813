package org.rtssos.internal.conjugate;

import java.util.List;
import java.util.stream.Stream;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * A polynomial with complex coefficients, real + i·imaginary. Its variables are those of a {@link
 * ConjugateRing}, unless it is said to be in the real and imaginary parts.
 */
public record ConjugatePolynomial(Polynomial real, Polynomial imaginary) {
  public static final ConjugatePolynomial ONE = of(Monomial.ONE);

  public static ConjugatePolynomial of(Monomial monomial) {
    return new ConjugatePolynomial(Polynomial.term(Rational.ONE, monomial), Polynomial.ZERO);
  }

  public ConjugatePolynomial plus(ConjugatePolynomial other) {
    return new ConjugatePolynomial(real.plus(other.real), imaginary.plus(other.imaginary));
  }

  public ConjugatePolynomial times(Rational factor) {
    return new ConjugatePolynomial(real.times(factor), imaginary.times(factor));
  }

  public ConjugatePolynomial times(ConjugatePolynomial other) {
    Polynomial.Builder even = new Polynomial.Builder();
    Polynomial.Builder odd = new Polynomial.Builder();
    for (int t = 0; t < real.size(); t++) {
      even.addProduct(real.coefficientAt(t), real.monomialAt(t), other.real);
      odd.addProduct(real.coefficientAt(t), real.monomialAt(t), other.imaginary);
    }
    for (int t = 0; t < imaginary.size(); t++) {
      Rational coefficient = imaginary.coefficientAt(t);
      even.addProduct(coefficient.negate(), imaginary.monomialAt(t), other.imaginary);
      odd.addProduct(coefficient, imaginary.monomialAt(t), other.real);
    }
    return new ConjugatePolynomial(even.build(), odd.build());
  }

  public ConjugatePolynomial timesI() {
    return new ConjugatePolynomial(imaginary.negate(), real);
  }

  /** The monomials, sorted. */
  public List<Monomial> support() {
    return Stream.concat(real.support().stream(), imaginary.support().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
