package org.rtssos;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.ExtensionsDraft;

/** An unknown polynomial in a {@link Model}'s indeterminates. Its coefficients are variables. */
public final class PolynomialVariable extends Expression {
  private final String name;
  private final Map<String, Variable> coefficients = new LinkedHashMap<>();

  PolynomialVariable(Model model, CompoundVariable variable) {
    super(model, new Argument(variable.value()), Set.of());
    this.name = variable.name();
    for (Monomial monomial : variable.basis()) {
      coefficients.put(
          ExtensionsDraft.text(monomial, model.extensions()::nameOf),
          model.variables().get(variable.first() + coefficients.size()));
    }
  }

  /** Returns the name, such as {@code v}. */
  public String name() {
    return name;
  }

  /** Returns the coefficients by their monomials, such as {@code 1} or {@code x^2*y}. */
  public Map<String, Variable> coefficients() {
    return Collections.unmodifiableMap(coefficients);
  }

  @Override
  public String toString() {
    return name;
  }
}
