package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.model.Stop;

/**
 * Primal-dual Newton steps on a {@link Merit}, with a line search. Holds the iterate: z = (x, s),
 * the rows' multipliers, and the bounds' duals.
 */
final class NewtonStep {
  private static final double TO_BOUNDARY = 0.995;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** The longest move of a variable, in its scales. */
  private static final double LONGEST_MOVE = 5;

  private static final int MOST_HALVINGS = 30;

  double[] z;
  double objective;
  double[] residual;

  /** By how much the last direction promised to lower the merit. */
  double decrement;

  /** The share of the infeasibility that the last direction's linear model left. */
  double unresolved;

  /** The share of the last direction that was taken. */
  double length;

  /** The share of the last direction that the bounds allowed. */
  double room;

  private final Program program;
  private final KktSystem system;
  private final SearchBox box;
  private final Merit merit;
  private final int n;
  private final int m;
  private final double[] multipliers;
  private final double[] duals;

  /** Of the objective and the barriers, by z. */
  private final double[] gradient;

  /** Of the barriers, by z. */
  private final double[] curvature;

  /** For each row, its compliance times its slack's gradient. */
  private final double[] drift;

  /** How far a unit force moves a weighted row against the penalty. */
  private double softness;

  private double lastShift;
  private double leastShift;

  NewtonStep(Program program, KktSystem system, SearchBox box, Merit merit, double[] start) {
    this.program = program;
    this.system = system;
    this.box = box;
    this.merit = merit;
    n = program.size;
    m = program.rows.length;
    z = start;
    residual = merit.residuals(z);
    objective = program.objective.value(z);
    multipliers = new double[m];
    duals = new double[merit.place.length];
    Arrays.setAll(duals, b -> merit.mu / merit.distance(b, z));
    gradient = new double[n + m];
    curvature = new double[n + m];
    drift = new double[m];
    merit.matrices.forEach(matrix -> matrix.centreDual(start, merit.mu));
  }

  /** Takes a step, of length 0 if none lowers the merit; false if there is no direction at all. */
  boolean take(Stop stop) {
    linearise(stop);
    if (!factor(stop)) {
      return false;
    }
    double[] estimates = new double[m];
    double[] direction = direction(residual, estimates);
    double norm = merit.smoothed(residual);
    double[] change = new double[m];
    double left = 0;
    decrement = 0;
    for (int i = 0; i < m; i++) {
      double weight = merit.weight[i];
      change[i] = program.rows[i].slope(direction) - direction[n + i];
      decrement -= merit.rho * weight * residual[i] * weight * change[i] / norm;
      left += estimates[i] / weight * estimates[i] / weight;
    }
    unresolved = Math.sqrt(left) / merit.rho;
    for (int k = 0; k < n + m; k++) {
      decrement -= gradient[k] * direction[k];
    }
    if (!Double.isFinite(decrement)) {
      return false;
    }
    double[] before = z;
    length = search(direction, change);
    updateDuals(before, direction, estimates);
    return true;
  }

  private void linearise(Stop stop) {
    Arrays.fill(gradient, 0);
    Arrays.fill(curvature, 0);
    CompiledPolynomial f = program.objective;
    f.differentiate(z);
    for (int k = 0; k < f.variables.length; k++) {
      gradient[f.variables[k]] = box.isFixed(f.variables[k]) ? 0 : f.gradient[k];
    }
    for (CompiledPolynomial row : program.rows) {
      row.differentiate(z);
    }
    for (int b = 0; b < duals.length; b++) {
      int k = merit.place[b];
      gradient[k] += merit.barrierSlope(b, z);
      curvature[k] += duals[b] / merit.distance(b, z);
      if (k >= n) {
        multipliers[k - n] = duals[b];
      }
    }
    for (int i = 0; i < program.scalars; i++) {
      drift[i] = compliance(i) * gradient[n + i];
    }
    softness = merit.smoothed(residual) / merit.rho;
    merit.matrices.forEach(matrix -> matrix.linearise(z, merit.mu, gradient, drift, multipliers));
    system.load(
        box,
        multipliers,
        merit.matrices.stream().map(matrix -> matrix.compliance(softness)).toList(),
        stop);
  }

  /** Shifts the Hessian until the step is one of descent (Wächter and Biegler, 2006, §3.1). */
  private boolean factor(Stop stop) {
    double[] diagonal = new double[n + program.scalars];
    for (int i = 0; i < program.scalars; i++) {
      diagonal[n + i] = -softness / (merit.weight[i] * merit.weight[i]) - compliance(i);
    }
    double shift = leastShift;
    for (int attempt = 0; attempt < 60; attempt++) {
      for (int j = 0; j < n; j++) {
        diagonal[j] = box.isFixed(j) ? 1 : curvature[j] + shift / (merit.scale[j] * merit.scale[j]);
      }
      if (system.factor(diagonal, stop)) {
        lastShift = shift > 0 ? shift : lastShift;
        return true;
      }
      shift = Math.max(5 * shift, lastShift > 0 ? lastShift / 4 : 1e-5 * merit.rho);
    }
    return false;
  }

  /** How far a unit force moves a row's slack. */
  private double compliance(int i) {
    return program.equality[i] ? 0 : 1 / curvature[n + i];
  }

  /** The direction in z that would remove these residuals, and the multipliers that go with it. */
  private double[] direction(double[] residuals, double[] estimates) {
    double[] rightSide = new double[n + m];
    Arrays.setAll(rightSide, k -> k < n ? -gradient[k] : -residuals[k - n] - drift[k - n]);
    double[] direction = system.solve(box, rightSide);
    for (int i = 0; i < m; i++) {
      estimates[i] = -direction[n + i];
      direction[n + i] =
          i < program.scalars
              ? -compliance(i) * (gradient[n + i] + estimates[i])
              : entryMove(i, direction, -residuals[i]);
    }
    return direction;
  }

  /**
   * The move of a matrix's slack, from its row of the system: its compliance has too wide a range.
   */
  private double entryMove(int i, double[] solution, double rightSide) {
    return program.rows[i].slope(solution)
        - rightSide
        - softness * solution[n + i] / (merit.weight[i] * merit.weight[i]);
  }

  /** Backtracks; a trial that curved rows spoil gets a second-order correction first. */
  private double search(double[] direction, double[] change) {
    double current = merit.value(z, objective, residual);
    double noise = 4 * Math.ulp(current);
    double infeasibility = merit.infeasibility(residual);
    List<ConePath> paths = paths(z, direction);
    room = longestStep(direction, paths);
    double step = room;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, step /= 2) {
      double target = current - SUFFICIENT_DECREASE * step * Math.max(decrement, 0) + noise;
      double[] trial = moved(z, direction, paths, step);
      double[] missed = merit.residuals(trial);
      boolean accepted = accept(trial, missed, target);
      for (int round = 0; !accepted && round < 2 && m > 0 && halvings < 8; round++) {
        if (!(merit.infeasibility(missed) > (1 - step / 2) * infeasibility)) {
          break;
        }
        trial = corrected(trial, missed, change, step);
        missed = merit.residuals(trial);
        accepted = accept(trial, missed, target);
      }
      if (accepted) {
        adaptShift(halvings > 3);
        return step;
      }
    }
    adaptShift(true);
    return 0;
  }

  /** Moves a trial point back to where the linear model put the rows. */
  private double[] corrected(double[] trial, double[] missed, double[] change, double step) {
    double[] rightSide = new double[n + m];
    for (int i = 0; i < m; i++) {
      rightSide[n + i] = residual[i] + step * change[i] - missed[i];
    }
    double[] correction = system.solve(box, rightSide);
    for (int i = 0; i < m; i++) {
      correction[n + i] =
          i < program.scalars
              ? correction[n + i] * compliance(i)
              : entryMove(i, correction, rightSide[n + i]);
    }
    return moved(trial, correction, paths(trial, correction), 1);
  }

  private boolean accept(double[] trial, double[] missed, double target) {
    double value = program.objective.value(trial);
    // Far from the rows an objective of higher degree outgrows any penalty.
    boolean near = merit.infeasibility(missed) <= Math.max(1, 2 * merit.infeasibility(residual));
    if (!(near && Double.isFinite(value) && merit.value(trial, value, missed) <= target)) {
      return false;
    }
    z = trial;
    objective = value;
    residual = missed;
    return true;
  }

  /** After a poor direction, leans towards steepest descent, as Levenberg and Marquardt do. */
  private void adaptShift(boolean poor) {
    if (poor) {
      leastShift = Math.max(10 * Math.max(leastShift, lastShift), 1e-10 * merit.rho);
    } else {
      leastShift = leastShift < 1e-10 * merit.rho ? 0 : leastShift / 10;
    }
  }

  private double longestStep(double[] direction, List<ConePath> paths) {
    double step = 1;
    for (ConePath path : paths) {
      step = Math.min(step, TO_BOUNDARY * path.room());
    }
    for (int j = 0; j < n; j++) {
      double reach = LONGEST_MOVE * Math.max(merit.scale[j], Math.abs(z[j]));
      step = Math.min(step, reach / Math.abs(direction[j]));
    }
    for (int b = 0; b < duals.length; b++) {
      double approach = -merit.side[b] * direction[merit.place[b]];
      if (approach > 0) {
        step = Math.min(step, TO_BOUNDARY * merit.distance(b, z) / approach);
      }
    }
    return step;
  }

  private void updateDuals(double[] before, double[] direction, double[] estimates) {
    merit.matrices.forEach(matrix -> matrix.updateDual(direction, merit.mu, TO_BOUNDARY));
    double[] change = new double[duals.length];
    double step = 1;
    for (int b = 0; b < duals.length; b++) {
      double retreat = merit.side[b] * direction[merit.place[b]];
      change[b] = (merit.mu - duals[b] * retreat) / merit.distance(b, before) - duals[b];
      if (change[b] < 0) {
        step = Math.min(step, -TO_BOUNDARY * duals[b] / change[b]);
      }
    }
    for (int b = 0; b < duals.length; b++) {
      double central = merit.mu / merit.distance(b, z);
      duals[b] = Math.max(1e-4 * central, Math.min(1e4 * central, duals[b] + step * change[b]));
    }
    for (int i = 0; i < m; i++) {
      double most = merit.rho * merit.weight[i];
      double moved = multipliers[i] + length * (estimates[i] - multipliers[i]);
      multipliers[i] = Math.max(-most, Math.min(most, moved));
    }
  }

  private List<ConePath> paths(double[] from, double[] direction) {
    return merit.matrices.stream().map(matrix -> matrix.path(from, direction)).toList();
  }

  private double[] moved(double[] from, double[] direction, List<ConePath> paths, double step) {
    double[] to = new double[from.length];
    for (int k = 0; k < to.length; k++) {
      to[k] = from[k] + step * direction[k];
    }
    for (int k = 0; k < paths.size(); k++) {
      merit.matrices.get(k).put(paths.get(k).at(step), to);
    }
    return to;
  }
}
