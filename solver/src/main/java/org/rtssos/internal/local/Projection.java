package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Stop;

/**
 * Moves a nearly feasible point onto the feasible set by Gauss-Newton steps of least norm, until
 * inequalities hold outright and equalities as well as doubles allow. A tolerance would not do: at
 * a cusp, a violation of 1e-15 can be worth 1e-5 of the objective.
 */
final class Projection {
  private static final int MOST_STEPS = 80;
  private static final int MOST_FUTILE_STEPS = 4;

  /** A miss that remains is forgiven up to this share of its row's terms. */
  private static final double FORGIVEN = 1e-12;

  /** The same where the rows are known to contradict each other slightly. */
  private static final double TOLERATED = 1e-6;

  /** A miss below this share of its row's usual terms is zero for all purposes. */
  private static final double VANISHING = 1e-30;

  private final Program program;
  private final KktSystem system;
  private final SearchBox box;
  private final double[] x;
  private final double[] scale;
  private final double[] rowScale;
  private final double[] values;
  private final List<MatrixProjection> matrices;

  /** For each row, by how much rounding x can change it. */
  private final double[] resolution;

  Projection(Program program, KktSystem system, SearchBox box, double[] start) {
    this.program = program;
    this.system = system;
    this.box = box;
    x = box.clamp(start);
    scale = program.scaleAt(x);
    rowScale = Arrays.stream(program.rows).mapToDouble(row -> row.largestTerm(scale)).toArray();
    values = new double[rowScale.length];
    resolution = new double[rowScale.length];
    matrices =
        program.matrices.stream().map(rows -> new MatrixProjection(program, rows, scale)).toList();
  }

  /** The feasible point, or null if none was reached. A stop cuts only a long run short. */
  double @Nullable [] run(Stop stop) {
    double least = Double.POSITIVE_INFINITY;
    double[] closest = null;
    int futile = 0;
    for (int count = 0; count < MOST_STEPS && futile < MOST_FUTILE_STEPS; count++) {
      double miss = measure();
      if (miss == 0) {
        return x;
      }
      futile = miss < 0.7 * least ? 0 : futile + 1;
      if (miss < least) {
        least = miss;
        closest = isForgivable() ? x.clone() : closest;
      }
      if (!Double.isFinite(miss) || stop.requested() || !step(stop)) {
        break;
      }
    }
    return closest;
  }

  /** Differentiates the rows, and returns the largest relative miss that is not mere rounding. */
  private double measure() {
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      CompiledPolynomial row = program.rows[i];
      values[i] = row.differentiate(x);
      resolution[i] = 0;
      for (int k = 0; k < row.variables.length; k++) {
        resolution[i] += Math.abs(row.gradient[k]) * Math.ulp(x[row.variables[k]]);
      }
      if (i < program.scalars
          && !(miss(i) <= (program.equality[i] ? resolution[i] : 0) + VANISHING * rowScale[i])) {
        worst = Math.max(worst, miss(i) / rowScale[i]);
      }
    }
    for (MatrixProjection matrix : matrices) {
      worst = Math.max(worst, matrix.measure(values, resolution));
    }
    return worst;
  }

  private double miss(int i) {
    return program.equality[i] ? Math.abs(values[i]) : -values[i];
  }

  private boolean isForgivable() {
    double share = program.forgiving ? TOLERATED : FORGIVEN;
    return matrices.stream().allMatch(matrix -> matrix.miss() <= share)
        && IntStream.range(0, program.scalars)
            .allMatch(i -> miss(i) <= share * (program.rows[i].magnitude() + 1e-6 * rowScale[i]));
  }

  /** Variables near a bound and rows near zero are moved least, so that they stay satisfied. */
  private boolean step(Stop stop) {
    int n = program.size;
    double[] freedom = new double[n];
    double[] diagonal = new double[n + program.scalars];
    double[] rightSide = new double[n + values.length];
    double[] reach = new double[values.length];
    for (int j = 0; j < n; j++) {
      double room = Math.min(scale[j], Math.min(x[j] - box.lower[j], box.upper[j] - x[j]));
      freedom[j] = Math.max(room, 1e-100 * scale[j]) * scale[j];
      diagonal[j] = 1 / freedom[j];
    }
    for (int i = 0; i < values.length; i++) {
      CompiledPolynomial row = program.rows[i];

      for (int k = 0; k < row.variables.length; k++) {
        int j = row.variables[k];
        reach[i] += box.isFixed(j) ? 0 : row.gradient[k] * row.gradient[k] * freedom[j];
      }
    }
    for (int i = 0; i < program.scalars; i++) {
      double room = program.equality[i] ? 0 : Math.max(values[i], 0);
      diagonal[n + i] = reach[i] > 0 ? -1e-13 * reach[i] - room * rowScale[i] : -1;
      rightSide[n + i] = program.equality[i] ? -values[i] : Math.max(resolution[i] - values[i], 0);
    }
    system.load(
        box,
        null,
        matrices.stream().map(matrix -> matrix.compliance(reach, rightSide)).toList(),
        stop);
    if (!system.factor(diagonal, stop)) {
      return false;
    }
    double[] move = system.solve(box, rightSide);
    Arrays.setAll(x, j -> box.clamp(j, x[j] + move[j]));
    return true;
  }
}
