package org.rtssos.internal.sos;

import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Makes one polynomial identity of all obligations, by multiplying each by a variable of its own.
 *
 * @param first the variable of obligation 0, which comes after all symbols
 */
record Tags(int first) {
  Monomial of(int obligation) {
    return Monomial.of(first + obligation, 1);
  }

  Polynomial tagged(int obligation, Polynomial polynomial) {
    return polynomial.times(Polynomial.term(Rational.ONE, of(obligation)));
  }

  int obligation(Monomial tagged) {
    return tagged.variableAt(tagged.size() - 1) - first;
  }

  Monomial untagged(Monomial tagged) {
    return tagged.without(first + obligation(tagged));
  }
}
