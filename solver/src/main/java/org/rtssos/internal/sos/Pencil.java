package org.rtssos.internal.sos;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.model.Rational;

/**
 * A symmetric matrix that is linear in some variables: entry e adds {@code value[e]} times {@code
 * variable[e]} at ({@code row[e]}, {@code column[e]}), where row ≥ column.
 */
record Pencil(int size, int[] row, int[] column, int[] variable, Rational[] value) {
  /** The matrix whose lower triangle holds, row by row, the variables from a first one on. */
  static Pencil ofVariables(int size, int first) {
    IntList rows = new IntList();
    IntList columns = new IntList();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        rows.add(i);
        columns.add(j);
      }
    }
    Rational[] ones = new Rational[rows.size()];
    Arrays.fill(ones, Rational.ONE);
    int[] variables = IntStream.range(first, first + ones.length).toArray();
    return new Pencil(size, rows.toArray(), columns.toArray(), variables, ones);
  }

  /** Where an entry lies in a lower triangle that is listed row by row. */
  static int place(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  int entries() {
    return value.length;
  }

  /** The full matrix at a point, with each row and column divided by its unit. */
  double[] at(double[] point, double[] units) {
    double[] matrix = new double[size * size];
    for (int e = 0; e < entries(); e++) {
      int at = row[e] * size + column[e];
      matrix[at] += value[e].toDouble() * point[variable[e]] / units[row[e]] / units[column[e]];
      matrix[column[e] * size + row[e]] = matrix[at];
    }
    return matrix;
  }
}
