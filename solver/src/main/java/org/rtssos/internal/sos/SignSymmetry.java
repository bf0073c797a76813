package org.rtssos.internal.sos;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.proof.Obligation;

/**
 * The changes of sign of the symbols that leave a program as it is, if its variables change their
 * signs to match. The mean of a solution's images is a solution too, so nothing is lost by keeping
 * only the terms that no such change alters, and by splitting each basis into the classes that
 * change alike (Löfberg, IEEE Trans. Automat. Control 54, 2009).
 */
final class SignSymmetry {
  /** The parities that must stay unchanged, over GF(2), by their highest symbol. */
  private final NavigableMap<Integer, BitSet> fixed = new TreeMap<>();

  SignSymmetry(List<Obligation> obligations, Polynomial objective) {
    Map<Integer, Monomial> firstTerms = new HashMap<>();
    Arrays.stream(objective.variables()).forEach(k -> firstTerms.put(k, Monomial.ONE));
    for (Obligation obligation : obligations) {
      tie(obligation.body().constant(), Monomial.ONE);
      obligation.multipliers().forEach(g -> tie(g, Monomial.ONE));
      obligation.equalities().stream()
          .filter(h -> !h.isZero())
          .forEach(h -> tie(h, h.leadingMonomial()));
      obligation
          .body()
          .factors()
          .forEach((k, p) -> tie(p, firstTerms.computeIfAbsent(k, unused -> p.leadingMonomial())));
    }
  }

  boolean keeps(Monomial monomial) {
    return classOf(monomial).isEmpty();
  }

  /** The rows of each class of a basis. */
  List<int[]> classes(List<Monomial> basis) {
    Map<BitSet, IntList> classes = new LinkedHashMap<>();
    for (int row = 0; row < basis.size(); row++) {
      classes.computeIfAbsent(classOf(basis.get(row)), unused -> new IntList()).add(row);
    }
    return classes.values().stream().map(IntList::toArray).toList();
  }

  /** Notes that each term must change as a given monomial does. */
  private void tie(Polynomial polynomial, Monomial model) {
    for (Monomial term : polynomial.support()) {
      BitSet rest = classOf(term.times(model));
      if (!rest.isEmpty()) {
        fixed.put(rest.length() - 1, rest);
      }
    }
  }

  private BitSet classOf(Monomial monomial) {
    BitSet odd = new BitSet();
    Arrays.stream(monomial.parity().variables()).forEach(odd::set);
    for (int top = odd.length() - 1; top >= 0; top = odd.previousSetBit(top - 1)) {
      BitSet pivot = fixed.get(top);
      if (pivot != null) {
        odd.xor(pivot);
      }
    }
    return odd;
  }
}
