package org.rtssos.internal.parser;

import java.util.List;
import java.util.function.Supplier;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.nl.Calculator;

/** Lends the language's algebra to the reader of .nl files. */
final class NlCalculator implements Calculator {
  private final Algebra algebra;
  private final Algebraic algebraic;

  NlCalculator(Stop stop) {
    Budget budget = new Budget(stop);
    Arithmetic arithmetic = new Arithmetic(budget);
    algebra = new Algebra(budget, arithmetic);
    algebraic = new Algebraic(budget, arithmetic, algebra);
  }

  @Override
  public Object variable(int index) {
    return Form.of(Polynomial.variable(index), List.of());
  }

  @Override
  public Object valueOf(Polynomial polynomial) {
    return Form.of(polynomial, List.of());
  }

  @Override
  public Sum sum() {
    Algebra.Sum sum = algebra.sum();
    return new Sum() {
      @Override
      public void add(Object value, boolean negated) {
        guarded(() -> negated ? sum.subtract(value) : sum.add(value));
      }

      @Override
      public Object total() {
        return guarded(sum::total);
      }
    };
  }

  @Override
  public Object times(Object left, Object right) {
    return guarded(() -> algebra.times(left, right));
  }

  @Override
  public Object divide(Object left, Object right) {
    return guarded(() -> algebraic.divide(left, right));
  }

  @Override
  public Object power(Object base, Object exponent) {
    if (exponent instanceof Form) {
      throw new ArithmeticException(
          Fault.notPolynomial("a power with a variable exponent").reason());
    }
    return guarded(() -> algebraic.power(base, exponent));
  }

  @Override
  public Object abs(Object value) {
    return guarded(() -> algebraic.abs(value));
  }

  @Override
  public Object elementary(String name, Object value) {
    if (value instanceof Form) {
      throw new ArithmeticException(Fault.notPolynomial(name + " of a variable").reason());
    }
    return guarded(() -> Functions.elementary(name, List.of(value)));
  }

  @Override
  public Object extreme(int sign, List<Object> values) {
    return guarded(() -> algebraic.extreme(sign, values));
  }

  @Override
  public Object piecewise(List<Rational> breakpoints, List<Rational> slopes, Object argument) {
    return guarded(() -> algebraic.piecewise(breakpoints, slopes, argument, Rational.ZERO));
  }

  @Override
  public void setInModel(boolean inModel) {
    algebraic.setInModel(inModel);
  }

  @Override
  public Formulation formulation(
      List<Unknown> variables, Objective objective, List<Constraint> constraints) {
    return algebraic.formulation(variables, objective, constraints, Extensions.NONE);
  }

  @Override
  public List<String> notes() {
    return algebraic.notes();
  }

  @Override
  public Polynomial polynomial(Object value) {
    return Form.polynomialOf(value);
  }

  @Override
  public List<Square> squares(Object value) {
    return algebra.keptSquares(value);
  }

  private static Object guarded(Supplier<Object> work) {
    try {
      return work.get();
    } catch (Fault fault) {
      throw new ArithmeticException(fault.reason());
    }
  }
}
