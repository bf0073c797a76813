package org.rtssos.internal.presolve;

import java.util.List;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.relaxation.Reductions;

/**
 * A polynomial that is nonnegative at every feasible point; for a matrix, as a {@link Localizer}
 * has it.
 *
 * @param factors the inequalities of the problem whose product it is a positive multiple of
 * @param position its place among the inequalities that the user counts, from 1
 */
public record Inequality(List<Premise> factors, Polynomial polynomial, int position) {
  /** The position of an inequality that the user does not count. */
  static final int UNCOUNTED = -1;

  /**
   * The product of some premises, reduced, with 1 as its largest coefficient in size; a matrix is
   * balanced first.
   */
  public static Polynomial product(List<Premise> factors, Problem problem, Reductions reductions) {
    Polynomial product = Polynomial.ONE;
    for (int k = 0; k < factors.size(); k++) {
      Polynomial factor = reductions.reduce(factors.get(k).polynomial(problem));
      product = k == 0 ? factor : reductions.reduce(product.times(factor));
    }
    if (Localizer.hasUnits(product)) {
      product = new RowBalance(product).apply(product);
    }
    Rational largest = Rational.ZERO;
    for (int term = 0; term < product.size(); term++) {
      largest = largest.max(product.coefficientAt(term).abs());
    }
    return largest.isZero() || largest.isOne() ? product : product.times(largest.pow(-1));
  }

  public boolean isMatrix() {
    return Localizer.hasUnits(polynomial);
  }

  public int degree() {
    return Localizer.degree(polynomial);
  }

  public int[] variables() {
    return Localizer.variables(polynomial);
  }

  /** Whether it is a constant that says nothing. */
  public boolean isVoid() {
    return polynomial.isConstant() && polynomial.constantTerm().signum() >= 0;
  }
}
