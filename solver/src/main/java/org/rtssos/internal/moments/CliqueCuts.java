package org.rtssos.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.GramBlock;

/**
 * Finds principal submatrices of a moment or localizing matrix that the moments fill but leave
 * indefinite. Requiring one to be PSD is valid, and adds no moment.
 *
 * <p>Two basis monomials are joined when the relaxation has all moments of their entry. Cliques of
 * that graph are grown at random from random edges, since listing them all can take minutes.
 */
public final class CliqueCuts {
  private static final int MAX_BASIS = 3000;
  private static final int MAX_MATRICES = 8;
  private static final int TRIES = 4000;

  /** The smallest eigenvalue, at a unit diagonal, must be below minus this. */
  private static final double VIOLATION = 1e-4;

  /** Added to the diagonal, so that noise in moments near zero is not scaled up to a violation. */
  private static final double NOISE = 1e-6;

  private final Moments moments;
  private final SplittableRandom random;
  private final MomentTable table;

  private record Cut(GramBlock block, double violation) {}

  public CliqueCuts(Moments moments, SplittableRandom random) {
    this.moments = moments;
    this.random = random;
    this.table = new MomentTable(moments);
  }

  /** The most violated cliques that were found, at most the given number. */
  public List<GramBlock> mostViolated(int count, Stop stop) {
    Map<List<Premise>, List<GramBlock>> matrices = new LinkedHashMap<>();
    for (GramBlock block : moments.relaxation().blocks()) {
      matrices.computeIfAbsent(block.factors(), unused -> new ArrayList<>()).add(block);
    }
    List<Cut> cuts = new ArrayList<>();
    matrices.values().stream()
        .filter(blocks -> blocks.size() > 1 && !Localizer.hasUnits(blocks.get(0).multiplier()))
        .limit(MAX_MATRICES)
        .forEachOrdered(blocks -> search(blocks, cuts, stop));
    cuts.sort(Comparator.comparingDouble(cut -> -cut.violation()));
    return cuts.stream().limit(count).map(Cut::block).toList();
  }

  private void search(List<GramBlock> blocks, List<Cut> cuts, Stop stop) {
    List<Monomial> basis =
        blocks.stream().flatMap(block -> block.basis().stream()).distinct().sorted().toList();
    if (basis.size() > MAX_BASIS) {
      return;
    }
    GramBlock first = blocks.get(0);
    Matrix matrix = new Matrix(basis, first.multiplier());
    List<int[]> edges = matrix.edgesOutside(blocks);
    Set<BitSet> seen = new HashSet<>();
    for (int attempt = 0;
        attempt < Math.min(TRIES, 4 * edges.size()) && !stop.requested();
        attempt++) {
      BitSet clique = matrix.grow(edges.get(random.nextInt(edges.size())));
      double violation = seen.add(clique) ? matrix.violation(clique.stream().toArray()) : 0;
      if (violation > VIOLATION) {
        cuts.add(
            new Cut(
                new GramBlock(
                    first.factors(),
                    first.multiplier(),
                    clique.stream().mapToObj(basis::get).toList()),
                violation));
      }
    }
  }

  /** The known entries of one matrix. */
  private final class Matrix {
    private final List<Monomial> basis;
    private final long[] keys;
    private final long[] termKeys;
    private final double[] coefficients;
    private final BitSet[] neighbours;

    Matrix(List<Monomial> basis, Polynomial multiplier) {
      this.basis = basis;
      keys = basis.stream().mapToLong(Monomial::fingerprint).toArray();
      termKeys = multiplier.support().stream().mapToLong(Monomial::fingerprint).toArray();
      coefficients =
          IntStream.range(0, multiplier.size())
              .mapToDouble(t -> multiplier.coefficientAt(t).toDouble())
              .toArray();
      neighbours = new BitSet[keys.length];
      Arrays.setAll(neighbours, unused -> new BitSet());
      for (int i = 0; i < keys.length; i++) {
        for (int j = 0; j < i; j++) {
          if (!Double.isNaN(entry(i, j))) {
            neighbours[i].set(j);
            neighbours[j].set(i);
          }
        }
      }
    }

    /** The entry's value, or NaN. */
    double entry(int i, int j) {
      double sum = 0;
      for (int t = 0; t < termKeys.length && !Double.isNaN(sum); t++) {
        sum += coefficients[t] * table.value(keys[i] + keys[j] + termKeys[t]);
      }
      return sum;
    }

    /** The edges that lie in no block yet. */
    List<int[]> edgesOutside(List<GramBlock> blocks) {
      BitSet[] open =
          Arrays.stream(neighbours).map(row -> (BitSet) row.clone()).toArray(BitSet[]::new);
      for (GramBlock block : blocks) {
        BitSet members = new BitSet();
        block.basis().forEach(monomial -> members.set(Collections.binarySearch(basis, monomial)));
        members.stream().forEach(i -> open[i].andNot(members));
      }
      List<int[]> edges = new ArrayList<>();
      for (int i = 0; i < open.length; i++) {
        for (int j = open[i].nextSetBit(i); j >= 0; j = open[i].nextSetBit(j + 1)) {
          edges.add(new int[] {i, j});
        }
      }
      return edges;
    }

    BitSet grow(int[] edge) {
      BitSet clique = new BitSet();
      clique.set(edge[0]);
      clique.set(edge[1]);
      BitSet common = (BitSet) neighbours[edge[0]].clone();
      common.and(neighbours[edge[1]]);
      while (!common.isEmpty()) {
        int next = common.nextSetBit(0);
        for (int skip = random.nextInt(common.cardinality()); skip > 0; skip--) {
          next = common.nextSetBit(next + 1);
        }
        clique.set(next);
        common.and(neighbours[next]);
      }
      return clique;
    }

    /** Minus the smallest eigenvalue at a unit diagonal, or {@link #VIOLATION} if that is more. */
    double violation(int[] members) {
      int size = members.length;
      double[] values = new double[size * size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          values[i * size + j] = entry(members[i], members[j]);
        }
        values[i * size + i] = Math.max(0, entry(members[i], members[i])) + NOISE;
        if (Double.isNaN(values[i * size + i])) {
          return 0;
        }
      }
      return Cholesky.definiteShift(values, size, VIOLATION, size);
    }
  }
}
