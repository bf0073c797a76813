package org.rtssos.internal.relax.phasor;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;

/** At the root: solves the relaxation in phasors, and raises more regions to order 2 each time. */
public final class PhasorRelaxator implements Relaxator {
  /** Regions of a denser graph would hold few of its links. */
  private static final double MOST_MEAN_DEGREE = 10;

  /** With fewer phasors, branching and whole orders are within reach too. */
  private static final int MANY_PHASORS = 10;

  /** A round that closes less than this share of the gap has stalled. */
  private static final double STALLED = 0.25;

  /** More room in the blocks weakens them, but lets the solver converge where links are stiff. */
  private static final double LEAST_ROOM = 1e-8;

  private static final double MOST_ROOM = 1e-6;

  /** So often may the SDP's value close the gap, and its checked bound not. */
  private static final int MOST_MISSES = 3;

  private static final double USUAL_ITERATIONS = 30;
  private static final double LONGEST_STEP = 300;
  private static final double WORK_PER_ENTRY = 2e-6;

  private final PhasorModel model;
  private final Network network;
  private final Regions regions;
  private final SdpSolver solver;
  private final int threads;
  private final int variables;
  private @Nullable PhasorProgram planned;
  private double last = Double.NEGATIVE_INFINITY;
  private double room = LEAST_ROOM;
  private int misses;
  private boolean finished;

  private PhasorRelaxator(
      PhasorModel model, Network network, int variables, SdpSolver solver, int threads) {
    this.model = model;
    this.network = network;
    this.regions = new Regions(network);
    this.variables = variables;
    this.solver = solver;
    this.threads = threads;
  }

  /** Null where it does not apply. The box is the one that the problem implies. */
  public static @Nullable PhasorRelaxator of(
      Problem problem, Box implied, SdpSolver solver, int threads) {
    PhasorModel model = PhasorModel.of(problem, implied);
    if (model == null) {
      return null;
    }
    Network network = new Network(model);
    return network.meanDegree() > MOST_MEAN_DEGREE || network.meanDegree() == 0
        ? null
        : new PhasorRelaxator(model, network, problem.variables().size(), solver, threads);
  }

  /** Whether other relaxations stand little chance beside it. */
  public boolean isLarge() {
    return network.size() >= MANY_PHASORS && network.meanDegree() < network.size() / 2.0;
  }

  @Override
  public double estimate(Box box) {
    if (planned != null) {
      return USUAL_ITERATIONS * planned.workPerIteration();
    }
    return finished ? Double.POSITIVE_INFINITY : 0;
  }

  /** One call builds a program, and the next solves it, once the schedule knows its cost. */
  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    PhasorProgram program = planned;
    planned = null;
    return program == null ? plan(goal) : solve(program, box, goal);
  }

  private Relaxed plan(Goal goal) {
    List<int[]> cliques = network.cliques(regions.raised(), goal.stop());
    if (cliques.isEmpty()) {
      finished = true;
      return result("planning", Double.NEGATIVE_INFINITY, List.of(), 0);
    }
    double size =
        goal.incumbent() == null || goal.value() == 0
            ? model.objective.norm()
            : Math.abs(goal.value());
    PhasorProgram program = new PhasorProgram(model.objective, MomentSum.unit(size), model::radius);
    Orders orders = new Orders(model, program, room);
    orders.addFirst(cliques);
    for (int[] region : regions.raised()) {
      goal.stop().check();
      orders.addSecond(region);
    }
    finished = USUAL_ITERATIONS * program.workPerIteration() > LONGEST_STEP;
    planned = finished ? null : program;
    return result(
        "planning", Double.NEGATIVE_INFINITY, List.of(), WORK_PER_ENTRY * program.entries());
  }

  private Relaxed solve(PhasorProgram program, Box box, Goal goal) {
    int count = regions.raised().size();
    String label =
        "phasors, order 1"
            + (count == 0 ? "" : ", order 2 on " + count + (count == 1 ? " region" : " regions"));
    Sdp sdp = program.build();
    SdpSolution solution =
        solver.solve(sdp, settings(goal, program.unit()), goal.stop(), unused -> {});
    double bound = program.bound(sdp, solution);
    double value = solution.primal() * program.unit();
    double work = program.workPerIteration() * (solution.iterations() + 1);
    SdpPoint point = solution.point();
    misses += value >= goal.closing() ? 1 : 0;
    finished =
        point == null
            || misses >= MOST_MISSES
            || !Double.isFinite(value)
            || bound >= goal.closing();
    if (point == null || finished) {
      return result(label, bound, List.of(), work);
    }
    ToDoubleFunction<Moment> moments = program.moments(point);
    finished =
        !regions.grow(
            moments, goal.incumbent() != null && value - last < STALLED * (goal.value() - last));
    last = value;
    if (goal.incumbent() != null && !(value - bound < STALLED * (goal.value() - bound))) {
      room = Math.min(MOST_ROOM, 100 * room);
    }
    return result(label, bound, List.of(guess(moments, box)), work);
  }

  private SdpSettings settings(Goal goal, double unit) {
    SdpSettings settings = SdpSettings.defaults().withThreads(threads);
    if (goal.incumbent() == null) {
      return settings;
    }
    return settings
        .withTolerance(Math.max(1e-9, Math.min(1e-7, 1e-3 * goal.tolerance() / unit)))
        .withDualTarget((goal.value() - 0.8 * goal.tolerance()) / unit)
        .withPrimalCutoff(goal.closing() / unit);
  }

  private double[] guess(ToDoubleFunction<Moment> moments, Box box) {
    double[] point = new double[variables];
    Arrays.setAll(point, j -> model.phasors.holds(j) ? 0 : model.variable(j).valueAt(moments));
    network.fill(point, moments, box);
    Arrays.setAll(point, j -> box.clamp(j, Double.isFinite(point[j]) ? point[j] : 0));
    return point;
  }

  private Relaxed result(String label, double bound, List<double[]> guesses, double work) {
    Bound checked = Bound.of(Rigour.VERIFIED, new Evidence.Unrecorded(bound));
    return new Relaxed(label, checked, List.of(), null, new double[variables], guesses, null, work);
  }
}
