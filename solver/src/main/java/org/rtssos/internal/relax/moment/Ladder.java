package org.rtssos.internal.relax.moment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Recipe.Method;
import org.rtssos.internal.relaxation.Recipe.Products;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.transform.Relaxer;

/**
 * The relaxations that {@code auto} climbs through. A track has one order, with or without
 * correlative sparsity, and runs from narrow refined blocks to the dense matrix with products.
 */
final class Ladder {
  private static final double MAX_BYTES = 3e9;

  /** A dense rung of a higher order is waited for up to this work. */
  private static final double LONG_STEP = 15;

  /** A rung is planned, to learn its shape, if it costs no more than this or than the allowance. */
  private static final double HORIZON = 50;

  private static final double WORK_PER_TERM = 1e-5;
  static final double WORK_PER_POLL = 6e-6;
  private static final double WORK_PER_PAIR = 3e-8;
  private static final double WORK_PER_PROGRAM = 4e-3;

  /** Past this work, an order is approached clique by clique. */
  private static final double COSTLY_ORDER = 2;

  /** The most work of such a step, and of a first-order rung that is kept once it is planned. */
  private static final double LONGEST_STEP = 300;

  /** With more rows than this, a basis grown from the support gives the first bound. */
  private static final int LARGE_BASIS = 2000;

  private static final int EXTRA_ORDERS = 5;
  private static final List<Double> EPSILONS = List.of(0.1, 0.4, 0.6);

  /** Where the narrowest blocks take more seconds than this, their chordal cliques go first. */
  private static final double COSTLY_START = 1.5;

  /** Below this width, term sparsity saves too little to pay for its weaker bound. */
  private static final int WIDE = 36;

  /** With more variables than this, no relaxation without cliques is within reach. */
  private static final int MANY_VARIABLES = 200;

  private final Stop stop;
  private final Problem problem;
  private final double bytes;
  private final int lowestOrder;
  private final Map<Recipe, Rung> rungs = new LinkedHashMap<>();
  private final Set<List<?>> shapesSolved = new HashSet<>();
  private int highestOrder;
  private double spent;
  private boolean hasBound;
  private double work;

  /** A relaxation, and what is known of its cost. */
  private static final class Rung {
    final Recipe recipe;
    @Nullable Plan plan;
    Shape.@Nullable Cost cost;
    boolean done;

    Rung(Recipe recipe) {
      this.recipe = recipe;
    }
  }

  Ladder(Problem problem, Stop stop) {
    this.problem = problem;
    this.stop =
        () -> {
          // Planning looks at its stop once for each product, row or block that it handles.
          work += WORK_PER_POLL;
          return stop.requested();
        };
    this.bytes = Math.min(MAX_BYTES, Machine.budget().bytes());
    this.lowestOrder = Math.max(1, Relaxer.lowestOrder(problem));
    this.highestOrder = lowestOrder + EXTRA_ORDERS;
  }

  Problem problem() {
    return problem;
  }

  /** About the least work of planning any relaxation of a problem. */
  static double planningWork(Problem problem) {
    long terms =
        problem.objective().polynomial().size()
            + problem.variables().size()
            + problem.bodies().mapToLong(body -> body.size() + 1).sum();
    return WORK_PER_TERM * (double) (50 + terms);
  }

  /** The work of planning since this was last asked. */
  double takeWork() {
    double done = work;
    work = 0;
    return done;
  }

  /**
   * The next relaxation whose estimated time is within the allowance, or null.
   *
   * @param spentSoFar the work of the earlier rungs, beside which a rung may count as cheap
   */
  @Nullable Plan next(double seconds, double spentSoFar, boolean anyBound) {
    spent = spentSoFar;
    hasBound = anyBound;
    Recipe grown =
        Recipe.DEFAULT
            .withOrder(lowestOrder)
            .withMethod(Method.CHORDAL)
            .withBasis(Recipe.Basis.SUPPORT);
    if (!rung(grown).done) {
      rung(grown).done = true;
      Plan plan = suitsSupportBasis() ? plan(grown, COSTLY_START) : null;
      if (plan != null) {
        return plan;
      }
    }
    Plan itself = asItStands();
    if (itself != null) {
      return itself;
    }
    Plan odd = withoutTopDegree(seconds);
    if (odd != null) {
      return odd;
    }
    for (int order = lowestOrder; order <= highestOrder; order++) {
      Recipe plain = Recipe.DEFAULT.withOrder(order).withProducts(Products.BOUNDS);
      Recipe dense = plain.withMethod(Method.DENSE);
      boolean many = problem.variables().size() > MANY_VARIABLES;
      boolean cliques = many || (!isCheap(dense) && hasCliques(dense, seconds));
      Plan plan = cliques ? next(plain.withCliques(true), seconds) : null;
      plan = plan == null && !many && !awaitsChordal(plain, seconds) ? next(plain, seconds) : plan;
      if (plan != null || !(rung(dense).done || rung(dense.withCliques(true)).done)) {
        return plan;
      }
    }
    return null;
  }

  /** A linear problem with a matrix is an SDP already, and no rung is cheaper. */
  private @Nullable Plan asItStands() {
    Recipe bare = Recipe.DEFAULT.withMethod(Method.DENSE).withOrder(1);
    if (problem.matrices().isEmpty()
        || problem.degree() > 1
        || problem.variables().stream().anyMatch(Unknown::integer)
        || rung(bare).done) {
      return null;
    }
    rung(bare).done = true;
    Plan plan = plan(bare, LONGEST_STEP);
    if (plan != null) {
      shapesSolved.add(List.of(plan.shape().moments(), plan.shape().blocks()));
    }
    return plan;
  }

  /**
   * For an odd degree and linear constraints, the dense rung without products has no moments of the
   * next even degree, and so far fewer in all.
   */
  private @Nullable Plan withoutTopDegree(double seconds) {
    Recipe bare = Recipe.DEFAULT.withMethod(Method.DENSE).withOrder(lowestOrder);
    boolean suits =
        problem.degree() % 2 == 1
            && problem.variables().size() <= WIDE
            && problem.bodies().allMatch(body -> body.degree() % 2 == 1);
    if (!suits || rung(bare).done || isCheap(bare.withProducts(Products.BOUNDS))) {
      return null;
    }
    Plan plan = plan(bare, Math.max(seconds, LONG_STEP / 5));
    rung(bare).done = true;
    return plan;
  }

  private @Nullable Plan next(Recipe plain, double seconds) {
    Recipe block = plain.withMethod(Method.BLOCK);
    Recipe dense = plain.withMethod(Method.DENSE);
    List<Recipe> track = new ArrayList<>();
    EPSILONS.forEach(epsilon -> track.add(plain.withEpsilon(List.of(epsilon))));
    if (!hasBound) {
      // Refined blocks can lose every pair that produces some term; chordal ones keep them all.
      track.add(plain.withMethod(Method.CHORDAL));
    }
    track.addAll(List.of(block, block.withStep(2), dense, dense.withProducts(Products.LINEAR)));
    int from = 0;
    for (int i = track.indexOf(dense); i < track.size() && isCheap(track.get(i)); i++) {
      from = i;
    }
    if (from == 0 && (plain.order() == 1 || isNarrow(dense, seconds) || isWorthWaitingFor(dense))) {
      from = track.indexOf(dense);
    } else if (from == 0 && (isNarrow(block, seconds) || isCheap(block))) {
      from = track.indexOf(block);
    }
    Recipe chordal = plain.withMethod(Method.CHORDAL);
    if (from == 0 && (plain.cliques() || plain.order() == 2) && isNarrow(chordal, seconds)) {
      // Narrow chordal blocks keep every pair of the term graph, at about the cost of refined ones.
      track.remove(chordal);
      track.addAll(0, List.of(chordal, chordal.withFirstOrder(true), chordal.withStep(2)));
    } else if (from == 0 && plan(track.get(0), COSTLY_START) == null) {
      track.add(0, track.get(0).withMethod(Method.REFINED_CHORDAL));
    }
    for (int i = 0; i < track.size(); i++) {
      Rung rung = rung(track.get(i));
      rung.done |= i < from && plan(track.get(from), seconds) != null;
      if (i >= from && !rung.done) {
        Plan plan = plan(rung.recipe, seconds);
        if (plan == null) {
          return null;
        }
        rung.done = true;
        if (shapesSolved.add(List.of(plan.shape().moments(), plan.shape().blocks()))) {
          return plan;
        }
      }
    }
    return null;
  }

  /** Whether the order after a dense rung's is so costly that steps towards it are worth taking. */
  boolean hasCostlyNextOrder(Recipe dense) {
    return plan(dense, COSTLY_ORDER / 10) == null || plan(nextOrder(dense), COSTLY_ORDER) == null;
  }

  /**
   * A dense rung with the next order for some constraints; null if that is out of reach, or saves
   * little beside the next order for all.
   */
  @Nullable Plan raised(Recipe dense, List<String> constraints) {
    Recipe recipe = dense.withCliques(true).withProducts(Products.BOUNDS).withRaised(constraints);
    Plan plan = plan(recipe, LONGEST_STEP);
    rungs.remove(recipe);
    boolean savesLittle =
        plan != null
            && problem.variables().size() <= MANY_VARIABLES
            && plan(nextOrder(dense), 3 * plan.shape().cost().seconds()) != null;
    return savesLittle ? null : plan;
  }

  private static Recipe nextOrder(Recipe dense) {
    return dense
        .withOrder(dense.order() + 1)
        .withCliques(true)
        .withProducts(Products.BOUNDS)
        .withRaised(List.of());
  }

  /** Whether even the lowest order is too costly to be solved dense at once. */
  boolean startsHigh() {
    return !isCheap(
        Recipe.DEFAULT
            .withMethod(Method.DENSE)
            .withOrder(lowestOrder)
            .withProducts(Products.BOUNDS));
  }

  /** Gives up on the orders above this one, whose numerics would only be worse. */
  void stopAtOrder(int order) {
    highestOrder = Math.min(highestOrder, order);
  }

  /** Whether a relaxation costs so little that no weaker one is worth a try. */
  private boolean isCheap(Recipe recipe) {
    return plan(recipe, 0.3 + spent / 4) != null;
  }

  /**
   * Term sparsity seldom keeps what a higher order gains, so there the dense matrix is preferred.
   */
  private boolean isWorthWaitingFor(Recipe dense) {
    return dense.order() > lowestOrder && plan(dense, LONG_STEP) != null;
  }

  /**
   * Whether the full basis is large, and pure powers outgrow all other terms of a free objective.
   */
  private boolean suitsSupportBasis() {
    int variables = problem.variables().size();
    Polynomial minimand = problem.objective().minimand();
    int[] all = IntStream.range(0, variables).toArray();
    return problem.bodies().findAny().isEmpty()
        && problem.variables().stream().allMatch(x -> x.range().equals(Range.ALL) && !x.integer())
        && lowestOrder > 2
        && FullBasis.count(all, lowestOrder, new Reductions()) > LARGE_BASIS
        && Arrays.stream(all)
            .allMatch(j -> minimand.coefficientOf(Monomial.of(j, 2 * lowestOrder)).signum() > 0);
  }

  /** Whether narrow blocks on cliques lack only the allowance. Without cliques they cost more. */
  private boolean awaitsChordal(Recipe plain, double seconds) {
    Plan plan = rung(plain.withMethod(Method.CHORDAL).withCliques(true)).plan;
    return plan != null && plan.shape().width() < WIDE && !fits(plan.shape().cost(), seconds);
  }

  private boolean isNarrow(Recipe recipe, double seconds) {
    Plan plan = plan(recipe, Math.max(seconds, HORIZON));
    return plan != null && plan.shape().width() < WIDE;
  }

  private boolean hasCliques(Recipe dense, double seconds) {
    Recipe first = dense.withOrder(lowestOrder).withCliques(true);
    Plan plan = plan(first, Math.max(seconds, HORIZON));
    int variables = problem.variables().size();
    return plan == null
        ? variables > WIDE
        : plan.shape().cliques().stream().allMatch(size -> size <= 0.7 * variables);
  }

  private Rung rung(Recipe recipe) {
    return rungs.computeIfAbsent(recipe, Rung::new);
  }

  /** The recipe's plan, made at most once, if its cost is within the allowance. */
  @Nullable Plan plan(Recipe recipe, double seconds) {
    Rung rung = rung(recipe);
    if (rung.plan == null && (rung.cost == null || fits(rung.cost, seconds))) {
      try {
        // The IPs of a refined plan are not worth solving twice.
        double budget = recipe.method() == Method.REFINED ? Math.max(seconds, HORIZON) : seconds;
        if (recipe.order() == 1 && recipe.cliques() && recipe.products() == Products.BOUNDS) {
          // Nor is the only rung that a large model can afford.
          budget = Math.max(budget, LONGEST_STEP);
        }
        work += planningWork(problem);
        rung.plan = Relaxer.plan(problem, recipe, new Shape.Cost(bytes, budget), stop);
        Shape shape = rung.plan.shape();
        rung.cost = shape.cost();
        double rows = shape.basisSize();
        work +=
            WORK_PER_PAIR * rows * rows / Math.max(1, shape.cliques().size())
                + WORK_PER_PROGRAM * shape.programs().size();
      } catch (TooLargeException tooLarge) {
        rung.cost = tooLarge.cost();
      }
    }
    return rung.cost != null && fits(rung.cost, seconds) ? rung.plan : null;
  }

  private boolean fits(Shape.Cost cost, double seconds) {
    return cost.bytes() <= bytes && cost.seconds() <= seconds;
  }
}
