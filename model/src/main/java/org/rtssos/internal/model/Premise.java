package org.rtssos.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * One thing that a problem says of its feasible points: that a polynomial is nonnegative, or zero.
 * Relaxations and certificates name their constraints this way.
 *
 * @param index of the constraint, variable or matrix
 */
public record Premise(Kind kind, int index) {
  /** Which polynomial is meant. An integer variable's bounds are first rounded inward. */
  public enum Kind {
    /** body − lower ≥ 0. */
    CONSTRAINT_LOWER,
    /** upper − body ≥ 0. */
    CONSTRAINT_UPPER,
    /** body − value = 0. */
    CONSTRAINT_EQUAL,
    /** x − lower ≥ 0. */
    VARIABLE_LOWER,
    /** upper − x ≥ 0. */
    VARIABLE_UPPER,
    /** Π (x − v) = 0 over the values v of a fixed or bounded integer variable. */
    VARIABLE_VALUES,
    /** eᵀGe ≥ 0 for a matrix G, in the units e of a {@link Localizer}. */
    MATRIX
  }

  /** What a constraint says: an equation, or its finite sides. */
  public static List<Premise> ofConstraint(int index, Constraint constraint) {
    return constraint.isEquality()
        ? List.of(new Premise(Kind.CONSTRAINT_EQUAL, index))
        : ofConstraintSides(index, constraint.range());
  }

  /** The finite sides of a constraint's range, the lower first. */
  public static List<Premise> ofConstraintSides(int index, Range range) {
    return sides(index, range, Kind.CONSTRAINT_LOWER, Kind.CONSTRAINT_UPPER);
  }

  /** The finite bounds of a variable's range, the lower first. */
  public static List<Premise> ofVariableBounds(int index, Range range) {
    return sides(index, range, Kind.VARIABLE_LOWER, Kind.VARIABLE_UPPER);
  }

  private static List<Premise> sides(int index, Range range, Kind lower, Kind upper) {
    List<Premise> sides = new ArrayList<>(2);
    if (range.lower() != null) {
      sides.add(new Premise(lower, index));
    }
    if (range.upper() != null) {
      sides.add(new Premise(upper, index));
    }
    return sides;
  }

  public boolean isEquality() {
    return kind == Kind.CONSTRAINT_EQUAL || kind == Kind.VARIABLE_VALUES;
  }

  /** The polynomial, in a problem that has this premise. */
  public Polynomial polynomial(Problem problem) {
    return switch (kind) {
      case CONSTRAINT_LOWER, CONSTRAINT_EQUAL, CONSTRAINT_UPPER -> {
        Constraint constraint = problem.constraints().get(index);
        yield slack(constraint.body(), constraint.range());
      }
      case VARIABLE_LOWER, VARIABLE_UPPER ->
          slack(Polynomial.variable(index), problem.variables().get(index).tightRange());
      case MATRIX -> problem.matrices().get(index).form();
      case VARIABLE_VALUES -> vanishing(problem.variables().get(index).tightRange());
    };
  }

  private Polynomial slack(Polynomial body, Range range) {
    return kind == Kind.CONSTRAINT_UPPER || kind == Kind.VARIABLE_UPPER
        ? Polynomial.constant(requireNonNull(range.upper())).minus(body)
        : body.minus(Polynomial.constant(requireNonNull(range.lower())));
  }

  private Polynomial vanishing(Range range) {
    Polynomial product = Polynomial.ONE;
    for (Rational value = requireNonNull(range.lower());
        value.compareTo(requireNonNull(range.upper())) <= 0;
        value = value.plus(Rational.ONE)) {
      product = product.times(Polynomial.variable(index).minus(Polynomial.constant(value)));
    }
    return product;
  }
}
