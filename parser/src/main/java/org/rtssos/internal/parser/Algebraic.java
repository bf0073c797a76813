package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.Exponents;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Imaginary;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.Operations;

/** Quotients, powers, absolute values, extremes and piecewise-linear terms of numbers and forms. */
final class Algebraic {
  /** What an operation costs, with the variable and the constraints that it will become. */
  private static final int OPERATION_STEPS = 5 * Budget.KEEP;

  private final Budget budget;
  private final Arithmetic arithmetic;
  private final Algebra algebra;
  final ComplexAlgebra complex;
  private final Operations operations = new Operations();

  /**
   * The operations that were worked out for the model: it needs their values even if they cancel.
   */
  private final Set<Integer> required = new HashSet<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Polynomial, Fraction> fractions = new HashMap<>();
  private boolean inModel = true;
  private boolean inSosProgram;

  /** A quotient by a complex value, as it was written. */
  private record Fraction(Object dividend, Object divisor) {}

  Algebraic(Budget budget, Arithmetic arithmetic, Algebra algebra) {
    this.budget = budget;
    this.arithmetic = arithmetic;
    this.algebra = algebra;
    this.complex = new ComplexAlgebra(budget, algebra);
  }

  /** Says whether what is worked out from now on is sure to be part of the model. */
  void setInModel(boolean inModel) {
    this.inModel = inModel;
  }

  /** Refuses every operation from now on, even one that would cancel. */
  void enterSosProgram() {
    inSosProgram = true;
  }

  Formulation formulation(
      List<Unknown> variables,
      Objective objective,
      List<Constraint> constraints,
      Extensions extensions) {
    return operations.formulation(variables, objective, constraints, extensions, required);
  }

  Constraint withoutModulus(Constraint row) {
    return operations.withoutModulus(row);
  }

  /** What the user should know about how the exponents were read. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  Object divide(Object left, Object right) {
    if (ComplexAlgebra.isComplex(right)) {
      Object quotient = divide(algebra.times(left, complex.conjugate(right)), complex.norm(right));
      if (!ComplexAlgebra.isNumber(right)) {
        fractions.putIfAbsent(Form.polynomialOf(quotient), new Fraction(left, right));
      }
      return quotient;
    }
    if (right instanceof Form
        && left instanceof Form form
        && !ExtensionsDraft.isPlain(form.polynomial())) {
      return algebra.times(left, divide(Rational.ONE, right));
    }
    if (!(right instanceof Form)) {
      return left instanceof Form
          ? algebra.times(left, arithmetic.divide(Rational.ONE, right))
          : arithmetic.divide(left, right);
    }
    return left instanceof Form
        ? made(operations.quotient(argument(left), argument(right)))
        : algebra.times(left, made(operations.quotient(Argument.ONE, argument(right))));
  }

  /** The power for an exponent that is constant. */
  Object power(Object base, Object exponent) {
    if (!(base instanceof Form form)) {
      return arithmetic.power(base, exponent);
    }
    Rational meant = meant(Values.finite(exponent));
    if (meant.isInteger() && meant.signum() >= 0 && ComplexAlgebra.isNumber(form)) {
      return complex.power(form, meant.numerator());
    }
    if (meant.isInteger() && meant.signum() >= 0) {
      Argument square = operations.squareOfModulus(form.polynomial());
      return square == null || meant.numerator().testBit(0)
          ? algebra.power(form, meant.numerator())
          : algebra.power(
              new Form(square.polynomial(), square.squares()), meant.numerator().shiftRight(1));
    }
    if (meant.isInteger() && ComplexAlgebra.isComplex(form)) {
      return power(divide(Rational.ONE, form), meant.negate());
    }
    if (meant.isInteger()) {
      Algebra.requireDegree(-meant.toDouble() * form.polynomial().degree());
      // The leading coefficient is raised to this power, which must leave a number that fits.
      Object scale = arithmetic.power(form.polynomial().leadingCoefficient(), meant.negate());
      arithmetic.divide(Rational.ONE, scale);
    }
    return made(operations.power(argument(form), meant));
  }

  Object abs(Object value) {
    if (ComplexAlgebra.isComplex(value)) {
      Object norm = norm(value);
      // A modulus has a value everywhere, so the model does not need one that cancels.
      return norm instanceof Form
          ? Form.of(operations.modulus(argument(norm)))
          : arithmetic.squareRoot(Values.finite(norm));
    }
    if (value instanceof Form) {
      return made(operations.abs(argument(value)));
    }
    return Values.signum(value) < 0 ? Arithmetic.negate(value) : value;
  }

  /** abs(value)^exponent, which for a complex value and an even exponent needs no root. */
  Object powerOfAbs(Object value, Object exponent) {
    if (ComplexAlgebra.isComplex(value)
        && exponent instanceof Rational count
        && count.isInteger()
        && !count.numerator().testBit(0)) {
      return power(norm(value), count.dividedBy(Rational.of(2)));
    }
    return power(abs(value), exponent);
  }

  /** That of a quotient is one of norms, whose degree is far lower than its parts' squares have. */
  private Object norm(Object value) {
    Fraction fraction = fractions.get(Form.polynomialOf(value));
    if (fraction == null) {
      return complex.norm(value);
    }
    Object divisor = complex.norm(fraction.divisor);
    if (inModel) {
      // The new quotient has a value just where the old reciprocal has.
      Operations.in(Form.polynomialOf(divide(Rational.ONE, divisor))).forEach(required::remove);
    }
    return divide(complex.norm(fraction.dividend), divisor);
  }

  /** The largest value for sign 1, and the smallest for −1. */
  Object extreme(int sign, List<Object> values) {
    Object constant = Infinite.withSign(-sign);
    List<Argument> arguments = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Form) {
        arguments.add(argument(value));
      } else {
        constant = extreme(sign, constant, value);
      }
    }
    if (arguments.isEmpty() || Infinite.withSign(sign).equals(constant)) {
      return constant;
    }
    if (!(constant instanceof Infinite)) {
      arguments.add(argument(constant));
    }
    return made(operations.extreme(sign > 0 ? Operation.Kind.MAX : Operation.Kind.MIN, arguments));
  }

  /** The larger of two numbers for sign 1, and the smaller for −1. */
  static Object extreme(int sign, Object left, Object right) {
    Object number = right instanceof Infinite ? right : Values.finite(right);
    return sign * Values.compare(number, left) > 0 ? number : left;
  }

  /** max(left − right, 0). */
  Object less(Object left, Object right) {
    return extreme(1, List.of(algebra.sum().add(left).subtract(right).total(), Rational.ZERO));
  }

  /**
   * The continuous function with these slopes between the breakpoints that is 0 at {@code zero}:
   * f(x) − f(zero), for f(x) = s₀·x + Σ (sₖ − sₖ₋₁)·max(x − bₖ, 0).
   */
  Object piecewise(List<Rational> breakpoints, List<Rational> slopes, Object x, Rational zero) {
    if (slopes.size() != breakpoints.size() + 1) {
      throw new Fault(
          "a piecewise-linear term needs one slope more than it has breakpoints, but has "
              + Values.count(breakpoints.size(), "breakpoint")
              + " and "
              + Values.count(slopes.size(), "slope"));
    }
    Algebra.Sum sum = algebra.sum();
    sum.add(algebra.times(slopes.get(0), x)).subtract(algebra.times(slopes.get(0), zero));
    for (int k = 0; k < breakpoints.size(); k++) {
      Rational breakpoint = breakpoints.get(k);
      if (k > 0 && breakpoint.compareTo(breakpoints.get(k - 1)) < 0) {
        throw new Fault(
            "the breakpoints must not fall, but "
                + Values.show(breakpoint)
                + " follows "
                + Values.show(breakpoints.get(k - 1)));
      }
      Rational bend = arithmetic.bounded(slopes.get(k + 1).minus(slopes.get(k)));
      if (!bend.isZero()) {
        sum.add(algebra.times(bend, less(x, breakpoint)));
        sum.subtract(algebra.times(bend, less(zero, breakpoint)));
      }
    }
    return sum.total();
  }

  private Rational meant(Rational written) {
    if (written.isInteger()) {
      return written;
    }
    Rational meant;
    try {
      meant = Exponents.meant(written);
    } catch (ArithmeticException refused) {
      throw new Fault(String.valueOf(refused.getMessage()));
    }
    budget.spend(meant.denominator().longValue() / 16);
    if (!meant.equals(written)) {
      notes.add("the exponent " + written.toDouble() + " is taken as " + meant);
    }
    return meant;
  }

  private Argument argument(Object value) {
    Polynomial polynomial = Form.polynomialOf(value);
    if (Imaginary.occursIn(polynomial)) {
      throw new Fault("a root, minimum or maximum needs a real value, but this one is complex");
    }
    if (Indeterminates.occurIn(polynomial)) {
      throw Fault.notPolynomial("a quotient, root, abs, min or max of an indeterminate");
    }
    budget.spend((long) Budget.KEEP * polynomial.size());
    for (int term = 0; term < polynomial.size(); term++) {
      VariableDomain.representable(polynomial.coefficientAt(term));
    }
    return new Argument(polynomial, algebra.keptSquares(value));
  }

  private Object made(Polynomial polynomial) {
    if (inSosProgram && Operations.occurIn(polynomial)) {
      throw new Fault(ExtensionsDraft.NOT_LINEAR + ExtensionsDraft.AN_OPERATION);
    }
    budget.spend(OPERATION_STEPS);
    Algebra.requireDegree(polynomial.degree());
    if (inModel) {
      Operations.in(polynomial).forEach(required::add);
    }
    return Form.of(polynomial);
  }
}
