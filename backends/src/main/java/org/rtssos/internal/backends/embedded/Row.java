package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.rtssos.internal.linalg.Vectors;

/** The linear form Σ value[k] · u[index[k]] with a right side. Indices rise and do not repeat. */
record Row(int[] index, double[] value, double rightSide) {
  /** Sorts terms, adds up those of one index, and drops zeros. */
  static Row of(int[] index, double[] value, double rightSide) {
    long[] keys = new long[index.length];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = ((long) index[k] << 32) | k;
    }
    Arrays.sort(keys);
    int[] indices = new int[keys.length];
    double[] sums = new double[keys.length];
    int count = 0;
    for (int k = 0; k < keys.length; k++) {
      indices[count] = index[(int) keys[k]];
      sums[count] += value[(int) keys[k]];
      if (sums[count] != 0 && (k + 1 == keys.length || (keys[k + 1] >> 32) != indices[count])) {
        count++;
      }
    }
    return new Row(Arrays.copyOf(indices, count), Arrays.copyOf(sums, count), rightSide);
  }

  Row renumbered(IntUnaryOperator position) {
    int[] moved = new int[index.length];
    for (int k = 0; k < moved.length; k++) {
      moved[k] = position.applyAsInt(index[k]);
    }
    return of(moved, value, rightSide);
  }

  /** The largest coefficient over the smallest, in size. */
  double spread() {
    double smallest = Arrays.stream(value).map(Math::abs).min().orElse(0);
    return smallest > 0 ? Vectors.largest(value) / smallest : 1;
  }

  double dot(double[] u) {
    double sum = 0;
    for (int k = 0; k < index.length; k++) {
      sum += value[k] * u[index[k]];
    }
    return sum;
  }

  /** Adds a multiple of the coefficients to a vector. */
  void addTo(double factor, double[] target) {
    for (int k = 0; k < index.length; k++) {
      target[index[k]] += factor * value[k];
    }
  }
}
