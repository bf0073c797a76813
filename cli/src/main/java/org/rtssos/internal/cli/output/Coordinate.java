package org.rtssos.internal.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.ComplexVariable;
import org.rtssos.Expression;
import org.rtssos.Model;
import org.rtssos.Point;
import org.rtssos.Variable;

/**
 * One entry of a point as the user declared it: a real variable, or a complex one with both parts.
 *
 * @param imaginary null for a real variable
 * @param allDigits whether rounding would spoil it, as in an SOS program, whose point is exact
 */
public record Coordinate(
    String name, Variable real, @Nullable Variable imaginary, boolean allDigits) {
  /** Those of a model, in its order. Each coefficient of an unknown polynomial is one. */
  public static List<Coordinate> of(Model model) {
    Map<Variable, ComplexVariable> owners = new HashMap<>();
    for (ComplexVariable complex : model.complexVariables()) {
      owners.put(complex.real(), complex);
      owners.put(complex.imag(), complex);
    }
    boolean exact = !model.sosConstraints().isEmpty();
    List<Coordinate> all = new ArrayList<>();
    for (Variable variable : model.variables()) {
      ComplexVariable owner = owners.get(variable);
      if (owner == null) {
        all.add(new Coordinate(variable.name(), variable, null, exact));
      } else if (variable.equals(owner.real())) {
        all.add(new Coordinate(owner.name(), variable, owner.imag(), exact));
      }
    }
    return all;
  }

  /** The same without the coefficients, for an output that writes the polynomials out. */
  public static List<Coordinate> besidePolynomials(Model model) {
    Set<Variable> coefficients = new HashSet<>();
    model.polynomialVariables().forEach(p -> coefficients.addAll(p.coefficients().values()));
    return of(model).stream().filter(entry -> !coefficients.contains(entry.real)).toList();
  }

  /** The value for people, such as 0.5 or 0.6 - 0.8i. */
  public String text(Point point) {
    String text = text(point, real);
    if (imaginary == null) {
      return text;
    }
    boolean negative = point.value(imaginary) < 0;
    return text
        + (negative ? " - " : " + ")
        + text(point, negative ? imaginary.negate() : imaginary)
        + "i";
  }

  private String text(Point point, Expression part) {
    return allDigits ? point.text(part) : Format.value(point.value(part));
  }
}
