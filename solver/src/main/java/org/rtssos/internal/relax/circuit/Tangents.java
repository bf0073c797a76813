package org.rtssos.internal.relax.circuit;

import java.util.Arrays;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.relax.circuit.Fewnomial.Term;

/**
 * Makes a checked bound: puts a plane in y below each term, whatever point it is told to touch, and
 * takes the least value of their sum on the cell.
 *
 * <p>Below a term that may be negative lies a tangent, by the inequality of the weighted arithmetic
 * and geometric means. A positive term is concave in each y, so a plane lies below it if it does at
 * the cell's corners.
 */
final class Tangents {
  /**
   * Covers the relative error of each number: it comes of 64 powers at most, each within an ulp,
   * whose rounded exponents cost 6e-14 in all, and is added to a few thousand others. No product
   * underflows, by the limits of {@link Cell} and {@link Fewnomial}.
   */
  private static final double ROUNDING = 1e-12;

  /** Further variables of a positive term are taken at their least. */
  private static final int MOST_CORNERED = 9;

  /** Smaller weights and slopes are taken as zero. */
  private static final double NEGLIGIBLE = 1e-50;

  private final int count;
  private final Cell cell;
  private final double[] y;

  /**
   * The plane: a slope for each y, then the constant; and the sizes of what they were summed of.
   */
  private final double[] plane;

  private final double[] sizes;

  /** How many corners were looked at. */
  int corners;

  Tangents(Fewnomial model, Cell cell, ConvexProgram program) {
    this.count = model.coordinates();
    this.cell = cell;
    this.y = program.y;

    plane = new double[count + 1];
    sizes = new double[count + 1];
    for (int i = 0; i < program.rows.length; i++) {
      double weight = i == 0 ? 1 : program.multipliers[i];
      for (int t = 0; t < program.rows[i].length && weight > NEGLIGIBLE; t++) {
        add(program.rows[i][t], weight);
      }
    }
  }

  /** No feasible point of the cell has a smaller minimand. */
  double bound() {
    double bound = least(count);
    for (int j = 0; j < count; j++) {
      double slope = least(j);
      bound =
          Outward.sumDown(
              bound, Outward.productDown(slope, slope >= 0 ? cell.low[j] : cell.high[j]));
    }
    boolean finite = Double.isFinite(Arrays.stream(sizes).sum());
    return finite ? bound : Double.NEGATIVE_INFINITY;
  }

  private double least(int place) {
    return plane[place] - (ROUNDING * sizes[place] + Double.MIN_NORMAL);
  }

  private void add(Minorant minorant, double weight) {
    Term term = minorant.term;
    if (term.isLinear()) {
      int place = term.variables().length == 0 ? count : term.variables()[0];
      add(place, weight * term.coefficient(), 0);
    } else if (cell.isPositive(term)) {
      addBelowCorners(term, minorant.gradient, weight);
    } else {
      addTangent(term, weight);
    }
  }

  private void add(int place, double value, double moreSize) {
    plane[place] += value;
    sizes[place] += Math.abs(value) + moreSize;
  }

  /** With shares θ and the term's size w at the point, its size is at most w·(θ₀ + Σ θⱼ yⱼ/ȳⱼ). */
  private void addTangent(Term term, double weight) {
    double size = 1;
    for (int k = 0; k < term.variables().length; k++) {
      size *= Math.pow(y[term.variables()[k]], term.shares()[k]);
    }
    size *= weight * Math.abs(term.coefficient());
    double rest = 1;
    for (int k = 0; k < term.variables().length; k++) {
      int j = term.variables()[k];
      add(j, -Math.max(Double.MIN_NORMAL, size * term.shares()[k] / y[j]), 0);
      rest -= term.shares()[k];
    }
    add(count, -size * rest, size);
  }

  private void addBelowCorners(Term term, double[] gradient, double weight) {
    double[] values = new double[1 << Math.min(gradient.length, MOST_CORNERED)];
    double[] rises = new double[values.length];
    values[0] = 1;
    int filled = 1;
    for (int k = 0; k < gradient.length; k++) {
      int j = term.variables()[k];
      double slope = gradient[k] / y[j];
      double atNear = Math.pow(cell.low[j], term.shares()[k]);
      boolean cornered =
          slope > NEGLIGIBLE && Double.isFinite(cell.far[j]) && filled < values.length;
      double atFar = cornered ? Math.pow(cell.high[j], term.shares()[k]) : 0;
      for (int c = 0; c < filled; c++) {
        if (cornered) {
          values[filled + c] = values[c] * atFar;
          rises[filled + c] = rises[c] + slope * cell.high[j];
          rises[c] += slope * cell.low[j];
        }
        values[c] *= atNear;
      }
      filled *= cornered ? 2 : 1;
      add(j, cornered ? weight * slope : 0, 0);
    }
    double coefficient = Math.abs(term.coefficient());
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < filled; c++) {
      least = Math.min(least, (1 - ROUNDING) * coefficient * values[c] - (1 + ROUNDING) * rises[c]);
    }
    add(count, weight * least, 0);
    corners += filled;
  }
}
