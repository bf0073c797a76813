package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * A guess at the range of a singular matrix, in simple fractions: it is spanned by the vectors eₚ +
 * Σ c[p][j] eⱼ, for the pivots p and the other rows j.
 */
record RangeBasis(int[] pivots, int[] others, Rational[][] coefficients) {
  /** A fraction is believed if its error is this much below what its denominator would explain. */
  private static final double STRIKING = 2e-3;

  private static final double LEAST_ERROR = 1e-7;

  /** By Gauss-Jordan elimination of a scaled matrix, with the largest diagonal entry as pivot. */
  static RangeBasis of(double[] matrix, double[] units, double zero, Stop stop) {
    int n = units.length;
    BitSet taken = new BitSet();
    double smallest = Double.POSITIVE_INFINITY;
    double noise = 0;
    while (taken.cardinality() < n) {
      stop.check();
      int p =
          IntStream.range(0, n)
              .filter(i -> !taken.get(i))
              .boxed()
              .max(Comparator.comparingDouble(i -> matrix[i * n + i]))
              .orElseThrow();
      if (!(matrix[p * n + p] > zero)) {
        noise = Math.abs(matrix[p * n + p]);
        break;
      }
      taken.set(p);
      smallest = matrix[p * n + p];
      for (int i = 0; i < n; i++) {
        if (i != p) {
          Vectors.add(n, -matrix[i * n + p] / smallest, matrix, p * n, matrix, i * n);
        }
      }
    }
    // A perturbation ε of a semidefinite matrix can turn its range by √ε.
    double error = Math.max(LEAST_ERROR, 10 * Math.sqrt(noise / smallest));
    int[] pivots = taken.stream().toArray();
    int[] others = IntStream.range(0, n).filter(i -> !taken.get(i)).toArray();
    Rational[][] coefficients = new Rational[pivots.length][others.length];
    for (int a = 0; a < pivots.length; a++) {
      int p = pivots[a];
      for (int b = 0; b < others.length; b++) {
        double unit = units[others[b]] / units[p];
        double scaled = matrix[p * n + others[b]] / matrix[p * n + p];
        coefficients[a][b] = simple(scaled * unit, Math.min(error, 0.02) * unit);
      }
    }
    return new RangeBasis(pivots, others, coefficients);
  }

  /** The first convergent of a continued fraction that is strikingly good, or else good enough. */
  static Rational simple(double value, double error) {
    if (!(Math.abs(value) > error)) {
      return Rational.ZERO;
    }
    Rational enough = null;
    long[] top = {0, 1};
    long[] bottom = {1, 0};
    for (double rest = value; Math.abs(bottom[1]) < 1e6 && Math.abs(rest) < 1e9; ) {
      long whole = Math.round(rest);
      top = new long[] {top[1], whole * top[1] + top[0]};
      bottom = new long[] {bottom[1], whole * bottom[1] + bottom[0]};
      double miss = Math.abs(value - (double) top[1] / bottom[1]);
      if (miss <= error && miss * bottom[1] * bottom[1] <= STRIKING) {
        return Rational.of(top[1], bottom[1]);
      }
      enough = enough == null && miss <= error ? Rational.of(top[1], bottom[1]) : enough;
      rest = 1 / (rest - whole);
    }
    return enough == null ? Rational.exactly(value) : enough;
  }

  /** The combinations of a basis that span the range. */
  List<Polynomial> range(List<Polynomial> basis) {
    List<Polynomial> range = new ArrayList<>();
    for (int a = 0; a < pivots.length; a++) {
      Polynomial.Builder sum = new Polynomial.Builder().add(basis.get(pivots[a]));
      for (int b = 0; b < others.length; b++) {
        sum.addProduct(coefficients[a][b], Monomial.ONE, basis.get(others[b]));
      }
      range.add(sum.build());
    }
    return range;
  }

  /** The same for the orthogonal complement, which is the matrix's kernel. */
  RangeBasis complement() {
    Rational[][] transposed = new Rational[others.length][pivots.length];
    for (int b = 0; b < others.length; b++) {
      for (int a = 0; a < pivots.length; a++) {
        transposed[b][a] = coefficients[a][b].negate();
      }
    }
    return new RangeBasis(others, pivots, transposed);
  }
}
