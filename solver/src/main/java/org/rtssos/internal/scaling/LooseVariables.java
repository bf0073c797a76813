package org.rtssos.internal.scaling;

import java.util.BitSet;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;

/**
 * Finds the variables whose squares a relaxation lets grow up to their bounds, wherever the best
 * point lies: slacks and flows, which have no cost and are multiplied by nothing.
 */
final class LooseVariables {
  private LooseVariables() {}

  static BitSet of(Problem problem) {
    BitSet loose = new BitSet();
    loose.set(0, problem.variables().size());
    Polynomial objective = problem.objective().polynomial();
    for (int term = 0; term < objective.size(); term++) {
      clear(objective.monomialAt(term), loose);
    }
    for (Constraint constraint : problem.constraints()) {
      Polynomial body = constraint.body();
      for (int term = 0; term < body.size(); term++) {
        Monomial monomial = body.monomialAt(term);
        if (monomial.degree() > 1 && !isCappedSquare(constraint, term)) {
          clear(monomial, loose);
        }
      }
    }
    return loose;
  }

  /** Whether a term is a square that its constraint limits from above only. */
  private static boolean isCappedSquare(Constraint constraint, int term) {
    Monomial monomial = constraint.body().monomialAt(term);
    boolean positive = constraint.body().coefficientAt(term).signum() > 0;
    return monomial.size() == 1
        && monomial.degree() == 2
        && (positive ? constraint.range().lower() : constraint.range().upper()) == null;
  }

  private static void clear(Monomial monomial, BitSet loose) {
    for (int k = 0; k < monomial.size(); k++) {
      loose.clear(monomial.variableAt(k));
    }
  }
}
