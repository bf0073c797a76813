package org.rtssos.internal.model.expr;

import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Complex values while a model is built: polynomials in which the imaginary unit stands as one more
 * variable. All their other variables are real. A {@link Formulation} holds the unit no more.
 */
public final class Imaginary {
  public static final int KEY = Operations.FIRST - 1;
  public static final Monomial UNIT = Monomial.of(KEY, 1);

  private Imaginary() {}

  /** real + imaginary·i. */
  public static Polynomial of(Polynomial real, Polynomial imaginary) {
    return new Polynomial.Builder().add(real).addProduct(Rational.ONE, UNIT, imaginary).build();
  }

  public static boolean occursIn(Polynomial polynomial) {
    for (int t = 0; t < polynomial.size(); t++) {
      if (polynomial.monomialAt(t).exponentOf(KEY) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the polynomial is a real or a complex number. */
  public static boolean isNumber(Polynomial polynomial) {
    return polynomial.size() <= 2
        && polynomial.support().stream().allMatch(m -> m.isOne() || m.equals(UNIT));
  }

  /** A product, with each i² replaced by −1. */
  public static Polynomial reduced(Polynomial product) {
    if (!occursIn(product)) {
      return product;
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < product.size(); t++) {
      int power = product.monomialAt(t).exponentOf(KEY);
      Rational coefficient = product.coefficientAt(t);
      sum.add(
          power % 4 < 2 ? coefficient : coefficient.negate(),
          product.monomialAt(t).without(KEY).times(Monomial.of(KEY, power % 2)));
    }
    return sum.build();
  }

  public static Polynomial realPart(Polynomial value) {
    return part(value, 0);
  }

  public static Polynomial imaginaryPart(Polynomial value) {
    return part(value, 1);
  }

  public static Polynomial conjugate(Polynomial value) {
    return of(realPart(value), imaginaryPart(value).negate());
  }

  private static Polynomial part(Polynomial value, int power) {
    Polynomial.Builder part = new Polynomial.Builder();
    for (int t = 0; t < value.size(); t++) {
      if (value.monomialAt(t).exponentOf(KEY) == power) {
        part.add(value.coefficientAt(t), value.monomialAt(t).without(KEY));
      }
    }
    return part.build();
  }
}
