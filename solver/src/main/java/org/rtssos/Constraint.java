package org.rtssos;

import java.util.Set;
import org.rtssos.internal.model.Argument;

/** A constraint of a {@link Model}: lower ≤ body ≤ upper. An equality has equal bounds. */
public final class Constraint {
  private final Model model;
  private final org.rtssos.internal.model.Constraint constraint;
  private final Set<Integer> cancelled;

  Constraint(Model model, org.rtssos.internal.model.Constraint constraint, Set<Integer> cancelled) {
    this.cancelled = cancelled;
    this.model = model;
    this.constraint = constraint;
  }

  /** Returns the name, such as {@code balance[2]}. */
  public String name() {
    return constraint.name();
  }

  /** Returns the body, whose value at a point is given by {@link Point#value(Expression)}. */
  public Expression body() {
    if (!boundsAModulus()) {
      return kept();
    }
    int sign = constraint.body().leadingCoefficient().signum();
    return kept().times(sign).sqrt().times(sign);
  }

  /** Returns the lower bound, which may be −∞. */
  public double lower() {
    return side(constraint.range().lowerOrInfinity());
  }

  /** Returns the upper bound, which may be +∞. */
  public double upper() {
    return side(constraint.range().upperOrInfinity());
  }

  /** The model keeps such a constraint squared, but its dual is that of the modulus. */
  private boolean boundsAModulus() {
    return model.operations().isSquared(name());
  }

  private double side(double kept) {
    return boundsAModulus() ? Math.copySign(Math.sqrt(Math.abs(kept)), kept) : kept;
  }

  private Expression kept() {
    return new Expression(model, new Argument(constraint.body(), constraint.squares()), cancelled);
  }

  org.rtssos.internal.model.Constraint internal() {
    return constraint;
  }

  Set<Integer> cancelled() {
    return cancelled;
  }

  /** Returns the name and the relation, such as {@code ball: x^2 + y^2 <= 1}. */
  @Override
  public String toString() {
    return name() + ": " + new Relation(kept(), constraint.range());
  }
}
