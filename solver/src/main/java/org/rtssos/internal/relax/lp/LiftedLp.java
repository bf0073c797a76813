package org.rtssos.internal.relax.lp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.lp.HighsModel;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.lift.Origin;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.part.Cut;

/** The lift's rows and the present cuts, in one HiGHS model that lasts from node to node. */
final class LiftedLp implements AutoCloseable {
  /** A cut goes once it has been slack at the end of this many nodes in a row. */
  static final int MOST_AGE = 6;

  /** Iterations between two looks at the stop. */
  private static final int CHUNK = 2000;

  private static final int GLANCE = 60;

  /** Stands in for infinite bounds where the LP has no minimum, to get a point to cut off. */
  private static final double REACH = 1e4;

  /** With more rows and columns than this, even a chunk can take seconds if its bases are bad. */
  private static final int LARGE = 1200;

  /** A solve that fails has factored its basis again and again, at this many times the cost. */
  private static final double TROUBLE = 10;

  private static final double WORK_PER_SOLVE = 6e-5;
  private static final double WORK_PER_LINE = 4e-7;
  private static final double WORK_PER_ENTRY = 4e-8;
  private static final double ITERATION_WORK = 4e-6;
  private static final double ITERATION_WORK_PER_LINE = 2e-8;
  private static final double ITERATION_WORK_PER_ENTRY = 2e-9;

  private final Lift lift;
  private final ColumnScales scales;
  private final HighsModel model = new HighsModel();
  private final DualRows dualRows;
  private final Set<Cut> present = new HashSet<>();
  private final double[] lower;
  private final double[] upper;
  private List<Slot> slots = new ArrayList<>();
  private int target = -1;
  private boolean heedsStop;
  private long entries;
  private double work;
  private double[] point = new double[0];
  private double[] multipliers = new double[0];

  /** How a solve ended. */
  enum State {
    /** With a point and multipliers. */
    SOLVED,
    /** With multipliers that show it. */
    INFEASIBLE,
    FAILED
  }

  /** One row of the model. A cut that does not apply in the present box is left without sides. */
  private static final class Slot {
    final @Nullable Cut cut;
    LinearRow row;
    double norm;
    HighsModel.Line line;
    boolean applies = true;
    int age;

    Slot(@Nullable Cut cut, LinearRow row, ColumnScales scales) {
      this.cut = cut;
      this.row = row;
      this.norm = scales.norm(row);
      this.line = scales.line(row, norm);
    }
  }

  LiftedLp(Lift lift, ColumnScales scales) {
    this.lift = lift;
    this.scales = scales;
    this.dualRows = new DualRows(lift.columns().count());
    lower = new double[lift.linearColumns()];
    upper = new double[lift.linearColumns()];
    model.set("presolve", "off");
    model.set("simplex_scale_strategy", 0);
    // Devex: steepest-edge weights would be computed afresh after each change of a row.
    model.set("simplex_dual_edge_weight_strategy", 1);
    model.set("primal_feasibility_tolerance", 1e-9);
    model.set("dual_feasibility_tolerance", 1e-9);
    model.set("small_matrix_value", 1e-12);
    model.set("simplex_iteration_limit", CHUNK);
    model.addColumns(lower, upper);
    append(lift.rows().stream().map(row -> new Slot(null, row, scales)).toList());
  }

  ColumnScales scales() {
    return scales;
  }

  /** The work since this was last asked. */
  double takeWork() {
    double done = work + dualRows.takeWork();
    work = 0;
    return done;
  }

  /** Takes a box's bounds, but for the minimand's, and states each cut for that box. */
  void load(Box box, boolean withCutoff) {
    for (int column = 0; column < lower.length; column++) {
      lower[column] = scales.bound(box, column, false);
      upper[column] = scales.bound(box, column, true);
    }
    // At a bound of its own the minimand would leave the relaxed point to chance.
    int minimand = lift.columns().minimand();
    lower[minimand] = Double.NEGATIVE_INFINITY;
    upper[minimand] = withCutoff ? upper[minimand] : Double.POSITIVE_INFINITY;
    model.setBounds(lower, upper);
    IntList moved = new IntList();
    for (int i = lift.rows().size(); i < slots.size(); i++) {
      if (restate(i, box)) {
        moved.add(i);
      }
    }
    int[] rows = moved.toArray();
    double[] from = new double[rows.length];
    double[] to = new double[rows.length];
    Arrays.fill(to, Double.POSITIVE_INFINITY);
    for (int k = 0; k < rows.length; k++) {
      Slot slot = slots.get(rows[k]);
      from[k] = slot.applies ? slot.line.lower() : Double.NEGATIVE_INFINITY;
      to[k] = slot.applies ? slot.line.upper() : Double.POSITIVE_INFINITY;
    }
    model.setRowBounds(rows, from, to);
    work += WORK_PER_LINE * slots.size();
  }

  /** Returns whether the row's sides have to be set. */
  private boolean restate(int i, Box box) {
    Slot slot = slots.get(i);
    LinearRow row = requireNonNull(slot.cut).on(box);
    boolean applied = slot.applies;
    slot.applies = row != null;
    if (row == null || row == slot.row) {
      return applied != slot.applies;
    }
    HighsModel.Line old = slot.line;
    slot.row = row;
    slot.norm = scales.norm(row);
    slot.line = scales.line(row, slot.norm);
    boolean sameColumns = Arrays.equals(old.columns(), row.columns);
    for (int k = 0; k < old.columns().length && !sameColumns; k++) {
      model.setCoefficient(i, old.columns()[k], 0);
    }
    for (int k = 0; k < row.size(); k++) {
      if (!sameColumns || old.values()[k] != slot.line.values()[k]) {
        model.setCoefficient(i, row.columns[k], slot.line.values()[k]);
        work += 3 * WORK_PER_LINE;
      }
    }
    entries += row.size() - old.columns().length;
    return !applied || old.lower() != slot.line.lower() || old.upper() != slot.line.upper();
  }

  boolean has(Cut cut) {
    return present.contains(cut);
  }

  /** Adds those of the cuts that are new and apply in the box. */
  void add(List<Cut> cuts, Box box) {
    List<Slot> added = new ArrayList<>();
    for (Cut cut : cuts) {
      LinearRow row = has(cut) ? null : cut.on(box);
      if (row != null) {
        present.add(cut);
        added.add(new Slot(cut, row, scales));
      }
    }
    append(added);
  }

  private void append(List<Slot> added) {
    model.addRows(added.stream().map(slot -> slot.line).toList());
    slots.addAll(added);
    added.forEach(slot -> entries += slot.row.size());
    work += 4 * WORK_PER_LINE * added.size();
  }

  /** After a solve: drops the cuts that have long been slack, and returns those that bind. */
  List<Cut> age(int nodes) {
    BitSet slack = model.slackRows();
    List<Cut> binding = new ArrayList<>();
    IntList old = new IntList();
    for (int i = lift.rows().size(); i < slots.size(); i++) {
      Slot slot = slots.get(i);
      slot.age = slack.get(i) ? slot.age + nodes : 0;
      if (slot.age == 0) {
        binding.add(requireNonNull(slot.cut));
      } else if (slot.age >= MOST_AGE) {
        old.add(i);
      }
    }
    if (old.size() > slots.size() / 8) {
      model.deleteRows(old.toArray());
      List<Slot> kept = new ArrayList<>();
      for (Slot slot : slots) {
        if (slot.age < MOST_AGE) {
          kept.add(slot);
        } else {
          present.remove(slot.cut);
          entries -= slot.row.size();
        }
      }
      slots = kept;
    }
    return binding;
  }

  /** Minimises a column, or its negative, with at most about the given work. */
  State minimise(int column, int sign, double mostWork, Stop stop) {
    if (target >= 0 && target != column) {
      model.setCost(target, 0);
    }
    target = column;
    model.setCost(column, sign);
    HighsModel.Ending ending = run(mostWork, stop);
    if (ending == HighsModel.Ending.OTHER && !stop.requested()) {
      model.forgetBasis();
      ending = run(mostWork, stop);
    }
    boolean confined = ending == HighsModel.Ending.UNBOUNDED;
    if (confined) {
      confine();
      ending = run(mostWork, stop);
    }
    State state = read(ending);
    if (confined) {
      model.setBounds(lower, upper);
    }
    return state;
  }

  /**
   * About the minimand's least value, from a few iterations; +∞ if there is none, NaN if unknown.
   */
  double glance(Stop stop) {
    model.set("simplex_iteration_limit", GLANCE);
    HighsModel.Ending ending = run(0, stop);
    model.set("simplex_iteration_limit", CHUNK);
    return switch (ending) {
      case OPTIMAL, ITERATION_LIMIT -> model.primal()[target] * scales.of(target);
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  private State read(HighsModel.Ending ending) {
    if (ending == HighsModel.Ending.OPTIMAL) {
      double[] scaled = model.primal();
      Arrays.setAll(scaled, j -> scaled[j] * scales.of(j));
      point = scaled;
      multipliers = model.duals();
      return State.SOLVED;
    }
    double[] ray = ending == HighsModel.Ending.INFEASIBLE ? model.ray() : null;
    multipliers = ray == null ? multipliers : ray;
    return ray == null ? State.FAILED : State.INFEASIBLE;
  }

  private void confine() {
    double[] from = lower.clone();
    double[] to = upper.clone();
    for (int column = 0; column < from.length; column++) {
      double reach = lift.columns().monomial(column).degree() > 1 ? REACH * REACH : REACH;
      if (column != lift.columns().minimand()) {
        from[column] = Math.max(lower[column], Math.min(0, 2 * upper[column]) - reach);
        to[column] = Math.min(upper[column], Math.max(0, 2 * lower[column]) + reach);
      }
    }
    model.setBounds(from, to);
  }

  private HighsModel.Ending run(double mostWork, Stop stop) {
    double limit = work + mostWork;
    double lines = slots.size() + lower.length;
    if (lines > LARGE && !heedsStop) {
      heedsStop = true;
      model.heed(stop);
    }
    HighsModel.Ending ending;
    do {
      ending = model.run();
      work += WORK_PER_SOLVE + WORK_PER_LINE * lines + WORK_PER_ENTRY * entries;
      work +=
          model.iterations()
              * iterationWork(lines, entries)
              * (ending == HighsModel.Ending.OTHER ? TROUBLE : 1);
    } while (ending == HighsModel.Ending.ITERATION_LIMIT && work < limit && !stop.requested());
    return ending;
  }

  /** The work of one simplex iteration on so many rows and columns, and so many entries. */
  static double iterationWork(double lines, long entries) {
    return ITERATION_WORK + ITERATION_WORK_PER_LINE * lines + ITERATION_WORK_PER_ENTRY * entries;
  }

  /** The last solution, in the columns' own units. */
  double[] point() {
    return point;
  }

  /** The last solution's multiplier of one of the lift's rows, per unit of the scaled objective. */
  double multiplier(int row) {
    return multipliers[row] / slots.get(row).norm;
  }

  /**
   * For each matrix, the sum of the last solution's multipliers of its rows, as they are scaled.
   */
  double[] matrixMultipliers() {
    double[] sums = new double[lift.matrices().size()];
    for (int i = 0; i < Math.min(slots.size(), multipliers.length); i++) {
      if (slots.get(i).row.origin instanceof Origin.OfMatrix origin) {
        sums[origin.matrix.index] += Math.abs(multipliers[i]);
      }
    }
    return sums;
  }

  /** The row that the last solve's multipliers combine to. It holds whatever they are. */
  LinearRow proof(Box box, boolean isRay) {
    List<LinearRow> rows = new ArrayList<>();
    double[] factors = new double[slots.size()];
    double largest = 0;
    for (int i = 0; i < Math.min(slots.size(), multipliers.length); i++) {
      largest = Math.max(largest, Math.abs(multipliers[i]));
    }
    for (int i = 0; i < Math.min(slots.size(), multipliers.length); i++) {
      Slot slot = slots.get(i);
      double multiplier = slot.row.isEquation ? Math.abs(multipliers[i]) : multipliers[i];
      if (slot.applies && multiplier > 1e-15 * largest && Double.isFinite(multiplier)) {
        factors[rows.size()] = multipliers[i] / slot.norm;
        rows.add(slot.row);
      }
    }
    return dualRows.combine(
        rows, Arrays.copyOf(factors, rows.size()), box, isRay ? -1 : target, scales);
  }

  @Override
  public void close() {
    model.close();
  }
}
