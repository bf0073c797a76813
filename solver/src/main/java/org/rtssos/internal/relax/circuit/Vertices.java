package org.rtssos.internal.relax.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.lp.LinearProgram;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Writes monomials as geometric means of a minimand's positive squares. Those are the pure powers
 * and, for a term that these do not outgrow, some <i>corners</i>: squares beyond their simplex.
 */
final class Vertices {
  /** Shares of corners are multiples of its inverse; it has the denominators of most optima. */
  private static final long GRID = 2L * 2 * 3 * 720_720;

  private static final int MOST_CORNERS = 12;
  private static final int MOST_PROGRAMS = 40;

  private final int[] degrees;
  private final List<Monomial> corners = new ArrayList<>();
  private final Map<Monomial, SortedMap<Integer, Rational>> byCorners = new HashMap<>();

  private Vertices(int[] degrees) {
    this.degrees = degrees;
  }

  /** Null unless each variable's highest power is a positive square of the minimand. */
  static @Nullable Vertices of(Polynomial minimand, int variables) {
    int[] degrees = new int[variables];
    for (Monomial monomial : minimand.support()) {
      for (int j : monomial.variables()) {
        degrees[j] = Math.max(degrees[j], monomial.exponentOf(j));
      }
    }
    Predicate<Monomial> isPositiveSquare =
        m -> m.isSquare() && minimand.coefficientOf(m).signum() > 0;
    if (!IntStream.range(0, variables)
        .allMatch(j -> degrees[j] > 0 && isPositiveSquare.test(Monomial.of(j, degrees[j])))) {
      return null;
    }
    Vertices vertices = new Vertices(degrees);
    List<Monomial> beyond =
        minimand.support().stream()
            .filter(isPositiveSquare.and(m -> vertices.excess(m).signum() > 0))
            .filter(m -> vertices.excess(m).compareTo(Rational.ONE) <= 0)
            .limit(MOST_CORNERS)
            .toList();
    minimand.support().stream()
        .filter(isPositiveSquare.negate().and(m -> vertices.excess(m).signum() >= 0))
        .limit(MOST_PROGRAMS)
        .forEach(m -> vertices.decompose(m, beyond));
    return vertices;
  }

  int[] degrees() {
    return degrees;
  }

  List<Monomial> corners() {
    return corners;
  }

  int coordinates() {
    return degrees.length + corners.size();
  }

  /** The positive exponents of the coordinates whose product is the monomial's size, exactly. */
  SortedMap<Integer, Rational> shares(Monomial monomial) {
    int corner = corners.indexOf(monomial);
    return corner >= 0
        ? new TreeMap<>(Map.of(degrees.length + corner, Rational.ONE))
        : byCorners.getOrDefault(monomial, inPowers(monomial));
  }

  /** The same without corners. */
  SortedMap<Integer, Rational> inPowers(Monomial monomial) {
    SortedMap<Integer, Rational> shares = new TreeMap<>();
    for (int j : monomial.variables()) {
      shares.put(j, Rational.of(monomial.exponentOf(j), degrees[j]));
    }
    return shares;
  }

  static Rational total(SortedMap<Integer, Rational> shares) {
    return shares.values().stream().reduce(Rational.ZERO, Rational::plus);
  }

  private Rational excess(Monomial monomial) {
    return total(inPowers(monomial)).minus(Rational.ONE);
  }

  /** Takes the shares of corners that leave the constant the largest one. */
  private void decompose(Monomial term, List<Monomial> beyond) {
    List<Monomial> usable =
        beyond.stream()
            .filter(v -> Arrays.stream(v.variables()).allMatch(j -> term.exponentOf(j) > 0))
            .toList();
    if (usable.isEmpty()) {
      return;
    }
    LinearProgram program = new LinearProgram();
    usable.forEach(v -> program.addVariable(0, 1, -excess(v).toDouble(), false));
    for (int j : term.variables()) {
      program.addAtMost(
          IntStream.range(0, usable.size()).toArray(),
          usable.stream().mapToDouble(v -> v.exponentOf(j)).toArray(),
          term.exponentOf(j));
    }
    double[] found = program.solve().map(LinearProgram.Solution::values).orElse(new double[0]);
    SortedMap<Integer, Rational> shares = inPowers(term);
    for (int i = 0; i < found.length; i++) {
      Rational share = Rational.of((long) Math.floor(found[i] * GRID + 1e-6), GRID);
      Monomial corner = usable.get(i);
      if (share.signum() > 0) {
        if (!corners.contains(corner)) {
          corners.add(corner);
        }
        shares.put(degrees.length + corners.indexOf(corner), share);
        inPowers(corner).forEach((j, its) -> shares.merge(j, its.times(share), Rational::minus));
      }
    }
    shares.values().removeIf(Rational::isZero);
    if (shares.values().stream().allMatch(share -> share.signum() > 0)) {
      byCorners.put(term, shares);
    }
  }
}
