package org.rtssos.internal.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;

/**
 * Finds the variables that only lift a matrix, as t does in tI − A(x) ⪰ 0: they occur linearly, on
 * diagonals and in scalar inequalities, and always with one sign. No multiplier can then hold them,
 * since its highest power would have nothing to cancel against. Left in a basis, they would only
 * give the SDP larger blocks and no interior.
 */
final class Levels {
  private Levels() {}

  static BitSet of(Presolved presolved) {
    BitSet inMatrix = new BitSet();
    BitSet rising = new BitSet();
    BitSet falling = new BitSet();
    BitSet other = new BitSet();
    for (Inequality inequality : presolved.inequalities()) {
      Polynomial g = inequality.polynomial();
      for (int t = 0; t < g.size(); t++) {
        Monomial term = Localizer.scalarPart(g.monomialAt(t));
        if (term.degree() == 1 && Localizer.unitPart(g.monomialAt(t)).isSquare()) {
          (g.coefficientAt(t).signum() > 0 ? rising : falling).set(term.variableAt(0));
        } else {
          Arrays.stream(term.variables()).forEach(other::set);
        }
      }
      if (inequality.isMatrix()) {
        Arrays.stream(inequality.variables()).forEach(inMatrix::set);
      }
    }
    presolved.objective().support().stream()
        .filter(term -> term.degree() > 1)
        .forEach(term -> Arrays.stream(term.variables()).forEach(other::set));
    Stream.concat(presolved.equalities().stream(), presolved.reductions().equalities().stream())
        .forEach(equality -> Arrays.stream(equality.polynomial().variables()).forEach(other::set));
    rising.xor(falling);
    rising.and(inMatrix);
    rising.andNot(other);
    return rising;
  }
}
