package org.rtssos.internal.sparsity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Reductions;

/**
 * A moment or localizing matrix, or one block of it: entry (i, j) is the moment of basis[i] ·
 * basis[j] · multiplier.
 */
public final class Matrix {
  private final GramBlock whole;
  private final List<Monomial> basis;
  private final long[] fingerprints;
  private final List<Monomial> monomials;

  /** For each row, its place among the rows of a multiplier that is a matrix; else 0. */
  private final int[] places;

  /** By those places. */
  private final Multiples[][] multiples;

  public Matrix(GramBlock whole, Reductions reductions) {
    this.whole = whole;
    this.basis = whole.basis();
    this.monomials = basis.stream().map(Localizer::scalarPart).toList();
    this.fingerprints = Multiples.fingerprints(monomials);
    List<Monomial> units = basis.stream().map(Localizer::unitPart).distinct().sorted().toList();
    this.places =
        basis.stream()
            .mapToInt(row -> Collections.binarySearch(units, Localizer.unitPart(row)))
            .toArray();
    this.multiples = new Multiples[units.size()][units.size()];
    Localizer localizer = new Localizer(whole.multiplier());
    for (int a = 0; a < units.size(); a++) {
      for (int b = 0; b <= a; b++) {
        multiples[a][b] =
            new Multiples(localizer.entry(units.get(a).times(units.get(b))), monomials, reductions);
        multiples[b][a] = multiples[a][b];
      }
    }
  }

  public GramBlock whole() {
    return whole;
  }

  public List<Monomial> basis() {
    return basis;
  }

  public int size() {
    return fingerprints.length;
  }

  /** Whether its multiplier is a matrix. */
  public boolean localizesMatrix() {
    return Localizer.hasUnits(whole.multiplier());
  }

  boolean isMomentMatrix() {
    return whole.factors().isEmpty();
  }

  /** The principal submatrix on some rising rows. */
  public GramBlock block(int[] rows) {
    if (rows.length == size()) {
      return whole;
    }
    return new GramBlock(
        whole.factors(), whole.multiplier(), Arrays.stream(rows).mapToObj(basis::get).toList());
  }

  /** Whether an entry holds one of these moments. */
  public boolean meets(int i, int j, LongIndex moments) {
    return multiples[places[i]][places[j]].meets(
        monomials.get(i), monomials.get(j), fingerprints[i] + fingerprints[j], moments);
  }

  /** A picture of some blocks, and of the entries that hold a moment of the support. */
  public MomentPattern pattern(List<int[]> blocks, LongIndex support, Stop stop) {
    List<int[]> joined = new ArrayList<>();
    Partition enclosing = Partition.singletons(size());
    for (int i = 0; i < size(); i++) {
      stop.check();
      int row = i;
      joined.add(IntStream.range(0, size()).filter(j -> meets(row, j, support)).toArray());
      Arrays.stream(joined.get(row)).forEach(j -> enclosing.merge(row, j));
    }
    return new MomentPattern(basis, blocks, enclosing.cells(), joined);
  }

  /** Gives the fingerprint of each moment in an entry. */
  public void forEachMoment(int i, int j, LongConsumer action) {
    multiples[places[i]][places[j]].forEachMoment(
        monomials.get(i), monomials.get(j), fingerprints[i] + fingerprints[j], action);
  }

  /** Gives the fingerprint of each moment in each entry of one triangle. */
  public void forEachMoment(Stop stop, LongConsumer action) {
    for (int i = 0; i < size(); i++) {
      stop.check();
      for (int j = i; j < size(); j++) {
        forEachMoment(i, j, action);
      }
    }
  }
}
