package org.rtssos.internal.relaxation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Division by monic polynomials in one variable, at most one for each variable. They form a Gröbner
 * basis, so the remainder is unique.
 */
public final class Reductions {
  private final List<Equality> equalities = new ArrayList<>();
  private final Map<Integer, Polynomial> divisors = new HashMap<>();
  private final Map<Monomial, Polynomial> powers = new ConcurrentHashMap<>();

  /** The division by a relaxation's {@link Relaxation#reductions()}. */
  public static Reductions of(List<Equality> equalities) {
    Reductions reductions = new Reductions();
    equalities.forEach(reductions::add);
    return reductions;
  }

  /** Adds a polynomial in one variable that has none yet, and makes it monic. */
  public void add(Equality equality) {
    Equality monic = equality.monic();
    equalities.add(monic);
    divisors.put(monic.polynomial().leadingMonomial().variableAt(0), monic.polynomial());
  }

  public List<Equality> equalities() {
    return Collections.unmodifiableList(equalities);
  }

  public boolean reduces(int variable) {
    return divisors.containsKey(variable);
  }

  /** The highest power of a variable that a remainder can hold; 0 for a fixed variable. */
  public int highestPower(int variable) {
    Polynomial divisor = divisors.get(variable);
    return divisor == null ? Integer.MAX_VALUE : divisor.degree() - 1;
  }

  /** Whether a variable that is reduced occurs in the monomial. */
  public boolean touches(Monomial monomial) {
    for (int k = 0; k < monomial.size() && !divisors.isEmpty(); k++) {
      if (reduces(monomial.variableAt(k))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the monomial is its own remainder. */
  public boolean isReduced(Monomial monomial) {
    for (int k = 0; k < monomial.size() && !divisors.isEmpty(); k++) {
      if (monomial.exponentAt(k) > highestPower(monomial.variableAt(k))) {
        return false;
      }
    }
    return true;
  }

  /** Whether shift · polynomial is its own remainder. */
  public boolean isReduced(Monomial shift, Polynomial polynomial) {
    for (int term = 0; term < polynomial.size() && !divisors.isEmpty(); term++) {
      if (!isReduced(shift.times(polynomial.monomialAt(term)))) {
        return false;
      }
    }
    return true;
  }

  public Polynomial reduce(Monomial monomial) {
    return reduce(monomial, Polynomial.ONE);
  }

  public Polynomial reduce(Polynomial polynomial) {
    return isReduced(Monomial.ONE, polynomial) ? polynomial : reduce(Monomial.ONE, polynomial);
  }

  /** The remainder of shift · polynomial. */
  public Polynomial reduce(Monomial shift, Polynomial polynomial) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = shift.times(polynomial.monomialAt(term));
      Monomial kept = monomial;
      Polynomial replaced = null;
      for (int k = 0; k < monomial.size(); k++) {
        int variable = monomial.variableAt(k);
        if (monomial.exponentAt(k) > highestPower(variable)) {
          kept = kept.without(variable);
          Polynomial power =
              powers.computeIfAbsent(Monomial.of(variable, monomial.exponentAt(k)), this::divide);
          replaced = replaced == null ? power : replaced.times(power);
        }
      }
      if (replaced == null) {
        sum.add(polynomial.coefficientAt(term), kept);
      } else {
        sum.addProduct(polynomial.coefficientAt(term), kept, replaced);
      }
    }
    return sum.build();
  }

  /** The remainder of a power of one variable, by long division. */
  private Polynomial divide(Monomial power) {
    int variable = power.variableAt(0);
    Polynomial divisor = requireNonNull(divisors.get(variable));
    if (divisor.degree() == 1) {
      return Polynomial.constant(divisor.constantTerm().negate().pow(power.degree()));
    }
    Polynomial rest = Polynomial.term(Rational.ONE, power);
    while (rest.degree() >= divisor.degree()) {
      Rational leading = rest.leadingCoefficient();
      Monomial shift = Monomial.of(variable, rest.degree() - divisor.degree());
      rest =
          new Polynomial.Builder().add(rest).addProduct(leading.negate(), shift, divisor).build();
    }
    return rest;
  }
}
