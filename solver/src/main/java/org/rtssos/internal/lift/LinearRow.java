package org.rtssos.internal.lift;

import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * The statement constant + Σ coefficient · column ≥ 0, or = 0. Its {@link Origin} gives the exact
 * numbers; each lies between the low and the high double here.
 */
public final class LinearRow {
  public final int[] columns;
  public final double[] low;
  public final double[] high;
  public final double constantLow;
  public final double constantHigh;
  public final boolean isEquation;
  public final Origin origin;

  public LinearRow(
      int[] columns,
      double[] low,
      double[] high,
      double constantLow,
      double constantHigh,
      boolean isEquation,
      Origin origin) {
    this.columns = columns;
    this.low = low;
    this.high = high;
    this.constantLow = constantLow;
    this.constantHigh = constantHigh;
    this.isEquation = isEquation;
    this.origin = origin;
  }

  /** An inequality whose coefficients are exact, over distinct columns. */
  public static LinearRow of(
      int[] columns,
      double[] coefficients,
      double constantLow,
      double constantHigh,
      Origin origin) {
    return new LinearRow(
        columns, coefficients, coefficients, constantLow, constantHigh, false, origin);
  }

  /** A bound, as column − lower ≥ 0 or upper − column ≥ 0. */
  public static LinearRow of(BoundChange bound) {
    double sign = bound.isUpper() ? -1 : 1;
    double constant = -sign * bound.value();
    return of(
        new int[] {bound.column()},
        new double[] {sign},
        constant,
        constant,
        new Origin.OfBound(bound));
  }

  static LinearRow of(Origin.Stated stated, boolean isEquation) {
    Polynomial exact = stated.exact();
    int first = exact.constantTerm().isZero() ? 0 : 1;
    int[] columns = new int[exact.size() - first];
    double[] low = new double[columns.length];
    double[] high = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = exact.monomialAt(first + k).variableAt(0);
      low[k] = exact.coefficientAt(first + k).toDoubleBelow();
      high[k] = exact.coefficientAt(first + k).toDoubleAbove();
    }
    Rational constant = exact.constantTerm();
    return new LinearRow(
        columns, low, high, constant.toDoubleBelow(), constant.toDoubleAbove(), isEquation, stated);
  }

  public int size() {
    return columns.length;
  }

  /** The exact coefficient at a position, where it is at hand. */
  public @Nullable Rational exactAt(int position) {
    if (low[position] == high[position]) {
      return Rational.exactly(low[position]);
    }
    if (origin instanceof Origin.OfMatrix cut) {
      return cut.exact().coefficientOf(Monomial.of(columns[position], 1));
    }
    return origin instanceof Origin.Stated stated
        ? stated.exact().coefficientOf(Monomial.of(columns[position], 1))
        : null;
  }

  /** About the left side's value at a point of the columns. */
  public double valueAt(double[] point) {
    double value = constantHigh;
    for (int k = 0; k < columns.length; k++) {
      value += low[k] * point[columns[k]];
    }
    return value;
  }

  /** Whether all numbers are finite. */
  public boolean isFinite() {
    double sum = Math.abs(constantLow) + Math.abs(constantHigh);
    for (int k = 0; k < columns.length; k++) {
      sum += Math.abs(low[k]) + Math.abs(high[k]);
    }
    return Double.isFinite(sum);
  }
}
