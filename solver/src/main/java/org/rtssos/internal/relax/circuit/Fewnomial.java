package org.rtssos.internal.relax.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/**
 * A problem whose terms are geometric means of 1 and some coordinates y: first the powers xⱼ^Dⱼ,
 * and then the corners that {@link Vertices} needs. Only a positive square may outgrow all such
 * means.
 *
 * @param degrees the Dⱼ, which are even
 * @param rows the minimand, and then sums that are at most 0. The first of those say, two for each
 *     corner, that its coordinate is at least and at most its monomial.
 */
record Fewnomial(int[] degrees, List<Monomial> corners, List<List<Term>> rows) {
  /** Sets of coordinates are bits of a long. */
  private static final int MOST_COORDINATES = Long.SIZE;

  private static final int MOST_TERMS = 2000;
  private static final int MOST_DEGREE = 64;

  /** Between this and its inverse, a coefficient is rounded by a relative error alone. */
  private static final double LEAST_COEFFICIENT = 1e-100;

  /**
   * One term of a row.
   *
   * @param variables its coordinates, rising
   * @param shares their exponents, each at most 1, and at most 2 in all
   * @param odd the variables whose signs decide its own
   */
  record Term(double coefficient, int[] variables, double[] shares, long odd) {
    static Term of(double coefficient, SortedMap<Integer, Rational> shares, long odd) {
      return new Term(
          coefficient,
          shares.keySet().stream().mapToInt(Integer::intValue).toArray(),
          shares.values().stream().mapToDouble(Rational::toDouble).toArray(),
          odd);
    }

    /** Whether it is a constant or a multiple of one y. */
    boolean isLinear() {
      return variables.length == 0 || (variables.length == 1 && shares[0] == 1);
    }
  }

  /**
   * Null unless each variable's highest power is a positive square, and squares outgrow the rest.
   */
  static @Nullable Fewnomial of(Problem problem) {
    Polynomial minimand = problem.objective().minimand();
    if (problem.variables().size() > MOST_COORDINATES
        || minimand.size() > MOST_TERMS
        || minimand.degree() > MOST_DEGREE
        || problem.extensions().constrains()
        || problem.variables().stream().anyMatch(Unknown::integer)) {
      return null;
    }
    Vertices vertices = Vertices.of(minimand, problem.variables().size());
    List<Term> objective = vertices == null ? null : terms(minimand, vertices);
    if (vertices == null || objective == null || vertices.coordinates() > MOST_COORDINATES) {
      return null;
    }
    List<List<Term>> rows = new ArrayList<>(List.of(objective));
    for (int k = 0; k < vertices.corners().size(); k++) {
      rows.addAll(links(vertices, k));
    }
    int terms = objective.size();
    for (int i = 0; i < problem.constraints().size() && terms < MOST_TERMS; i++) {
      for (Premise side : Premise.ofConstraintSides(i, problem.constraints().get(i).range())) {
        List<Term> row = terms(side.polynomial(problem).negate(), vertices);
        if (row != null) {
          rows.add(row);
          terms += row.size();
        }
      }
    }
    return new Fewnomial(vertices.degrees(), vertices.corners(), rows);
  }

  int variables() {
    return degrees.length;
  }

  int coordinates() {
    return degrees.length + corners.size();
  }

  /** A coordinate is this power of a magnitude. */
  int degree(int coordinate) {
    return coordinate < degrees.length ? degrees[coordinate] : 2;
  }

  int terms() {
    return rows.stream().mapToInt(List::size).sum();
  }

  /** v − y ≤ 0, and y^(1/ρ) − v^(1/ρ) ≤ 0, where the ρ-th root of the corner v is a mean. */
  private static List<List<Term>> links(Vertices vertices, int k) {
    SortedMap<Integer, Rational> shares = vertices.inPowers(vertices.corners().get(k));
    Rational total = Vertices.total(shares);
    SortedMap<Integer, Rational> root = new TreeMap<>(shares);
    root.replaceAll((j, share) -> share.dividedBy(total));
    int[] own = {vertices.degrees().length + k};
    return List.of(
        List.of(Term.of(1, shares, 0), new Term(-1, own, new double[] {1}, 0)),
        List.of(
            Term.of(-1, root, 0),
            new Term(1, own, new double[] {Rational.ONE.dividedBy(total).toDouble()}, 0)));
  }

  /** Null if a term grows too fast. */
  private static @Nullable List<Term> terms(Polynomial polynomial, Vertices vertices) {
    List<Term> terms = new ArrayList<>();
    for (int t = 0; t < polynomial.size() && t <= MOST_TERMS; t++) {
      Monomial monomial = polynomial.monomialAt(t);
      double coefficient = polynomial.coefficientAt(t).toDouble();
      SortedMap<Integer, Rational> shares = vertices.shares(monomial);
      long odd = 0;
      for (int j : monomial.parity().variables()) {
        odd |= 1L << j;
      }
      Rational most = Rational.of(odd == 0 && coefficient > 0 ? 2 : 1);
      double size = Math.abs(coefficient);
      if (Vertices.total(shares).compareTo(most) > 0
          || shares.values().stream().anyMatch(share -> share.compareTo(Rational.ONE) > 0)
          || !(size > LEAST_COEFFICIENT && size < 1 / LEAST_COEFFICIENT)) {
        return null;
      }
      terms.add(Term.of(coefficient, shares, odd));
    }
    return terms.size() > MOST_TERMS ? null : terms;
  }
}
