package org.rtssos.internal.conjugate;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.rtssos.internal.model.Monomial;

/**
 * The symmetries zₖ → e^(iθₖ)·zₖ and xⱼ → ±xⱼ of some polynomials. A monomial's <i>charge</i> is
 * the vector of its exponents, with those of conjugates subtracted. The lattice is spanned by the
 * charges that every symmetry leaves alone, so two monomials turn alike exactly if their charges
 * differ by a vector of it. The average of a solution over the symmetries has no other moments
 * (Gatermann and Parrilo, J. Pure Appl. Algebra 192, 2004).
 */
public final class PhaseLattice {
  /** A charge modulo the lattice: equal for the monomials that turn alike. */
  public record Charge(Map<Integer, BigInteger> entries) {
    public boolean isNeutral() {
      return entries.isEmpty();
    }
  }

  private final ConjugateRing ring;

  /** An echelon basis, each vector by its last variable, where its entry is positive. */
  private final Map<Integer, NavigableMap<Integer, BigInteger>> basis = new HashMap<>();

  private final Map<Integer, NavigableMap<Integer, BigInteger>> ofVariables = new HashMap<>();

  /** Starts with every symmetry of the given variables. */
  public PhaseLattice(ConjugateRing ring, int[] variables) {
    this.ring = ring;
    for (int j : variables) {
      if (ring.partner(j) == j) {
        basis.put(j, new TreeMap<>(Map.of(j, BigInteger.TWO)));
      }
    }
  }

  /** Keeps only the symmetries under which two monomials turn alike. */
  public void join(Monomial first, Monomial second) {
    ofVariables.clear();
    NavigableMap<Integer, BigInteger> vector = sum(first, PhaseLattice::unit);
    add(vector, BigInteger.ONE.negate(), sum(second, PhaseLattice::unit));
    // Euclid's algorithm on the last entries.
    while (!reduced(vector).isEmpty()) {
      NavigableMap<Integer, BigInteger> positive = new TreeMap<>();
      add(positive, BigInteger.valueOf(vector.lastEntry().getValue().signum()), vector);
      NavigableMap<Integer, BigInteger> replaced = basis.put(positive.lastKey(), positive);
      vector = replaced == null ? new TreeMap<>() : replaced;
    }
  }

  /** Whether some phases can be turned by any angle. */
  public boolean isContinuous() {
    return ring.complexes().stream().anyMatch(z -> !basis.containsKey(z.real()));
  }

  public Charge of(Monomial monomial) {
    return new Charge(
        reduced(sum(monomial, j -> ofVariables.computeIfAbsent(j, key -> reduced(unit(j))))));
  }

  private NavigableMap<Integer, BigInteger> sum(
      Monomial monomial, IntFunction<Map<Integer, BigInteger>> charges) {
    NavigableMap<Integer, BigInteger> sum = new TreeMap<>();
    for (int k = 0; k < monomial.size(); k++) {
      int j = monomial.variableAt(k);
      int times = ring.owner(j) == j ? monomial.exponentAt(k) : -monomial.exponentAt(k);
      add(sum, BigInteger.valueOf(times), charges.apply(ring.owner(j)));
    }
    return sum;
  }

  /** Brings each entry that has a basis vector into [0, its last entry), in place. */
  private NavigableMap<Integer, BigInteger> reduced(NavigableMap<Integer, BigInteger> vector) {
    for (Map.Entry<Integer, BigInteger> entry = vector.lastEntry();
        entry != null;
        entry = vector.lowerEntry(entry.getKey())) {
      NavigableMap<Integer, BigInteger> pivot = basis.get(entry.getKey());
      if (pivot != null) {
        BigInteger modulus = pivot.lastEntry().getValue();
        add(
            vector,
            entry.getValue().mod(modulus).subtract(entry.getValue()).divide(modulus),
            pivot);
      }
    }
    return vector;
  }

  private static NavigableMap<Integer, BigInteger> unit(int variable) {
    return new TreeMap<>(Map.of(variable, BigInteger.ONE));
  }

  private static void add(
      Map<Integer, BigInteger> sum, BigInteger factor, Map<Integer, BigInteger> vector) {
    vector.forEach(
        (j, entry) -> {
          sum.merge(j, entry.multiply(factor), BigInteger::add);
          sum.remove(j, BigInteger.ZERO);
        });
  }
}
