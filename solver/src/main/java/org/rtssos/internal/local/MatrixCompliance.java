package org.rtssos.internal.local;

import java.util.function.IntToDoubleFunction;
import org.rtssos.internal.linalg.SmallEigen;

/**
 * The block of D that a matrix's rows have in a {@link KktSystem}. It is dense, but diagonal in a
 * basis of eigenvectors, and so is eliminated before the system is factored.
 *
 * @param entries of D in that basis, for the weighted matrix
 */
record MatrixCompliance(MatrixRows rows, double[] weights, SmallEigen basis, double[] entries) {
  /** Writes D⁻¹ times the rows' values, at an offset. */
  void solve(IntToDoubleFunction values, double[] to, int offset) {
    double[] matrix = basis.into(rows.weighted(weights, values));
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] /= entries[k];
    }
    rows.putMultipliers(weights, basis.outOf(matrix), to, offset);
  }
}
