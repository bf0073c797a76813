package org.rtssos.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial with exact coefficients. Its terms are nonzero and sorted by monomial.
 */
public final class Polynomial {
  public static final Polynomial ZERO = new Polynomial(new Monomial[0], new Rational[0]);
  public static final Polynomial ONE = constant(Rational.ONE);

  private final Monomial[] monomials;
  private final Rational[] coefficients;

  private Polynomial(Monomial[] monomials, Rational[] coefficients) {
    this.monomials = monomials;
    this.coefficients = coefficients;
  }

  public static Polynomial constant(Rational value) {
    return term(value, Monomial.ONE);
  }

  public static Polynomial variable(int variable) {
    return term(Rational.ONE, Monomial.of(variable, 1));
  }

  public static Polynomial term(Rational coefficient, Monomial monomial) {
    return coefficient.isZero()
        ? ZERO
        : new Polynomial(new Monomial[] {monomial}, new Rational[] {coefficient});
  }

  /** How many terms there are. */
  public int size() {
    return monomials.length;
  }

  public Monomial monomialAt(int term) {
    return monomials[term];
  }

  public Rational coefficientAt(int term) {
    return coefficients[term];
  }

  public Rational coefficientOf(Monomial monomial) {
    int term = Arrays.binarySearch(monomials, monomial);
    return term < 0 ? Rational.ZERO : coefficients[term];
  }

  /** The last monomial of a polynomial that is not zero. */
  public Monomial leadingMonomial() {
    return monomials[size() - 1];
  }

  /** The last coefficient of a polynomial that is not zero. */
  public Rational leadingCoefficient() {
    return coefficients[size() - 1];
  }

  public Rational constantTerm() {
    return coefficientOf(Monomial.ONE);
  }

  public List<Monomial> support() {
    return List.of(monomials);
  }

  /** The variables that occur, in rising order. */
  public int[] variables() {
    IntStream.Builder all = IntStream.builder();
    for (Monomial monomial : monomials) {
      for (int i = 0; i < monomial.size(); i++) {
        all.add(monomial.variableAt(i));
      }
    }
    return all.build().sorted().distinct().toArray();
  }

  /** The degree; 0 for the zero polynomial. */
  public int degree() {
    return isZero() ? 0 : monomials[size() - 1].degree();
  }

  public boolean isZero() {
    return size() == 0;
  }

  public boolean isConstant() {
    return degree() == 0;
  }

  /** The sum of the terms whose monomials pass a test. */
  public Polynomial terms(Predicate<Monomial> test) {
    int[] kept = IntStream.range(0, size()).filter(t -> test.test(monomials[t])).toArray();
    return new Polynomial(
        Arrays.stream(kept).mapToObj(t -> monomials[t]).toArray(Monomial[]::new),
        Arrays.stream(kept).mapToObj(t -> coefficients[t]).toArray(Rational[]::new));
  }

  /** The sum. To add many polynomials, use a {@link Builder}. */
  public Polynomial plus(Polynomial other) {
    return new Builder().add(this).add(other).build();
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  public Polynomial negate() {
    return times(Rational.ONE.negate());
  }

  public Polynomial times(Rational factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    Rational[] scaled = new Rational[size()];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = coefficients[i].times(factor);
    }
    return new Polynomial(monomials, scaled);
  }

  public Polynomial times(Polynomial other) {
    Builder product = new Builder();
    for (int i = 0; i < size(); i++) {
      product.addProduct(coefficients[i], monomials[i], other);
    }
    return product.build();
  }

  public Polynomial pow(int exponent) {
    if (exponent < 0) {
      throw new ArithmeticException("negative power " + exponent + " of a polynomial");
    }
    Polynomial power = ONE;
    for (int i = 0; i < exponent; i++) {
      power = power.times(this);
    }
    return power;
  }

  /** The value in floating point; each call converts the coefficients. */
  public double valueAt(double[] point) {
    return valueAt(variable -> point[variable]);
  }

  public double valueAt(IntToDoubleFunction point) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += coefficients[i].toDouble() * monomials[i].valueAt(point);
    }
    return sum;
  }

  public Rational valueAt(Rational[] point) {
    Rational sum = Rational.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.plus(coefficients[i].times(monomials[i].valueAt(point)));
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that
        && Arrays.equals(monomials, that.monomials)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(monomials) + Arrays.hashCode(coefficients);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" + ").setEmptyValue("0");
    for (int i = 0; i < size(); i++) {
      text.add(coefficients[i] + (monomials[i].isOne() ? "" : "*" + monomials[i]));
    }
    return text.toString();
  }

  /** Adds up terms in any order, each in constant time. */
  public static final class Builder {
    private final Map<Monomial, Rational> terms = new HashMap<>();

    public Builder add(Rational coefficient, Monomial monomial) {
      if (!coefficient.isZero()) {
        terms.merge(monomial, coefficient, Builder::sumOrNothing);
      }
      return this;
    }

    public Builder add(Polynomial polynomial) {
      return addProduct(Rational.ONE, Monomial.ONE, polynomial);
    }

    /** Adds coefficient · monomial · polynomial. */
    public Builder addProduct(Rational coefficient, Monomial monomial, Polynomial polynomial) {
      for (int i = 0; i < polynomial.size(); i++) {
        add(coefficient.times(polynomial.coefficients[i]), monomial.times(polynomial.monomials[i]));
      }
      return this;
    }

    /** The coefficient so far. */
    public Rational coefficientOf(Monomial monomial) {
      return terms.getOrDefault(monomial, Rational.ZERO);
    }

    /** How many nonzero terms the sum has so far. */
    public int size() {
      return terms.size();
    }

    public Polynomial build() {
      Monomial[] monomials = terms.keySet().toArray(new Monomial[0]);
      Arrays.sort(monomials);
      Rational[] coefficients = new Rational[monomials.length];
      for (int i = 0; i < monomials.length; i++) {
        coefficients[i] = terms.getOrDefault(monomials[i], Rational.ZERO);
      }
      return new Polynomial(monomials, coefficients);
    }

    private static @Nullable Rational sumOrNothing(Rational left, Rational right) {
      Rational sum = left.plus(right);
      return sum.isZero() ? null : sum;
    }
  }
}
