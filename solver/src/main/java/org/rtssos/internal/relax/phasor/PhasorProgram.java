package org.rtssos.internal.relax.phasor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.rtssos.internal.bound.SafeBound;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.relax.phasor.MomentSum.Ball;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/** An SDP that is put together from forms, and the check of its bound. */
final class PhasorProgram {
  private static final double WORK_PER_BLOCK = 4e-6;
  private static final double WORK_PER_PLACE = 1.5e-7;
  private static final double WORK_PER_SCHUR_TERM = 0.7e-9;
  private static final double WORK_PER_FACTOR_ENTRY = 1.5e-8;
  private static final double WORK_PER_FLOP = 5e-11;

  private final ToDoubleFunction<Moment> radius;
  private final Map<Moment, Integer> numbers = new LinkedHashMap<>();
  private final List<SdpBlock> blocks = new ArrayList<>();
  private final List<SdpEquation> equations = new ArrayList<>();

  private final MomentSum objective;
  private final double unit;

  /** For each block, the most by which rounding can have moved each entry of its lower triangle. */
  private final List<double[]> blockErrors = new ArrayList<>();

  private final List<Double> equationErrors = new ArrayList<>();
  private double[] radii = new double[64];
  private double workPerIteration;
  private long entries;

  /** The unit is a power of two. No moment may be larger than its radius at a feasible point. */
  PhasorProgram(MomentSum minimand, double unit, ToDoubleFunction<Moment> radius) {
    this.radius = radius;
    this.unit = unit;
    this.objective = minimand.times(1 / unit);
    objective.terms().keySet().forEach(this::number);
  }

  private int number(Moment moment) {
    if (moment.equals(Moment.ONE)) {
      return SdpBlock.CONSTANT;
    }
    Integer known = numbers.putIfAbsent(moment, numbers.size());
    if (known != null) {
      return known;
    }
    int next = numbers.size() - 1;
    radii = next < radii.length ? radii : Arrays.copyOf(radii, 2 * next);
    radii[next] = radius.applyAsDouble(moment);
    return next;
  }

  private double error(MomentSum form) {
    double sum = 0;
    for (Map.Entry<Moment, Ball> term : form.terms().entrySet()) {
      int number = number(term.getKey());
      sum += term.getValue().error() * (number < 0 ? 1 : radii[number]);
    }
    return sum;
  }

  void addNonnegative(MomentSum form, double room) {
    addSymmetric(1, room, (i, j) -> form);
  }

  void addZero(MomentSum form) {
    equationErrors.add(error(form));
    List<Moment> moments =
        form.terms().keySet().stream().filter(m -> !m.equals(Moment.ONE)).toList();
    equations.add(
        new SdpEquation(
            moments.stream().mapToInt(this::number).toArray(),
            moments.stream()
                .mapToDouble(m -> requireNonNull(form.terms().get(m)).value())
                .toArray(),
            -form.valueAt(m -> m.equals(Moment.ONE) ? 1 : 0)));
  }

  /** Adds a PSD matrix, given by its entries (i, j) with i ≤ j, with some room on its diagonal. */
  void addSymmetric(int size, double room, BiFunction<Integer, Integer, MomentSum> matrix) {
    SdpBlock.Builder block = new SdpBlock.Builder(size, false);
    double[] errors = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        MomentSum entry = matrix.apply(i, j);
        errors[j * size + i] =
            put(block, i, j, i == j && room > 0 ? entry.plus(MomentSum.constant(room), 1) : entry);
      }
    }
    blocks.add(block.build());
    blockErrors.add(errors);
    count(blocks.get(blocks.size() - 1));
  }

  /** The Schur complement has a dense clique for each block; fill between them is not counted. */
  private void count(SdpBlock block) {
    double terms = block.entries();
    double places = Math.pow(block.size(), 2);
    double moments = (double) Arrays.stream(block.variable()).distinct().count();
    entries += block.entries();
    workPerIteration +=
        WORK_PER_BLOCK
            + WORK_PER_PLACE * places
            + WORK_PER_SCHUR_TERM * Math.min(terms * terms, moments * (terms + 2 * places))
            + moments * moments * (WORK_PER_FACTOR_ENTRY + WORK_PER_FLOP * moments / 3);
  }

  double workPerIteration() {
    return workPerIteration;
  }

  long entries() {
    return entries;
  }

  /** What the SDP's values are multiplied by to give the minimand's. */
  double unit() {
    return unit;
  }

  /** The real or imaginary part of a matrix's entry. */
  interface Parts {
    MomentSum at(int row, int column, boolean imaginary);
  }

  /** Adds a Hermitian PSD matrix A + iB, as the real one [A, −B; B, A]. */
  void addHermitian(int size, double room, Parts parts) {
    if (size == 2) {
      // The determinant is a cone of four entries, and needs no doubling of each.
      MomentSum[] four = {
        parts.at(0, 0, false), parts.at(0, 1, false), parts.at(0, 1, true), parts.at(1, 1, false)
      };
      addSymmetric(3, room, (i, j) -> i == 0 ? four[j] : i.equals(j) ? four[3] : new MomentSum());
      return;
    }
    addSymmetric(
        2 * size,
        room,
        (i, j) ->
            i < size && j >= size
                ? parts.at(j - size, i, true)
                : parts.at(i % size, j % size, false));
  }

  private double put(SdpBlock.Builder block, int i, int j, MomentSum form) {
    form.terms()
        .forEach(
            (moment, factor) -> {
              int number = number(moment);
              block.add(number, i, j, number < 0 ? -factor.value() : factor.value());
            });
    return error(form);
  }

  Sdp build() {
    double[] cost = new double[numbers.size()];
    objective
        .terms()
        .forEach(
            (moment, factor) -> {
              if (number(moment) >= 0) {
                cost[number(moment)] = factor.value();
              }
            });
    return new Sdp(cost, objective.valueAt(m -> m.equals(Moment.ONE) ? 1 : 0), blocks, equations);
  }

  /** The moments of a solution; NaN for one that the program lacks. */
  ToDoubleFunction<Moment> moments(SdpPoint point) {
    return moment -> {
      Integer number = numbers.get(moment);
      return number != null ? point.y()[number] : moment.equals(Moment.ONE) ? 1 : Double.NaN;
    };
  }

  /** The checked bound on the minimand: −∞ for none, +∞ where no point exists. */
  double bound(Sdp sdp, SdpSolution solution) {
    SdpPoint point = solution.point();
    if (point == null || solution.status() == SdpStatus.DUAL_INFEASIBLE) {
      return Double.NEGATIVE_INFINITY;
    }
    boolean ray = solution.status() == SdpStatus.PRIMAL_INFEASIBLE;
    double loss = error(objective);
    for (int b = 0; b < blocks.size(); b++) {
      double[] errors = blockErrors.get(b);
      for (int e = 0; e < errors.length; e++) {
        loss += 2 * errors[e] * Math.abs(point.gram().get(b)[e]);
      }
    }
    for (int q = 0; q < equations.size(); q++) {
      loss += equationErrors.get(q) * Math.abs(point.z()[q]);
    }

    // The last factor covers this sum's own rounding, and the little that the check adds to
    // diagonals.
    double value = Outward.sumDown(SafeBound.within(sdp, point, ray, radii), -1.01 * loss);
    if (ray || Double.isNaN(value)) {
      return value > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return Outward.productDown(unit, value);
  }
}
