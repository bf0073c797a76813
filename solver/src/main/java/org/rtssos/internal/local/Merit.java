package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The function that a {@link Descent} lowers, over z = (x, s), with a slack sᵢ for each row:
 *
 * <pre>
 *   f(x) − μ Σ log(distance of z to each of its bounds) + ρ ‖W (rows(x) − s)‖₂
 * </pre>
 *
 * <p>An equality's slack is fixed at 0 and an inequality's is positive; a matrix has a {@link
 * MatrixSlack}. W makes the rows' terms about 1. The penalty is exact, yet needs no constraint
 * qualification (Chen and Goldfarb, "Interior-point ℓ₂-penalty methods for nonlinear programming
 * with strong global convergence properties").
 */
final class Merit {
  private static final double LEAST_SMOOTHING = 1e-10;
  private static final double MOST_SMOOTHING = 1e-7;

  /** A slight pull towards a lone bound, or else the barrier would push to infinity. */
  static final double TETHER = 0.01;

  /** Bound b says side[b] · (z[place[b]] − limit[b]) ≥ 0. */
  final int[] place;

  final double[] side;
  final double[] weight;
  final List<MatrixSlack> matrices;

  /** For each coordinate of z, the length against which a move is measured. */
  final double[] scale;

  /** Rounds off the norm's kink, which keeps Newton's system within double precision. */
  final double smoothing;

  double mu;
  double rho;

  private final Program program;
  private final double[] limit;
  private final double[] tether;

  /** The crowd is how many times there are more rows than a few; ρ and the norm grow with it. */
  Merit(Program program, SearchBox box, double crowd) {
    this.program = program;
    smoothing = Math.min(MOST_SMOOTHING, LEAST_SMOOTHING * Math.pow(crowd, 1.5));
    int n = program.size;
    int m = program.rows.length;
    int[] lower =
        IntStream.range(0, n + program.scalars)
            .filter(
                k ->
                    k < n
                        ? !box.isFixed(k) && Double.isFinite(box.lower[k])
                        : !program.equality[k - n])
            .toArray();
    int[] upper =
        IntStream.range(0, n)
            .filter(k -> !box.isFixed(k) && Double.isFinite(box.upper[k]))
            .toArray();
    place = IntStream.concat(Arrays.stream(lower), Arrays.stream(upper)).toArray();
    side = new double[place.length];
    limit = new double[place.length];
    tether = new double[place.length];
    for (int b = 0; b < place.length; b++) {
      int k = place[b];
      side[b] = b < lower.length ? 1 : -1;
      limit[b] = k >= n ? 0 : side[b] > 0 ? box.lower[k] : box.upper[k];
      tether[b] = k >= n || Double.isInfinite(box.width(k)) ? TETHER : 0;
    }
    weight = new double[m];
    matrices = program.matrices.stream().map(rows -> new MatrixSlack(program, rows)).toList();
    scale = new double[n + m];
  }

  /** Fits the scales and W to the neighbourhood of a point. */
  void rescale(double[] z) {
    int n = program.size;
    System.arraycopy(program.scaleAt(z), 0, scale, 0, n);
    matrices.forEach(matrix -> matrix.rescale(scale, weight));
    for (int i = 0; i < program.scalars; i++) {
      scale[n + i] = program.rows[i].largestTerm(scale);
      weight[i] = 1 / scale[n + i];
      scale[n + i] = Math.max(scale[n + i], z[n + i]);
    }
  }

  double distance(int b, double[] z) {
    return side[b] * (z[place[b]] - limit[b]);
  }

  /** The derivative of bound b's barrier by its coordinate. */
  double barrierSlope(int b, double[] z) {
    return side[b] * mu * (tether[b] / scale[place[b]] - 1 / distance(b, z));
  }

  /** The weighted norm of the residuals rows(x) − s. */
  double infeasibility(double[] residual) {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += weight[i] * residual[i] * weight[i] * residual[i];
    }
    return Math.sqrt(sum);
  }

  /** The norm, smoothed. */
  double smoothed(double[] residual) {
    double norm = infeasibility(residual);
    return Math.sqrt(norm * norm + smoothing * smoothing);
  }

  /** The merit; infinite or NaN outside the bounds. */
  double value(double[] z, double objective, double[] residual) {
    double barrier = 0;
    for (int b = 0; b < place.length; b++) {
      double distance = distance(b, z) / scale[place[b]];
      barrier += tether[b] * distance - Math.log(distance);
    }
    for (MatrixSlack matrix : matrices) {
      barrier += matrix.barrier(z);
    }
    return objective + mu * barrier + (weight.length == 0 ? 0 : rho * smoothed(residual));
  }

  /** The residuals at z, after raising each slack that is below its row's value. */
  double[] residuals(double[] z) {
    int n = program.size;
    double[] residual = new double[weight.length];
    for (int i = 0; i < residual.length; i++) {
      residual[i] = program.rows[i].value(z);
      if (i < program.scalars && !program.equality[i]) {
        z[n + i] = Math.max(z[n + i], residual[i]);
      }
    }
    matrices.forEach(matrix -> matrix.raise(z, residual));
    Arrays.setAll(residual, i -> residual[i] - z[n + i]);
    return residual;
  }
}
