package org.rtssos.internal.relax.lp;

import java.util.Arrays;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Definition;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LiftedMatrix;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.lift.RowSum;
import org.rtssos.internal.model.Polynomial;

/**
 * Shares out among the variables what a relaxed point gains by its products being wrong. Each row
 * that the true products would violate passes its violation to the columns that cause it, and each
 * column passes it on to its factors.
 */
final class Blame {
  /** What a violated row with no multiplier counts for, beside one that holds the whole bound. */
  private static final double UNPRICED = 0.02;

  /** What an error counts for that a tangent removes without branching. */
  private static final double CONVEX = 1e-3;

  private final Lift lift;
  private final LiftedLp lp;
  private final Box box;
  private final double[] point;
  private final double[] exact;

  /** For each column, the blame for its value being wrong, and for its range being wide. */
  private final double[] forValue;

  private final double[] forRange;

  private Blame(Lift lift, LiftedLp lp, Box box) {
    this.lift = lift;
    this.lp = lp;
    this.box = box;
    this.point = lp.point();
    this.exact = lift.columns().at(point, point[lift.columns().minimand()]);
    this.forValue = new double[point.length];
    this.forRange = new double[point.length];
  }

  static double[] of(Lift lift, LiftedLp lp, Box box, Box root) {
    Blame blame = new Blame(lift, lp, box);
    for (int i = 0; i < lift.rows().size(); i++) {
      blame.chargeRow(lift.rows().get(i), lp.multiplier(i));
    }
    blame.chargeMatrices();
    for (int column = blame.point.length - 1; column > lift.columns().minimand(); column--) {
      Definition definition = lift.columns().definition(column);
      if (blame.forValue[column] + blame.forRange[column] == 0) {
        continue;
      }
      if (definition instanceof Definition.OfProduct product) {
        blame.passOn(column, product.left(), product.right(), root);
      } else if (definition instanceof Definition.OfSum sum) {
        blame.passOn(column, sum.sum());
      }
    }
    return Arrays.copyOf(blame.forRange, lift.columns().variables());
  }

  /** A matrix counts as the row of its lowest eigenvector, priced as all its cuts together. */
  private void chargeMatrices() {
    if (lift.matrices().isEmpty()) {
      return;
    }
    double[] prices = lp.matrixMultipliers();
    RowSum sum = new RowSum(lift.columns().count());
    for (LiftedMatrix matrix : lift.matrices()) {
      for (double[] vector : matrix.violations(exact).stream().limit(1).toList()) {
        LinearRow row = matrix.row(vector, sum);
        chargeRow(row, prices[matrix.index] / lp.scales().norm(row));
      }
    }
  }

  private void chargeRow(LinearRow row, double multiplier) {
    double value = row.valueAt(exact);
    double violation = (row.isEquation ? Math.abs(value) : -value) / lp.scales().norm(row);
    if (!(violation > 1e-9)) {
      return;
    }
    double total = 0;
    for (int k = 0; k < row.size(); k++) {
      total += share(row, k, value);
    }
    double weight = Math.abs(value * multiplier) + UNPRICED * Math.min(1, violation);
    for (int k = 0; k < row.size() && total > 0; k++) {
      forValue[row.columns[k]] += weight * share(row, k, value) / total;
    }
  }

  private double share(LinearRow row, int k, double value) {
    int column = row.columns[k];
    return Math.max(0, Math.signum(value) * row.low[k] * (exact[column] - point[column]));
  }

  private void passOn(int column, int left, int right, Box root) {
    double own = point[column] - point[left] * point[right];
    double byLeft = Math.abs(point[right] * (point[left] - exact[left]));
    double byRight = Math.abs(point[left] * (point[right] - exact[right]));
    double total = Math.abs(own) + byLeft + byRight;
    double blame = total > 0 ? forValue[column] / total : 0;
    forValue[left] += blame * byLeft;
    forValue[right] += blame * byRight;
    double range =
        forRange[column] + blame * Math.abs(own) * (left == right && own < 0 ? CONVEX : 1);
    double leftShare = openness(left, root);
    double rightShare = openness(right, root);
    if (leftShare + rightShare > 0) {
      forRange[left] += range * leftShare / (leftShare + rightShare);
      forRange[right] += range * rightShare / (leftShare + rightShare);
    }
  }

  /** How much of a column's range is left. */
  private double openness(int column, Box root) {
    if (!box.isBounded(column)) {
      return 10;
    }
    double whole = root.isBounded(column) ? root.width(column) : box.radius(column);
    return box.isFixed(column) ? 0 : Math.min(1, box.width(column) / whole);
  }

  private void passOn(int column, Polynomial sum) {
    double[] errors = new double[sum.size()];
    double[] widths = new double[sum.size()];
    int first = sum.monomialAt(0).isOne() ? 1 : 0;
    for (int term = first; term < sum.size(); term++) {
      int part = sum.monomialAt(term).variableAt(0);
      double size = Math.abs(lift.columns().coefficients(column)[term]);
      errors[term] = size * Math.abs(point[part] - exact[part]);
      widths[term] = size * Math.min(box.width(part), 1e30);
    }
    double error = Arrays.stream(errors).sum();
    double width = Arrays.stream(widths).sum();
    for (int term = first; term < sum.size(); term++) {
      int part = sum.monomialAt(term).variableAt(0);
      forValue[part] += error > 0 ? forValue[column] * errors[term] / error : 0;
      forRange[part] += width > 0 ? forRange[column] * widths[term] / width : 0;
    }
  }
}
