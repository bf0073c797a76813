package org.rtssos.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.linalg.SmallEigen;
import org.rtssos.internal.local.CompiledPolynomial;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/** Finds the directions in which a matrix inequality is active at a point. */
final class MatrixKernel {
  /** An eigenvalue counts as zero up to this, where the diagonal's usual terms are 1. */
  private static final double ZERO = 1e-7;

  private MatrixKernel() {}

  /** Vectors as a {@link Localizer} has them; {@code usual} holds a size for each variable. */
  static List<Polynomial> at(MatrixConstraint matrix, double[] x, double[] usual) {
    int n = matrix.size();
    double[] values = new double[n * n];
    double[] weights = new double[n];
    Arrays.fill(weights, 1);
    for (MatrixConstraint.Entry entry : matrix.entries()) {
      CompiledPolynomial compiled = new CompiledPolynomial(entry.value());
      values[entry.row() * n + entry.column()] = compiled.value(x);
      values[entry.column() * n + entry.row()] = values[entry.row() * n + entry.column()];
      if (entry.row() == entry.column()) {
        compiled.value(usual);
        weights[entry.row()] = 1 / Math.sqrt(Math.max(1e-200, compiled.magnitude()));
      }
    }
    Arrays.setAll(values, k -> values[k] * weights[k / n] * weights[k % n]);
    SmallEigen spectrum = SmallEigen.of(n, values);
    List<Polynomial> kernel = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      if (spectrum.values()[k] <= ZERO) {
        Polynomial.Builder vector = new Polynomial.Builder();
        for (int i = 0; i < n; i++) {
          vector.add(
              Rational.exactly(weights[i] * spectrum.vectors()[k * n + i]), Localizer.unit(i));
        }
        kernel.add(vector.build());
      }
    }
    return kernel;
  }
}
