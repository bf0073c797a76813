package org.rtssos.internal.hermitian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Stop;

/** Leaves out blocks and rows that change no bound. */
final class RedundantRows {
  /** The search is a saving, not a duty, so it is kept linear by looking at few candidates. */
  private static final int MOST_CANDIDATES = 64;

  private final ConjugateForm form;
  private final Stop stop;

  /** A row of a block that is kept, with the fingerprints of all that block's rows. */
  private record Anchor(long row, LongIndex rows) {}

  /** A multiplier, what a row holds besides circles, and the step from that row to another. */
  private record Pattern(List<Premise> factors, long fixed, long step) {}

  RedundantRows(ConjugateForm form, Stop stop) {
    this.form = form;
    this.stop = stop;
  }

  /**
   * Without the blocks that lie inside another, be it after conjugating their rows, or multiplying
   * them all by variables on circles. Neither changes the entries.
   */
  List<HermitianMatrix> outermost(List<HermitianMatrix> blocks) {
    List<HermitianMatrix> widestFirst = new ArrayList<>(blocks);
    widestFirst.sort(Comparator.comparingInt(block -> -block.size()));
    Map<Pattern, List<Anchor>> anchors = new HashMap<>();
    Set<HermitianMatrix> kept = new HashSet<>();
    for (HermitianMatrix block : widestFirst) {
      stop.check();
      if (!liesInside(block, false, anchors) && !liesInside(block, true, anchors)) {
        kept.add(block);
        enter(block, anchors);
      }
    }
    return blocks.stream().filter(kept::contains).toList();
  }

  private boolean liesInside(
      HermitianMatrix block, boolean conjugated, Map<Pattern, List<Anchor>> anchors) {
    long[] rows = block.fingerprints(conjugated);
    int last = rows.length - 1;
    Monomial row = block.rows.get(last);
    Pattern pattern =
        new Pattern(
            block.whole.factors(),
            fixed(conjugated ? form.ring().conjugate(row) : row),
            form.ring().hasCircles() ? rows[0] - rows[last] : 0);
    return anchors.getOrDefault(pattern, List.of()).stream()
        .limit(MOST_CANDIDATES)
        .anyMatch(
            anchor ->
                Arrays.stream(rows)
                    .allMatch(r -> anchor.rows.contains(r - rows[last] + anchor.row)));
  }

  private void enter(HermitianMatrix block, Map<Pattern, List<Anchor>> anchors) {
    long[] rows = block.fingerprints(false);
    LongIndex all = new LongIndex();
    Arrays.stream(rows).forEach(all::add);
    for (int i = 0; i < rows.length; i++) {
      Anchor anchor = new Anchor(rows[i], all);
      long fixed = fixed(block.rows.get(i));
      for (long other : form.ring().hasCircles() ? rows : new long[] {rows[i]}) {
        anchors
            .computeIfAbsent(
                new Pattern(block.whole.factors(), fixed, other - rows[i]),
                key -> new ArrayList<>(1))
            .add(anchor);
      }
    }
  }

  private long fixed(Monomial row) {
    Monomial rest = row;
    for (int j : row.variables()) {
      rest = form.ring().circle(j) == null ? rest : rest.without(j);
    }
    return rest.fingerprint();
  }

  /**
   * Without the rows m of moment matrices for which nothing else produces |m|². The identity forces
   * those to be zero, and the SDP would have no interior with them.
   *
   * @param given the monomials of the objective and the equations
   */
  List<HermitianMatrix> produced(List<HermitianMatrix> blocks, LongIndex given) {
    List<HermitianMatrix> current = blocks;
    while (true) {
      LongIndex produced = given.copy();
      produced.add(Monomial.ONE.fingerprint());
      current.forEach(block -> produce(block, produced));
      List<HermitianMatrix> next =
          current.stream()
              .map(block -> block.isMomentMatrix() ? live(block, produced) : block)
              .filter(block -> block.size() > 0)
              .toList();
      if (next.equals(current)) {
        return current;
      }
      current = next;
    }
  }

  private void produce(HermitianMatrix block, LongIndex produced) {
    for (int i = 0; i < block.size(); i++) {
      stop.check();
      boolean isSquare =
          block.isMomentMatrix() && !form.presolved().reductions().touches(block.rows.get(i));
      for (int j = isSquare ? i + 1 : i; j < block.size(); j++) {
        block.visit(i, j, (monomial, conjugate) -> produced.add(monomial));
      }
    }
  }

  private static HermitianMatrix live(HermitianMatrix block, LongIndex produced) {
    BitSet live = new BitSet();
    for (int i = 0; i < block.size(); i++) {
      int row = i;
      block.visit(i, i, (square, same) -> live.set(row, produced.contains(square)));
    }
    return block.block(live.stream().toArray());
  }
}
