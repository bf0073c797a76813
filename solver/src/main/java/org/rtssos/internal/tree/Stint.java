package org.rtssos.internal.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.part.Branch;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Heuristic;
import org.rtssos.internal.part.Pseudocosts;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;

/**
 * One thread's part of a round: it solves the nodes that it was given, and their children, for a
 * counted amount of work. It shares nothing that changes, so its result does not depend on timing.
 */
final class Stint {
  /** Heuristics get this share of the work, and more while there is no point. */
  private static final double HEURISTIC_SHARE = 0.08;

  private static final double SHARE_WITHOUT_POINT = 0.3;

  /** A dive goes on while its bound is within this share of the gap from the weakest. */
  private static final double DIVE_SHARE = 0.3;

  /** A node is relaxed again if propagation took this share off a range that is blamed. */
  private static final double MUCH_NARROWER = 0.5;

  private static final int MOST_PASSES = 2;
  private static final double WORK_PER_NODE = 2e-5;
  private static final double WORK_PER_COLUMN = 2e-8;

  private final NodeParts parts;
  private final Lift lift;
  private final Box root;
  private final Target target;
  private final Predicate<Candidate> admissible;
  private final boolean depthFirst;
  private Goal goal;

  final Deque<Node> open = new ArrayDeque<>();
  final Pseudocosts costs;
  @Nullable Candidate best;
  @Nullable Relaxed last;
  double work;
  long nodes;

  /** The work that heuristics may still do; it carries over from round to round. */
  double credit;

  /** The least bound of the nodes that were closed, or that could not be split. */
  double leaves = Double.POSITIVE_INFINITY;

  Stint(NodeParts parts, Lift lift, Standing standing, Pseudocosts costs, boolean depthFirst) {
    this.parts = parts;
    this.lift = lift;
    this.root = standing.box();
    this.target = standing.target();
    this.admissible = standing::admits;
    this.depthFirst = depthFirst;
    this.costs = costs;
    this.best = standing.incumbent();
    this.goal = standing.goal();
  }

  /** Works through the open nodes. A dive is not broken off until twice the work is done. */
  void run(double slice, double weakest) {
    while (!open.isEmpty() && work < slice && !goal.stop().requested()) {
      Node node =
          depthFirst
              ? open.getLast()
              : Collections.min(open, Comparator.comparingDouble(n -> n.bound.value()));
      open.remove(node);
      Box box = root.copy();
      node.applyTo(box);
      while (node != null) {
        Node child = solveOrKeep(node, box);
        boolean promising =
            child != null
                && (depthFirst
                    || best == null
                    || child.bound.value() - weakest <= DIVE_SHARE * (goal.value() - weakest));
        if (child != null && (!promising || work > 2 * slice || goal.stop().requested())) {
          open.add(child);
          break;
        }
        node = child;
        if (child != null) {
          child.changes.forEach(box::apply);
        }
      }
    }
  }

  /** A node whose solve is cut short stays open, with the bound that it had. */
  private @Nullable Node solveOrKeep(Node node, Box box) {
    try {
      return solve(node, box);
    } catch (StoppedException stopped) {
      open.add(node);
      return null;
    }
  }

  /** Bounds a node, and closes or splits it. Returns the child to dive into; the other waits. */
  private @Nullable Node solve(Node node, Box box) {
    if (node.bound.value() >= goal.closing()) {
      leaves = Math.min(leaves, node.bound.value());
      return null;
    }
    nodes++;
    work += WORK_PER_NODE + WORK_PER_COLUMN * box.columns();
    Box before = box.copy();
    double inherited = node.bound.value();
    Relaxed relaxed = bound(node, box);
    if (node.branch != null
        && node.branch.variable() < lift.columns().variables()
        && Double.isFinite(inherited)) {
      costs.record(node.branch, node.isAbove, inherited, node.bound.value(), goal);
    }
    Branch branch =
        relaxed == null || node.bound.value() >= goal.closing()
            ? null
            : parts.branching().choose(box, relaxed, goal, costs);
    node.warmStart = null;
    if (relaxed == null || branch == null) {
      leaves = Math.min(leaves, node.bound.value());
      return null;
    }
    List<BoundChange> changes = new ArrayList<>(node.changes);
    changes.addAll(box.changesSince(before, lift.columns().variables()));
    node.changes = changes;
    boolean isInteger = lift.columns().isInteger(branch.variable());
    Node below = new Node(node, branch, false, isInteger, relaxed.warmStart());
    Node above = new Node(node, branch, true, isInteger, relaxed.warmStart());
    node.children = box.keepsReasons() ? List.of(below, above) : List.of();
    open.add(branch.aboveFirst() ? below : above);
    return branch.aboveFirst() ? above : below;
  }

  /** Propagates and relaxes; returns the last relaxation, or null if none was needed. */
  private @Nullable Relaxed bound(Node node, Box box) {
    Relaxed relaxed = null;
    WarmStart start = node.warmStart;
    propagate(node, box, List.of());
    for (int pass = 0; pass < MOST_PASSES && node.bound.value() < goal.closing(); pass++) {
      relaxed = parts.relaxator().relax(box, goal, start);
      last = relaxed;
      start = relaxed.warmStart();
      work += relaxed.work();
      credit += relaxed.work() * (best == null ? SHARE_WITHOUT_POINT : HEURISTIC_SHARE);
      Bound own = relaxed.bound();
      boolean kept = box.keepsReasons() || node.depth == 0;
      node.bound =
          node.bound.max(kept ? own : Bound.of(own.rigour(), new Evidence.Unrecorded(own.value())));
      Box wider = box.copy();
      propagate(node, box, relaxed.implied());
      if (node.bound.value() < goal.closing() && search(relaxed)) {
        propagate(node, box, relaxed.implied());
      }
      if (relaxed.implied().isEmpty() || !isMuchNarrower(box, wider, relaxed)) {
        break;
      }
    }
    return relaxed;
  }

  private void propagate(Node node, Box box, List<LinearRow> implied) {
    target.cutOff(box, lift.columns().minimand(), goal.value());
    work += parts.propagator().propagate(box, implied);
    node.bound = node.bound.max(Bound.of(box, lift.columns().minimand()));
  }

  private static boolean isMuchNarrower(Box box, Box wider, Relaxed relaxed) {
    double[] blame = relaxed.blame();
    double lost = 0;
    for (int j = 0; j < blame.length; j++) {
      lost += box.width(j) < MUCH_NARROWER * wider.width(j) ? blame[j] : 0;
    }
    return lost > Arrays.stream(blame).sum() / 2;
  }

  /**
   * Runs the heuristics if they have credit or the point seems feasible; tells of a better point.
   */
  private boolean search(Relaxed relaxed) {
    boolean improved = false;
    boolean seemsFeasible = seemsFeasible(relaxed);
    for (double[] guess : relaxed.guesses()) {
      for (Heuristic heuristic : parts.heuristics()) {
        if (credit >= 0 || seemsFeasible) {
          Heuristic.Found found = heuristic.search(guess, goal, Math.max(0, credit));
          work += found.work();
          credit -= found.work();
          Candidate candidate = found.candidate();
          if (candidate != null && candidate.value() < goal.value() && admissible.test(candidate)) {
            // A heuristic that finds points has earned its work back.
            credit += candidate.value() < goal.closing() ? found.work() : 0;
            best = candidate;
            goal = target.goal(best, goal.stop());
            improved = true;
          }
          seemsFeasible = false;
        }
      }
    }
    return improved;
  }

  private boolean seemsFeasible(Relaxed relaxed) {
    double[] point = relaxed.point();
    return point != null
        && credit > -1
        && Arrays.stream(relaxed.blame()).sum() < 1e-7
        && IntStream.range(0, point.length)
            .allMatch(
                j ->
                    !lift.columns().isInteger(j)
                        || Math.abs(point[j] - Math.rint(point[j])) < 1e-6);
  }
}
