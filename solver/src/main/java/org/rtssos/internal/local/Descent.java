package org.rtssos.internal.local;

import java.util.Arrays;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;

/**
 * One run of an interior-point method: Newton steps on a {@link Merit}, whose barrier μ falls
 * whenever the steps have little left to gain, and whose penalty ρ rises while they leave the rows
 * unsatisfied.
 */
final class Descent {
  /** The error in the objective that is aimed at, relative to its value. */
  private static final double ACCURACY = 1e-12;

  private static final double LEAST_ACCURACY = 1e-10;

  /** Beyond so many rows, the norms of the multipliers and of rounding errors grow with them. */
  private static final double FEW_ROWS = 100;

  /** Beyond so many bounds, the iterate can stick to some while the barrier seems at rest. */
  private static final int FEW_BOUNDS = 50;

  /** A step is blocked when the bounds allow less than this share of it. */
  private static final double BLOCKED = 0.5;

  private static final int BLOCKED_STEPS_IN_A_JAM = 3;

  private static final int STEPS_BETWEEN_RESCALING = 8;

  /** Steps times variables. A chain needs a step for each link; there the moments are quicker. */
  private static final int MOST_WORK = 3_000_000;

  /** After this many rises of ρ without progress, the rows count as unsatisfiable from here. */
  private static final int MOST_FUTILE_RISES = 14;

  private final Program program;
  private final SearchBox box;
  private final Merit merit;
  private final NewtonStep step;
  private final int bounds;

  /** How many times there are more rows than a few; at least 1. */
  private final double crowd;

  /** Objective values below this count as zero when accuracy is judged. */
  private final double negligible;

  private int futileRises;
  private int blockedSteps;
  private double infeasibilityToBeat = Double.POSITIVE_INFINITY;

  /**
   * Prepares a run.
   *
   * @param centring the barrier's first strength, relative to the objective's pull: 0.1 forgets
   *     much of the start, and 1e-6 stays near it
   */
  Descent(Program program, KktSystem system, SearchBox box, double[] start, double centring) {
    this.program = program;
    this.box = box;
    crowd = Math.max(1, program.rows.length / FEW_ROWS);
    merit = new Merit(program, box, crowd);
    bounds = merit.place.length + program.matrices.stream().mapToInt(rows -> rows.size).sum();

    double[] z = interior(start, centring);
    double size = program.objective.largestTerm(program.typical);
    negligible = size > 0 ? 0.01 * Math.min(1, size) : 1;
    double pull = Math.max(pull(z), negligible);
    merit.mu = centring * pull / Math.sqrt(Math.max(1, bounds));
    merit.rho = 10 * pull * crowd;
    step = new NewtonStep(program, system, box, merit, z);
  }

  /** Runs until it converges, fails, diverges or is stopped, and returns the point reached. */
  double[] run(Stop stop) {
    try {
      iterate(stop);
    } catch (StoppedException stopped) {
      // The last iterate may still be the best point known.
    }
    return Arrays.copyOf(step.z, program.size);
  }

  private void iterate(Stop stop) {
    int affordable = Math.max(crowd > 1 ? 400 : 100, MOST_WORK / (1 + program.size));
    int mostSteps = Math.min(300 + 5 * program.size, affordable);
    double accuracy = Math.min(LEAST_ACCURACY, ACCURACY * crowd * crowd);
    int failures = 0;
    for (int count = 1; count <= mostSteps && !program.isAstronomical(step.z); count++) {
      if (stop.requested() || futileRises > MOST_FUTILE_RISES || !step.take(stop)) {
        return;
      }
      failures = step.length > 0 ? 0 : failures + 1;
      blockedSteps = step.room < BLOCKED ? blockedSteps + 1 : 0;
      double tolerance = accuracy * Math.max(Math.abs(step.objective), negligible);
      double barrierError = bounds == 0 ? 0 : merit.mu * bounds;
      if (needsHigherPenalty(Math.max(barrierError, tolerance))) {
        raisePenalty();
      } else if (isJammed(barrierError)) {
        unjam();
      } else if (isCentred(barrierError) || step.decrement <= tolerance || failures > 2) {
        if (barrierError <= tolerance) {
          return;
        }
        merit.mu = Math.max(merit.mu * (step.length == 1 ? 0.05 : 0.2), tolerance / bounds / 2);
      }
      if (count % STEPS_BETWEEN_RESCALING == 0) {
        rescale();
      }
    }
  }

  /** Rows without an interior are missed by about μ/ρ, which is no reason to raise ρ. */
  private boolean needsHigherPenalty(double error) {
    double infeasibility = merit.infeasibility(step.residual);
    double penalty = merit.rho * infeasibility;
    return penalty > 2 * error
        && infeasibility > (step.unresolved > 0.9 ? 0 : merit.smoothing)
        && (step.unresolved > 0.9 || (step.unresolved > 0.2 && step.length > 0.5));
  }

  /** Whether bounds keep cutting the steps short, while ρ is too weak to satisfy the rows. */
  private boolean isJammed(double barrierError) {
    return bounds > FEW_BOUNDS
        && blockedSteps >= BLOCKED_STEPS_IN_A_JAM
        && step.unresolved > 0.1
        && merit.rho * merit.infeasibility(step.residual) > barrierError;
  }

  /** With many bounds, a small decrement can hide a few that block every step. */
  private boolean isCentred(double barrierError) {
    return step.decrement <= barrierError / 2
        && (step.room >= 0.9 || step.decrement <= FEW_BOUNDS * merit.mu / 2);
  }

  /** Raises ρ, and μ with it, so that the barrier pushes the iterate off those bounds. */
  private void unjam() {
    blockedSteps = 0;
    raisePenalty();
    double penalty = merit.rho * merit.infeasibility(step.residual);
    merit.mu = Math.max(merit.mu, 0.1 * penalty / bounds);
  }

  private void raisePenalty() {
    double infeasibility = merit.infeasibility(step.residual);
    if (infeasibility < infeasibilityToBeat) {
      infeasibilityToBeat = 0.8 * infeasibility;
      futileRises = 0;
    }
    futileRises++;
    merit.rho *= 4;
  }

  /** Follows the point's magnitude; a needlessly high ρ would make curved rows hard to follow. */
  private void rescale() {
    merit.rescale(step.z);
    if (step.unresolved < 0.01) {
      double needed = Math.max(30 * step.unresolved * merit.rho, 10 * merit.mu * bounds);
      merit.rho = Math.min(merit.rho, Math.max(needed, Math.max(pull(step.z), negligible)));
      infeasibilityToBeat = Double.POSITIVE_INFINITY;
    }
  }

  /** The norm of the objective's gradient, in the scales of the variables that can move. */
  private double pull(double[] z) {
    CompiledPolynomial f = program.objective;
    f.differentiate(z);
    double sum = 0;
    for (int k = 0; k < f.variables.length; k++) {
      int j = f.variables[k];
      double pull = f.gradient[k] * Math.min(merit.scale[j], box.width(j));
      sum += pull * pull;
    }
    return Math.sqrt(sum);
  }

  /** The start moved strictly inside its bounds, with slacks. */
  private double[] interior(double[] start, double centring) {
    int n = program.size;
    double[] z = Arrays.copyOf(box.clamp(start), n + program.rows.length);
    merit.rescale(z);
    for (int j = 0; j < n; j++) {
      if (!box.isFixed(j)) {
        double margin =
            Math.max(centring * Math.min(merit.scale[j], box.width(j)), 2 * Math.ulp(z[j]));
        z[j] = Math.max(box.lower[j] + margin, Math.min(box.upper[j] - margin, z[j]));
      }
    }
    merit.matrices.forEach(matrix -> matrix.start(z, centring));
    for (int i = 0; i < program.scalars; i++) {
      if (!program.equality[i]) {
        z[n + i] = Math.max(Math.abs(program.rows[i].value(z)), centring / merit.weight[i]);
      }
    }
    return z;
  }
}
