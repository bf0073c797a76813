package org.rtssos;

import java.util.Set;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.expr.CompoundVariable;

/** A complex variable of a {@link Model}, which holds it as two real ones. */
public final class ComplexVariable extends Expression {
  private final String name;
  private final Variable real;
  private final Variable imaginary;

  ComplexVariable(Model model, CompoundVariable variable) {
    super(model, new Argument(variable.value()), Set.of());
    this.name = variable.name();
    this.real = model.variables().get(variable.first());
    this.imaginary = model.variables().get(variable.first() + 1);
  }

  /** Returns the name, such as {@code z[1]}. */
  public String name() {
    return name;
  }

  /** Returns the real part, the variable named {@code real(z[1])}. */
  @Override
  public Variable real() {
    return real;
  }

  /** Returns the imaginary part, the variable named {@code imag(z[1])}. */
  @Override
  public Variable imag() {
    return imaginary;
  }

  @Override
  public String toString() {
    return name;
  }
}
