package org.rtssos.internal.parser;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Imaginary;

/** Sums, products and powers of numbers and forms, within the limits and keeping squares. */
final class Algebra {
  private static final Rational MINUS_ONE = Rational.ONE.negate();
  static final int TERM_STEPS = 6;

  /** A sum with more terms has outgrown the processor's caches, and each term costs far more. */
  private static final int CACHED_TERMS = 400_000;

  private static final String TOO_MANY_TERMS = "the expanded expression has more terms";

  private final Budget budget;
  private final Arithmetic arithmetic;
  private long keptSquareTerms;

  Algebra(Budget budget, Arithmetic arithmetic) {
    this.budget = budget;
    this.arithmetic = arithmetic;
  }

  /** The squares to keep with an objective or a constraint; none once the model has too many. */
  List<Square> keptSquares(Object value) {
    if (!(value instanceof Form form) || keptSquareTerms > Budget.TERMS) {
      return List.of();
    }
    List<Square> squares =
        form.squares().stream().filter(square -> ExtensionsDraft.isPlain(square.base())).toList();
    keptSquareTerms += Form.termsOf(squares);
    return squares;
  }

  /** A sum in progress; each addition costs only as much as what is added. */
  final class Sum {
    private final List<Square> squares = new ArrayList<>();
    private Polynomial.@Nullable Builder terms;
    private Object constant = Rational.ZERO;
    private long squareTerms;

    Sum add(Object value) {
      return add(value, Rational.ONE);
    }

    Sum subtract(Object value) {
      return add(value, MINUS_ONE);
    }

    private Sum add(Object value, Rational sign) {
      if (!(value instanceof Form form)) {
        constant = arithmetic.plus(constant, sign.isOne() ? value : Arithmetic.negate(value));
        return this;
      }
      if (terms == null) {
        terms = new Polynomial.Builder();
      }
      addProduct(terms, sign, Monomial.ONE, form.polynomial());
      if (squareTerms <= Budget.TERMS) {
        List<Square> more = scaled(form.squares(), sign);
        squareTerms += Form.termsOf(more);
        squares.addAll(more);
      }
      return this;
    }

    Object total() {
      if (terms == null) {
        return constant;
      }
      terms.add(Values.finite(constant), Monomial.ONE);
      return Form.of(terms.build(), squares);
    }
  }

  Sum sum() {
    return new Sum();
  }

  Object negate(Object value) {
    return value instanceof Form form ? scale(form, MINUS_ONE) : Arithmetic.negate(value);
  }

  Object times(Object left, Object right) {
    if (left instanceof Form a && right instanceof Form b) {
      return Form.of(multiply(a.polynomial(), b.polynomial()), squaresOfProduct(a, b));
    }
    if (left instanceof Form form) {
      return scale(form, Values.finite(right));
    }
    return right instanceof Form form
        ? scale(form, Values.finite(left))
        : arithmetic.times(left, right);
  }

  Object power(Form base, BigInteger exponent) {
    Polynomial polynomial = base.polynomial();
    requireDegree(exponent.doubleValue() * polynomial.degree());
    int count = exponent.intValue();
    if (count <= 1) {
      return count == 0 ? Rational.ONE : base;
    }
    if (polynomial.size() == 1) {
      budget.spend(polynomial.monomialAt(0).size());
      Object coefficient = arithmetic.power(polynomial.coefficientAt(0), Rational.of(count));
      Monomial monomial = Form.raise(polynomial.monomialAt(0), count, 1);
      return Form.of(Imaginary.reduced(Polynomial.term(Values.finite(coefficient), monomial)));
    }
    Budget.require(termsOfPower(polynomial, count), Budget.TERMS, TOO_MANY_TERMS);
    List<Square> squares = List.of();
    Polynomial power = polynomial;
    for (int done = 1; done < count; done++) {
      if (2 * done == count) {
        squares = List.of(new Square(Rational.ONE, power));
      }
      power = multiply(power, polynomial);
    }
    return Form.of(power, squares);
  }

  /**
   * How many terms a power has at least, barring cancellation: r terms that each bring a new
   * variable are independent, so their products of k give C(r + k - 1, k) different monomials.
   */
  private static double termsOfPower(Polynomial base, int exponent) {
    Set<Integer> seen = new HashSet<>(Set.of(Imaginary.KEY));
    int independent = 0;
    for (int term = 0; term < base.size(); term++) {
      int before = seen.size();
      Monomial monomial = base.monomialAt(term);
      for (int i = 0; i < monomial.size(); i++) {
        seen.add(monomial.variableAt(i));
      }
      independent += seen.size() > before ? 1 : 0;
    }
    double count = 1;
    for (int k = 1; k <= exponent; k++) {
      count *= (independent + k - 1.0) / k;
    }
    return count;
  }

  private Object scale(Form form, Rational factor) {
    if (factor.isOne()) {
      return form;
    }
    return Form.of(
        multiply(Polynomial.constant(factor), form.polynomial()), scaled(form.written(), factor));
  }

  private List<Square> scaled(List<Square> squares, Rational factor) {
    budget.spend((long) TERM_STEPS * squares.size());
    if (factor.isOne() || squares.isEmpty()) {
      return squares;
    }
    List<Square> scaled = new ArrayList<>(squares.size());
    for (Square square : squares) {
      scaled.add(new Square(arithmetic.bounded(square.weight().times(factor)), square.base()));
    }
    return scaled;
  }

  /** One square if the factors are multiples of each other, as in 2*(x-y)*(x-y); else none. */
  private List<Square> squaresOfProduct(Form left, Form right) {
    Polynomial a = left.polynomial();
    Polynomial b = right.polynomial();
    if (a.size() == 1 || !a.support().equals(b.support())) {
      return List.of();
    }
    Rational ratio = arithmetic.bounded(a.coefficientAt(0).dividedBy(b.coefficientAt(0)));
    return b.times(ratio).equals(a) ? List.of(new Square(ratio, b)) : List.of();
  }

  Polynomial multiply(Polynomial left, Polynomial right) {
    return Imaginary.reduced(expand(left, right));
  }

  private Polynomial expand(Polynomial left, Polynomial right) {
    requireDegree(left.degree() + right.degree());
    if (left.size() == 1 && right.size() == 1) {
      Monomial monomial = left.monomialAt(0).times(right.monomialAt(0));
      budget.spend(monomial.size());
      return Polynomial.term(
          arithmetic.bounded(left.coefficientAt(0).times(right.coefficientAt(0))), monomial);
    }
    budget.foresee((double) TERM_STEPS * left.size() * right.size());
    Polynomial.Builder product = new Polynomial.Builder();
    for (int term = 0; term < left.size(); term++) {
      addProduct(product, left.coefficientAt(term), left.monomialAt(term), right);
    }
    return product.build();
  }

  private void addProduct(
      Polynomial.Builder sum, Rational factor, Monomial multiplier, Polynomial polynomial) {
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = multiplier.times(polynomial.monomialAt(term));
      int before = sum.size();
      budget.spend((before > CACHED_TERMS ? 4L : 1L) * (TERM_STEPS + monomial.size()));
      Rational coefficient = polynomial.coefficientAt(term);
      sum.add(
          factor.isOne() ? coefficient : arithmetic.bounded(factor.times(coefficient)), monomial);
      if (sum.size() == before) {
        Rational merged = sum.coefficientOf(monomial);
        Rational kept = arithmetic.bounded(merged);
        if (!kept.equals(merged)) {
          sum.add(merged.negate(), monomial).add(kept, monomial);
        }
      }
      Budget.require(sum.size(), Budget.TERMS, TOO_MANY_TERMS);
    }
  }

  static void requireDegree(double degree) {
    Budget.require(degree, Budget.DEGREE, "the degree is higher");
  }
}
