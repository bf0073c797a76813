package org.rtssos.internal.parser;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.expr.Imaginary;

/** The parts, moduli and quotients of values that may be complex; see {@link Imaginary}. */
final class ComplexAlgebra {
  private final Budget budget;
  private final Algebra algebra;

  ComplexAlgebra(Budget budget, Algebra algebra) {
    this.budget = budget;
    this.algebra = algebra;
  }

  static boolean isComplex(Object value) {
    return value instanceof Form form && Imaginary.occursIn(form.polynomial());
  }

  /** Whether the value is a number that is not real. */
  static boolean isNumber(Object value) {
    return value instanceof Form form && Imaginary.isNumber(form.polynomial());
  }

  static Object number(Rational real, Rational imaginary) {
    return Form.of(Imaginary.of(Polynomial.constant(real), Polynomial.constant(imaginary)));
  }

  Object real(Object value) {
    return isComplex(value) ? mapped(value, Imaginary::realPart) : numeric(value);
  }

  Object imaginary(Object value) {
    return mapped(value, Imaginary::imaginaryPart);
  }

  Object conjugate(Object value) {
    return isComplex(value) ? mapped(value, Imaginary::conjugate) : numeric(value);
  }

  /** real + imaginary·i. */
  Object of(Object real, Object imaginary) {
    return algebra
        .sum()
        .add(real)
        .add(algebra.times(imaginary, number(Rational.ZERO, Rational.ONE)))
        .total();
  }

  /** The square of the modulus, as the sum of the squares of the two parts. */
  Object norm(Object value) {
    Object real = real(value);
    Object imaginary = imaginary(value);
    return algebra
        .sum()
        .add(algebra.times(real, real))
        .add(algebra.times(imaginary, imaginary))
        .total();
  }

  /** A complex number to a power that is not negative, by squaring. */
  Object power(Object number, BigInteger exponent) {
    Object power = Rational.ONE;
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      power = algebra.times(power, power);
      power = exponent.testBit(bit) ? algebra.times(power, number) : power;
    }
    return power;
  }

  /** The exponential of a complex number. */
  Object exp(Object number) {
    Object size = Functions.elementary("exp", List.of(real(number)));
    List<Object> angle = List.of(imaginary(number));
    return algebra.times(
        size, of(Functions.elementary("cos", angle), Functions.elementary("sin", angle)));
  }

  private static Object numeric(Object value) {
    return value instanceof Form || value instanceof Infinite ? value : Values.finite(value);
  }

  private Object mapped(Object value, UnaryOperator<Polynomial> map) {
    Polynomial polynomial = Form.polynomialOf(value);
    budget.spend((long) Algebra.TERM_STEPS * polynomial.size());
    return Form.of(map.apply(polynomial));
  }
}
