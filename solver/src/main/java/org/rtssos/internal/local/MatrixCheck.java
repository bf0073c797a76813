package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.model.MatrixConstraint;

/**
 * Judges a matrix inequality as {@link SideCheck} does a scalar one. Its violation is the least τ
 * for which the matrix is semidefinite once each diagonal entry is raised by τ times the size of
 * its terms, or by τ where they are larger than 1. So a small row gains nothing from a large one.
 */
final class MatrixCheck {
  /** The violation that stands for a miss by rounding alone. */
  private static final double LEAST = 1e-15;

  /** Stands for a diagonal entry that is 0, beside which others may be about its root. */
  private static final double NO_DIAGONAL = 1e-18;

  private final MatrixConstraint matrix;
  private final List<SideCheck> entries;

  MatrixCheck(MatrixConstraint matrix) {
    this.matrix = matrix;
    entries = matrix.polynomials().map(SideCheck::new).toList();
  }

  /** The violation, to a few percent; infinite where it is above the limit. */
  double violation(double[] x, double[] usual, IntPredicate isRounded, double limit) {
    int n = matrix.size();
    double[] values = new double[n * n];
    double[] sizes = new double[n];
    double[] forgiven = new double[n];
    BitSet hasDiagonal = new BitSet();
    for (int e = 0; e < entries.size(); e++) {
      MatrixConstraint.Entry entry = matrix.entries().get(e);
      SideCheck check = entries.get(e);
      values[entry.column() * n + entry.row()] = check.valueAt(x);
      if (entry.row() == entry.column()) {
        hasDiagonal.set(entry.row());
        sizes[entry.row()] = Math.min(1, check.terms());
        forgiven[entry.row()] = check.negligible(usual) + check.resolution(x, isRounded);
      }
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return Double.POSITIVE_INFINITY;
    }
    DoublePredicate holds =
        share -> {
          double[] raised = values.clone();
          for (int i = 0; i < n && share > 0; i++) {
            raised[i * n + i] += hasDiagonal.get(i) ? forgiven[i] + share * sizes[i] : NO_DIAGONAL;
          }
          return Cholesky.isDefinite(raised, n, 2 * n * Math.ulp(1.0));
        };
    return holds.test(0) ? 0 : holds.test(limit) ? least(holds, limit) : Double.POSITIVE_INFINITY;
  }

  private static double least(DoublePredicate holds, double limit) {
    double low = LEAST;
    double high = limit;
    while (high > 1.05 * low) {
      double middle = Math.sqrt(low * high);
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
