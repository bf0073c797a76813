package org.rtssos.internal.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.ComplexVariable;
import org.rtssos.Model;
import org.rtssos.Point;
import org.rtssos.Variable;

/**
 * One entry of a point as the user declared it: a real variable, or a complex one with both parts.
 *
 * @param imaginary null for a real variable
 */
public record Coordinate(String name, Variable real, @Nullable Variable imaginary) {
  /** Those of a model, in its order. Each coefficient of an unknown polynomial is one. */
  public static List<Coordinate> of(Model model) {
    Map<Variable, ComplexVariable> owners = new HashMap<>();
    for (ComplexVariable complex : model.complexVariables()) {
      owners.put(complex.real(), complex);
      owners.put(complex.imag(), complex);
    }
    List<Coordinate> all = new ArrayList<>();
    for (Variable variable : model.variables()) {
      ComplexVariable owner = owners.get(variable);
      if (owner == null) {
        all.add(new Coordinate(variable.name(), variable, null));
      } else if (variable.equals(owner.real())) {
        all.add(new Coordinate(owner.name(), variable, owner.imag()));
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
    String text = Format.value(point.value(real));
    if (imaginary == null) {
      return text;
    }
    double part = point.value(imaginary);
    return text + (part < 0 ? " - " : " + ") + Format.value(Math.abs(part)) + "i";
  }
}
