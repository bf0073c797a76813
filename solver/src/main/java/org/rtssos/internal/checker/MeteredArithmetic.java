package org.rtssos.internal.checker;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/**
 * Exact polynomial arithmetic on an allowance, so that a short file cannot ask for endless work.
 * Each step is paid for before it is done, in units of about one product of two machine words.
 */
public final class MeteredArithmetic {
  private static final long BASE_ALLOWANCE = 4_000_000_000L;
  private static final long ALLOWANCE_PER_NUMBER = 40_000;
  private static final int MAX_TERMS = 2_000_000;
  private static final int MAX_DEGREE = 1_000_000;
  private static final Rational MAX_VALUES = Rational.of(1000);

  // What a step costs on short numbers.
  private static final int INTEGER_STEP = 40;
  private static final int VARIABLE_STEP = 10;
  private static final int TERM_STEP = 500;
  private static final int GCD_FACTOR = 200;

  private final Stop stop;
  private long allowance;

  private MeteredArithmetic(long allowance, Stop stop) {
    this.allowance = allowance;
    this.stop = stop;
  }

  /** With an allowance that grows with how many numbers the model and the certificate hold. */
  static MeteredArithmetic allowing(long numbers, Stop stop) {
    return new MeteredArithmetic(BASE_ALLOWANCE + ALLOWANCE_PER_NUMBER * numbers, stop);
  }

  public static MeteredArithmetic unlimited(Stop stop) {
    return new MeteredArithmetic(Long.MAX_VALUE, stop);
  }

  /** Adds to the allowance for so many more numbers that were read. */
  void allow(long numbers) {
    allowance += ALLOWANCE_PER_NUMBER * numbers;
  }

  void payForLookups(int count) {
    pay(count, INTEGER_STEP);
  }

  Rational plus(Rational a, Rational b) {
    return fraction(
        multiply(a.numerator(), b.denominator()).add(multiply(b.numerator(), a.denominator())),
        multiply(a.denominator(), b.denominator()));
  }

  Rational times(Rational a, Rational b) {
    return fraction(
        multiply(a.numerator(), b.numerator()), multiply(a.denominator(), b.denominator()));
  }

  BigInteger commonMultiple(BigInteger a, BigInteger b) {
    return a.equals(b) ? a : multiply(a, fraction(a, b).denominator());
  }

  BigInteger commonDivisor(BigInteger a, BigInteger b) {
    pay(words(a) + words(b), GCD_FACTOR * Math.min(words(a), words(b)));
    return a.gcd(b);
  }

  BigInteger quotient(BigInteger dividend, BigInteger divisor) {
    pay(words(dividend) + 1, words(divisor) + INTEGER_STEP);
    return dividend.divide(divisor);
  }

  /** Π (x − v), for v from first to last in steps of 1. */
  Polynomial vanishing(Polynomial x, Rational first, Rational last) {
    if (last.minus(first).compareTo(MAX_VALUES) >= 0) {
      throw new InputException(
          "the certificate lists a variable's values, which are more than the limit of "
              + MAX_VALUES);
    }
    Polynomial product = Polynomial.ONE;
    for (Rational v = first; v.compareTo(last) <= 0; v = v.plus(Rational.ONE)) {
      product = times(product, x.minus(Polynomial.constant(v)));
    }
    return product;
  }

  Polynomial times(Polynomial left, Polynomial right) {
    Sum product = new Sum();
    product.addProduct(left, right);
    return product.total();
  }

  /** Σ (row · basis)², without the weight and the factors. */
  public Polynomial expand(SumOfSquares squares) {
    // With a common denominator d, all is in integers: Σᵢ bᵢ · (Σⱼ Gᵢⱼ bⱼ) / d², for G = Σ row
    // rowᵀ.
    BigInteger denominator = commonDenominator(squares.basis());
    List<Map<Monomial, BigInteger>> basis =
        squares.basis().stream().map(element -> timesInteger(element, denominator)).toList();
    Map<Monomial, BigInteger> sum = new HashMap<>();
    for (int i = 0; i < basis.size(); i++) {
      BigInteger[] gram = gramRow(squares.rows(), i);
      Map<Monomial, BigInteger> partner = new HashMap<>();
      for (int j = 0; j <= i; j++) {
        addProduct(partner, j < i ? gram[j].shiftLeft(1) : gram[j], Monomial.ONE, basis.get(j));
      }
      basis.get(i).forEach((monomial, factor) -> addProduct(sum, factor, monomial, partner));
    }
    Polynomial.Builder result = new Polynomial.Builder();
    BigInteger square = denominator.multiply(denominator);
    sum.forEach((monomial, numerator) -> result.add(fraction(numerator, square), monomial));
    return result.build();
  }

  /** Row i of G, up to the diagonal. */
  private BigInteger[] gramRow(List<List<BigInteger>> rows, int i) {
    pay(1, i + rows.size());
    BigInteger[] gram = new BigInteger[i + 1];
    Arrays.fill(gram, BigInteger.ZERO);
    for (List<BigInteger> row : rows) {
      for (int j = 0; j <= i && i < row.size(); j++) {
        gram[j] = gram[j].add(multiply(row.get(i), row.get(j)));
      }
    }
    return gram;
  }

  BigInteger commonDenominator(List<Polynomial> basis) {
    BigInteger common = BigInteger.ONE;
    for (Polynomial element : basis) {
      for (int term = 0; term < element.size(); term++) {
        BigInteger next = element.coefficientAt(term).denominator();
        common = commonMultiple(common, next);
      }
    }
    return common;
  }

  Map<Monomial, BigInteger> timesInteger(Polynomial polynomial, BigInteger denominator) {
    Map<Monomial, BigInteger> terms = new HashMap<>();
    for (int term = 0; term < polynomial.size(); term++) {
      Rational coefficient = polynomial.coefficientAt(term);
      BigInteger quotient = denominator.divide(coefficient.denominator());
      terms.put(polynomial.monomialAt(term), multiply(coefficient.numerator(), quotient));
    }
    return terms;
  }

  private void addProduct(
      Map<Monomial, BigInteger> sum,
      BigInteger factor,
      Monomial shift,
      Map<Monomial, BigInteger> terms) {
    terms.forEach(
        (monomial, value) ->
            sum.merge(multiply(shift, monomial), multiply(factor, value), BigInteger::add));
    requireFewTerms(sum.size());
  }

  Monomial multiply(Monomial left, Monomial right) {
    pay(1, TERM_STEP + VARIABLE_STEP * ((long) left.size() + right.size()));
    if ((long) left.degree() + right.degree() > MAX_DEGREE) {
      throw new InputException(
          "the certificate expands to a degree above the limit of " + MAX_DEGREE);
    }
    return left.times(right);
  }

  BigInteger multiply(BigInteger left, BigInteger right) {
    pay(words(left) + 1, words(right) + INTEGER_STEP / 2);
    return left.multiply(right);
  }

  Rational fraction(BigInteger numerator, BigInteger denominator) {
    // A gcd takes quadratic time; Rational needs none for a power of two.
    long size = words(denominator);
    pay(words(numerator) + size, denominator.bitCount() == 1 ? 1 : GCD_FACTOR * size / 2);
    return Rational.of(numerator, denominator);
  }

  static long words(BigInteger number) {
    return number.bitLength() / Long.SIZE + 1L;
  }

  /** Takes count · price from the allowance. */
  private void pay(long count, long price) {
    long before = allowance;
    allowance -= count * price;
    if (allowance < 0) {
      throw new InputException(
          "the certificate asks for more arithmetic than the limit for a file of its size");
    }
    if (before >> 24 != allowance >> 24) {
      stop.check();
    }
  }

  static void requireFewTerms(int terms) {
    if (terms > MAX_TERMS) {
      throw new InputException(
          "the certificate expands to more terms than the limit of " + MAX_TERMS);
    }
  }

  /** A sum of products of polynomials. */
  final class Sum {
    private final Map<Monomial, Rational> terms = new HashMap<>();

    void addProduct(Polynomial left, Polynomial right) {
      pay((long) left.size() + right.size(), TERM_STEP);
      for (int i = 0; i < left.size(); i++) {
        for (int j = 0; j < right.size(); j++) {
          Monomial monomial = multiply(left.monomialAt(i), right.monomialAt(j));
          Rational a = left.coefficientAt(i);
          Rational b = right.coefficientAt(j);
          Rational old = terms.getOrDefault(monomial, Rational.ZERO);
          BigInteger top = multiply(a.numerator(), b.numerator());
          BigInteger bottom = multiply(a.denominator(), b.denominator());
          terms.put(
              monomial,
              fraction(
                  multiply(top, old.denominator()).add(multiply(old.numerator(), bottom)),
                  multiply(bottom, old.denominator())));
        }
        requireFewTerms(terms.size());
      }
    }

    Polynomial total() {
      Polynomial.Builder total = new Polynomial.Builder();
      terms.forEach((monomial, coefficient) -> total.add(coefficient, monomial));
      return total.build();
    }
  }
}
