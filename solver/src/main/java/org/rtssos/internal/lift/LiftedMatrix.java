package org.rtssos.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.linalg.SmallEigen;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/** A matrix inequality over columns. For every vector v it gives the row vᵀGv ≥ 0. Immutable. */
public final class LiftedMatrix {
  /** A vector's entries keep so many bits, so that a certificate's numbers stay short. */
  private static final int BITS = 30;

  /** A matrix that lacks only this share of its diagonal counts as semidefinite. */
  private static final double FAINT = 1e-9;

  /** Its place among the problem's matrices. */
  public final int index;

  public final int size;
  private final MatrixConstraint matrix;
  private final List<LinearRow> entries;

  /** For a matrix whose entries have degree 1 in the columns. */
  LiftedMatrix(int index, MatrixConstraint matrix) {
    this.index = index;
    this.size = matrix.size();
    this.matrix = matrix;
    entries =
        matrix
            .polynomials()
            .map(entry -> LinearRow.of(new Origin.Stated(null, List.of(), entry), false))
            .toList();
  }

  /** The rows that say that the diagonal is not negative. */
  List<LinearRow> diagonal(RowSum sum) {
    return IntStream.range(0, entries.size())
        .filter(e -> matrix.entries().get(e).row() == matrix.entries().get(e).column())
        .mapToObj(
            e ->
                row(
                    new int[] {matrix.entries().get(e).row()},
                    new double[] {1},
                    IntStream.of(e),
                    sum))
        .toList();
  }

  /** The rows for v = eᵢ ± eⱼ, which bound each other entry by the diagonal. */
  List<LinearRow> pairs(RowSum sum) {
    int[] diagonal = new int[size];
    Arrays.fill(diagonal, -1);
    for (int e = 0; e < entries.size(); e++) {
      MatrixConstraint.Entry entry = matrix.entries().get(e);
      diagonal[entry.row()] = entry.row() == entry.column() ? e : diagonal[entry.row()];
    }
    List<LinearRow> rows = new ArrayList<>();
    for (int e = 0; e < entries.size(); e++) {
      int i = matrix.entries().get(e).row();
      int j = matrix.entries().get(e).column();
      for (int sign = -1; sign <= 1 && i != j; sign += 2) {
        IntStream used = IntStream.of(diagonal[i], e, diagonal[j]).filter(place -> place >= 0);
        rows.add(row(new int[] {i, j}, new double[] {1, sign}, used, sum));
      }
    }
    return rows;
  }

  /** The vectors v of the negative eigenvalues at a point of the columns, the lowest first. */
  public List<double[]> violations(double[] point) {
    double[] values = new double[size * size];
    double[] weights = new double[size];
    for (int e = 0; e < entries.size(); e++) {
      MatrixConstraint.Entry entry = matrix.entries().get(e);
      double value = entries.get(e).valueAt(point);
      values[entry.row() * size + entry.column()] = value;
      values[entry.column() * size + entry.row()] = value;
      if (entry.row() == entry.column()) {
        weights[entry.row()] = terms(entries.get(e), point);
      }
    }
    Arrays.setAll(
        weights, i -> Math.scalb(1.0, weights[i] > 0 ? -Math.getExponent(weights[i]) / 2 : 0));
    Arrays.setAll(values, k -> values[k] * weights[k / size] * weights[k % size]);
    if (Cholesky.isDefinite(values, size, FAINT)) {
      return List.of();
    }
    SmallEigen spectrum = SmallEigen.of(size, values);
    return IntStream.range(0, size)
        .filter(k -> spectrum.values()[k] < 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> spectrum.values()[k]))
        .map(k -> shortened(spectrum.vector(k), weights))
        .toList();
  }

  /** The size of a row's terms, where no column counts as tiny. */
  private static double terms(LinearRow row, double[] point) {
    double sum = Math.abs(row.constantLow);
    for (int k = 0; k < row.size(); k++) {
      sum += Math.abs(row.low[k]) * Math.max(1e-3, Math.abs(point[row.columns[k]]));
    }
    return sum;
  }

  private static double[] shortened(double[] unit, double[] weights) {
    Arrays.setAll(unit, i -> weights[i] * Math.scalb(Math.rint(Math.scalb(unit[i], BITS)), -BITS));
    return unit;
  }

  /** The row vᵀGv ≥ 0, rounded outward. */
  public LinearRow row(double[] vector, RowSum sum) {
    return row(IntStream.range(0, size).toArray(), vector, IntStream.range(0, entries.size()), sum);
  }

  private LinearRow row(int[] rows, double[] vector, IntStream used, RowSum sum) {
    Origin.OfMatrix origin = new Origin.OfMatrix(this, rows, vector);
    used.forEach(
        e -> {
          MatrixConstraint.Entry entry = matrix.entries().get(e);
          double left = (entry.row() == entry.column() ? 1 : 2) * origin.at(entry.row());
          double right = origin.at(entry.column());
          if (left != 0 && right != 0) {
            sum.add(
                Outward.productDown(left, right), Outward.productUp(left, right), entries.get(e));
          }
        });
    return sum.take(false, origin);
  }

  /** The exact value of vᵀGv, of degree 1 in the columns. */
  Polynomial exact(Origin.OfMatrix origin) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (MatrixConstraint.Entry entry : matrix.entries()) {
      double left = (entry.row() == entry.column() ? 1 : 2) * origin.at(entry.row());
      double right = origin.at(entry.column());
      if (left != 0 && right != 0) {
        sum.addProduct(
            Rational.exactly(left).times(Rational.exactly(right)), Monomial.ONE, entry.value());
      }
    }
    return sum.build();
  }

  /** The work of {@link #violations}. */
  public double work() {
    return 1e-6 + SmallEigen.WORK * size * size * size;
  }
}
