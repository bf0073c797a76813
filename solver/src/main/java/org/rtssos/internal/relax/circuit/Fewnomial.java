package org.rtssos.internal.relax.circuit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/**
 * A problem whose terms are geometric means of 1 and the powers yⱼ = xⱼ^Dⱼ.
 *
 * @param degrees the Dⱼ, which are even
 * @param rows the minimand, and then polynomials that are at most 0
 * @param premises for each row but the first, what it is the negative of
 */
record Fewnomial(int[] degrees, List<List<Term>> rows, List<Premise> premises) {
  /** Sets of variables are bits of a long. */
  private static final int MOST_VARIABLES = Long.SIZE;

  private static final int MOST_TERMS = 2000;
  private static final int MOST_DEGREE = 64;

  /** Between this and its inverse, a coefficient is rounded by a relative error alone. */
  private static final double LEAST_COEFFICIENT = 1e-100;

  /**
   * One term of a row.
   *
   * @param shares the exponents in y
   * @param odd the variables whose signs decide its own
   */
  record Term(double coefficient, Monomial monomial, int[] variables, double[] shares, long odd) {
    /** Whether it is a constant or a multiple of one y. */
    boolean isLinear() {
      return variables.length == 0 || shares[0] == 1;
    }
  }

  /** Null unless the minimand has a positive even power of each variable that outgrows the rest. */
  static @Nullable Fewnomial of(Problem problem) {
    int count = problem.variables().size();
    Polynomial minimand = problem.objective().minimand();
    if (count > MOST_VARIABLES
        || minimand.size() > MOST_TERMS
        || minimand.degree() > MOST_DEGREE
        || problem.extensions().constrains()
        || problem.variables().stream().anyMatch(Unknown::integer)) {
      return null;
    }
    int[] degrees = new int[count];
    for (Monomial monomial : minimand.support()) {
      for (int k = 0; k < monomial.size(); k++) {
        int j = monomial.variableAt(k);
        degrees[j] = Math.max(degrees[j], monomial.exponentAt(k));
      }
    }
    for (int j = 0; j < count; j++) {
      if (degrees[j] == 0
          || degrees[j] % 2 == 1
          || minimand.coefficientOf(Monomial.of(j, degrees[j])).signum() <= 0) {
        return null;
      }
    }
    List<Term> objective = terms(minimand, degrees);
    if (objective == null) {
      return null;
    }
    List<List<Term>> rows = new ArrayList<>(List.of(objective));
    List<Premise> premises = new ArrayList<>();
    int terms = objective.size();
    for (int i = 0; i < problem.constraints().size() && terms < MOST_TERMS; i++) {
      for (Premise side : Premise.ofConstraintSides(i, problem.constraints().get(i).range())) {
        List<Term> row = terms(side.polynomial(problem).negate(), degrees);
        if (row != null) {
          rows.add(row);
          premises.add(side);
          terms += row.size();
        }
      }
    }
    return new Fewnomial(degrees, rows, premises);
  }

  int variables() {
    return degrees.length;
  }

  int terms() {
    return rows.stream().mapToInt(List::size).sum();
  }

  /** Null if a term grows faster than the powers. */
  private static @Nullable List<Term> terms(Polynomial polynomial, int[] degrees) {
    List<Term> terms = new ArrayList<>();
    for (int t = 0; t < polynomial.size() && t <= MOST_TERMS; t++) {
      Monomial monomial = polynomial.monomialAt(t);
      double coefficient = polynomial.coefficientAt(t).toDouble();
      double[] shares = new double[monomial.size()];
      Rational total = Rational.ZERO;
      long odd = 0;
      for (int k = 0; k < shares.length; k++) {
        int j = monomial.variableAt(k);
        shares[k] = (double) monomial.exponentAt(k) / degrees[j];
        total = total.plus(Rational.of(monomial.exponentAt(k), degrees[j]));
        odd |= (monomial.exponentAt(k) % 2L) << j;
      }
      double size = Math.abs(coefficient);
      if (total.compareTo(Rational.ONE) > 0
          || !(size > LEAST_COEFFICIENT && size < 1 / LEAST_COEFFICIENT)) {
        return null;
      }
      terms.add(new Term(coefficient, monomial, monomial.variables(), shares, odd));
    }
    return terms.size() > MOST_TERMS ? null : terms;
  }
}
