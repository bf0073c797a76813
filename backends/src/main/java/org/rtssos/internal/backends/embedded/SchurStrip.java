package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import org.rtssos.internal.linalg.Scratch;
import org.rtssos.internal.linalg.SparseFactor.Strip;

/**
 * The pairwise formula of {@link SchurColumn} for many columns at once. The columns of X⁻¹ and Y
 * that their entries pick are first laid side by side, so that the JIT can use vector instructions.
 */
final class SchurStrip {
  /** The four tables of one pass hold about this many numbers, to stay in the cache. */
  private static final int CACHED = 50_000;

  private static final int LONGEST = 256;

  /** Fewer entries than this do not repay the start of a vector loop. */
  private static final int SHORTEST = 32;

  /** Rows are stored so many at a time, since they share lines of the cache. */
  private static final int ROWS = 4;

  private final Entries block;
  private final double[] inverse;
  private final double[] gram;
  private final int n;

  /** The most entries in one pass. */
  private final int capacity;

  SchurStrip(Entries block, double[] inverse, double[] gram) {
    this.block = block;
    this.inverse = inverse;
    this.gram = gram;
    n = block.size();
    capacity = Math.min(LONGEST, CACHED / (4 * n));
  }

  /** The rough nanoseconds for the columns of the block's unknowns from the first to the end. */
  double nanoseconds(int first, int end) {
    int[] start = block.start();
    int own = start[end] - start[first];
    if (Math.min(own, capacity) < SHORTEST) {
      return Double.POSITIVE_INFINITY;
    }
    double entries = block.weight().length - start[first];
    double unknowns = start.length - first;
    return (own + SHORTEST) * (0.3 * entries + 0.3 * unknowns) + 3.0 * own * n;
  }

  /** Adds those columns. Some entries above the diagonal are written too. */
  void add(int first, int end, Strip strip, Scratch space) {
    int from = block.start()[first];
    int own = block.start()[end] - from;
    int passes = (own + capacity - 1) / capacity;
    double[][] tables = space.rows(4 * n + ROWS, capacity);
    int[] offsets = space.integers(0, capacity);
    int k = first;
    for (int pass = 0; pass < passes; pass++) {
      space.check();
      int begin = from + (int) ((long) own * pass / passes);
      int count = from + (int) ((long) own * (pass + 1) / passes) - begin;
      for (int f = 0; f < count; f++) {
        offsets[f] = strip.offset(block.unknown()[begin + f]);
      }
      for (int p = 0; p < n; p++) {
        tabulate(p, begin, count, tables);
      }

      while (block.start()[k + 1] <= begin) {
        k++;
      }
      for (int j = k; j < block.unknowns().length; j += ROWS) {
        addRows(j, count, tables, offsets, strip);
      }
    }
  }

  private void tabulate(int p, int begin, int count, double[][] tables) {
    double[] xa = tables[4 * p];
    double[] xb = tables[4 * p + 1];
    double[] ya = tables[4 * p + 2];
    double[] yb = tables[4 * p + 3];
    int[] row = block.row();
    int[] column = block.column();
    double[] weight = block.weight();
    for (int f = 0; f < count; f++) {
      int a = p * n + row[begin + f];
      int b = p * n + column[begin + f];
      xa[f] = weight[begin + f] * inverse[a];
      xb[f] = weight[begin + f] * inverse[b];
      ya[f] = gram[a];
      yb[f] = gram[b];
    }
  }

  private void addRows(int j, int count, double[][] tables, int[] offsets, Strip strip) {
    int[] unknowns = block.unknowns();
    int last = Math.min(j + ROWS, unknowns.length) - 1;
    for (int r = 0; r < ROWS; r++) {
      Arrays.fill(tables[4 * n + r], 0, count, 0);
      if (j + r <= last) {
        sumRow(j + r, count, tables, tables[4 * n + r]);
      }
    }
    // Rows past the last add zeros to it.
    int p = strip.place()[unknowns[j]];
    int q = strip.place()[unknowns[Math.min(j + 1, last)]];
    int r = strip.place()[unknowns[Math.min(j + 2, last)]];
    int s = strip.place()[unknowns[last]];
    spread(count, tables, offsets, p, q, r, s, strip.target());
  }

  private void sumRow(int j, int count, double[][] tables, double[] sums) {
    for (int e = block.start()[j]; e < block.start()[j + 1]; e++) {
      int p = 4 * block.row()[e];
      int q = 4 * block.column()[e];
      double weight = block.weight()[e];
      addTwo(count, weight, tables[p], tables[q + 3], tables[q], tables[p + 3], sums);
      addTwo(count, weight, tables[p + 1], tables[q + 2], tables[q + 1], tables[p + 2], sums);
    }
  }

  private static void addTwo(
      int count, double weight, double[] a, double[] b, double[] c, double[] d, double[] sums) {
    for (int f = 0; f < count; f++) {
      sums[f] += weight * (a[f] * b[f] + c[f] * d[f]);
    }
  }

  private void spread(
      int count, double[][] tables, int[] offsets, int p, int q, int r, int s, double[] target) {
    double[] first = tables[4 * n];
    double[] second = tables[4 * n + 1];
    double[] third = tables[4 * n + 2];
    double[] fourth = tables[4 * n + 3];
    for (int f = 0; f < count; f++) {
      int offset = offsets[f];
      target[offset + p] += first[f];
      target[offset + q] += second[f];
      target[offset + r] += third[f];
      target[offset + s] += fourth[f];
    }
  }
}
