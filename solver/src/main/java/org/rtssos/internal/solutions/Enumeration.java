package org.rtssos.internal.solutions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;

/**
 * The search for all solutions. Each box is pruned, and then proved to hold at most one solution,
 * or cut in two. The list is complete if that settles every box.
 */
public final class Enumeration {
  /** Krawczyk's test is tried on boxes that are relatively narrower than this. */
  private static final double SMALL = 1e-7;

  /** After a box that stays unresolved, the search keeps this far from it, relatively. */
  private static final double AVOIDED = 1e-3;

  /** How many unresolved boxes are put up with, beside ten for each solution that is wanted. */
  private static final int MOST_UNRESOLVED = 100;

  private static final int MOST_HORIZONS = 12;
  private static final long MOST_OPEN_BYTES = 256L << 20;

  /** A local search runs after this many nodes, then ever more seldom. */
  private static final int FIRST_LOCAL_SEARCH = 200;

  private static final String STOPPED = "the search for them was cut short";
  private static final String TOO_LARGE = "the search for them would take too much memory";
  private static final String UNRESOLVED =
      "a point could not be proved isolated; it may be singular, or lie on a curve of solutions";
  private static final String FAR =
      "points far out could not be ruled out; bounds on the variables would help";

  private final int wanted;
  private final Stop stop;
  private final Pruner pruner;
  private final Bisection bisection;
  private final Isolation isolation;
  private final Findings findings;
  private final LocalSearch local;
  private final LinearPruning linear;
  private final Deque<Box> open = new ArrayDeque<>();
  private final List<Enclosure[]> avoided = new ArrayList<>();
  private final List<Box> skipped = new ArrayList<>();
  private final List<Box> unresolved = new ArrayList<>();
  private String doubt = "";
  private int horizons;

  private Enumeration(Problem problem, int wanted, long seed, Stop stop) {
    this.wanted = wanted;
    this.stop = stop;
    pruner = new Pruner(problem, stop);
    bisection = new Bisection(pruner.conditions);
    isolation = new Isolation(pruner.conditions, bisection, stop);
    findings = new Findings(pruner.conditions, bisection);
    linear = pruner.linear();
    local = new LocalSearch(problem, seed);
  }

  /**
   * Finds up to so many solutions. A stop ends the search with those found so far.
   *
   * @param optimum a point that is feasible, and optimal within the gap
   */
  public static Solutions find(
      Problem problem, double[] optimum, int wanted, long seed, Stop stop) {
    if (problem.extensions().constrains()) {
      return new Solutions(List.of(optimum), "the search for them takes only scalar constraints");
    }
    Solutions only = new Solutions(List.of(optimum), STOPPED);
    try {
      Solutions found = new Enumeration(problem, wanted, seed, stop).run(optimum);
      return found.points().isEmpty() ? new Solutions(only.points(), found.doubt()) : found;
    } catch (StoppedException beforeTheSearch) {
      return only;
    } catch (OutOfMemoryError exhausted) {
      return new Solutions(only.points(), TOO_LARGE);
    }
  }

  private Solutions run(double[] optimum) {
    open.add(pruner.declared());
    try (linear) {
      guess(local.check(optimum));
      search();
      while (open.isEmpty() && isRidOfUnresolved()) {
        search();
      }
    } catch (StoppedException stopped) {
      return listed(findings.best(true), STOPPED);
    }
    if (open.isEmpty() && doubt.isEmpty()) {
      return findings.isCutoffSound()
          ? listed(findings.provedBest(), "")
          : listed(findings.best(true), "no point could be proved to be exactly feasible");
    }
    return listed(findings.best(!open.isEmpty() && !hasEnough()), doubt);
  }

  private void search() {
    long nextLocalSearch = FIRST_LOCAL_SEARCH;
    int judged = 0;
    boolean moveAway = false;
    for (long nodes = 0; !open.isEmpty(); nodes++) {
      int before = unresolved.size();
      Box box = moveAway ? open.removeFirst() : open.removeLast();
      settle(box);
      moveAway = unresolved.size() > before;
      if (nodes == nextLocalSearch) {
        nextLocalSearch += Math.max(FIRST_LOCAL_SEARCH, nodes / 4);
        local.multistart(4, stop).forEach(this::guess);
      }
      if (!open.isEmpty() && findings.count() != judged && hasEnough()) {
        doubt = "more than " + wanted + " were found";
        return;
      }
      judged = findings.count();
      if (unresolved.size() > MOST_UNRESOLVED + 10L * wanted) {
        return;
      }
      if (2L * Double.BYTES * box.columns() * (open.size() + skipped.size()) > MOST_OPEN_BYTES) {
        doubt = TOO_LARGE;
        return;
      }
    }
  }

  /** A better point may since have cut off all unresolved boxes; their surroundings then reopen. */
  private boolean isRidOfUnresolved() {
    if (!unresolved.removeIf(box -> pruner.prune(box, findings.cutoff()) == null)
        || !unresolved.isEmpty()) {
      return false;
    }
    open.addAll(skipped);
    skipped.clear();
    avoided.clear();
    doubt = "";
    return true;
  }

  private boolean hasEnough() {
    return findings.count() > wanted && findings.best(false).size() > wanted;
  }

  private void settle(Box box) {
    Survey survey = pruner.prune(box, findings.cutoff());
    Enclosure[] ranges = Enclosure.of(box, pruner.conditions.size);
    if (survey == null) {
      return;
    }
    if (avoided.stream().anyMatch(place -> Enclosure.holds(place, ranges))) {
      skipped.add(box);
      return;
    }
    if (!survey.isBounded()
        && horizons++ < MOST_HORIZONS
        && Horizon.confine(box, pruner, findings.cutoff(), stop)) {
      open.add(box);
      return;
    }
    if (bisection.isWithin(ranges, SMALL)) {
      if (isolate(ranges)) {
        return;
      }
    } else if (survey.isBounded()) {
      linear.narrow(box, findings.cutoff());
      if (box.isEmpty() || bisection.isWithin(Enclosure.of(box, ranges.length), SMALL)) {
        open.add(box);
        return;
      }
    }
    List<Box> halves = bisection.halves(box, survey);
    open.addAll(halves);
    if (halves.isEmpty()) {
      unresolved.add(box);
      giveUp(ranges);
    }
  }

  /** Whether the box is proved to hold no solution but one that is now among the findings. */
  private boolean isolate(Enclosure[] box) {
    List<Isolated> found = isolation.within(box, findings.cutoff());
    if (found == null || found.isEmpty()) {
      return found != null;
    }
    Isolated point = found.get(0);
    Candidate checked = local.check(point.point());
    if (checked == null) {
      return false;
    }
    if (findings.addProved(point, checked)) {
      return true;
    }
    // A solution on a cut is found from both sides, perhaps with other variables fixed.
    Enclosure[] both = Enclosure.hull(box, findings.touching(point).orElseThrow().alone());
    return !Enclosure.holds(box, both) && isolate(both);
  }

  private void giveUp(Enclosure[] box) {
    if (!Arrays.stream(box).allMatch(Enclosure::isBounded)) {
      doubt = doubt.isEmpty() ? FAR : doubt;
      return;
    }
    doubt = UNRESOLVED;
    double[] middle = Arrays.stream(box).mapToDouble(Enclosure::middle).toArray();
    avoided.add(around(middle, AVOIDED));
    Candidate checked = local.check(middle);
    checked = checked == null ? local.polish(middle, stop) : checked;
    if (checked != null) {
      findings.addUnresolved(checked);
    }
  }

  private void guess(@Nullable Candidate candidate) {
    if (candidate != null && candidate.value() <= findings.cutoff()) {
      findings.addGuess(candidate);
      isolate(around(candidate.point(), SMALL));
    }
  }

  private Enclosure[] around(double[] point, double share) {
    Enclosure[] box = new Enclosure[point.length];
    Arrays.setAll(
        box,
        j ->
            Enclosure.of(point[j])
                .widened(
                    pruner.conditions.isInteger(j)
                        ? 0
                        : share * bisection.scale(j, Math.abs(point[j]))));
    return box;
  }

  private Solutions listed(List<Candidate> points, String reason) {
    return new Solutions(
        points.stream().limit(wanted).map(Candidate::point).sorted(Arrays::compare).toList(),
        points.size() > wanted ? "more than " + wanted + " were found" : reason);
  }
}
