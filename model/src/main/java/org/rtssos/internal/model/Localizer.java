package org.rtssos.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a sum of squares is multiplied by: a polynomial g ≥ 0, or a matrix G ⪰ 0.
 *
 * <p>A matrix is written as the polynomial eᵀGe, in one further variable eᵢ for each row. These
 * <i>units</i> have negative numbers. A polynomial of degree 1 in them is a vector v, and its
 * square times the matrix is vᵀGv: each eᵢeⱼ is replaced by Gᵢⱼ. So scaling, reducing and term
 * sparsity treat both kinds alike.
 */
public final class Localizer {
  private static final Rational HALF = Rational.of(1, 2);

  private final Polynomial polynomial;

  /** Gᵢⱼ by eᵢeⱼ; empty for a scalar. */
  private final Map<Monomial, Polynomial> entries = new TreeMap<>();

  public Localizer(Polynomial polynomial) {
    this.polynomial = polynomial;
    if (hasUnits(polynomial)) {
      byUnits(polynomial)
          .forEach((units, part) -> entries.put(units, units.isSquare() ? part : part.times(HALF)));
    }
  }

  /** The unit of a row, counted from 0. */
  public static Monomial unit(int row) {
    return Monomial.of(-1 - row, 1);
  }

  /** The row of a monomial's one unit. */
  public static int rowOf(Monomial monomial) {
    return -1 - monomial.variableAt(0);
  }

  /** Whether it stands for a matrix or a vector. */
  public static boolean hasUnits(Polynomial polynomial) {
    return !polynomial.isConstant() && polynomial.leadingMonomial().variableAt(0) < 0;
  }

  /** The monomial without its units. */
  public static Monomial scalarPart(Monomial monomial) {
    Monomial rest = monomial;
    while (!rest.isOne() && rest.variableAt(0) < 0) {
      rest = rest.without(rest.variableAt(0));
    }
    return rest;
  }

  /** The product of a monomial's units. */
  public static Monomial unitPart(Monomial monomial) {
    return requireNonNull(monomial.dividedBy(scalarPart(monomial)));
  }

  /** The polynomial that multiplies each product of units. */
  public static SortedMap<Monomial, Polynomial> byUnits(Polynomial polynomial) {
    Map<Monomial, Polynomial.Builder> sums = new HashMap<>();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      sums.computeIfAbsent(unitPart(monomial), units -> new Polynomial.Builder())
          .add(polynomial.coefficientAt(t), scalarPart(monomial));
    }
    SortedMap<Monomial, Polynomial> parts = new TreeMap<>();
    sums.forEach((units, sum) -> parts.put(units, sum.build()));
    return parts;
  }

  /** The degree of a scalar, or the highest of a matrix's entries. */
  public static int degree(Polynomial polynomial) {
    return polynomial.degree() - (hasUnits(polynomial) ? 2 : 0);
  }

  /** The problem's variables that occur, rising. */
  public static int[] variables(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables()).filter(variable -> variable >= 0).toArray();
  }

  /** The terms of a scalar, or those of all of a matrix's entries, with repeats. */
  public static List<Monomial> support(Polynomial polynomial) {
    return hasUnits(polynomial)
        ? polynomial.support().stream().map(Localizer::scalarPart).toList()
        : polynomial.support();
  }

  /** Each monomial times each unit of a matrix; for a scalar, the monomials themselves. */
  public static List<Monomial> basis(Polynomial polynomial, List<Monomial> monomials) {
    if (!hasUnits(polynomial)) {
      return monomials;
    }
    int[] units = Arrays.stream(polynomial.variables()).filter(variable -> variable < 0).toArray();
    List<Monomial> basis = new ArrayList<>();
    for (Monomial monomial : monomials) {
      Arrays.stream(units).forEach(unit -> basis.add(monomial.times(Monomial.of(unit, 1))));
    }
    return List.copyOf(basis);
  }

  /** About how many terms one entry has. */
  public static int termsPerEntry(Polynomial polynomial) {
    int rows = basis(polynomial, List.of(Monomial.ONE)).size();
    return Math.max(1, 2 * polynomial.size() / (rows * (rows + 1)));
  }

  /** The entry that goes with a product of two members of a basis. */
  public Polynomial entry(Monomial product) {
    return entries.isEmpty()
        ? polynomial
        : entries.getOrDefault(unitPart(product), Polynomial.ZERO);
  }

  /** The product with squares or, for a matrix, with products of two vectors. */
  public Polynomial times(Polynomial squares) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < squares.size(); t++) {
      Monomial monomial = squares.monomialAt(t);
      sum.addProduct(squares.coefficientAt(t), scalarPart(monomial), entry(monomial));
    }
    return sum.build();
  }
}
