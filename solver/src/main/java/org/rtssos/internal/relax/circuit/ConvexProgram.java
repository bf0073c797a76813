package org.rtssos.internal.relax.circuit;

import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.linalg.Vectors;

/**
 * Minimises the minorants of a cell, by a projected Newton method in relative changes of y, inside
 * an augmented Lagrangian for the constraints.
 */
final class ConvexProgram {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_STEPS = 50;
  private static final int MOST_HALVINGS = 30;

  /**
   * The powers are discounted by this, which leaves them the positive slopes that a bound needs.
   */
  private static final double DISCOUNT = 1e-10;

  /** A solve may lose this share of what its value lacks to close the node. */
  private static final double LOSS = 0.01;

  private static final double FIRST_PENALTY = 30;
  private static final double PENALTY_GROWTH = 10;

  final Minorant[][] rows;
  final double[] y;
  final double[] logs;

  /** For each row; the minimand's is 1. */
  final double[] multipliers;

  /** How often the minorants were evaluated, and how often a matrix was factored. */
  int evaluations;

  int factorisations;

  private final Cell cell;
  private final int n;
  private final double[] values;
  private final double[] penalties;
  private final double[] weights;
  private final double[] gradient;
  private final double[] powers;
  private final double[] matrix;
  private double barrier;
  private double size;
  private double merit;

  ConvexProgram(Fewnomial model, Cell cell, double[] start, double[] startMultipliers) {
    this.cell = cell;
    n = model.coordinates();
    rows = new Minorant[model.rows().size()][];
    for (int i = 0; i < rows.length; i++) {
      List<Fewnomial.Term> terms = model.rows().get(i);
      rows[i] = new Minorant[terms.size()];
      Arrays.setAll(rows[i], t -> new Minorant(terms.get(t), cell));
    }
    y = new double[n];
    Arrays.setAll(y, j -> cell.clamp(j, start[j]));
    logs = new double[n];
    multipliers = startMultipliers.clone();
    weights = multipliers.clone();
    values = new double[rows.length];
    penalties = new double[rows.length];
    gradient = new double[n];
    powers = new double[n];
    matrix = new double[n * n];
    for (Minorant minorant : rows[0]) {
      if (minorant.kind == Minorant.Kind.LINEAR && minorant.gradient.length == 1) {
        powers[minorant.term.variables()[0]] = minorant.term.coefficient();
      }
    }
  }

  /**
   * Moves on until the tangents pass a level, or are nearly the best.
   *
   * @param accuracy a loss that does not matter
   */
  void solve(double closing, double accuracy) {
    barrier = accuracy / (4 * n);
    Arrays.fill(penalties, 1);
    evaluate();
    for (int i = 1; i < rows.length; i++) {
      double terms = Arrays.stream(rows[i]).mapToDouble(each -> each.sizeAt(logs)).sum();
      penalties[i] = FIRST_PENALTY * (size + accuracy) / Math.max(1e-200, terms * terms);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double enough = descend(closing, accuracy);
      double unsettled = 0;
      for (int i = 1; i < rows.length; i++) {
        unsettled += Math.abs(weights[i] * values[i]);
        multipliers[i] = weights[i];
        penalties[i] *= PENALTY_GROWTH;
      }
      if (!(unsettled > enough)) {
        return;
      }
    }
  }

  /** Takes Newton steps for fixed multipliers; returns the loss that is of no concern. */
  private double descend(double closing, double accuracy) {
    evaluate();
    for (int step = 0; ; step++) {
      differentiate();
      double value = 0;
      for (int i = 0; i < rows.length; i++) {
        value += weights[i] * values[i];
      }
      double loss = loss();
      if (value - loss > closing + accuracy) {
        return Double.POSITIVE_INFINITY;
      }
      double lack = Double.isFinite(closing) ? closing - value : 0;
      double enough = Math.max(accuracy + 2 * DISCOUNT * size, LOSS * lack);
      if (loss <= enough || step == MOST_STEPS || !advance(direction())) {
        return enough;
      }
    }
  }

  private void evaluate() {
    evaluations++;
    merit = 0;
    for (int j = 0; j < n; j++) {
      logs[j] = Math.log(y[j]);
      merit -= barrier * logs[j] + DISCOUNT * powers[j] * y[j];
    }
    size = 0;
    for (int i = 0; i < rows.length; i++) {
      double sum = 0;
      for (Minorant minorant : rows[i]) {
        sum += minorant.evaluate(y, logs);
        size += i == 0 ? Math.abs(minorant.value) : 0;
      }
      values[i] = sum;
      if (i == 0) {
        merit += sum;
      } else {
        double shown = Math.max(sum, -multipliers[i] / penalties[i]);
        weights[i] = Math.max(0, multipliers[i] + penalties[i] * sum);
        merit += shown * (multipliers[i] + penalties[i] * shown / 2);
      }
    }
  }

  /** The gradient of the Lagrangian alone, and the Hessian of the merit. */
  private void differentiate() {
    Arrays.fill(gradient, 0);
    Arrays.fill(matrix, 0);
    double[] own = new double[n];
    for (int i = 0; i < rows.length; i++) {
      if (weights[i] == 0) {
        continue;
      }
      Arrays.fill(own, 0);
      for (Minorant minorant : rows[i]) {
        minorant.addCurvature(weights[i], matrix, n);
        for (int k = 0; k < minorant.gradient.length; k++) {
          own[minorant.term.variables()[k]] += minorant.gradient[k];
        }
      }
      for (int a = 0; a < n; a++) {
        gradient[a] += weights[i] * own[a];
        for (int b = 0; b <= a && i > 0 && own[a] != 0; b++) {
          matrix[b * n + a] += penalties[i] * own[a] * own[b];
        }
      }
    }
  }

  /** How far the tangent plane falls on the cell. */
  private double loss() {
    double loss = 0;
    for (int j = 0; j < n; j++) {
      double end = gradient[j] >= DISCOUNT / 10 * powers[j] * y[j] ? cell.low[j] : cell.high[j];
      loss += Math.abs(gradient[j] * (1 - end / y[j]));
    }
    return loss;
  }

  /** Newton's direction for the variables that it does not push through a bound. */
  private double[] direction() {
    double[] descent = new double[n];
    Arrays.setAll(descent, j -> barrier + DISCOUNT * powers[j] * y[j] - gradient[j]);
    double[] direction = descent;
    long held = 0;
    do {
      long before = held;
      for (int j = 0; j < n; j++) {
        held |= cell.clamp(j, direction[j] > 0 ? 2 * y[j] : y[j] / 2) == y[j] ? 1L << j : 0;
      }
      if (held == before && direction != descent) {
        return direction;
      }
      direction = solved(descent, held);
    } while (true);
  }

  /** About the change of one log y that raises the least value by so much. */
  double reach(int j, double rise) {
    long held = 0;
    for (int k = 0; k < n; k++) {
      held |= k != j && (y[k] == cell.low[k] || y[k] == cell.high[k]) ? 1L << k : 0;
    }
    double[] unit = new double[n];
    unit[j] = 1;
    Cholesky.forward(n, n, factored(held), unit);
    double slope = Math.abs(gradient[j]);
    return 2 * rise / (slope + Math.sqrt(slope * slope + 2 * rise / Vectors.dot(unit, unit)));
  }

  private double[] solved(double[] descent, long held) {
    double[] direction = new double[n];
    Arrays.setAll(direction, j -> (held >> j & 1) == 1 ? 0 : descent[j]);
    double[] factor = factored(held);
    Cholesky.forward(n, n, factor, direction);
    Cholesky.backward(n, n, factor, direction);
    return direction;
  }

  private double[] factored(long held) {
    factorisations++;
    double[] factor = matrix.clone();
    for (int j = 0; j < n; j++) {
      factor[j * (n + 1)] += barrier + 1e-14 * Math.abs(factor[j * (n + 1)]);
      for (int k = 0; k < n && (held >> j & 1) == 1; k++) {
        factor[Math.min(j, k) * n + Math.max(j, k)] = j == k ? 1 : 0;
      }
    }
    Cholesky.factor(n, n, factor, (column, pivot) -> Math.max(pivot, barrier), 0);
    return factor;
  }

  /** Searches along a curve that keeps y positive; false if nothing is gained. */
  private boolean advance(double[] direction) {
    double[] from = y.clone();
    double before = merit + 1e-15 * size;
    double longest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
    double length = 1;
    for (int halving = 0; !(moved(from, direction, length) <= before); halving++) {
      length /= halving < 2 ? 2 : 8;
      if (halving == MOST_HALVINGS) {
        moved(from, direction, 0);
        return false;
      }
    }
    // Near y = 0 a full step only doubles y.
    while (length >= 1 && longest > 0.5 && length < 1e12) {
      double last = merit;
      if (!(moved(from, direction, 4 * length) < last)) {
        moved(from, direction, length);
        break;
      }
      length *= 4;
    }
    return !Arrays.equals(from, y);
  }

  private double moved(double[] from, double[] direction, double length) {
    for (int j = 0; j < n; j++) {
      double change = length * direction[j];
      y[j] = cell.clamp(j, change > 0 ? from[j] * (1 + change) : from[j] / (1 - change));
    }
    evaluate();
    return merit;
  }
}
