package org.rtssos.internal.presolve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Scales a matrix G to DGD, for a diagonal D of powers of two, so that the largest coefficient of
 * each row is about 1 (Ruiz's equilibration). That keeps it semidefinite, and exact.
 */
public final class RowBalance {
  private static final int ROUNDS = 12;

  /** For each unit, the power of two that it is multiplied by. */
  private final Map<Integer, Integer> powers = new HashMap<>();

  /** For a matrix as a {@link Localizer} has it. Its positive multiples get the same D. */
  public RowBalance(Polynomial form) {
    Map<Monomial, Integer> sizes = new HashMap<>();
    Rational most =
        IntStream.range(0, form.size())
            .mapToObj(t -> form.coefficientAt(t).abs())
            .reduce(Rational.ZERO, Rational::max);
    for (int t = 0; t < form.size(); t++) {
      Rational coefficient = form.coefficientAt(t).abs().dividedBy(most);
      int size = coefficient.numerator().bitLength() - coefficient.denominator().bitLength();
      sizes.merge(Localizer.unitPart(form.monomialAt(t)), size, Math::max);
    }
    // A semidefinite matrix's diagonal bounds all else, so it sets the first guess.
    sizes.forEach(
        (units, size) -> {
          if (units.isSquare()) {
            powers.put(units.variableAt(0), -size / 2);
          }
        });
    for (int round = 0; round < ROUNDS; round++) {
      Map<Integer, Integer> largest = new HashMap<>();
      sizes.forEach(
          (units, size) ->
              Arrays.stream(units.variables())
                  .forEach(unit -> largest.merge(unit, size + power(units), Math::max)));
      largest.forEach((unit, size) -> powers.merge(unit, -size / 2, Integer::sum));
    }
  }

  /** The matrix DGD for G, or the vector Dv for v. */
  public Polynomial apply(Polynomial polynomial) {
    Polynomial.Builder scaled = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      scaled.add(polynomial.coefficientAt(t).times(Rational.of(2).pow(power(monomial))), monomial);
    }
    return scaled.build();
  }

  private int power(Monomial monomial) {
    int power = 0;
    for (int k = 0; k < monomial.size(); k++) {
      power += monomial.exponentAt(k) * powers.getOrDefault(monomial.variableAt(k), 0);
    }
    return power;
  }
}
