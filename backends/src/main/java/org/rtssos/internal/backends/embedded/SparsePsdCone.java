package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.linalg.Scratch;
import org.rtssos.internal.linalg.Symmetric;
import org.rtssos.internal.linalg.Vectors;

/**
 * A large block whose data fill few of its entries, as in max-cut. X and its directions are then as
 * sparse, so that in A B C only the multiplication by A is costly, and it is left out or shared
 * where it can be. The middle matrix of every product must be that sparse.
 */
final class SparsePsdCone extends PsdCone {
  private static final int SMALLEST = 64;

  /** With more than one entry in so many, OpenBLAS is faster on the full matrix. */
  private static final int SPARSITY = 8;

  private final int n;

  /** For each row, the columns in which X can have an entry. */
  private final int[][] neighbours;

  /** The distinct entries of the Fᵢ. */
  private final int[] seenRow;

  private final int[] seenColumn;

  /** B C, row by row. While a product is started it holds that one's. */
  private final double[] inner;

  /** The entries of the started product that have been handed out. */
  private double[] handedOut = {};

  private boolean started;

  private SparsePsdCone(Entries entries, boolean[] filled) {
    super(entries);
    n = entries.size();
    neighbours = new int[n][];
    IntList rows = new IntList();
    for (int j = 0; j < n; j++) {
      addFilled(filled, j, rows);
      neighbours[j] = rows.drain();
    }
    IntList columns = new IntList();
    for (int e = entries.start()[0]; e < entries.weight().length; e++) {
      int p = Math.min(entries.row()[e], entries.column()[e]);
      int q = Math.max(entries.row()[e], entries.column()[e]);
      if (filled[p * n + q]) {
        filled[p * n + q] = false;
        rows.add(p);
        columns.add(q);
      }
    }
    seenRow = rows.drain();
    seenColumn = columns.drain();
    inner = new double[n * n];
  }

  private void addFilled(boolean[] filled, int j, IntList list) {
    for (int k = 0; k < n; k++) {
      if (k == j || filled[j * n + k]) {
        list.add(k);
      }
    }
  }

  /** The cone for a block in a solve that has OpenBLAS: a sparse one if that pays. */
  static PsdCone orDense(Entries entries) {
    int n = entries.size();
    if (n < SMALLEST) {
      return new PsdCone(entries);
    }
    boolean[] filled = new boolean[n * n];
    int count = n;
    for (int e = 0; e < entries.weight().length; e++) {
      int p = entries.row()[e];
      int q = entries.column()[e];
      count += p == q || filled[p * n + q] ? 0 : 2;
      filled[p * n + q] = true;
      filled[q * n + p] = true;
    }
    return count <= n * n / SPARSITY ? new SparsePsdCone(entries, filled) : new PsdCone(entries);
  }

  @Override
  public void product(double[] a, double[] b, double[] c, double[] result, Scratch space) {
    multiply(null, b, c, true, started, space);
    Symmetric.product(n, a, inner, result, space);
    if (started) {
      addSeen(-1, handedOut, result);
      started = false;
    }
  }

  @Override
  public void seenProduct(double[] a, double[] b, double[] c, double[] result, Scratch space) {
    double[] sums = multiply(a, b, c, false, false, space);
    Arrays.fill(result, 0);
    addSeen(1, sums, result);
  }

  @Override
  public void startProduct(double[] a, double[] b, double[] c, double[] result, Scratch space) {
    handedOut = multiply(a, b, c, true, false, space);
    Arrays.fill(result, 0);
    addSeen(1, handedOut, result);
    started = true;
  }

  /**
   * Forms B C in two halves, and with an A returns the seen entries of the symmetric part of A B C.
   *
   * @param keeps whether B C goes to {@link #inner}
   * @param adds whether it is added to what is there
   */
  private double[] multiply(
      double @Nullable [] a, double[] b, double[] c, boolean keeps, boolean adds, Scratch space) {
    // The JIT vectorises a loop only if its arrays share the index.
    double[][] rows = space.rows(n, n);
    for (int j = 0; j < n; j++) {
      System.arraycopy(c, j * n, rows[j], 0, n);
    }
    double[][] sums = new double[2][seenRow.length];
    space.share(
        2,
        half -> {
          double[] row = new double[n];
          double[] pairs = new double[8 * n];
          int end = (half + 1) * n / 2;
          for (int j = half * n / 2; j < end; j++) {
            if (j % SMALLEST == 0) {
              space.check();
            }
            if (adds) {
              System.arraycopy(inner, j * n, row, 0, n);
            } else {
              Arrays.fill(row, 0);
            }
            addRow(j, b, rows, row);
            if (a != null) {
              weave(a, j * n, row, j % 4, pairs);
              if (j % 4 == 3 || j == end - 1) {
                addOuters(pairs, sums[half]);
                Arrays.fill(pairs, 0);
              }
            }
            if (keeps) {
              System.arraycopy(row, 0, inner, j * n, n);
            }
          }
        });
    Vectors.add(1, sums[1], sums[0]);
    return sums[0];
  }

  /** Adds row j of B C. */
  private void addRow(int j, double[] b, double[][] c, double[] target) {
    int[] others = neighbours[j];
    for (int k = 0; k < others.length; k += 2) {
      int p = others[k];
      boolean alone = k + 1 == others.length;
      int q = alone ? p : others[k + 1];
      addTwo(b[j * n + p], c[p], alone ? 0 : b[j * n + q], c[q], target);
    }
  }

  private static void addTwo(double f, double[] u, double g, double[] v, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += f * u[i] + g * v[i];
    }
  }

  /** Stores one of four pairs u, v so that their eight entries of one index lie side by side. */
  private void weave(double[] u, int fromU, double[] v, int pair, double[] pairs) {
    for (int i = 0; i < n; i++) {
      pairs[8 * i + pair] = u[fromU + i];
      pairs[8 * i + pair + 4] = v[i];
    }
  }

  /** Adds the seen entries of the symmetric part of u vᵀ, for the four pairs. */
  private void addOuters(double[] w, double[] sums) {
    for (int e = 0; e < sums.length; e++) {
      int p = 8 * seenRow[e];
      int q = 8 * seenColumn[e];
      double one =
          (w[p] * w[q + 4] + w[p + 1] * w[q + 5]) + (w[p + 2] * w[q + 6] + w[p + 3] * w[q + 7]);
      double other =
          (w[q] * w[p + 4] + w[q + 1] * w[p + 5]) + (w[q + 2] * w[p + 6] + w[q + 3] * w[p + 7]);
      sums[e] += 0.5 * (one + other);
    }
  }

  private void addSeen(double factor, double[] values, double[] matrix) {
    for (int e = 0; e < values.length; e++) {
      matrix[seenRow[e] * n + seenColumn[e]] += factor * values[e];
      matrix[seenColumn[e] * n + seenRow[e]] = matrix[seenRow[e] * n + seenColumn[e]];
    }
  }
}
