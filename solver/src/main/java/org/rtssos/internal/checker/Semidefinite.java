package org.rtssos.internal.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Shows in exact arithmetic that a symmetric matrix of fractions is positive semidefinite. A matrix
 * is given by its lower triangle.
 */
public final class Semidefinite {
  private static final int BITS = 50;

  /** Times the size: what is set aside of the diagonal, to outweigh a float factor's errors. */
  private static final double SPARE = 0x1p-45;

  /** The matrix weight · v vᵀ, where v begins with {@code first} zeros and a 1. */
  public record Pivot(int first, Rational weight, Rational[] vector) {}

  private final List<List<Rational>> matrix;
  private final int size;
  private final MeteredArithmetic arithmetic;

  public Semidefinite(List<List<Rational>> matrix, MeteredArithmetic arithmetic) {
    this.matrix = matrix;
    this.size = matrix.size();
    this.arithmetic = arithmetic;
  }

  boolean holds() {
    return isClearlyDefinite() || eliminated() != null;
  }

  /** Summands that add up to the matrix; null if it is not semidefinite. */
  public @Nullable List<Pivot> pivots() {
    BigInteger[][] columns = eliminated();
    if (columns == null) {
      return null;
    }
    List<Pivot> pivots = new ArrayList<>();
    BigInteger previous = denominator();
    for (int p = 0; p < size; p++) {
      BigInteger pivot = columns[p][p];
      if (pivot.signum() > 0) {
        Rational[] vector = new Rational[size];
        for (int i = 0; i < size; i++) {
          vector[i] = i < p ? Rational.ZERO : arithmetic.fraction(columns[i][p], pivot);
        }
        pivots.add(new Pivot(p, arithmetic.fraction(pivot, previous), vector));
        previous = pivot.multiply(denominator());
      }
    }
    return pivots;
  }

  /** The combinations of a basis that span the kernel; null if the matrix is not semidefinite. */
  @Nullable List<Polynomial> kernel(List<Polynomial> basis) {
    List<Pivot> pivots = pivots();
    if (pivots == null) {
      return null;
    }
    Polynomial[] rest = basis.toArray(Polynomial[]::new);
    for (Pivot pivot : pivots) {
      Polynomial leading = rest[pivot.first()];
      for (int i = pivot.first(); i < size; i++) {
        Polynomial share = Polynomial.constant(pivot.vector()[i]);
        rest[i] = share.isZero() ? rest[i] : rest[i].minus(arithmetic.times(share, leading));
      }
    }
    return Arrays.stream(rest).filter(member -> !member.isZero()).toList();
  }

  private BigInteger denominator() {
    return matrix.stream()
        .flatMap(List::stream)
        .map(Rational::denominator)
        .distinct()
        .reduce(BigInteger.ONE, arithmetic::commonMultiple);
  }

  /** Bareiss's elimination, in integers. A zero pivot must have a column of zeros. */
  private BigInteger @Nullable [][] eliminated() {
    BigInteger common = denominator();
    BigInteger[][] a = new BigInteger[size][];
    for (int i = 0; i < size; i++) {
      a[i] =
          matrix.get(i).stream()
              .map(
                  x ->
                      arithmetic.multiply(
                          x.numerator(), arithmetic.quotient(common, x.denominator())))
              .toArray(BigInteger[]::new);
    }
    BigInteger previous = BigInteger.ONE;
    for (int p = 0; p < size; p++) {
      int column = p;
      if (a[p][p].signum() <= 0) {
        if (IntStream.range(p, size).anyMatch(i -> a[i][column].signum() != 0)) {
          return null;
        }
        continue;
      }
      for (int i = p + 1; i < size; i++) {
        for (int j = p + 1; j <= i; j++) {
          BigInteger minor =
              arithmetic.multiply(a[p][p], a[i][j]).subtract(arithmetic.multiply(a[i][p], a[j][p]));
          a[i][j] = arithmetic.quotient(minor, previous);
        }
      }
      previous = a[p][p];
    }
    return a;
  }

  /**
   * A short cut for large matrices. With D a diagonal of powers of two, and L any matrix of
   * integers, the matrix is definite if D M D − L Lᵀ is diagonally dominant. Doubles only guess L.
   */
  private boolean isClearlyDefinite() {
    int[] shift = new int[size];
    Arrays.setAll(shift, i -> BITS - Math.getExponent(matrix.get(i).get(i).toDouble()) / 2);
    BigInteger[][] factor = new BigInteger[size][];
    double[][] lower = new double[size][];
    // Cutting an entry to an integer errs by less than 1.
    BigInteger[] excess = new BigInteger[size];
    Arrays.fill(excess, BigInteger.valueOf(-size));
    for (int i = 0; i < size; i++) {
      lower[i] = new double[i + 1];
      factor[i] = new BigInteger[i + 1];
      for (int j = 0; j <= i; j++) {
        BigInteger rest = whole(matrix.get(i).get(j), shift[i] + shift[j]);
        double guess = rest.doubleValue() * (i == j ? 1 - SPARE * size : 1);
        for (int k = 0; k < j; k++) {
          guess -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = i == j ? Math.sqrt(guess) : guess / lower[j][j];
        if (!Double.isFinite(lower[i][j])) {
          return false;
        }
        factor[i][j] = BigInteger.valueOf(Math.round(lower[i][j]));
        for (int k = 0; k <= j; k++) {
          rest = rest.subtract(arithmetic.multiply(factor[i][k], factor[j][k]));
        }
        excess[i] = i == j ? excess[i].add(rest) : excess[i].subtract(rest.abs());
        excess[j] = i == j ? excess[j] : excess[j].subtract(rest.abs());
      }
    }
    return Arrays.stream(excess).allMatch(margin -> margin.signum() > 0);
  }

  private BigInteger whole(Rational value, int power) {
    return arithmetic.quotient(
        value.numerator().shiftLeft(Math.max(power, 0)),
        value.denominator().shiftLeft(Math.max(-power, 0)));
  }
}
