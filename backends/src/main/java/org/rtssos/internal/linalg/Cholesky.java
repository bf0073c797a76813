package org.rtssos.internal.linalg;

import java.util.stream.IntStream;

/**
 * Cholesky's factorisation of a panel: a square, of which the lower triangle counts, on top of
 * further rows. Matrices are stored column by column.
 */
public final class Cholesky {
  /** Native panels are halved down to this width, so that nearly all work is multiplication. */
  private static final int LEAF = 16;

  /** Accepts positive pivots as they are, and no others. */
  public static final Pivots STRICT = (column, pivot) -> pivot;

  private Cholesky() {}

  /** Decides what to divide by. */
  @FunctionalInterface
  public interface Pivots {
    /** The pivot to use in place of the computed one; anything but a positive one gives up. */
    double choose(int column, double pivot);
  }

  /**
   * Factors a panel on the heap, and tells whether all pivots were positive.
   *
   * @param first the number by which {@code pivots} knows the first column
   */
  public static boolean factor(int rows, int columns, double[] a, Pivots pivots, int first) {
    for (int j = 0; j < columns; j++) {
      int diagonal = j * rows + j;
      subtractOuter(rows - j, j, a, j, rows, a, diagonal);
      double pivot = pivots.choose(first + j, a[diagonal]);
      if (!(pivot > 0)) {
        return false;
      }
      a[diagonal] = Math.sqrt(pivot);
      Vectors.scale(rows - j - 1, 1 / a[diagonal], a, diagonal + 1);
    }
    return true;
  }

  /**
   * A lower triangular L, stored row by row, with L Lᵀ ≈ a symmetric matrix. A column whose pivot
   * is not positive is zero.
   */
  public static double[] semidefiniteFactor(double[] matrix, int size) {
    double[] a = shifted(matrix, size, 1e-9);
    factor(size, size, a, (column, pivot) -> pivot > 0 ? pivot : Double.POSITIVE_INFINITY, 0);
    double[] lower = new double[size * size];
    for (int j = 0; j < size; j++) {
      if (Double.isFinite(a[j * size + j])) {
        for (int i = j; i < size; i++) {
          lower[i * size + j] = a[j * size + i];
        }
      }
    }
    return lower;
  }

  /**
   * The smallest shift, to a few percent and between the limits, for which a symmetric matrix +
   * shift · diag(matrix) is positive definite, apart from rows of zeros.
   */
  public static double definiteShift(double[] matrix, int size, double least, double most) {
    if (isDefinite(matrix, size, least)) {
      return least;
    }
    double low = least;
    double high = most;
    while (high > 1.05 * low) {
      double middle = Math.sqrt(low * high);
      if (isDefinite(matrix, size, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Whether matrix + shift · diag(matrix) has a factor in doubles, apart from rows of zeros. */
  public static boolean isDefinite(double[] matrix, int size, double shift) {
    Pivots skippingZeroRows =
        (column, pivot) -> pivot == 0 && isZeroRow(matrix, size, column) ? 1 : pivot;
    return factor(size, size, shifted(matrix, size, shift), skippingZeroRows, 0);
  }

  private static boolean isZeroRow(double[] matrix, int size, int row) {
    return IntStream.range(0, size)
        .allMatch(k -> matrix[Math.max(row, k) * size + Math.min(row, k)] == 0);
  }

  /** Transposed, so that of a matrix stored row by row it is the lower triangle that counts. */
  private static double[] shifted(double[] matrix, int size, double shift) {
    double[] a = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        a[j * size + i] = matrix[i * size + j] * (i == j ? 1 + shift : 1);
      }
    }
    return a;
  }

  /** Factors a native panel likewise. */
  public static boolean factor(
      int rows, int columns, View a, Pivots pivots, int first, Scratch space) {
    if (columns > LEAF) {
      int left = (columns / 2 + LEAF - 1) / LEAF * LEAF;
      if (!factor(rows, left, a, pivots, first, space)) {
        return false;
      }
      View below = a.at(left, 0);
      space.multiplyLower(rows - left, columns - left, left, -1, below, 1, a.at(left, left));
      return factor(rows - left, columns - left, a.at(left, left), pivots, first + left, space);
    }
    double[] square = new double[columns * columns];
    for (int j = 0; j < columns; j++) {
      space.fetch(a.at(0, j), square, j * columns, columns);
    }
    if (!factor(columns, columns, square, pivots, first)) {
      return false;
    }
    for (int j = 0; j < columns; j++) {
      space.store(square, j * columns, columns, a.at(0, j));
    }
    OpenBlas.divide(rows - columns, columns, a, a.at(columns, 0));
    return true;
  }

  /**
   * Subtracts the first column of B Bᵀ from a run of the target.
   *
   * @param from where B, of size length × columns, starts in {@code b}
   */
  public static void subtractOuter(
      int length, int columns, double[] b, int from, int stride, double[] target, int to) {
    int k = 0;
    for (; k + 3 < columns; k += 4) {
      int p = from + k * stride;
      int q = p + stride;
      int r = q + stride;
      int s = r + stride;
      double bp = b[p];
      double bq = b[q];
      double br = b[r];
      double bs = b[s];
      for (int i = 0; i < length; i++) {
        target[to + i] -= (bp * b[p + i] + bq * b[q + i]) + (br * b[r + i] + bs * b[s + i]);
      }
    }
    for (; k < columns; k++) {
      Vectors.add(length, -b[from + k * stride], b, from + k * stride, target, to);
    }
  }

  /** Forward substitution with a factored panel, on the first {@code rows} entries of x. */
  public static void forward(int rows, int columns, double[] lower, double[] x) {
    for (int j = 0; j < columns; j++) {
      if (x[j] != 0) {
        x[j] /= lower[j * rows + j];
        Vectors.add(rows - j - 1, -x[j], lower, j * rows + j + 1, x, j + 1);
      }
    }
  }

  /** Back substitution with the transpose. */
  public static void backward(int rows, int columns, double[] lower, double[] x) {
    for (int j = columns - 1; j >= 0; j--) {
      int diagonal = j * rows + j;
      x[j] = (x[j] - Vectors.dot(rows - j - 1, lower, diagonal + 1, x, j + 1)) / lower[diagonal];
    }
  }
}
