package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.Footprint;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sparsity.Matrix;
import org.rtssos.internal.sparsity.Shifts;

/**
 * How many moments a relaxation has, and what the embedded solver will need for it.
 *
 * <p>The Schur complement is a union of dense cliques, one for each block. Its factorisation is
 * played through symbolically, with each moment eliminated at the last block that holds it.
 */
public record Estimate(int moments, Shape.Cost cost) {
  private static final double BASE_BYTES = 100e6;
  private static final double BYTES_PER_BLOCK = 3000;
  private static final double BYTES_PER_ENTRY = 100;

  /** The solver keeps about this many dense matrices of each block's size. */
  private static final double MATRICES_PER_BLOCK = 15;

  private static final double SECONDS_PER_BLOCK = 2e-5;
  private static final double SECONDS_PER_SCHUR_TERM = 0.5e-9;
  private static final double SECONDS_PER_BLOCK_ENTRY = 150e-9;
  private static final double SECONDS_PER_FACTOR_ENTRY = 12e-9;

  /** Products, factors and eigenvalues of a block take as long as this many n³ factor flops. */
  private static final double BLOCK_FLOPS = 150;

  /** A rough cost from the blocks' sizes alone, for relaxations too large to count. */
  static Shape.Cost roughly(List<GramBlock> blocks) {
    double entries = 0;
    double flops = 0;
    double terms = 0;
    for (GramBlock block : blocks) {
      double square = Math.pow(block.basis().size(), 2);
      double moments = square / 20;
      entries += moments * moments + 10 * square * Localizer.termsPerEntry(block.multiplier());
      flops += moments * moments * moments / 3;
      terms += square * square / 4;
    }
    return Shape.Cost.ofFactor(entries, flops, terms * SECONDS_PER_SCHUR_TERM);
  }

  public static Estimate of(
      List<GramBlock> blocks, List<MomentEquation> equations, Reductions reductions, Stop stop) {
    return of(
        blocks.stream()
            .map(
                b ->
                    new Footprint(
                        b.basis().size(),
                        action -> new Matrix(b, reductions).forEachMoment(stop, action)))
            .toList(),
        equations.stream()
            .map(e -> new Footprint(1, action -> Shifts.forEachMoment(e, reductions, action)))
            .toList(),
        stop);
  }

  static Estimate of(List<Footprint> blocks, List<Footprint> equations, Stop stop) {
    Cliques cliques = new Cliques();
    for (Footprint equation : equations) {
      stop.check();
      equation.moments().accept(cliques::add);
      cliques.endEquation();
    }
    double bytes = BASE_BYTES + BYTES_PER_ENTRY * cliques.entries;
    double seconds = 0;
    double flops = 0;
    for (Footprint block : blocks) {
      double before = cliques.entries;
      block.moments().accept(cliques::add);
      double moments = cliques.endBlock(block.size() == 1);
      double entries = cliques.entries - before;
      double size = block.size();
      bytes += BYTES_PER_BLOCK + BYTES_PER_ENTRY * entries + 8 * MATRICES_PER_BLOCK * size * size;
      // Entry by entry, or by two matrix products for each moment, whichever is cheaper.
      double terms = Math.min(entries * entries, moments * (entries + size * size * size / 10));
      seconds += SECONDS_PER_BLOCK + terms * SECONDS_PER_SCHUR_TERM;
      seconds += size * size * SECONDS_PER_BLOCK_ENTRY;
      flops += BLOCK_FLOPS * size * size * size;
    }
    Factor factor = cliques.factor(stop);
    Shape.Cost solving =
        Shape.Cost.ofFactor(
            2 * factor.entries,
            flops + factor.flops,
            seconds + factor.entries * SECONDS_PER_FACTOR_ENTRY);
    return new Estimate(
        cliques.moments.size(), new Shape.Cost(bytes + solving.bytes(), solving.seconds()));
  }

  private record Factor(double entries, double flops) {}

  /** The moments of each block and equation. */
  private static final class Cliques {
    final LongIndex moments = new LongIndex();
    final List<int[]> blocks = new ArrayList<>();
    final List<int[]> equations = new ArrayList<>();
    private final BitSet scalars = new BitSet();
    private final IntList current = new IntList();

    /** For each moment, the last block or equation that holds it, counting both from 1. */
    private int[] seenIn = new int[16];

    double entries;

    Cliques() {
      moments.add(Monomial.ONE.fingerprint());
    }

    void add(long fingerprint) {
      int moment = moments.add(fingerprint);
      int place = equations.size() + blocks.size() + 1;
      if (moment == seenIn.length) {
        seenIn = Arrays.copyOf(seenIn, 2 * moment);
      }
      if (moment > 0 && seenIn[moment] != place) {
        seenIn[moment] = place;
        current.add(moment);
      }
      entries++;
    }

    void endEquation() {
      equations.add(current.drain());
    }

    /** Returns how many moments the block holds. */
    int endBlock(boolean scalar) {
      scalars.set(blocks.size(), scalar);
      int[] held = current.drain();
      blocks.add(held);
      return held.length;
    }

    /**
     * Each block's place in the elimination. A scalar inequality across cliques is listed last, but
     * need not keep its moments waiting once their matrices are done.
     */
    private int[] places() {
      int[] lastMatrix = new int[moments.size()];
      Arrays.fill(lastMatrix, Integer.MAX_VALUE);
      for (int b = scalars.nextClearBit(0); b < blocks.size(); b = scalars.nextClearBit(b + 1)) {
        for (int moment : blocks.get(b)) {
          lastMatrix[moment] = b;
        }
      }
      int[] places = new int[blocks.size()];
      Arrays.setAll(
          places,
          b ->
              scalars.get(b)
                  ? Math.min(
                      b, Arrays.stream(blocks.get(b)).map(m -> lastMatrix[m]).max().orElse(b))
                  : b);
      return places;
    }

    /** A multifrontal elimination in which an equation is one more unknown, after its moments. */
    Factor factor(Stop stop) {
      if (blocks.isEmpty()) {
        return new Factor(0, 0);
      }
      int count = moments.size();
      int[] last = new int[count + equations.size()];
      List<List<int[]>> arriving = new ArrayList<>();
      blocks.forEach(block -> arriving.add(new ArrayList<>()));
      int[] places = places();
      for (int b = 0; b < places.length; b++) {
        arriving.get(places[b]).add(blocks.get(b));
        for (int moment : blocks.get(b)) {
          last[moment] = Math.max(last[moment], places[b]);
        }
      }
      for (int e = 0; e < equations.size(); e++) {
        for (int moment : equations.get(e)) {
          last[count + e] = Math.max(last[count + e], last[moment]);
          arriving.get(last[moment]).add(new int[] {count + e});
        }
      }
      int[] visited = new int[last.length];
      double size = 0;
      double flops = 0;
      for (int b = 0; b < blocks.size(); b++) {
        stop.check();
        IntList passed = new IntList();
        double own = 0;
        int parent = Integer.MAX_VALUE;
        for (int[] part : arriving.set(b, List.of())) {
          for (int unknown : part) {
            if (visited[unknown] <= b) {
              visited[unknown] = b + 1;
              if (last[unknown] == b) {
                own++;
              } else {
                passed.add(unknown);
                parent = Math.min(parent, last[unknown]);
              }
            }
          }
        }
        double rest = passed.size();
        size += own * (own / 2 + rest);
        flops += own * (own * own / 3 + own * rest + rest * rest);
        if (rest > 0) {
          arriving.get(parent).add(passed.toArray());
        }
      }
      return new Factor(size, flops);
    }
  }
}
