package org.rtssos.internal.certificate;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.relaxation.Equality;

/**
 * Division, with quotients, by a relaxation's first few reductions. They are monic and each leads
 * with a power of a variable of its own, so the remainder is unique.
 */
final class Division {
  private final List<Equality> equalities;
  private final Map<Integer, Integer> byVariable = new HashMap<>();

  /** Is told of each term c · m of the quotient by the reduction with the given number. */
  interface Quotient {
    void add(int reduction, Rational coefficient, Monomial monomial);
  }

  Division(List<Equality> equalities) {
    this.equalities = equalities;
    for (int k = 0; k < equalities.size(); k++) {
      byVariable.put(equalities.get(k).polynomial().leadingMonomial().variableAt(0), k);
    }
  }

  List<Equality> equalities() {
    return equalities;
  }

  Polynomial remainder(Polynomial polynomial, int count) {
    return divide(polynomial, count, (reduction, coefficient, monomial) -> {});
  }

  /** The remainder of division by the first {@code count} reductions. */
  Polynomial divide(Polynomial polynomial, int count, Quotient quotient) {
    if (count == 0) {
      return polynomial;
    }
    NavigableMap<Monomial, Rational> rest = Terms.of(polynomial);
    Polynomial.Builder remainder = new Polynomial.Builder();
    while (!rest.isEmpty()) {
      Monomial monomial = rest.lastKey();
      Rational coefficient = rest.lastEntry().getValue();
      int k = divisorOf(monomial, count);
      if (k < 0) {
        remainder.add(coefficient, monomial);
        rest.remove(monomial);
      } else {
        Polynomial divisor = equalities.get(k).polynomial();
        Monomial shift = requireNonNull(monomial.dividedBy(divisor.leadingMonomial()));
        quotient.add(k, coefficient, shift);
        Terms.subtract(rest, coefficient, shift, divisor);
      }
    }
    return remainder.build();
  }

  private int divisorOf(Monomial monomial, int count) {
    for (int i = 0; i < monomial.size(); i++) {
      int k = byVariable.getOrDefault(monomial.variableAt(i), count);
      if (k < count && monomial.exponentAt(i) >= equalities.get(k).polynomial().degree()) {
        return k;
      }
    }
    return -1;
  }
}
