package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rtssos.internal.linalg.SmallEigen;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Polynomial;

/**
 * A matrix inequality among a program's rows: one for each entry of its lower triangle, row by row.
 * An entry off the diagonal stands for two, so its multiplier is twice the dual matrix's entry.
 */
final class MatrixRows {
  /** A larger matrix is left to the relaxations; points are still checked against it. */
  static final int MOST_SIZE = 200;

  final int size;

  /** Its rows run from the first to before the end. */
  final int first;

  final int end;

  /** The variables that occur, rising. */
  final int[] variables;

  private final double[] constants;

  /** Appends the entries to the bodies of the rows. */
  MatrixRows(MatrixConstraint matrix, List<Polynomial> bodies) {
    size = matrix.size();
    first = bodies.size();
    end = row(size, 0);
    bodies.addAll(Collections.nCopies(end - first, Polynomial.ZERO));
    matrix.entries().forEach(e -> bodies.set(row(e.column(), e.row()), e.value()));
    variables = Localizer.variables(matrix.form());
    constants = new double[size];
    Arrays.setAll(constants, i -> Math.abs(bodies.get(row(i, i)).constantTerm().toDouble()));
  }

  /** The row of entry (i, j), for j ≤ i. */
  int row(int i, int j) {
    return first + i * (i + 1) / 2 + j;
  }

  /** The diagonal W for which the terms of WGW are about 1, where the variables have this scale. */
  double[] weights(CompiledPolynomial[] rows, double[] scale) {
    double[] roots = new double[size];
    for (int i = 0; i < size; i++) {
      double term = Math.max(constants[i], rows[row(i, i)].largestTerm(scale));
      roots[i] = term > 0 ? Math.sqrt(term) : 1;
    }
    double[] excess = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double ratio = rows[row(i, j)].largestTerm(scale) / (roots[i] * roots[j]);
        excess[i] = Math.max(excess[i], ratio);
        excess[j] = Math.max(excess[j], ratio);
      }
    }
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> 1 / (roots[i] * Math.sqrt(Math.max(1, excess[i]))));
    return weights;
  }

  /** WMW, for the matrix M that has a value for each row. */
  double[] weighted(double[] weights, IntToDoubleFunction values) {
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * size + j] = weights[i] * weights[j] * values.applyAsDouble(row(i, j));
        matrix[j * size + i] = matrix[i * size + j];
      }
    }
    return matrix;
  }

  /** The inverse of {@link #weighted}, with each row's value written at an offset. */
  void putValues(double[] weights, double[] matrix, double[] to, int offset) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        to[offset + row(i, j)] = matrix[i * size + j] / (weights[i] * weights[j]);
      }
    }
  }

  /** Writes the rows' multipliers for a matrix that is dual to a weighted one. */
  void putMultipliers(double[] weights, double[] matrix, double[] to, int offset) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        to[offset + row(i, j)] = (i == j ? 1 : 2) * weights[i] * weights[j] * matrix[i * size + j];
      }
    }
  }

  /** The work of one eigendecomposition. */
  double work() {
    return 1e-6 + SmallEigen.WORK * size * size * size;
  }
}
