package org.rtssos.internal.relax.circuit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.part.Branch;

/**
 * Picks the split of a cell: a sign while frustrated terms weigh most, and else a magnitude, as a
 * bound on the variable's square, which serves both signs at once.
 */
final class Splits {
  /** What a frustrated term's weight counts for, beside the errors of positive terms. */
  private static final double FRUSTRATED = 3;

  /** A cut lies this many times as far out as the bound should need to close its outer side. */
  private static final double BEYOND = 1.3;

  /** Such a cut is taken if it leaves at most this share of the distance to the range's end. */
  private static final double MOST_LEFT = 0.9;

  /** Any other split leaves each side this share of the range of log y. */
  private static final double MARGIN = 0.2;

  /** The most that a cut, and that an end of a range counts to lie from the point, in log y. */
  private static final double FARTHEST_CUT = 3;

  private static final double FARTHEST_END = 18;

  /** For each variable, the errors that its range causes. */
  final double[] blame;

  /** The part of that from terms in the variable alone, which a split at the point removes. */
  private final double[] alone;

  /** The variables that make a positive term count for nothing, because they may be zero. */
  private long vanishing;

  private final Fewnomial model;
  private final Cell cell;
  private final ConvexProgram program;
  private final Frustration frustration;

  Splits(Fewnomial model, Cell cell, ConvexProgram program, Frustration frustration) {
    this.model = model;
    this.cell = cell;
    this.program = program;
    this.frustration = frustration;
    blame = new double[model.coordinates()];
    alone = new double[model.coordinates()];
    double[] stakes = stakes();
    for (int i = 0; i < program.rows.length; i++) {
      for (Minorant minorant : program.rows[i]) {
        if (minorant.kind != Minorant.Kind.LINEAR && minorant.kind != Minorant.Kind.MEAN) {
          double error = minorant.sizeAt(program.logs) - minorant.value;
          charge(minorant, Math.max(stakes[i], program.multipliers[i] * error));
        }
      }
    }
  }

  /**
   * For the row that a corner's coordinate breaks, what its true value would add to the minimand.
   */
  private double[] stakes() {
    double[] stakes = new double[program.rows.length];
    for (int k = 0; k < model.corners().size(); k++) {
      int corner = model.variables() + k;
      double ratio = program.rows[1 + 2 * k][0].sizeAt(program.logs) / program.y[corner];
      for (Minorant minorant : program.rows[0]) {
        int place = Arrays.binarySearch(minorant.term.variables(), corner);
        if (place >= 0) {
          stakes[(ratio > 1 ? 1 : 2) + 2 * k] +=
              minorant.value * (Math.pow(ratio, minorant.term.shares()[place]) - 1);
        }
      }
    }
    return stakes;
  }

  private void charge(Minorant minorant, double error) {
    int[] variables = minorant.term.variables();
    boolean isZero = minorant.kind == Minorant.Kind.ZERO;
    double[] errors = new double[variables.length];
    for (int k = 0; k < errors.length; k++) {
      int j = variables[k];
      errors[k] = isZero ? (cell.low[j] == 0 ? 1 : 0) : minorant.term.shares()[k] * chordError(j);
    }
    double total = Arrays.stream(errors).sum();

    for (int k = 0; k < errors.length && total > 0 && error > 0; k++) {
      blame[variables[k]] += error * errors[k] / total;
      alone[variables[k]] += variables.length == 1 ? error : 0;
      vanishing |= isZero && errors[k] > 0 ? 1L << variables[k] : 0;
    }
  }

  /** How far log y lies above its chord. */
  private double chordError(int j) {
    double below = below(j);
    double whole = below + above(j);
    return whole > 0 ? Math.max(0, below - whole * Math.expm1(below) / Math.expm1(whole)) : 0;
  }

  /** How far log y lies from the ends of its range. */
  private double below(int j) {
    return Math.min(FARTHEST_END, Math.log(program.y[j] / cell.low[j]));
  }

  private double above(int j) {
    return Math.min(FARTHEST_END, Math.log(cell.high[j] / program.y[j]));
  }

  /**
   * Null where no split would help.
   *
   * @param squares the column of each variable's square
   * @param lack what the bound lacks to close the cell
   */
  @Nullable Branch best(Box box, int[] squares, double[] point, double lack) {
    int j = largest(blame);
    double errors = Arrays.stream(blame).sum();
    if (FRUSTRATED * frustration.weight > errors + blame[j]) {
      int urgent = largest(frustration.urgency);
      return new Branch(urgent, 0, 1, 1, point[urgent] > 0);
    }
    if (!(blame[j] > 0)) {
      return null;
    }
    double offset = offset(j, Math.min(lack, errors));
    double at = Math.exp((program.logs[j] + offset) * 2 / model.degree(j));
    boolean inside =
        at > Math.max(box.lower(squares[j]), cell.near[j] * cell.near[j])
            && at < Math.min(box.upper(squares[j]), cell.far[j] * cell.far[j]);
    return inside ? new Branch(squares[j], at, 1, 1, offset < 0) : null;
  }

  /** Where log y is split, counted from the point. */
  private double offset(int j, double rise) {
    double below = below(j);
    double above = above(j);
    double reach = Math.min(FARTHEST_CUT, BEYOND * program.reach(j, rise));
    if (alone[j] < blame[j] / 2 && reach > 0) {
      if ((vanishing >> j & 1) == 1) {
        return -reach;
      }
      if (reach < MOST_LEFT * Math.max(below, above)) {
        return below > above ? -reach : reach;
      }
    }
    double from = -Math.min(below, 2 * FARTHEST_CUT);
    double to = Math.min(above, 2 * FARTHEST_CUT);
    return Math.max(from + MARGIN * (to - from), Math.min(to - MARGIN * (to - from), 0));
  }

  private static int largest(double[] values) {
    int largest = 0;
    for (int j = 0; j < values.length; j++) {
      largest = values[j] > values[largest] ? j : largest;
    }
    return largest;
  }
}
