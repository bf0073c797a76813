package org.rtssos.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.linalg.SparseLdl;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Stop;

/**
 * Least squares with signs: the multipliers y for which Aᵀy is nearest to a vector g, where the
 * rows of A may depend on each other. It is the proximal method of multipliers. Each round finds
 * the residual d = Aᵀy − g as the minimiser of
 *
 * <pre>  ½|d|² + gᵀd + δ/2 · |y(d)|²,   y(d) = allowed(y₀ − A·d/δ),</pre>
 *
 * <p>which is strictly convex and piecewise quadratic, by Newton's method with an exact line
 * search.
 */
final class ConeFit {
  private static final double FIRST_DAMPING = 1e-2;
  private static final double LAST_DAMPING = 1e-12;
  private static final double DAMPING_FACTOR = 1e-2;
  private static final int MOST_ROUNDS = 16;
  private static final int MOST_STEPS = 50;
  private static final int REFINEMENTS = 4;
  private static final int BISECTIONS = 50;
  private static final double SETTLED = 1e-13;

  /** Short rows are eliminated first, which adds little fill. */
  private static final int SHORT_ROW = 12;

  private final int size;
  private final Stop stop;

  /** The rows and columns are scaled, so that the largest entry of each is about 1. */
  private final List<ActiveRow> rows = new ArrayList<>();

  private final double[] rowScale;
  private final double[] columnScale;
  private final SparseLdl factors;
  private final double[] entries;

  /** The entries that the factors are of, if they are sound. */
  private double[] factored = new double[0];

  private int factorisations;

  ConeFit(int size, List<ActiveRow> given, Stop stop) {
    this.size = size;
    this.stop = stop;
    columnScale = columnScale(size, given);
    rowScale = new double[given.size()];
    IntList from = new IntList();
    IntList to = new IntList();
    for (int k = 0; k < size + given.size(); k++) {
      from.add(k);
      to.add(k);
    }
    for (ActiveRow row : given) {
      for (int variable : row.variables()) {
        from.add(size + rows.size());
        to.add(variable);
      }
      addScaled(row);
    }
    int[] leading =
        IntStream.range(size, size + rows.size())
            .filter(k -> rows.get(k - size).variables().length <= SHORT_ROW)
            .toArray();
    entries = new double[from.size()];
    factors = new SparseLdl(size + rows.size(), from.drain(), to.drain(), leading, stop);
  }

  private static double[] columnScale(int size, List<ActiveRow> rows) {
    double[] largest = new double[size];
    for (ActiveRow row : rows) {
      double norm = Vectors.largest(row.gradient());
      for (int k = 0; k < row.variables().length && row.constraint() >= 0; k++) {
        int j = row.variables()[k];
        largest[j] = Math.max(largest[j], Math.abs(row.gradient()[k]) / norm);
      }
    }
    return Arrays.stream(largest).map(entry -> entry > 0 ? 1 / entry : 1).toArray();
  }

  private void addScaled(ActiveRow row) {
    double[] gradient = new double[row.variables().length];
    Arrays.setAll(gradient, k -> row.gradient()[k] * columnScale[row.variables()[k]]);
    double scale = gradient.length == 0 ? 1 : 1 / Vectors.largest(gradient);
    Arrays.setAll(gradient, k -> gradient[k] * scale);
    rowScale[rows.size()] = scale;
    rows.add(
        new ActiveRow(row.constraint(), row.sign(), row.variables(), gradient, row.miss() * scale));
  }

  /** The multipliers; where a factorisation fails, the best so far. */
  double[] multipliers(double[] target) {
    double[] g = new double[size];
    // What no row can match would only drown the rest in rounding.
    rows.forEach(
        row -> Arrays.stream(row.variables()).forEach(j -> g[j] = target[j] * columnScale[j]));
    double[] y = ignoringSigns(g);
    double[] d = new double[size];
    double damping = FIRST_DAMPING;
    for (int round = 0; round < MOST_ROUNDS && minimise(g, d, y, damping); round++) {
      double[] next = multipliersAt(y, d, damping);
      double moved = 0;
      for (int i = 0; i < y.length; i++) {
        moved = Math.max(moved, Math.abs(next[i] - y[i]));
      }
      y = next;
      if (moved <= SETTLED * Vectors.largest(y)
          || Vectors.largest(d) <= SETTLED * Vectors.largest(g)) {
        break;
      }
      damping = Math.max(LAST_DAMPING, damping * DAMPING_FACTOR);
    }
    for (int i = 0; i < y.length; i++) {
      y[i] *= rowScale[i];
    }
    return y;
  }

  /** The shortest step that puts the rows whose multiplier is not zero exactly on their sides. */
  double[] stepOntoSides(double[] y) {
    double[] step = new double[size + rows.size()];
    for (int i = 0; i < y.length; i++) {
      step[size + i] = y[i] == 0 ? 0 : -rows.get(i).miss();
    }
    if (Vectors.largest(step) == 0 || !factor(i -> y[i] != 0, LAST_DAMPING)) {
      return new double[size];
    }
    double[] solved = factors.solve(step);
    return IntStream.range(0, size).mapToDouble(j -> solved[j] * columnScale[j]).toArray();
  }

  /** A start, and mostly the answer. From zero, a chain of rows would take a step for each link. */
  private double[] ignoringSigns(double[] g) {
    double[] y = new double[rows.size()];
    boolean sound = factor(i -> true, LAST_DAMPING);
    for (int round = 0; sound && round < REFINEMENTS; round++) {
      double[] solved = factors.solve(excess(y, g));
      Vectors.add(y.length, -1, solved, size, y, 0);
    }
    Arrays.setAll(y, i -> rows.get(i).allowed(y[i]));
    return y;
  }

  /** Aᵀy − g, as the right side of a system. */
  private double[] excess(double[] y, double[] g) {
    double[] excess = new double[size + rows.size()];
    Vectors.add(size, -1, g, 0, excess, 0);
    for (int i = 0; i < y.length; i++) {
      rows.get(i).addTo(excess, y[i]);
    }
    return excess;
  }

  private boolean minimise(double[] g, double[] d, double[] centre, double damping) {
    double last = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
      stop.check();
      double[] y = multipliersAt(centre, d, damping);
      double[] descent = excess(y, g);
      Vectors.add(size, -1, d, 0, descent, 0);
      if (Vectors.largest(descent) <= SETTLED * Math.max(Vectors.largest(g), Vectors.largest(y))) {
        break;
      }
      int before = factorisations;
      if (!factor(i -> y[i] != 0 || rows.get(i).sign() == 0, damping)) {
        return false;
      }
      // On one quadratic piece, only rounding keeps Newton's step from arriving.
      if (factorisations == before && Vectors.largest(descent) > last / 2) {
        break;
      }
      last = Vectors.largest(descent);
      double[] step = factors.solve(descent);
      double length = length(g, d, step, centre, damping);
      Vectors.add(size, length, step, 0, d, 0);
      if (length * Vectors.largest(Arrays.copyOf(step, size)) <= Math.ulp(Vectors.largest(d))) {
        break;
      }
    }
    return true;
  }

  private double[] multipliersAt(double[] centre, double[] d, double damping) {
    double[] y = new double[rows.size()];
    Arrays.setAll(y, i -> rows.get(i).allowed(centre[i] - rows.get(i).times(d) / damping));
    return y;
  }

  /** Factors [I Aᵀ; A −δI], for some of the rows. */
  private boolean factor(IntPredicate used, double damping) {
    int next = size + rows.size();
    Arrays.fill(entries, 0);
    Arrays.fill(entries, 0, size, 1);
    Arrays.fill(entries, size, next, -damping);
    for (int i = 0; i < rows.size(); i++) {
      double[] gradient = rows.get(i).gradient();
      if (used.test(i)) {
        System.arraycopy(gradient, 0, entries, next, gradient.length);
      }
      next += gradient.length;
    }
    if (!Arrays.equals(entries, factored)) {
      factorisations++;
      factored =
          factors.factor(entries, rows.size(), stop) == rows.size()
              ? entries.clone()
              : new double[0];
    }
    return Arrays.equals(entries, factored);
  }

  /** Where the slope along the step, which rises, reaches zero; at most 1. */
  private double length(double[] g, double[] d, double[] step, double[] centre, double damping) {
    double start = Vectors.dot(size, step, 0, d, 0) + Vectors.dot(size, step, 0, g, 0);
    double curvature = Vectors.dot(size, step, 0, step, 0);
    double[] along = rows.stream().mapToDouble(row -> row.times(step)).toArray();
    double[] at = rows.stream().mapToDouble(row -> row.times(d)).toArray();
    double low = 0;
    double high = 1;
    for (int count = 0; count < BISECTIONS && high - low > 1e-3 * high; count++) {
      double t = (low + high) / 2;
      double slope = start + t * curvature;
      for (int i = 0; i < along.length; i++) {
        slope -= along[i] * rows.get(i).allowed(centre[i] - (at[i] + t * along[i]) / damping);
      }
      low = slope < 0 ? t : low;
      high = slope < 0 ? high : t;
    }
    return high;
  }
}
