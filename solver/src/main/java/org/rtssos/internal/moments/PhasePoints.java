package org.rtssos.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Guesses minimisers from the moments of a relaxation in complex variables. Those give each
 * modulus, but under a symmetry only differences of phases, or their cosines. So one phase after
 * another is fitted by least squares to the moments that it completes, and one that nothing ties is
 * free.
 */
public final class PhasePoints {
  private static final int ANGLES = 360;
  private static final int SWEEPS = 2;

  /** Moments above this degree add little to those below it. */
  private static final int TELLING_DEGREE = 4;

  /** Later guesses fit moments that are disturbed by this share of their largest possible size. */
  private static final double NOISE = 0.3;

  private final ConjugateRing ring;
  private final Map<Monomial, Double> values = new LinkedHashMap<>();
  private final List<Monomial> telling = new ArrayList<>();
  private final IntList[] tellingOf;

  /** Each variable with the phase 0, or at its mean if it is real and has one. */
  private final double[] start;

  private final BitSet turning = new BitSet();

  /** For a relaxation in this ring, and its moments' values. */
  public PhasePoints(ConjugateRing ring, List<Monomial> moments, double[] y) {
    int variables = ring.variables();
    this.ring = ring;
    IntStream.range(0, y.length).forEach(i -> values.put(moments.get(i), y[i]));
    values.put(Monomial.ONE, 1.0);
    start = new double[variables];
    for (int j = 0; j < variables; j++) {
      double mean = ring.partner(j) == j ? value(Monomial.of(j, 1)) : Double.NaN;
      if (ring.owner(j) == j) {
        turning.set(j, Double.isNaN(mean));
        start[j] = Double.isNaN(mean) ? modulus(j) : mean;
      }
    }
    tellingOf = IntList.array(variables);
    int lowest = moments.stream().filter(this::turns).mapToInt(Monomial::degree).min().orElse(0);
    for (Monomial moment : moments) {
      if (turns(moment) && moment.degree() <= Math.max(lowest, TELLING_DEGREE)) {
        turningIn(moment).forEach(j -> tellingOf[j].add(telling.size()));
        telling.add(moment);
      }
    }
  }

  /** √L(|z|²), or else |L(z)|; 0 where neither is known. */
  double modulus(int variable) {
    Monomial z = Monomial.of(variable, 1);
    Monomial conjugate = ring.conjugate(z);
    double square = value(z.times(conjugate));
    if (!Double.isNaN(square)) {
      return Math.sqrt(Math.max(0, square));
    }
    double imaginary = z.equals(conjugate) ? 0 : values.getOrDefault(conjugate, 0.0);
    return Math.hypot(values.getOrDefault(z, 0.0), imaginary);
  }

  private double value(Monomial monomial) {
    Polynomial reduced = ring.reduce(Polynomial.term(Rational.ONE, monomial));
    return IntStream.range(0, reduced.size())
        .mapToDouble(
            t ->
                reduced.coefficientAt(t).toDouble()
                    * values.getOrDefault(reduced.monomialAt(t), Double.NaN))
        .sum();
  }

  /** The guess of the given number, from 0; the first fits the moments as they are. */
  public double[] guess(int number, SplittableRandom random) {
    double[] targets = new double[telling.size()];
    for (int k = 0; k < targets.length; k++) {
      double size = Math.abs(telling.get(k).valueAt(j -> start[ring.owner(j)]));
      targets[k] =
          values.getOrDefault(telling.get(k), 0.0)
              + (number == 0 ? 0 : NOISE * size * random.nextGaussian());
    }
    double[] point = start.clone();
    int[] open = telling.stream().mapToInt(moment -> (int) turningIn(moment).count()).toArray();
    List<Integer> order = new ArrayList<>();
    BitSet waiting = (BitSet) turning.clone();
    double[] ties = new double[point.length];
    TreeSet<Integer> queue =
        new TreeSet<>(Comparator.<Integer>comparingDouble(j -> -ties[j]).thenComparingInt(j -> j));
    waiting.stream().forEach(queue::add);
    while (!queue.isEmpty()) {
      int next = queue.pollFirst();
      fit(next, point, targets, k -> open[k] == 1);
      order.add(next);
      waiting.clear(next);
      for (int k : tellingOf[next].toArray()) {
        if (--open[k] == 1) {
          int last = turningIn(telling.get(k)).filter(waiting::get).findFirst().orElseThrow();
          queue.remove(last);
          ties[last] += Math.abs(targets[k]);
          queue.add(last);
        }
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      order.forEach(j -> fit(j, point, targets, k -> true));
    }
    return point;
  }

  /** For each variable, the most by which a point misses a moment that its phase changes. */
  double[] misfits(double[] point) {
    double[] misfits = new double[point.length];
    for (Monomial moment : telling) {
      double miss = Math.abs(values.getOrDefault(moment, 0.0) - ring.valueAt(moment, point));
      turningIn(moment)
          .flatMap(j -> IntStream.of(j, ring.partner(j)))
          .forEach(j -> misfits[j] = Math.max(misfits[j], miss));
    }
    return misfits;
  }

  /** Gives a variable the phase, or the sign, that best fits the chosen moments. */
  private void fit(int variable, double[] point, double[] targets, IntPredicate chosen) {
    int angles = ring.partner(variable) == variable ? 2 : ANGLES;
    // The squared error as Σ cos[n]·cos nθ + sin[n]·sin nθ, with each moment as a·cos nθ + b·sin
    // nθ.
    Map<Integer, double[]> series = new TreeMap<>();
    for (int k : tellingOf[variable].toArray()) {
      if (chosen.test(k)) {
        Monomial moment = telling.get(k);
        int n = frequency(moment, variable);
        turn(variable, 0, point);
        double a = ring.valueAt(moment, point);
        turn(variable, Math.PI / (2 * n), point);
        double b = angles == 2 ? 0 : ring.valueAt(moment, point);
        double[] single = series.computeIfAbsent(n, key -> new double[2]);
        single[0] -= 2 * targets[k] * a;
        single[1] -= 2 * targets[k] * b;
        double[] twice = series.computeIfAbsent(2 * n, key -> new double[2]);
        twice[0] += (a * a - b * b) / 2;
        twice[1] += a * b;
      }
    }
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < angles; step++) {
      double angle = 2 * Math.PI * step / angles;
      double error = 0;
      for (Map.Entry<Integer, double[]> term : series.entrySet()) {
        double turned = term.getKey() * angle;
        error += term.getValue()[0] * Math.cos(turned) + term.getValue()[1] * Math.sin(turned);
      }
      best = error < least ? angle : best;
      least = Math.min(least, error);
    }
    turn(variable, best, point);
  }

  private void turn(int variable, double angle, double[] point) {
    point[ring.partner(variable)] = start[variable] * Math.sin(angle);
    point[variable] = start[variable] * Math.cos(angle);
  }

  private boolean turns(Monomial moment) {
    return turningIn(moment).findAny().isPresent();
  }

  /** The variables whose phase or sign is open, and changes the moment. */
  private IntStream turningIn(Monomial moment) {
    return Arrays.stream(moment.variables())
        .map(ring::owner)
        .distinct()
        .filter(j -> turning.get(j) && frequency(moment, j) != 0);
  }

  private int frequency(Monomial moment, int variable) {
    int partner = ring.partner(variable);
    return partner == variable
        ? moment.exponentOf(variable) % 2
        : moment.exponentOf(variable) - moment.exponentOf(partner);
  }
}
