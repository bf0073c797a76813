package org.rtssos.internal.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof.Sample;

/**
 * Checks that linear functionals are nonnegative on every body that meets one obligation: L(g b²) ≥
 * 0 for each b in the span of g's basis, and L(m h) = 0. The bases start as all monomials that the
 * degree allows. If L(body) must be 0, then L(g b²) = 0 for each square of any identity, and the
 * bases shrink to those b (facial reduction: Borwein and Wolkowicz, 1981).
 */
final class FunctionalChecker {
  private static final int MOST_ROWS = 4_000;
  private static final int MOST_SHIFTS = 1_000_000;

  private final Obligation obligation;
  private final MeteredArithmetic arithmetic;
  private final String place;
  private final Map<Integer, List<Polynomial>> bases = new HashMap<>();

  FunctionalChecker(Obligation obligation, MeteredArithmetic arithmetic) {
    this.obligation = obligation;
    this.arithmetic = arithmetic;
    this.place = "a functional on " + Flaw.printable(obligation.subject().name());
  }

  /** Returns L(body), which is linear in the program's variables. */
  Polynomial check(Polynomial moments, boolean narrows) {
    arithmetic.allow(moments.size());
    Map<Monomial, Rational> values = new HashMap<>();
    moments.support().forEach(m -> values.put(m, moments.coefficientOf(m)));
    for (Polynomial h : obligation.equalities()) {
      for (Polynomial shift : monomials(obligation.degree() - h.degree(), MOST_SHIFTS)) {
        if (!apply(values, shift, h).isZero()) {
          throw new Flaw(place, "it is not 0 on the multiples of an equality");
        }
      }
    }
    for (int i = 0; i < obligation.multipliers().size(); i++) {
      Polynomial g = obligation.multipliers().get(i);
      List<Polynomial> basis = bases.get(i);
      if (basis == null) {
        basis = monomials(obligation.basisDegree(g), MOST_ROWS);
        arithmetic.allow((long) basis.size() * basis.size() * g.size());
      }
      bases.put(i, checkMatrix(values, g, basis, narrows));
    }
    return ofBody(p -> apply(values, Polynomial.ONE, p));
  }

  /** Returns the weight times the body's value at a place where the conditions hold. */
  Polynomial check(Sample sample) {
    Function<Polynomial, Rational> value = p -> valueAt(sample.place(), p);
    if (sample.weight().signum() < 0
        || obligation.multipliers().stream().anyMatch(g -> value.apply(g).signum() < 0)
        || obligation.equalities().stream().anyMatch(h -> !value.apply(h).isZero())) {
      throw new Flaw(place, "a sample has a negative weight, or lies outside the set");
    }
    return ofBody(p -> arithmetic.times(sample.weight(), value.apply(p)));
  }

  private Polynomial ofBody(Function<Polynomial, Rational> functional) {
    Polynomial.Builder sum = new Polynomial.Builder();
    sum.add(functional.apply(obligation.body().constant()), Monomial.ONE);
    obligation.body().factors().forEach((k, p) -> sum.add(functional.apply(p), Monomial.of(k, 1)));
    return sum.build();
  }

  /**
   * Takes the matrix L(g bᵢ bⱼ) by its connected components, and returns the basis to go on with.
   */
  private List<Polynomial> checkMatrix(
      Map<Monomial, Rational> values, Polynomial g, List<Polynomial> basis, boolean narrows) {
    int size = basis.size();
    Rational[][] matrix = new Rational[size][];
    for (int i = 0; i < size; i++) {
      Polynomial row = arithmetic.times(g, basis.get(i));
      matrix[i] = new Rational[i + 1];
      Arrays.setAll(matrix[i], j -> apply(values, row, basis.get(j)));
    }
    List<Polynomial> kernel = new ArrayList<>();
    for (int[] rows : components(matrix)) {
      List<List<Rational>> part = new ArrayList<>();
      for (int k = 0; k < rows.length; k++) {
        Rational[] row = matrix[rows[k]];
        part.add(Arrays.stream(rows, 0, k + 1).mapToObj(j -> row[j]).toList());
      }
      Semidefinite test = new Semidefinite(part, arithmetic);
      List<Polynomial> members = Arrays.stream(rows).mapToObj(basis::get).toList();
      List<Polynomial> left = narrows ? test.kernel(members) : test.holds() ? members : null;
      if (left == null) {
        throw new Flaw(place, "it is negative on a square");
      }
      kernel.addAll(left);
    }
    return kernel;
  }

  private static List<int[]> components(Rational[][] lower) {
    List<int[]> components = new ArrayList<>();
    BitSet open = new BitSet();
    open.set(0, lower.length);
    while (!open.isEmpty()) {
      List<Integer> found = new ArrayList<>(List.of(open.nextSetBit(0)));
      open.clear(found.get(0));
      for (int next = 0; next < found.size(); next++) {
        int i = found.get(next);
        for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {
          if (!lower[Math.max(i, j)][Math.min(i, j)].isZero()) {
            open.clear(j);
            found.add(j);
          }
        }
      }
      components.add(found.stream().mapToInt(Integer::intValue).sorted().toArray());
    }
    return components;
  }

  /** L(left · right). */
  private Rational apply(Map<Monomial, Rational> values, Polynomial left, Polynomial right) {
    Rational sum = Rational.ZERO;
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        Rational value = values.get(arithmetic.multiply(left.monomialAt(i), right.monomialAt(j)));
        if (value != null) {
          Rational weight = arithmetic.times(left.coefficientAt(i), right.coefficientAt(j));
          Rational term = weight.isOne() ? value : arithmetic.times(weight, value);
          sum = sum.isZero() ? term : arithmetic.plus(sum, term);
        }
      }
    }
    return sum;
  }

  private Rational valueAt(Polynomial coordinates, Polynomial p) {
    Rational sum = Rational.ZERO;
    for (int term = 0; term < p.size(); term++) {
      Rational product = p.coefficientAt(term);
      Monomial monomial = p.monomialAt(term);
      for (int k = 0; k < monomial.size(); k++) {
        Rational x = coordinates.coefficientOf(Monomial.of(monomial.variableAt(k), 1));
        for (int power = 0; power < monomial.exponentAt(k); power++) {
          product = arithmetic.times(product, x);
        }
      }
      sum = arithmetic.plus(sum, product);
    }
    return sum;
  }

  private List<Polynomial> monomials(int degree, int most) {
    List<Monomial> all = new ArrayList<>(List.of(Monomial.ONE));
    for (int symbol : obligation.symbols()) {
      for (int k = 0; k < all.size(); k++) {
        if (all.get(k).degree() < degree) {
          all.add(arithmetic.multiply(all.get(k), Monomial.of(symbol, 1)));
        }
        if (all.size() > most) {
          throw new InputException(
              "the certificate needs a basis that is longer than the limit of " + most);
        }
      }
    }
    return all.stream().map(monomial -> Polynomial.term(Rational.ONE, monomial)).toList();
  }
}
