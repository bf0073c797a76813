package org.rtssos.internal.sos;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Recipe.Method;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;

/**
 * The order in which {@code auto} tries programs. The whole one goes first if it is cheap, and else
 * last, after restrictions that together cost much less.
 */
final class SosRungs {
  /** Up to so many terms, the whole program is laid out at the start, to learn its cost. */
  private static final double FEW_TERMS = 3e5;

  /** In estimated seconds. A dearer restriction waits until all have been planned. */
  private static final double CHEAP = 1.5;

  private static final double SHARE_OF_RESTRICTIONS = 0.5;
  private static final double MOST_BYTES_OF_RESTRICTION = 3e9;
  private static final int SUPPORT_STEPS = 3;
  static final Recipe WHOLE = Recipe.DEFAULT.withMethod(Method.DENSE);

  private final SosPlanner planner;
  private final Shape.Cost budget;
  private final Deque<Recipe> unplanned = restrictions();
  private final PriorityQueue<SosPlan> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(SosRungs::seconds));
  private final Set<GramProgram> seen = new HashSet<>();
  private @Nullable SosPlan whole;
  private String refusal = "";
  private double spent;
  private boolean ended;

  SosRungs(SosPlanner planner, Shape.Cost budget) {
    this.planner = planner;
    this.budget = budget;
  }

  /** Null when none is left. */
  @Nullable SosPlan next() {
    if (ended) {
      return null;
    }
    SosPlan full = planner.wholeTerms() <= FEW_TERMS ? whole() : null;
    double allowance =
        full == null
            ? Double.POSITIVE_INFINITY
            : seconds(full) <= CHEAP ? 0 : SHARE_OF_RESTRICTIONS * seconds(full);
    while (spent < allowance && !(unplanned.isEmpty() && waiting.isEmpty())) {
      boolean planning = !unplanned.isEmpty();
      SosPlan plan = planning ? restriction(unplanned.remove()) : waiting.remove();
      if (plan != null && planning && seconds(plan) > CHEAP) {
        waiting.add(plan);
      } else if (plan != null && spent + seconds(plan) < allowance) {
        spent += seconds(plan);
        return plan;
      }
    }
    ended = true;
    return whole();
  }

  /** Why the whole program cannot be solved; empty if it can, or has not been planned. */
  String refusal() {
    return refusal;
  }

  /** Null if it is too large. */
  @Nullable SosPlan whole() {
    try {
      whole = whole == null && refusal.isEmpty() ? planner.plan(WHOLE, budget) : whole;
    } catch (TooLargeException tooLarge) {
      refusal = String.valueOf(tooLarge.getMessage());
    }
    return whole;
  }

  private @Nullable SosPlan restriction(Recipe recipe) {
    try {
      double bytes = Math.min(budget.bytes(), MOST_BYTES_OF_RESTRICTION);
      SosPlan plan = planner.plan(recipe, new Shape.Cost(bytes, budget.seconds()));
      return seen.add(plan.program) ? plan : null;
    } catch (TooLargeException tooLarge) {
      return null;
    }
  }

  private static double seconds(SosPlan plan) {
    return plan.shape().cost().seconds();
  }

  private static Deque<Recipe> restrictions() {
    Deque<Recipe> recipes = new ArrayDeque<>();
    Recipe narrow = Recipe.DEFAULT.withCliques(true).withEpsilon(List.of(0.1));
    for (int step = 1; step <= SUPPORT_STEPS; step++) {
      Recipe grown = narrow.withBasis(Recipe.Basis.SUPPORT).withStep(step);
      recipes.add(grown.withMethod(Method.REFINED));
      recipes.add(grown.withMethod(Method.CHORDAL));
    }
    recipes.add(narrow.withMethod(Method.REFINED));
    recipes.add(narrow.withMethod(Method.CHORDAL));
    recipes.add(narrow.withMethod(Method.REFINED).withEpsilon(List.of(0.5)));
    recipes.add(narrow.withMethod(Method.CHORDAL).withStep(2));
    recipes.add(narrow.withMethod(Method.BLOCK));
    recipes.add(narrow.withMethod(Method.DENSE));
    return recipes;
  }
}
