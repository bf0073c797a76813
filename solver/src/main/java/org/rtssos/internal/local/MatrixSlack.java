package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.rtssos.internal.linalg.SmallEigen;

/**
 * A matrix inequality G(x) ⪰ 0 in one {@link Descent}: G(x) = S, for a slack S with the barrier −μ
 * log det S and a dual Z. Nothing here needs eigenvalues to be simple.
 *
 * <p>The step is that of Alizadeh, Haeberly and Overton, with Z taken as diagonal in the basis of
 * S's eigenvectors, as it is on the central path. All matrices are weighted: see {@link
 * MatrixRows}.
 */
final class MatrixSlack {
  /** How far a dual may stray from μ over its slack. */
  private static final double STRAY = 1e4;

  final MatrixRows rows;
  private final Program program;
  private final int n;

  /** Where the slacks begin in z. */
  private final int offset;

  private double[] weights;
  private double[] dual;

  /** As of the last {@link #linearise}: S, and how far a unit force moves each of its entries. */
  private SmallEigen slack;

  private final double[] compliance;

  MatrixSlack(Program program, MatrixRows rows) {
    this.program = program;
    this.rows = rows;
    n = rows.size;
    offset = program.size;
    weights = rows.weights(program.rows, program.typical);
    dual = new double[n * n];
    slack = SmallEigen.of(n, dual);
    compliance = new double[n * n];
  }

  /** Fits the weights to the variables' scales, and gives each row its own. */
  void rescale(double[] scale, double[] rowWeights) {
    double[] old = weights;
    weights = rows.weights(program.rows, scale);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        dual[i * n + j] *= old[i] * old[j] / (weights[i] * weights[j]);
      }
      for (int j = 0; j <= i; j++) {
        rowWeights[rows.row(i, j)] = Math.sqrt(i == j ? 1 : 2) * weights[i] * weights[j];
      }
    }
  }

  /** Sets S to the absolute value of G, with no eigenvalue below the margin. */
  void start(double[] z, double margin) {
    SmallEigen matrix = decomposed(row -> program.rows[row].value(z));
    rows.putValues(weights, matrix.map(value -> Math.max(Math.abs(value), margin)), z, offset);
  }

  /** Sets Z to μ S⁻¹. */
  void centreDual(double[] z, double mu) {
    dual = slackAt(z).map(value -> mu / value);
  }

  /** The barrier over μ; infinite or NaN unless S is positive definite. */
  double barrier(double[] z) {
    double sum = 0;
    for (double value : slackAt(z).values()) {
      sum += Merit.TETHER * value - Math.log(value);
    }
    return sum;
  }

  /** Raises each eigenvalue of S that G exceeds along its eigenvector. */
  void raise(double[] z, double[] values) {
    SmallEigen now = slackAt(z);
    double[] matrix = now.into(rows.weighted(weights, row -> values[row]));
    double[] raised = new double[n];
    Arrays.setAll(raised, k -> Math.max(now.values()[k], matrix[k * n + k]));
    rows.putValues(weights, now.outOf(SmallEigen.diagonal(raised)), z, offset);
  }

  /** Writes the barrier's gradient, the move that this force alone would undo, and multipliers. */
  void linearise(double[] z, double mu, double[] gradient, double[] drift, double[] multipliers) {
    slack = slackAt(z);
    double[] values = slack.values();
    double[] turned = slack.into(dual);
    double[] duals = new double[n];
    double[] factors = new double[n];
    double[] moves = new double[n];
    for (int k = 0; k < n; k++) {
      double central = mu / values[k];
      double old = Math.max(turned[k * n + k], central / STRAY);
      turned[k * n + k] = old;
      duals[k] = Math.min(old, STRAY * central);
      factors[k] = Math.sqrt(duals[k] / old);
      moves[k] = mu * (Merit.TETHER * values[k] - 1) / duals[k];
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        turned[i * n + j] *= factors[i] * factors[j];
        compliance[i * n + j] = (values[i] + values[j]) / (duals[i] + duals[j]);
      }
    }
    dual = slack.outOf(turned);
    rows.putMultipliers(weights, dual, multipliers, 0);
    rows.putMultipliers(weights, slack.map(s -> mu * (Merit.TETHER - 1 / s)), gradient, offset);
    rows.putValues(weights, slack.outOf(SmallEigen.diagonal(moves)), drift, 0);
  }

  /** The block of the Newton system, where the penalty lets the rows give way by so much. */
  MatrixCompliance compliance(double softness) {
    return new MatrixCompliance(
        rows, weights, slack, Arrays.stream(compliance).map(c -> c + softness).toArray());
  }

  /** The curve that S follows from z. */
  ConePath path(double[] z, double[] direction) {
    program.work += rows.work();
    return new ConePath(slackAt(z), rows.weighted(weights, row -> direction[offset + row]));
  }

  void put(double[] matrix, double[] z) {
    rows.putValues(weights, matrix, z, offset);
  }

  /** Moves Z towards what the direction of S makes it, and by at most a share of its room. */
  void updateDual(double[] direction, double mu, double share) {
    double[] wanted = slack.into(rows.weighted(weights, row -> direction[offset + row]));
    Arrays.setAll(
        wanted,
        k -> (k % (n + 1) == 0 ? mu / slack.values()[k / n] : 0) - wanted[k] / compliance[k]);
    double[] change = slack.outOf(wanted);
    Arrays.setAll(change, k -> change[k] - dual[k]);
    program.work += 2 * rows.work();
    ConePath path = new ConePath(SmallEigen.of(n, dual), change);
    dual = path.at(Math.min(1, share * path.room()));
  }

  private SmallEigen slackAt(double[] z) {
    return decomposed(row -> z[offset + row]);
  }

  private SmallEigen decomposed(IntToDoubleFunction values) {
    program.work += rows.work();
    return SmallEigen.of(n, rows.weighted(weights, values));
  }
}
