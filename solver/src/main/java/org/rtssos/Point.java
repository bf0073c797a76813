package org.rtssos;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.linalg.Spectrum;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.parser.ExpressionPrinter;
import org.rtssos.internal.parser.ModelPrinter;

/**
 * Values of a model's variables that satisfy its constraints to 1e-6, for terms of ordinary size.
 */
public final class Point {
  private final Model model;
  private final double[] values;

  Point(Model model, double[] values) {
    this.model = model;
    this.values = Arrays.stream(values).map(value -> value + 0.0).toArray();
  }

  /**
   * Returns the value of a variable, or of any expression such as a constraint's body; NaN for one
   * that has no value here. Of a complex value, ask for each part.
   */
  public double value(Expression expression) {
    Polynomial polynomial = expression.polynomialIn(model);
    if (!ExtensionsDraft.isPlain(polynomial)) {
      throw RtssosException.input(
          "the value is no real number; ask for its parts, its coefficients or its text");
    }
    return model.operations().valueAt(polynomial, expression.usedOperations(), this::coordinate);
  }

  /**
   * Returns the value as model text, with all digits: a real number, a complex one, or a polynomial
   * in the indeterminates.
   *
   * @throws RtssosException if the expression has no value here
   */
  public String text(Expression expression) {
    Set<Integer> used = expression.usedOperations();
    Polynomial.Builder sum = new Polynomial.Builder();
    ExtensionsDraft.plainFactors(expression.polynomialIn(model))
        .forEach(
            (monomial, factor) ->
                sum.add(
                    Numbers.decimal(model.operations().valueAt(factor, used, this::coordinate)),
                    monomial));
    Map<Integer, String> names = new HashMap<>();
    return new ExpressionPrinter(
            key ->
                names.computeIfAbsent(
                    key, k -> ModelPrinter.reference(model.extensions().nameOf(k))),
            size ->
                String.valueOf(size.toDouble()).replaceFirst("\\.0(E|$)", "$1").replace('E', 'e'))
        .text(sum.build());
  }

  /** Returns each matrix inequality's least eigenvalue, by name. That of an active one is 0. */
  public Map<String, Double> leastEigenvalues() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (MatrixConstraint matrix : model.extensions().extensions().matrices()) {
      int size = matrix.size();
      double[] full = new double[size * size];
      for (MatrixConstraint.Entry entry : matrix.entries()) {
        double value = value(new Expression(model, new Argument(entry.value()), Set.of()));
        full[entry.row() * size + entry.column()] = value;
        full[entry.column() * size + entry.row()] = value;
      }
      named.put(matrix.name(), Spectrum.smallest(size, full));
    }
    return named;
  }

  private double coordinate(int variable) {
    if (variable >= values.length) {
      throw RtssosException.input(
          "the variable " + model.variables().get(variable) + " was added after the solve");
    }
    return values[variable];
  }

  /** Returns the values by the variables' names, in the model's order. */
  public Map<String, Double> toMap() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(model.variables().get(i).name(), values[i]);
    }
    return named;
  }

  /** Returns the values in the model's order. */
  public double[] toArray() {
    return values.clone();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
