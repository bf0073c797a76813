package org.rtssos.internal.certificate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.certificate.ScaledIdentity.Part;
import org.rtssos.internal.checker.MeteredArithmetic;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.MomentEquation;

/**
 * Turns floating-point multipliers into an exact identity. It rounds the factor of each Gram
 * matrix, and then finds a home for each term of the exact remainder: on the variables' box, or in
 * an entry of a Gram matrix, paid for from the spare weight on that matrix's diagonal.
 */
final class Rounding {
  private static final Rational HALF = Rational.of(1, 2);

  private final Ansatz ansatz;
  private final Stop stop;
  private final List<Part> parts = new ArrayList<>();
  private final List<Rational[]> spare = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Rational[] z;

  /** The target, less all that the identity holds so far. */
  private final Polynomial.Builder remainder = new Polynomial.Builder();

  /** Entry (i, j) of a block, where j ≤ i, with the spare weights of its two squares. */
  private record Entry(int block, int i, int j, double spareI, double spareJ) {
    double room() {
      return spareI * spareJ;
    }
  }

  private Rounding(Ansatz ansatz, List<Factor> factors, double[] z, Stop stop) {
    this.ansatz = ansatz;
    this.stop = stop;
    this.z = new Rational[z.length];
    Arrays.fill(this.z, Rational.ZERO);
    remainder.add(ansatz.target());
    for (int k = 0; k < factors.size(); k++) {
      addBlock(k, factors.get(k));
    }
    for (int k = 0; k < z.length; k++) {
      addFree(k, Rational.exactly(z[k]));
    }
    entries.sort(Comparator.comparingDouble(Entry::room).reversed());
  }

  /** The identity, or null where the remainder finds no room. */
  static @Nullable ScaledIdentity of(Ansatz ansatz, Multipliers point, ProvedBox box, Stop stop) {
    if (!point.isFinite()) {
      return null;
    }
    List<Factor> factors = new ArrayList<>();
    for (int k = 0; k < ansatz.blocks().size(); k++) {
      factors.add(Factor.of(point.gram().get(k), ansatz.blocks().get(k).size(), stop));
    }
    return new Rounding(ansatz, factors, point.z(), stop).absorbRemainder(box);
  }

  private void addBlock(int k, Factor factor) {
    Ansatz.Block block = ansatz.blocks().get(k);
    SumOfSquares squares = factor.squares(block.basis);
    parts.add(new Part(block.factors, block.multiplier, new ArrayList<>(List.of(squares))));
    Polynomial expanded = MeteredArithmetic.unlimited(stop).expand(squares);
    subtract(squares.weight(), block.value.apply(expanded));
    spare.add(new Rational[block.size()]);
    for (int i = 0; i < block.size(); i++) {
      spare.get(k)[i] = Rational.exactly(factor.spare(i));
      subtract(spare.get(k)[i], block.entry(i, i));
      for (int j = 0; j <= i && factor.margin() > 0; j++) {
        entries.add(new Entry(k, i, j, factor.spare(i), factor.spare(j)));
      }
    }
  }

  private @Nullable ScaledIdentity absorbRemainder(ProvedBox box) {
    // An entry that is a single term takes that term without touching any other.
    Map<Monomial, Entry> homes = new HashMap<>();
    for (Entry entry : entries) {
      if (polynomial(entry).size() == 1) {
        homes.putIfAbsent(polynomial(entry).monomialAt(0), entry);
      }
    }
    if (!eliminate(monomial -> !box.holds(monomial) && !homes.containsKey(monomial))) {
      return null;
    }
    Polynomial left = remainder.build();
    for (int term = 0; term < left.size(); term++) {
      stop.check();
      if (!box.holds(left.monomialAt(term))) {
        Entry home = requireNonNull(homes.get(left.monomialAt(term)));
        addEntry(home, left.coefficientAt(term).dividedBy(polynomial(home).coefficientAt(0)));
      }
    }
    if (!addSpare()) {
      return null;
    }
    Rational lambda = box.bound(remainder.build(), parts, stop);
    return new ScaledIdentity(lambda, parts, multiples());
  }

  /** Cancels the terms that occur only together with others, in equations or localizing blocks. */
  private boolean eliminate(Predicate<Monomial> hard) {
    Polynomial target = only(hard, remainder.build());
    if (target.isZero()) {
      return true;
    }
    List<Polynomial> columns = new ArrayList<>();
    ansatz.free().forEach(free -> columns.add(only(hard, free.product())));
    entries.forEach(entry -> columns.add(only(hard, polynomial(entry))));
    SortedMap<Integer, Rational> solution = ExactElimination.solve(columns, target, stop);
    if (solution == null) {
      return false;
    }
    solution.forEach(
        (column, value) -> {
          if (column < z.length) {
            addFree(column, value);
          } else {
            addEntry(entries.get(column - z.length), value);
          }
        });
    return true;
  }

  private void addFree(int k, Rational value) {
    z[k] = z[k].plus(value);
    subtract(value, ansatz.free().get(k).product());
  }

  /** Adds c·a·b = w·(t·a ± b)² − w·t²·a² − w·b², where w = |c| / 2t, and t shares out the cost. */
  private void addEntry(Entry entry, Rational c) {
    subtract(c, polynomial(entry));
    Rational[] left = spare.get(entry.block());
    if (entry.i() == entry.j()) {
      left[entry.i()] = left[entry.i()].plus(c);
      return;
    }
    Rational t = Rational.exactly(Math.sqrt(entry.spareI() / entry.spareJ()));
    Rational weight = c.abs().times(HALF).dividedBy(t);
    List<Polynomial> basis = ansatz.blocks().get(entry.block()).basis;
    Polynomial base =
        basis.get(entry.i()).times(t).plus(basis.get(entry.j()).times(Rational.of(c.signum())));
    parts.get(entry.block()).sums().add(SumOfSquares.of(weight, base, List.of()));
    left[entry.i()] = left[entry.i()].minus(weight.times(t).times(t));
    left[entry.j()] = left[entry.j()].minus(weight);
  }

  /** Adds what is left of the spare weights as squares; false if one is overdrawn. */
  private boolean addSpare() {
    for (int k = 0; k < spare.size(); k++) {
      Ansatz.Block block = ansatz.blocks().get(k);
      for (int i = 0; i < block.size(); i++) {
        Rational weight = spare.get(k)[i];
        if (block.entry(i, i).isConstant() && (block.factors.isEmpty() || weight.signum() < 0)) {
          // A constant goes into the bound, whatever its sign.
          subtract(weight.negate(), block.entry(i, i));
        } else if (weight.signum() < 0) {
          return false;
        } else if (weight.signum() > 0) {
          parts.get(k).sums().add(SumOfSquares.of(weight, block.basis.get(i), List.of()));
        }
      }
    }
    return true;
  }

  private Map<Equality, Polynomial> multiples() {
    Map<Equality, Polynomial.Builder> sums = new LinkedHashMap<>();
    for (int k = 0; k < z.length; k++) {
      MomentEquation equation = ansatz.free().get(k).equation();
      sums.computeIfAbsent(equation.equality(), equality -> new Polynomial.Builder())
          .add(z[k], equation.shift());
    }
    Map<Equality, Polynomial> multiples = new LinkedHashMap<>();
    sums.forEach((equality, sum) -> multiples.put(equality, sum.build()));
    return multiples;
  }

  private Polynomial polynomial(Entry entry) {
    return ansatz.blocks().get(entry.block()).entry(entry.i(), entry.j());
  }

  private void subtract(Rational factor, Polynomial polynomial) {
    remainder.addProduct(factor.negate(), Monomial.ONE, polynomial);
  }

  private static Polynomial only(Predicate<Monomial> wanted, Polynomial polynomial) {
    Polynomial.Builder part = new Polynomial.Builder();
    for (int term = 0; term < polynomial.size(); term++) {
      if (wanted.test(polynomial.monomialAt(term))) {
        part.add(polynomial.coefficientAt(term), polynomial.monomialAt(term));
      }
    }
    return part.build();
  }
}
