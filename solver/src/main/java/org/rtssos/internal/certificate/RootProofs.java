package org.rtssos.internal.certificate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;
import org.rtssos.internal.transform.Relaxer;

/** Proofs without cases for a small problem, from its dense relaxations in the user's own units. */
final class RootProofs {
  /** Relative to max(1, |bound|): how near the goal a relaxation's value must be. */
  private static final double NEAR = 2e-5;

  private static final double SOLVED = 1e-6;
  private static final double BACKED_OFF = 2e-6;
  private static final int SIMPLE_DENOMINATOR = 1_000;
  private static final int MOST_MOMENTS = 130;
  private static final int ORDERS = 3;
  private static final double TOLERANCE = 1e-9;

  private RootProofs() {}

  static boolean reaches(double value, double goal) {
    return value >= goal
        || (Double.isFinite(goal) && value >= goal - NEAR / 2 * Math.max(1, Math.abs(goal)));
  }

  /** The dense relaxation of the lowest order whose value is the goal; null if none is small. */
  static Evidence.@Nullable Solved reaching(
      Problem problem, double goal, Search.Resolver resolver, Stop stop) {
    double room = NEAR * Math.max(1, Math.abs(goal));
    int lowest = (Math.max(1, problem.degree()) + 1) / 2;
    for (int order = lowest; order < lowest + ORDERS && isSmall(problem, order); order++) {
      Evidence.Solved solved = dense(problem, order, resolver, stop);
      if (solved != null && reaches(solved.bound(), goal)) {
        return solved.bound() <= goal + room ? solved : null;
      }
    }
    return null;
  }

  /** Its bound is only the solver's value, or −∞. */
  static Evidence.@Nullable Solved dense(
      Problem problem, int order, Search.Resolver resolver, Stop stop) {
    Relaxation relaxation;
    try {
      Recipe recipe = Recipe.DEFAULT.withMethod(Recipe.Method.DENSE).withOrder(order);
      relaxation =
          Relaxer.plan(problem.withoutComplexes(), recipe, Shape.Cost.UNLIMITED, stop)
              .assemble(problem, stop);
    } catch (InputException | TooLargeException refused) {
      return null;
    }
    SdpSolution solution = resolver.solve(relaxation.sdp(), TOLERANCE);
    stop.check();
    double value =
        solution.status() == SdpStatus.PRIMAL_INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : solution.dual();
    boolean failed =
        solution.point() == null
            || solution.status() == SdpStatus.DUAL_INFEASIBLE
            || Double.isNaN(value);
    return new Evidence.Solved(
        problem,
        Scaling.identity(problem.variables().size()),
        relaxation,
        solution,
        failed ? Double.NEGATIVE_INFINITY : value);
  }

  /** An identity in small numbers: for the exact optimum if that is simple, else a little below. */
  static Leaves.@Nullable Leaf readable(
      Evidence.Solved solved, Search.Resolver resolver, Stop stop) {
    for (Rational lambda :
        solved.isInfeasible()
            ? List.of(Rational.ONE)
            : candidates(solved.bound(), SOLVED, BACKED_OFF)) {
      ScaledIdentity found = SmallNumbers.of(solved, lambda, resolver, stop);
      if (found != null) {
        return Leaves.lifted(solved, found, stop);
      }
    }
    return null;
  }

  /** A simple fraction within a relative error of the value, if any; then a decimal below it. */
  static List<Rational> candidates(double value, double error, double loss) {
    double size = Math.max(1, Math.abs(value));
    List<Rational> candidates = new ArrayList<>();
    IntStream.rangeClosed(1, SIMPLE_DENOMINATOR)
        .filter(q -> Math.abs(Math.rint(value * q) / q - value) <= error * size / q)
        .limit(1)
        .forEach(
            q -> candidates.add(Rational.exactly(Math.rint(value * q)).dividedBy(Rational.of(q))));
    int places = 6 - (int) Math.floor(Math.log10(size));
    candidates.add(
        Rational.of(new BigDecimal(value - loss * size).setScale(places, RoundingMode.FLOOR)));
    return candidates;
  }

  private static boolean isSmall(Problem problem, int order) {
    double moments = 1;
    for (int k = 1; k <= 2 * order && moments <= MOST_MOMENTS; k++) {
      moments *= (problem.variables().size() + k) / (double) k;
    }
    return moments <= MOST_MOMENTS && problem.constraints().size() <= MOST_MOMENTS;
  }
}
