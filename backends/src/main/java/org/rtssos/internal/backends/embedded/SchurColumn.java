package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import org.rtssos.internal.linalg.Scratch;
import org.rtssos.internal.linalg.SparseFactor.Strip;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.linalg.View;

/**
 * One block's part of the Schur complement, ⟨Fⱼ, X⁻¹ Fᵢ Y⟩, column by column. Each column takes the
 * cheapest of three formulas, after Fujisawa, Kojima and Nakata, "Exploiting sparsity in
 * primal-dual interior-point methods for semidefinite programming", Math. Program. 79 (1997).
 */
final class SchurColumn {
  /** With this many entries for each unknown, it pays to sum them before storing. */
  private static final int LONG_RUN = 6;

  private final int n;
  private final int[] start;
  private final int[] unknown;
  private final int[] row;
  private final int[] column;
  private final double[] weight;

  /** The number of rows that each Fᵢ has entries in. */
  private final int[] ranks;

  private final double[] inverse;
  private final double[] gram;
  private final SchurStrip together;

  /** Reads X⁻¹ and Y from the given arrays, as they are at each call. */
  SchurColumn(Entries entries, double[] inverse, double[] gram) {
    n = entries.size();
    start = entries.start();
    unknown = entries.unknown();
    row = entries.row();
    column = entries.column();
    weight = entries.weight();
    this.inverse = inverse;
    this.gram = gram;
    together = new SchurStrip(entries, inverse, gram);
    ranks = new int[start.length - 1];
    int[] seenBy = new int[n];
    for (int k = 0; k < ranks.length; k++) {
      for (int e = start[k]; e < start[k + 1]; e++) {
        ranks[k] += seenBy[row[e]] > k ? 0 : 1;
        seenBy[row[e]] = k + 1;
        ranks[k] += seenBy[column[e]] > k ? 0 : 1;
        seenBy[column[e]] = k + 1;
      }
    }
  }

  /**
   * Adds the block's columns that lie in a strip, of which its unknown number first is the first.
   */
  void add(int first, Strip strip, Scratch space) {
    int end = first;
    double cost = 0;
    for (; end < ranks.length && unknown[start[end]] < strip.end(); end++) {
      cost += Math.min(Math.min(pairwiseCost(end), pickedCost(end)), wholeCost(end, space));
    }
    if (together.nanoseconds(first, end) < cost) {
      together.add(first, end, strip, space);
      return;
    }
    for (int k = first; k < end; k++) {
      add(k, strip.target(), strip.offset(unknown[start[k]]), strip.place(), space);
    }
  }

  /** Costs are in nanoseconds. */
  private double pairwiseCost(int k) {
    return 2.0 * (start[k + 1] - start[k]) * (weight.length - start[k]);
  }

  private double pickedCost(int k) {
    double own = start[k + 1] - start[k];
    return 2 * (own + ranks[k]) * n + (ranks[k] + 3.0) * (weight.length - start[k]);
  }

  private double wholeCost(int k, Scratch space) {
    double own = start[k + 1] - start[k];
    double rank = ranks[k];
    double multiplying = space.usesBlas() ? 500 + (0.15 + 0.05 * rank) * n * n : 0.7 * rank * n * n;
    return multiplying + 2 * (own + rank) * n + weight.length - start[k];
  }

  /** Adds the column of the block's k-th unknown, for that unknown and all later ones. */
  private void add(int k, double[] target, int offset, int[] place, Scratch space) {
    double pairwise = pairwiseCost(k);
    double whole = wholeCost(k, space);
    double picked = pickedCost(k);
    double least = Math.min(Math.min(pairwise, picked), whole);
    if (least > 1e5) {
      space.check();
    }
    if (least == pairwise) {
      for (int e = start[k]; e < start[k + 1]; e++) {
        addPairs(e, start[k], target, offset, place);
      }
    } else if (least == picked) {
      addPicked(k, target, offset, place, space);
    } else if (weight.length >= LONG_RUN * start.length) {
      addRuns(wholeProduct(k, space), k, target, offset, place);
    } else {
      addProducts(wholeProduct(k, space), start[k], target, offset, place);
    }
  }

  /** Adds what one entry of Fᵢ gives with each entry from the first on. */
  private void addPairs(int entry, int first, double[] target, int offset, int[] place) {
    double[] x = inverse;
    double[] y = gram;
    int a = row[entry] * n;
    int b = column[entry] * n;
    double factor = weight[entry];
    for (int e = first; e < weight.length; e++) {
      int p = row[e];
      int q = column[e];
      double sum =
          (x[a + p] * y[b + q] + x[a + q] * y[b + p]) + (x[b + p] * y[a + q] + x[b + q] * y[a + p]);
      target[offset + place[unknown[e]]] += factor * weight[e] * sum;
    }
  }

  private void addProducts(double[] product, int first, double[] target, int offset, int[] place) {
    for (int e = first; e < weight.length; e++) {
      double sum = product[row[e] * n + column[e]] + product[column[e] * n + row[e]];
      target[offset + place[unknown[e]]] += weight[e] * sum;
    }
  }

  private void addRuns(double[] product, int first, double[] target, int offset, int[] place) {
    for (int k = first; k + 1 < start.length; k++) {
      double sum = 0;
      for (int e = start[k]; e < start[k + 1]; e++) {
        sum += weight[e] * (product[row[e] * n + column[e]] + product[column[e] * n + row[e]]);
      }
      target[offset + place[unknown[start[k]]]] += sum;
    }
  }

  /** Forms only those entries of X⁻¹ Fᵢ Y that the later unknowns pick. */
  private void addPicked(int k, double[] target, int offset, int[] place, Scratch space) {
    int length = ranks[k] * n;
    double[] left = space.doubles(0, length);
    double[] right = space.doubles(1, length);
    findFactors(k, left, right, space);
    for (int e = start[k]; e < weight.length; e++) {
      target[offset + place[unknown[e]]] +=
          weight[e] * pick(row[e], column[e], length, left, right);
    }
  }

  private double pick(int p, int q, int length, double[] left, double[] right) {
    double sum = 0;
    for (int r = 0; r < length; r += n) {
      sum += left[r + p] * right[r + q] + left[r + q] * right[r + p];
    }
    return sum;
  }

  /** The rows of Fᵢ Y that are not zero, on the right, and the same rows of X⁻¹ on the left. */
  private void findFactors(int k, double[] left, double[] right, Scratch space) {
    int[] slot = space.integers(0, n);
    Arrays.fill(slot, 0, n, -1);
    Arrays.fill(right, 0, ranks[k] * n, 0);
    int rank = 0;
    for (int e = start[k]; e < start[k + 1]; e++) {
      for (int side = 0; side < 2; side++) {
        int p = side == 0 ? row[e] : column[e];
        if (slot[p] < 0) {
          System.arraycopy(inverse, p * n, left, rank * n, n);
          slot[p] = rank++;
        }
        Vectors.add(n, weight[e], gram, (row[e] + column[e] - p) * n, right, slot[p] * n);
      }
    }
  }

  /** X⁻¹ Fᵢ Y. */
  private double[] wholeProduct(int k, Scratch space) {
    int rank = ranks[k];
    double[] left = space.doubles(0, rank * n);
    double[] right = space.doubles(1, rank * n);
    findFactors(k, left, right, space);
    double[] product = space.doubles(2, n * n);
    if (space.usesBlas()) {
      View a = space.natives(0, rank * n).load(left, rank * n, n);
      View b = space.natives(1, rank * n).load(right, rank * n, n);
      View whole = space.natives(2, n * n).view(n);
      space.multiply(n, n, rank, 1, a, b, 0, whole);
      space.fetch(whole, product, 0, n * n);
      return product;
    }
    Arrays.fill(product, 0, n * n, 0);
    for (int r = 0; r < rank; r++) {
      for (int j = 0; j < n; j++) {
        Vectors.add(n, right[r * n + j], left, r * n, product, j * n);
      }
    }
    return product;
  }
}
