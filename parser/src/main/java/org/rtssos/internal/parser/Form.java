package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.List;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;

/**
 * The value of an expression with variables, indeterminates or the imaginary unit.
 *
 * @param polynomial never constant
 * @param written the weighted squares that the expression has as summands
 */
record Form(Polynomial polynomial, List<Square> written) {
  /** A form, or a number if the polynomial is constant. */
  static Object of(Polynomial polynomial, List<Square> written) {
    return polynomial.isConstant() ? polynomial.constantTerm() : new Form(polynomial, written);
  }

  static Object of(Polynomial polynomial) {
    return of(polynomial, List.of());
  }

  static Polynomial polynomialOf(Object value) {
    return value instanceof Form form ? form.polynomial : Polynomial.constant(Values.finite(value));
  }

  /** The squares as written, or else the terms if each is a square; otherwise empty. */
  List<Square> squares() {
    if (!written.isEmpty()) {
      return written;
    }
    List<Square> squares = new ArrayList<>();
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = polynomial.monomialAt(term);
      if (!monomial.isSquare()) {
        return List.of();
      }
      if (!monomial.isOne()) {
        Polynomial root = Polynomial.term(Rational.ONE, raise(monomial, 1, 2));
        squares.add(new Square(polynomial.coefficientAt(term), root));
      }
    }
    return squares;
  }

  static long termsOf(List<Square> squares) {
    long terms = 0;
    for (Square square : squares) {
      terms += square.base().size();
    }
    return terms;
  }

  /** The monomial with each exponent multiplied by a fraction, which must leave it whole. */
  static Monomial raise(Monomial monomial, int numerator, int denominator) {
    int[] variables = new int[monomial.size()];
    int[] exponents = new int[monomial.size()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = monomial.variableAt(i);
      exponents[i] = monomial.exponentAt(i) * numerator / denominator;
    }
    return Monomial.of(variables, exponents);
  }
}
