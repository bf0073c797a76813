package org.rtssos.internal.model.expr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Polynomials in indeterminates while a model is built. There, an indeterminate stands as a
 * variable whose key is its place plus {@link #FIRST}.
 */
public final class Indeterminates {
  public static final int FIRST = 1 << 29;

  private Indeterminates() {}

  public static boolean isKey(int variable) {
    return variable >= FIRST && variable < Imaginary.KEY;
  }

  public static boolean occurIn(Polynomial polynomial) {
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      for (int k = 0; k < monomial.size(); k++) {
        if (isKey(monomial.variableAt(k))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The key of the indeterminate that this polynomial must be. */
  public static int keyOf(Polynomial indeterminate) {
    if (!isMonomial(indeterminate) || indeterminate.degree() != 1) {
      throw new UnfitException("expected an indeterminate");
    }
    return indeterminate.leadingMonomial().variableAt(0);
  }

  private static boolean isMonomial(Polynomial polynomial) {
    return polynomial.size() == 1
        && polynomial.leadingCoefficient().isOne()
        && Arrays.stream(polynomial.variables()).allMatch(Indeterminates::isKey);
  }

  /** How many monomials of at most this degree there are in so many indeterminates. */
  public static double countMonomials(int indeterminates, int degree) {
    double count = 1;
    for (int k = 1; k <= Math.min(indeterminates, degree); k++) {
      count = count * ((double) Math.max(indeterminates, degree) + k) / k;
    }
    return count;
  }

  /** The monomials of at most this degree in the indeterminates with these keys, rising. */
  public static List<Monomial> monomials(Collection<Integer> keys, int degree) {
    int[] rising = keys.stream().mapToInt(Integer::intValue).sorted().distinct().toArray();
    List<Monomial> all = new ArrayList<>(List.of(Monomial.ONE));
    for (int done = 0; done < all.size() && all.get(done).degree() < degree; done++) {
      Monomial lower = all.get(done);
      int from =
          lower.isOne() ? 0 : Arrays.binarySearch(rising, lower.variableAt(lower.size() - 1));
      for (int k = from; k < rising.length; k++) {
        all.add(lower.times(Monomial.of(rising[k], 1)));
      }
    }
    return all;
  }

  /** What multiplies each monomial in the indeterminates. */
  public static SortedMap<Monomial, Polynomial> coefficients(Polynomial polynomial) {
    return grouped(polynomial, Indeterminates::isKey);
  }

  /** What multiplies one such monomial. */
  public static Polynomial coefficient(Polynomial polynomial, Polynomial monomial) {
    if (!isMonomial(monomial)) {
      throw new UnfitException("expected 1 or a product of indeterminates, such as x^2*y");
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial rest = polynomial.monomialAt(t).dividedBy(monomial.leadingMonomial());
      if (rest != null && Arrays.stream(rest.variables()).noneMatch(Indeterminates::isKey)) {
        sum.add(polynomial.coefficientAt(t), rest);
      }
    }
    return sum.build();
  }

  public static Polynomial derivative(Polynomial polynomial, int key) {
    Polynomial.Builder sum = new Polynomial.Builder();
    Monomial factor = Monomial.of(key, 1);
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      Monomial lower = monomial.dividedBy(factor);
      if (lower != null) {
        sum.add(polynomial.coefficientAt(t).times(Rational.of(monomial.exponentOf(key))), lower);
      }
    }
    return sum.build();
  }

  /**
   * The integral over one indeterminate: Σ pₖ (bᵏ⁺¹ − aᵏ⁺¹)/(k + 1) for Σ pₖ xᵏ from a to b.
   *
   * @param times the caller's product, which may keep to limits
   */
  public static Polynomial integral(
      Polynomial polynomial,
      int key,
      Polynomial from,
      Polynomial to,
      BinaryOperator<Polynomial> times) {
    Polynomial.Builder sum = new Polynomial.Builder();
    Polynomial fromPower = from;
    Polynomial toPower = to;
    int power = 1;
    for (var term : grouped(polynomial, variable -> variable == key).entrySet()) {
      for (; power <= term.getKey().degree(); power++) {
        fromPower = times.apply(fromPower, from);
        toPower = times.apply(toPower, to);
      }
      sum.add(times.apply(term.getValue(), toPower.minus(fromPower).times(Rational.of(1, power))));
    }
    return sum.build();
  }

  /** The polynomial as one in the chosen variables, with coefficients in the others. */
  static SortedMap<Monomial, Polynomial> grouped(Polynomial polynomial, IntPredicate chosen) {
    Map<Monomial, Polynomial.Builder> sums = new HashMap<>();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      int[] exponents = new int[monomial.size()];
      Arrays.setAll(
          exponents, k -> chosen.test(monomial.variableAt(k)) ? monomial.exponentAt(k) : 0);
      Monomial part = Monomial.of(monomial.variables(), exponents);
      sums.computeIfAbsent(part, unused -> new Polynomial.Builder())
          .add(polynomial.coefficientAt(t), requireNonNull(monomial.dividedBy(part)));
    }
    SortedMap<Monomial, Polynomial> groups = new TreeMap<>();
    sums.forEach((part, sum) -> groups.put(part, sum.build()));
    return groups;
  }

  /** A polynomial that is linear in the problem's variables, as an SOS program holds it. */
  public static AffinePolynomial affine(Polynomial polynomial) {
    Polynomial constant = Polynomial.ZERO;
    SortedMap<Integer, Polynomial> factors = new TreeMap<>();
    for (var term : grouped(polynomial, variable -> !isKey(variable)).entrySet()) {
      if (term.getKey().isOne()) {
        constant = byPlaces(term.getValue());
      } else {
        factors.put(term.getKey().variableAt(0), byPlaces(term.getValue()));
      }
    }
    return new AffinePolynomial(constant, factors);
  }

  /** The reverse of {@link #affine}. */
  public static Polynomial expanded(AffinePolynomial affine) {
    Polynomial.Builder sum = new Polynomial.Builder().add(byKeys(affine.constant()));
    affine
        .factors()
        .forEach((k, factor) -> sum.addProduct(Rational.ONE, Monomial.of(k, 1), byKeys(factor)));
    return sum.build();
  }

  /** A polynomial in indeterminates alone, which names them by their places. */
  static Polynomial byPlaces(Polynomial byKeys) {
    return renumbered(byKeys, key -> key - FIRST);
  }

  /** The reverse of {@link #byPlaces}. */
  public static Polynomial byKeys(Polynomial byPlaces) {
    return renumbered(byPlaces, place -> place + FIRST);
  }

  private static Polynomial renumbered(Polynomial polynomial, IntUnaryOperator shift) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      int[] exponents = new int[monomial.size()];
      Arrays.setAll(exponents, monomial::exponentAt);
      int[] variables = Arrays.stream(monomial.variables()).map(shift).toArray();
      sum.add(polynomial.coefficientAt(t), Monomial.of(variables, exponents));
    }
    return sum.build();
  }
}
