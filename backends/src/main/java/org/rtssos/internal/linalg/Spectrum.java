package org.rtssos.internal.linalg;

import org.rtssos.internal.model.Stop;

/** The smallest eigenvalue of a symmetric matrix (Golub and Van Loan, sections 8.3 and 8.4). */
public final class Spectrum {
  /** From this size on, a factorisation repays loading OpenBLAS. */
  private static final int NATIVE_SIZE = 250;

  private Spectrum() {}

  /** How far the smallest eigenvalue of a full n × n matrix lies below zero; 0 if it does not. */
  public static double negativePart(int n, double[] matrix) {
    return isPositiveDefinite(n, matrix.clone()) ? 0 : Math.max(0, -smallest(n, matrix.clone()));
  }

  private static boolean isPositiveDefinite(int n, double[] a) {
    if (n < NATIVE_SIZE || !OpenBlas.available()) {
      return Cholesky.factor(n, n, a, Cholesky.STRICT, 0);
    }
    try (Workers workers = new Workers(1, true, Stop.NEVER)) {
      return Symmetric.factor(n, a, workers.own());
    }
  }

  /** The smallest eigenvalue of a full matrix, which Householder's reduction overwrites. */
  public static double smallest(int n, double[] a) {
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    double[] p = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      int v = k * n;
      diagonal[k] = a[v + k];
      double norm = Math.sqrt(Vectors.dot(k, a, v, a, v));
      if (k == 0 || norm < 1e-150) {
        continue;
      }
      beside[k - 1] = -Math.copySign(norm, a[v + k - 1]);
      double half = norm * (norm + Math.abs(a[v + k - 1]));
      a[v + k - 1] -= beside[k - 1];
      for (int i = 0; i < k; i++) {
        p[i] = Vectors.dot(k, a, i * n, a, v) / half;
      }
      Vectors.add(k, -Vectors.dot(k, p, 0, a, v) / (2 * half), a, v, p, 0);
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          a[i * n + j] -= a[v + i] * p[j] + p[i] * a[v + j];
        }
      }
    }
    return smallestOfTridiagonal(n, diagonal, beside, 56);
  }

  /**
   * A lower bound on the smallest eigenvalue of a tridiagonal matrix, by bisection.
   *
   * @param beside entry i joins rows i and i + 1
   */
  static double smallestOfTridiagonal(int n, double[] diagonal, double[] beside, int bits) {
    double low = diagonal[0];
    double high = diagonal[0];
    for (int i = 0; i < n; i++) {
      double radius = (i > 0 ? Math.abs(beside[i - 1]) : 0) + (i + 1 < n ? Math.abs(beside[i]) : 0);
      low = Math.min(low, diagonal[i] - radius);
      high = Math.min(high, diagonal[i]);
    }
    for (int step = 0; step < bits; step++) {
      double shift = (low + high) / 2;
      double pivot = diagonal[0] - shift;
      for (int i = 1; i < n && pivot > 0; i++) {
        pivot = diagonal[i] - shift - beside[i - 1] * beside[i - 1] / pivot;
      }
      if (pivot > 0) {
        low = shift;
      } else {
        high = shift;
      }
    }
    return low;
  }
}
