package org.rtssos.internal.local;

import java.util.Arrays;
import org.rtssos.internal.linalg.SmallEigen;

/**
 * A matrix inequality in one {@link Projection}: its eigenvalues take the place of a row's value.
 */
final class MatrixProjection {
  private final Program program;
  private final MatrixRows rows;
  private final double[] weights;
  private SmallEigen spectrum;

  /** By how much rounding can change an eigenvalue. */
  private double resolution;

  /** For a point near which the variables have this scale. */
  MatrixProjection(Program program, MatrixRows rows, double[] scale) {
    this.program = program;
    this.rows = rows;
    weights = rows.weights(program.rows, scale);
    spectrum = new SmallEigen(new double[0], new double[0]);
  }

  /** Takes the rows' values and resolutions, and returns the miss. */
  double measure(double[] values, double[] resolutions) {
    program.work += rows.work();
    spectrum = SmallEigen.of(rows.size, rows.weighted(weights, row -> values[row]));
    resolution =
        largest(rows.weighted(weights, row -> resolutions[row] + Math.ulp(values[row])))
            * rows.size;
    return miss();
  }

  /** How far the weighted matrix's least eigenvalue is below zero. */
  double miss() {
    return Math.max(0, -spectrum.least());
  }

  /**
   * The block of the system, in which eigenvalues near zero hold the point and others give way.
   *
   * @param reach for each row, its squared gradient in the metric of the move
   * @param rightSide gets the move that the rows are asked for, after the variables' entries
   */
  MatrixCompliance compliance(double[] reach, double[] rightSide) {
    int n = rows.size;
    double[] values = spectrum.values();
    double steepest = largest(rows.weighted(weights, row -> Math.sqrt(reach[row])));
    double least = steepest > 0 ? 1e-13 * steepest * steepest : 1;
    double[] entries = new double[n * n];
    Arrays.setAll(entries, k -> least + Math.max(0, values[k / n]) + Math.max(0, values[k % n]));
    double[] wanted = spectrum.map(value -> Math.max(resolution - value, 0));
    rows.putValues(weights, wanted, rightSide, program.size);
    return new MatrixCompliance(rows, weights, spectrum, entries);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElse(0);
  }
}
