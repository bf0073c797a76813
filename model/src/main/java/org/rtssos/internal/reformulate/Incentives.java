package org.rtssos.internal.reformulate;

import java.util.BitSet;
import java.util.List;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;

/**
 * Finds in which directions a new variable could gain by leaving its true value: by a better
 * objective, or by meeting a constraint. Where it cannot gain by rising, t ≥ f(x) serves as well as
 * t = f(x). The signs of derivatives are taken over the variables' bounds.
 */
final class Incentives {
  private final NewVariables variables;
  private final BitSet toRise = new BitSet();
  private final BitSet toFall = new BitSet();

  Incentives(
      NewVariables variables,
      Objective objective,
      List<Constraint> constraints,
      List<MatrixConstraint> matrices) {
    this.variables = variables;
    pass(objective.minimand(), 1, false, true);
    for (Constraint constraint : constraints) {
      Range range = constraint.range();
      pass(constraint.body(), 1, range.lower() != null, range.upper() != null);
    }
    for (MatrixConstraint matrix : matrices) {
      // A matrix never gains by a smaller diagonal.
      matrix.entries().forEach(e -> pass(e.value(), 1, true, e.row() != e.column()));
    }
    for (int index = variables.end() - 1; index >= variables.first(); index--) {
      pass(variables.get(index).form(), toRise.get(index), toFall.get(index));
    }
  }

  boolean toRise(int index) {
    return toRise.get(index);
  }

  boolean toFall(int index) {
    return toFall.get(index);
  }

  private void pass(Operation form, boolean rise, boolean fall) {
    List<Argument> arguments = form.arguments();
    switch (form.kind()) {
      case QUOTIENT -> {
        Range divisor = variables.range(arguments.get(1));
        pass(form.polynomial(0), RangeArithmetic.sign(divisor), rise, fall);
        // Any move of a divisor that can be 0 may hide that it is.
        boolean pole = divisor.contains(Rational.ZERO);
        int slope = -RangeArithmetic.sign(variables.range(arguments.get(0)));
        pass(form.polynomial(1), slope, rise || pole, fall || pole);
      }
      case POWER -> {
        boolean canBeNegative = RangeArithmetic.sign(variables.range(arguments.get(0))) <= 0;
        pass(form.polynomial(0), 1, rise || canBeNegative, fall);
      }
      default -> arguments.forEach(argument -> pass(argument.polynomial(), 1, rise, fall));
    }
  }

  /** Hands down the incentives of a value whose slope by the polynomial has this sign, or any. */
  private void pass(Polynomial polynomial, int slope, boolean rise, boolean fall) {
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      for (int k = 0; k < monomial.size(); k++) {
        int index = monomial.variableAt(k);
        if (index >= variables.first()) {
          int sign = slope * polynomial.coefficientAt(t).signum() * slopeSign(monomial, k);
          if ((rise && sign >= 0) || (fall && sign <= 0)) {
            toRise.set(index);
          }
          if ((fall && sign >= 0) || (rise && sign <= 0)) {
            toFall.set(index);
          }
        }
      }
    }
  }

  /** The sign of the derivative by one factor's variable; 0 if it can have either. */
  private int slopeSign(Monomial monomial, int factor) {
    int sign = 1;
    for (int k = 0; k < monomial.size(); k++) {
      if ((monomial.exponentAt(k) % 2 == 1) != (k == factor)) {
        sign *= RangeArithmetic.sign(variables.range(monomial.variableAt(k)));
      }
    }
    return sign;
  }
}
