package org.rtssos.internal.sos;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * The points that solve some linear equations and make some matrices semidefinite, with a cost to
 * minimise. It rounds a solver's point to short decimals that solve the equations exactly (Peyrl
 * and Parrilo, 2008). The matrices are tested in doubles only: the checker has the last word.
 */
final class Spectrahedron {
  /** More digits than these, after a number's first, would not survive as a double. */
  private static final int OWN_DIGITS = 14;

  /** Counted from the largest number's first. */
  private static final int MOST_DIGITS = 22;

  /** How much of a central point is mixed into an optimal one, to get off the boundary. */
  private static final double[] SHARES = {
    0, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1
  };

  /** The share of the cost that may be given up for shorter numbers. */
  private static final double FOR_BREVITY = 3e-9;

  /** Times the size: the least eigenvalue that shows a scaled matrix to be definite. */
  private static final double CLEAR = 2e-13;

  /** A matrix up to this size may be singular, since exact elimination is quick. */
  private static final int SMALL = 30;

  private final RationalSystem system;
  private final double[] units;
  private final List<Pencil> pencils;
  private final List<double[]> rowUnits;
  private final LinearForm cost;
  private final Stop stop;

  Spectrahedron(
      RationalSystem system,
      double[] units,
      List<Pencil> pencils,
      List<double[]> rowUnits,
      LinearForm cost,
      Stop stop) {
    this.system = system;
    this.units = units;
    this.pencils = pencils;
    this.rowUnits = rowUnits;
    this.cost = cost;
    this.stop = stop;
  }

  /** Whether the matrices are definite once the point has been moved onto the equations. */
  boolean isInterior(double[] point) {
    return fits(completed(point), false);
  }

  /** The range of each matrix, with pivots below a share of the largest taken for zero. */
  List<RangeBasis> ranges(double[] point, double share) {
    List<double[]> matrices =
        IntStream.range(0, pencils.size())
            .mapToObj(b -> pencils.get(b).at(point, rowUnits.get(b)))
            .toList();
    double largest = Math.max(1, matrices.stream().mapToDouble(Vectors::largest).max().orElse(0));
    return IntStream.range(0, pencils.size())
        .mapToObj(b -> RangeBasis.of(matrices.get(b), rowUnits.get(b), share * largest, stop))
        .toList();
  }

  /** Exact points near an estimate, the cheapest first. They are made as they are asked for. */
  Stream<Rational[]> near(double[] estimate) {
    return near(estimate, estimate, 1);
  }

  /** An exact point near an estimate, at any cost, whose matrices are definite. */
  Optional<Rational[]> inside(double[] estimate) {
    return IntStream.rangeClosed(0, MOST_DIGITS)
        .mapToObj(digits -> rounded(estimate, digits, Double.POSITIVE_INFINITY))
        .filter(Objects::nonNull)
        .filter(exact -> isInterior(Arrays.stream(exact).mapToDouble(Rational::toDouble).toArray()))
        .findFirst();
  }

  /** As {@link #near}, going as little toward an interior point as will do. */
  Stream<Rational[]> between(double[] estimate, double[] centre) {
    return near(estimate, centre, SHARES.length);
  }

  private Stream<Rational[]> near(double[] estimate, double[] centre, int shares) {
    double best = cost(estimate);
    double size = Math.max(Math.abs(best), Math.min(1, costUnit()));
    int digits = MOST_DIGITS + 1;
    return IntStream.range(0, shares * digits)
        .mapToObj(
            k -> {
              double[] mixed = Vectors.times(1 - SHARES[k / digits], estimate);
              Vectors.add(SHARES[k / digits], centre, mixed);
              double own = cost(completed(mixed));
              return rounded(mixed, k % digits, own + Math.abs(own - best) + FOR_BREVITY * size);
            })
        .filter(Objects::nonNull);
  }

  private Rational @Nullable [] rounded(double[] point, int digits, double highestCost) {
    stop.check();
    double largest =
        IntStream.range(0, point.length)
            .mapToDouble(v -> Math.abs(point[v]) / units[v])
            .reduce(1e-3, Math::max);
    if (!Double.isFinite(largest)) {
      return null;
    }
    int[] powers = new int[point.length];
    long[] steps = new long[point.length];
    double[] trial = new double[point.length];
    for (int v = 0; v < point.length; v++) {
      powers[v] = (int) Math.floor(Math.log10(largest * units[v] / system.stride(v))) - digits;
      powers[v] =
          (int) Math.max(powers[v], Math.floor(Math.log10(Math.abs(point[v]))) - OWN_DIGITS);
      double step = Math.pow(10, powers[v]);
      steps[v] = Math.round(point[v] / step / system.stride(v)) * system.stride(v);
      trial[v] = steps[v] * step;
    }
    system.complete(trial);
    if (cost(trial) > highestCost || !fits(trial, true)) {
      return null;
    }
    Rational[] exact = new Rational[point.length];
    Arrays.setAll(exact, v -> Rational.of(BigDecimal.valueOf(steps[v], -powers[v])));
    system.complete(exact);
    return exact;
  }

  private double[] completed(double[] point) {
    double[] moved = point.clone();
    system.complete(moved);
    return moved;
  }

  private double cost(double[] point) {
    return IntStream.range(0, cost.size())
        .mapToDouble(k -> cost.values()[k].toDouble() * point[cost.variables()[k]])
        .sum();
  }

  private double costUnit() {
    return Math.abs(cost(units));
  }

  private boolean fits(double[] point, boolean mayBeSingular) {
    for (int b = 0; b < pencils.size(); b++) {
      int n = pencils.get(b).size();
      double[] matrix = pencils.get(b).at(point, rowUnits.get(b));
      boolean lenient = mayBeSingular && n <= SMALL;
      for (int i = 0; i < n; i++) {
        double diagonal = matrix[i * n + i];
        matrix[i * n + i] += lenient ? 1e-15 * (diagonal + 0.1) : -CLEAR * (n * diagonal + 1);
      }
      if (!Cholesky.factor(n, n, matrix, Cholesky.STRICT, 0)) {
        return false;
      }
    }
    return true;
  }
}
