package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.propagate.MinimandGrid;
import org.rtssos.internal.sdp.SdpPoint;

/** The exact identities for the leaves that are not made of bounds, each found once. */
final class Leaves {
  private final Problem problem;
  private final double goal;
  private final Search.Resolver resolver;
  private final Stop stop;
  private final IdentityHashMap<Evidence, Leaf> leaves = new IdentityHashMap<>();
  private final IdentityHashMap<Evidence, Problem> copies = new IdentityHashMap<>();
  private final IdentityHashMap<Evidence, NoProof> failures = new IdentityHashMap<>();
  private final IdentityHashMap<Evidence, Optional<Rational>> limits = new IdentityHashMap<>();

  /**
   * An identity for (1 + Σ raised²)·(minimand − limit).
   *
   * @param limit null where the identity is for −1
   */
  record Leaf(@Nullable Rational limit, Proof.Identity identity, List<Polynomial> raised) {
    Leaf(@Nullable Rational limit, Proof.Identity identity) {
      this(limit, identity, List.of());
    }
  }

  /** For a proof whose cases together are to show the goal. */
  Leaves(Problem problem, double goal, Search.Resolver resolver, Stop stop) {
    this.problem = problem;
    this.goal = goal;
    this.resolver = resolver;
    this.stop = stop;
  }

  Leaf of(Evidence evidence) {
    Leaf leaf = leaves.get(evidence);
    if (leaf == null) {
      NoProof failure = failures.get(evidence);
      if (failure != null) {
        throw failure;
      }
      try {
        leaf = found(evidence);
      } catch (NoProof none) {
        failures.put(evidence, none);
        throw none;
      }
      leaves.put(evidence, leaf);
    }
    return leaf;
  }

  /** The problem, or the copy with other ranges of which a leaf's identity speaks. */
  Problem problemOf(Evidence evidence) {
    return copies.getOrDefault(evidence, problem);
  }

  /** The highest bound on the minimand that all leaves bear out; null for infeasibility. */
  @Nullable Rational limit(Evidence evidence) {
    Optional<Rational> limit = limits.get(evidence);
    if (limit == null) {
      stop.check();
      limit = Optional.ofNullable(leastLimit(evidence));
      limits.put(evidence, limit);
    }
    return limit.orElse(null);
  }

  static @Nullable Rational least(@Nullable Rational first, @Nullable Rational second) {
    return first == null ? second : second == null ? first : first.min(second);
  }

  private @Nullable Rational leastLimit(Evidence evidence) {
    if (evidence instanceof Evidence.Split split) {
      return least(limit(split.below()), limit(split.above()));
    }
    if (evidence instanceof Evidence.Lifted lifted) {
      return least(
          limit(lifted.inner()),
          Double.isFinite(lifted.cutoff()) ? pastCutoff(lifted.cutoff()) : null);
    }
    if (evidence instanceof Evidence.Propagated propagated) {
      return Rational.exactly(propagated.bound());
    }
    return evidence instanceof Evidence.Crossed ? null : of(evidence).limit();
  }

  /** On a grid, to be below the next value is to be at most the cutoff. */
  private Rational pastCutoff(double cutoff) {
    MinimandGrid grid = MinimandGrid.of(problem);
    Rational exact = Rational.exactly(cutoff);
    return grid == null ? exact : grid.rounded(exact, true).plus(grid.step());
  }

  private Leaf found(Evidence evidence) {
    Evidence inner = evidence instanceof Evidence.Narrowed narrowed ? narrowed.inner() : evidence;
    List<BoundChange> box =
        evidence instanceof Evidence.Narrowed narrowed ? narrowed.bounds() : List.of();
    if (inner instanceof Evidence.Solved solved) {
      return rounded(evidence, solved, box);
    }
    if (inner instanceof Evidence.Homogenised homogenised) {
      return restated(rounded(evidence, homogenised.solved(), box), homogenised);
    }
    if (evidence instanceof Evidence.Squares given) {
      List<SumOfSquares> squares =
          given.squares().stream()
              .map(square -> SumOfSquares.of(square.weight(), square.base(), List.of()))
              .toList();
      return new Leaf(given.constant(), new Proof.Identity(false, squares, List.of()));
    }
    Leaf plane =
        evidence instanceof Evidence.Unrecorded
            ? PlaneProof.of(problem.objective().minimand(), evidence.bound(), resolver, stop)
            : null;
    if (plane == null) {
      throw new NoProof("a part of the bound rests on a test that no certificate can state");
    }
    return plane;
  }

  /** From θ·(f − level) + level − limit, squares make up θ·(f − the lesser of the two). */
  private static Leaf restated(Leaf leaf, Evidence.Homogenised homogenised) {
    Rational limit = leaf.limit();
    if (limit == null) {
      return leaf;
    }
    Rational lack = homogenised.level().minus(limit);
    List<SumOfSquares> squares = new ArrayList<>(leaf.identity().squares());
    for (Polynomial base : lack.signum() > 0 ? homogenised.raised() : List.of(Polynomial.ONE)) {
      squares.add(SumOfSquares.of(lack.abs(), base, List.of()));
    }
    return new Leaf(
        limit.min(homogenised.level()),
        new Proof.Identity(false, squares, leaf.identity().multiples()),
        homogenised.raised());
  }

  /** Without the box if that loses little, since such an identity needs no other step. */
  private Leaf rounded(Evidence evidence, Evidence.Solved solved, List<BoundChange> box) {
    Evidence.Solved used = solved;
    ScaledIdentity found = search(solved);
    Evidence.Solved boxed = boxed(solved, box);
    if (boxed != null && (found == null || !reachesGoal(solved, found))) {
      ScaledIdentity other = search(boxed);
      if (other != null && (found == null || other.lambda().compareTo(found.lambda()) > 0)) {
        found = other;
        used = boxed;
      }
    }
    if (found == null) {
      throw new NoProof(
          "no exact identity was found near the numerical bound, which leaves no room"
              + " for rounding; lower and upper bounds on all variables usually cure this");
    }
    copies.put(evidence, used.problem());
    return lifted(used, found, stop);
  }

  private @Nullable ScaledIdentity search(Evidence.Solved solved) {
    SdpPoint point = solved.solution().point();
    return point == null
        ? null
        : new Search(solved, goal, resolver, stop).run(target(solved), point);
  }

  private boolean reachesGoal(Evidence.Solved solved, ScaledIdentity found) {
    return solved.isInfeasible()
        || RootProofs.reaches(found.lambda().times(solved.scaling().unit()).toDouble(), goal);
  }

  /** With the box's bounds where the problem has none; null if that changes nothing. */
  private static Evidence.@Nullable Solved boxed(Evidence.Solved solved, List<BoundChange> box) {
    List<Unknown> variables = new ArrayList<>(solved.problem().variables());
    for (BoundChange bound : box) {
      Unknown old = variables.get(bound.column());
      if (Premises.end(old.range(), bound.isUpper()) == null) {
        Rational value = Rational.exactly(bound.value());
        Range range =
            old.range().intersect(bound.isUpper() ? Range.atMost(value) : Range.atLeast(value));
        variables.set(bound.column(), new Unknown(old.name(), range, old.integer(), null));
      }
    }
    Problem copy = solved.problem();
    return variables.equals(copy.variables())
        ? null
        : new Evidence.Solved(
            new Problem(
                variables,
                copy.objective(),
                copy.constraints(),
                copy.substitutions(),
                copy.extensions()),
            solved.scaling(),
            solved.relaxation(),
            solved.solution(),
            solved.bound());
  }

  static Polynomial target(Evidence.Solved solved) {
    return solved.isInfeasible()
        ? Polynomial.ZERO
        : solved
            .scaling()
            .apply(solved.problem().objective().minimand())
            .times(solved.scaling().unit().pow(-1));
  }

  static Leaf lifted(Evidence.Solved solved, ScaledIdentity found, Stop stop) {
    Proof.Identity identity = Lifting.of(solved, target(solved), found, stop);
    return new Leaf(
        identity.infeasible() ? null : found.lambda().times(solved.scaling().unit()), identity);
  }
}
