package org.rtssos.internal.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's rotations (Golub and
 * Van Loan, section 8.5). Unlike {@link Lapack}, it loads nothing and holds no memory.
 *
 * @param values in no order
 * @param vectors row k goes with value k
 */
public record SmallEigen(double[] values, double[] vectors) {
  /** The work of a decomposition, per n³. */
  public static final double WORK = 2.5e-8;

  private static final int MOST_SWEEPS = 40;

  /** Of a full n × n matrix. */
  public static SmallEigen of(int n, double[] matrix) {
    double[] a = matrix.clone();
    double[] vectors = new double[n * n];
    for (int i = 0; i < n; i++) {
      vectors[i * n + i] = 1;
    }
    boolean turned = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && turned; sweep++) {
      turned = false;
      for (int p = 1; p < n; p++) {
        for (int q = 0; q < p; q++) {
          double entry = a[p * n + q];
          if (entry * entry > 1e-33 * Math.abs(a[p * n + p] * a[q * n + q])) {
            annihilate(n, a, vectors, p, q);
            turned = true;
          }
        }
      }
    }
    double[] values = new double[n];
    Arrays.setAll(values, i -> a[i * n + i]);
    return new SmallEigen(values, vectors);
  }

  private static void annihilate(int n, double[] a, double[] vectors, int p, int q) {
    double entry = a[p * n + q];
    double theta = (a[q * n + q] - a[p * n + p]) / (2 * entry);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double first = a[p * n + p] - tangent * entry;
    double second = a[q * n + q] + tangent * entry;
    rotate(n, a, p * n, q * n, cosine, tangent * cosine);
    rotate(n, vectors, p * n, q * n, cosine, tangent * cosine);
    a[p * n + p] = first;
    a[q * n + q] = second;
    a[p * n + q] = 0;
    a[q * n + p] = 0;
    for (int k = 0; k < n; k++) {
      a[k * n + p] = a[p * n + k];
      a[k * n + q] = a[q * n + k];
    }
  }

  private static void rotate(int n, double[] a, int p, int q, double cosine, double sine) {
    for (int k = 0; k < n; k++) {
      double first = a[p + k];
      a[p + k] = cosine * first - sine * a[q + k];
      a[q + k] = sine * first + cosine * a[q + k];
    }
  }

  /** The least eigenvalue; NaN if the matrix was not finite. */
  public double least() {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  public double[] vector(int k) {
    return Arrays.copyOfRange(vectors, k * values.length, (k + 1) * values.length);
  }

  /** A symmetric matrix in the basis of the eigenvectors. */
  public double[] into(double[] matrix) {
    return congruent(values.length, transposed(values.length, vectors), matrix);
  }

  /** The inverse of {@link #into}. */
  public double[] outOf(double[] matrix) {
    return congruent(values.length, vectors, matrix);
  }

  /** The matrix with these eigenvectors, and a function of each eigenvalue. */
  public double[] map(DoubleUnaryOperator function) {
    return outOf(diagonal(Arrays.stream(values).map(function).toArray()));
  }

  public static double[] diagonal(double[] entries) {
    double[] matrix = new double[entries.length * entries.length];
    for (int i = 0; i < entries.length; i++) {
      matrix[i * entries.length + i] = entries[i];
    }
    return matrix;
  }

  /** UᵀMU, for a symmetric M whose zeros cost nothing. */
  public static double[] congruent(int n, double[] u, double[] matrix) {
    return product(n, transposed(n, product(n, matrix, u)), u);
  }

  private static double[] product(int n, double[] left, double[] right) {
    double[] result = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        if (left[i * n + k] != 0) {
          Vectors.add(n, left[i * n + k], right, k * n, result, i * n);
        }
      }
    }
    return result;
  }

  private static double[] transposed(int n, double[] matrix) {
    double[] result = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[j * n + i] = matrix[i * n + j];
      }
    }
    return result;
  }
}
