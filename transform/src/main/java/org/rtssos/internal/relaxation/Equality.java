package org.rtssos.internal.relaxation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;

/**
 * A polynomial that is zero at every feasible point.
 *
 * @param premises why. Either one equality, of which the polynomial is a nonzero multiple, or two
 *     inequalities, the first a positive and the second a negative multiple of it. "Multiple" is by
 *     a number, and modulo the reductions; for a reduction, modulo those before it.
 */
public record Equality(List<Premise> premises, Polynomial polynomial) {
  /** The multiple whose leading coefficient is 1. */
  public Equality monic() {
    Rational leading = polynomial.leadingCoefficient();
    List<Premise> sides = new ArrayList<>(premises);
    if (leading.signum() < 0) {
      Collections.reverse(sides);
    }
    return new Equality(List.copyOf(sides), polynomial.times(leading.pow(-1)));
  }
}
