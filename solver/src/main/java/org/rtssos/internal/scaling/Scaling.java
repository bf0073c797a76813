package org.rtssos.internal.scaling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/**
 * The exact change of variables xᵢ = shiftᵢ + scaleᵢ · uᵢ, with the objective divided by a unit.
 * Scales and the unit are positive. A shift fills in the support, so only dense relaxations get
 * one.
 */
public record Scaling(List<Rational> shift, List<Rational> scale, Rational unit) {
  public static Scaling identity(int variables) {
    return new Scaling(
        Collections.nCopies(variables, Rational.ZERO),
        Collections.nCopies(variables, Rational.ONE),
        Rational.ONE);
  }

  /**
   * The problem in u, with the same variables and constraints in the same order. Each premise's
   * polynomial is a positive multiple of the original's. An integer variable that is changed
   * becomes continuous.
   */
  public Problem apply(Problem problem) {
    List<Unknown> variables = new ArrayList<>();
    for (int i = 0; i < scale.size(); i++) {
      variables.add(apply(problem.variables().get(i), i));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      constraints.add(
          new Constraint(constraint.name(), apply(constraint.body()), constraint.range()));
    }
    Objective objective = problem.objective();
    Polynomial scaled = apply(objective.polynomial()).times(unit.pow(-1));
    List<MatrixConstraint> matrices =
        problem.matrices().stream().map(matrix -> matrix.map(this::apply)).toList();
    return new Problem(
            variables, new Objective(objective.name(), objective.sense(), scaled), constraints)
        .withMatrices(matrices);
  }

  /** p(x) as a polynomial in u. */
  public Polynomial apply(Polynomial polynomial) {
    Polynomial.Builder result = new Polynomial.Builder();
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = polynomial.monomialAt(term);
      Monomial unshifted = monomial;
      Rational coefficient = polynomial.coefficientAt(term);
      Polynomial shifted = Polynomial.ONE;
      for (int k = 0; k < monomial.size(); k++) {
        int i = monomial.variableAt(k);
        if (i < 0) {
          // The units of a Localizer stay as they are.
          continue;
        }
        if (shift.get(i).isZero()) {
          coefficient = coefficient.times(scale.get(i).pow(monomial.exponentAt(k)));
        } else {
          Polynomial x =
              Polynomial.variable(i).times(scale.get(i)).plus(Polynomial.constant(shift.get(i)));
          shifted = shifted.times(x.pow(monomial.exponentAt(k)));
          unshifted = unshifted.without(i);
        }
      }
      result.addProduct(coefficient, unshifted, shifted);
    }
    return result.build();
  }

  private Unknown apply(Unknown variable, int i) {
    if (shift.get(i).isZero() && scale.get(i).isOne()) {
      return variable;
    }
    Range range = variable.tightRange();
    Rational lower = range.lower();
    Rational upper = range.upper();
    Range moved =
        new Range(
            lower == null ? null : lower.minus(shift.get(i)),
            upper == null ? null : upper.minus(shift.get(i)));
    return Unknown.continuous(variable.name(), moved.times(scale.get(i).pow(-1)));
  }

  /** This scaling, with the given variables left as they are. */
  public Scaling sparing(int[] variables) {
    List<Rational> shifts = new ArrayList<>(shift);
    List<Rational> scales = new ArrayList<>(scale);
    for (int i : variables) {
      shifts.set(i, Rational.ZERO);
      scales.set(i, Rational.ONE);
    }
    return new Scaling(shifts, scales, unit);
  }

  /**
   * This scaling without shifts, and the same for both parts of each complex variable, so that it
   * keeps their symmetries. Without any it stays as it is.
   */
  public Scaling keepingPhases(List<ComplexUnknown> complexes) {
    if (complexes.isEmpty()) {
      return this;
    }
    List<Rational> scales = new ArrayList<>();
    IntStream.range(0, scale.size())
        .forEach(i -> scales.add(scale.get(i).plus(shift.get(i).abs())));
    for (ComplexUnknown z : complexes) {
      Rational both = scales.get(z.real()).max(scales.get(z.imaginary()));
      scales.set(z.real(), both);
      scales.set(z.imaginary(), both);
    }
    return new Scaling(Collections.nCopies(scale.size(), Rational.ZERO), scales, unit);
  }

  public boolean shifts() {
    return !shift.stream().allMatch(Rational::isZero);
  }

  /** The point x that u stands for. */
  public double[] toUser(double[] u) {
    double[] x = new double[u.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = shift.get(i).toDouble() + scale.get(i).toDouble() * u[i];
    }
    return x;
  }

  /** The point u that stands for x. */
  public double[] fromUser(double[] x) {
    double[] u = new double[x.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = (x[i] - shift.get(i).toDouble()) / scale.get(i).toDouble();
    }
    return u;
  }
}
