package org.rtssos.internal.local;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * Guesses curves xⱼ(t) = aⱼ + cⱼ·t^wⱼ along which the objective might fall without limit: from
 * descents that ran off, along the axes, where a term keeps pace with its variables' pure powers,
 * and with weights w that make one term of the objective outgrow the others. Guesses are sifted in
 * floating point, and {@link CurveCheck} has the last word.
 */
final class CurveSearch {
  /** How many terms may be evaluated for each kind of guess. */
  private static final double WORK = 3e5;

  private static final int MOST_GUESSES = 300;
  private static final int HIGHEST_WEIGHT = 12;
  private static final int HIGHEST_COMMON_DEGREE = 120;
  private static final double[] PRECISIONS = {0.2, 1e-2, 1e-5, 1e-9};

  private final Problem problem;
  private final Program program;
  private final Polynomial minimand;
  private final Stop stop;
  private final int guesses;
  private final SplittableRandom random = new SplittableRandom(0);
  private int exactChecksLeft;
  private @Nullable SolvedEquations equations;

  /** A curve; a and c are to be read as the simplest fractions within a relative precision. */
  private static final class Guess {
    final double[] base;
    final double[] speed;
    final int[] weight;
    final double precision;

    Guess(double[] base, double precision) {
      this.base = base.clone();
      this.precision = precision;
      speed = new double[base.length];
      weight = new int[base.length];
    }

    double[] at(double t) {
      double[] x = base.clone();
      for (int j = 0; j < x.length; j++) {
        x[j] += speed[j] == 0 ? 0 : speed[j] * Math.pow(t, weight[j]);
      }
      return x;
    }
  }

  CurveSearch(Problem problem, Program program, Stop stop) {
    this.problem = problem;
    this.program = program;
    this.stop = stop;
    minimand = problem.objective().minimand();
    int terms = program.size + minimand.size() + problem.bodies().mapToInt(Polynomial::size).sum();
    guesses = (int) Math.max(4, Math.min(MOST_GUESSES, WORK / (terms + 1)));
  }

  /** Searches, given where descents ran off and some points for curves to begin at. */
  Optional<UnboundedCurve> find(List<double[]> divergences, List<double[]> bases) {
    int[] open = Arrays.stream(minimand.variables()).filter(this::isOpen).toArray();
    if (open.length == 0) {
      return Optional.empty();
    }
    List<Supplier<Stream<Guess>>> kinds =
        List.of(
            () -> bases.stream().flatMap(base -> alongAxes(base, open)),
            this::besidePowers,
            () -> divergences.stream().flatMap(end -> through(end, bases)),
            () ->
                IntStream.range(0, guesses).mapToObj(k -> ledByATerm(bases.get(k % bases.size()))));
    for (Supplier<Stream<Guess>> kind : kinds) {
      exactChecksLeft = guesses;
      Optional<UnboundedCurve> curve =
          kind.get()
              .filter(this::isPromising)
              .map(this::verify)
              .flatMap(Optional::stream)
              .findFirst();
      if (curve.isPresent()) {
        return curve;
      }
    }
    return Optional.empty();
  }

  private boolean isOpen(int j) {
    return Double.isInfinite(program.box.width(j));
  }

  private Stream<Guess> alongAxes(double[] base, int[] open) {
    return IntStream.range(0, Math.min(2 * open.length, guesses))
        .mapToObj(
            k -> {
              Guess guess = new Guess(base, 1e-5);
              move(guess, open[k / 2], k % 2 == 0 ? 1 : -1, 1);
              return guess;
            });
  }

  /**
   * For each term x^α, the curve on which the highest powers cⱼ·xⱼ^Dⱼ of its variables grow alike,
   * and in the proportion αⱼ/Dⱼ that is worst for them. All other variables stay at 0.
   */
  private Stream<Guess> besidePowers() {
    int[] degrees = new int[program.size];
    minimand.support().stream()
        .filter(term -> term.size() == 1)
        .forEach(
            power ->
                degrees[power.variableAt(0)] =
                    Math.max(degrees[power.variableAt(0)], power.degree()));
    return minimand.support().stream()
        .filter(term -> term.size() > 1)
        .filter(term -> Arrays.stream(term.variables()).allMatch(j -> degrees[j] > 0 && isOpen(j)))
        .limit(guesses)
        .flatMap(term -> besidePowers(term, degrees).stream());
  }

  private Optional<Guess> besidePowers(Monomial term, int[] degrees) {
    OptionalInt common =
        IntStream.rangeClosed(1, HIGHEST_COMMON_DEGREE)
            .filter(d -> Arrays.stream(term.variables()).allMatch(j -> d % degrees[j] == 0))
            .findFirst();
    if (common.isEmpty()) {
      return Optional.empty();
    }
    Guess guess = new Guess(new double[program.size], 1e-5);
    boolean isPositive = minimand.coefficientOf(term).signum() > 0;
    for (int j : term.variables()) {
      double size = Math.abs(minimand.coefficientOf(Monomial.of(j, degrees[j])).toDouble());
      double speed = Math.pow(term.exponentOf(j) / (degrees[j] * size), 1.0 / degrees[j]);
      if (!(speed > 0 && Double.isFinite(speed))) {
        return Optional.empty();
      }
      boolean turns = isPositive && term.exponentOf(j) % 2 == 1;
      isPositive &= !turns;
      move(
          guess,
          j,
          fraction(turns ? -speed : speed, 1e-3).toDouble(),
          common.getAsInt() / degrees[j]);
    }
    return Optional.of(guess);
  }

  /** Curves of low degree through the end of a descent, with its own offsets and from each base. */
  private Stream<Guess> through(double[] end, List<double[]> bases) {
    double largest = Arrays.stream(end).map(Math::abs).max().orElse(1);
    List<Guess> found = new ArrayList<>();
    for (int degree = 1; degree <= 4 && found.size() < guesses; degree++) {
      double t = Math.pow(largest, 1.0 / degree);
      for (double precision : PRECISIONS) {
        found.add(fitted(end, t, null, precision));
        for (double[] base : bases) {
          found.add(fitted(end, t, base, precision));
        }
      }
    }
    return found.stream();
  }

  private Guess fitted(double[] end, double t, double @Nullable [] base, double precision) {
    Guess guess =
        new Guess(base == null ? end : base, base == null ? Math.min(precision, 1e-2) : precision);
    for (int j = 0; j < end.length; j++) {
      int weight = (int) Math.round(Math.log(Math.max(1, Math.abs(end[j]))) / Math.log(t));
      if (weight > 0 && isOpen(j)) {
        double power = Math.pow(t, weight);
        move(guess, j, fraction(end[j] / power, precision).toDouble(), weight);
        // A curve that keeps the descent's offsets stays inside a strip that the descent followed.
        double offset = end[j] - guess.speed[j] * power;
        if (base == null) {
          guess.base[j] = Math.abs(offset) < Math.sqrt(t) ? Math.rint(offset * 1000) / 1000 : 0;
        }
      }
    }
    return guess;
  }

  /** Weights that make a random term the leading one, by the perceptron rule; signs at random. */
  private Guess ledByATerm(double[] base) {
    Monomial leader = minimand.monomialAt(random.nextInt(minimand.size()));
    int[] weight = new int[program.size];
    shiftWeights(weight, leader, 1);
    for (int round = 0; round < 12; round++) {
      Monomial rival = leader;
      for (int t = 0; t < minimand.size(); t++) {
        Monomial other = minimand.monomialAt(t);
        if (!other.equals(leader) && growth(other, weight) >= growth(rival, weight)) {
          rival = other;
        }
      }
      if (rival.equals(leader)) {
        break;
      }
      shiftWeights(weight, leader, 1);
      shiftWeights(weight, rival, -1);
    }
    Guess guess = new Guess(base, 1e-5);
    for (int k = 0; k < leader.size(); k++) {
      int j = leader.variableAt(k);
      double speed = Math.scalb(random.nextBoolean() ? 1.0 : -1.0, random.nextInt(-1, 2));
      if (weight[j] > 0) {
        move(guess, j, speed, weight[j]);
      } else if (base[j] == 0) {
        guess.base[j] = program.round(j, speed);
      }
    }
    return guess;
  }

  private void shiftWeights(int[] weight, Monomial monomial, int sign) {
    for (int k = 0; k < monomial.size(); k++) {
      int j = monomial.variableAt(k);
      int shifted = weight[j] + sign * monomial.exponentAt(k);
      weight[j] = isOpen(j) ? Math.max(0, Math.min(HIGHEST_WEIGHT, shifted)) : 0;
    }
  }

  private static long growth(Monomial monomial, int[] weight) {
    long growth = 0;
    for (int k = 0; k < monomial.size(); k++) {
      growth += (long) monomial.exponentAt(k) * weight[monomial.variableAt(k)];
    }
    return growth;
  }

  /** Sets a coordinate moving, the other way if a bound is in its way. */
  private void move(Guess guess, int j, double speed, int weight) {
    boolean free = Double.isInfinite(speed > 0 ? program.box.upper[j] : program.box.lower[j]);
    guess.speed[j] = free ? speed : -speed;
    guess.weight[j] = weight;
  }

  /**
   * False if the curve plainly fails far out. Equalities are yet to be repaired, and may change
   * all.
   */
  private boolean isPromising(Guess guess) {
    stop.check();
    if (program.rows.length > 0 && program.equality[0]) {
      return true;
    }
    double t = Math.pow(1e15, 1.0 / Math.max(1, Arrays.stream(guess.weight).max().orElse(1)));
    double[] far = guess.at(t);
    IntStream diagonals =
        program.matrices.stream()
            .flatMapToInt(matrix -> IntStream.range(0, matrix.size).map(i -> matrix.row(i, i)));
    for (int i : IntStream.concat(IntStream.range(0, program.scalars), diagonals).toArray()) {
      CompiledPolynomial row = program.rows[i];
      if (row.value(far) < -guess.precision * row.magnitude()) {
        return false;
      }
    }
    return !(program.objective.value(far) >= program.objective.value(guess.at(t / 2)));
  }

  private Optional<UnboundedCurve> verify(Guess guess) {
    if (exactChecksLeft-- <= 0) {
      return Optional.empty();
    }
    if (equations == null) {
      equations = new SolvedEquations(problem, stop);
    }
    List<Polynomial> curve = new ArrayList<>();
    for (int j = 0; j < program.size; j++) {
      Rational base = fraction(program.round(j, guess.base[j]), guess.precision);
      Range range = problem.variables().get(j).tightRange();
      base = range.lower() == null ? base : base.max(range.lower());
      base = range.upper() == null ? base : base.min(range.upper());
      Rational speed = fraction(guess.speed[j], 1e-14);
      curve.add(
          Polynomial.constant(base).plus(Polynomial.term(speed, Monomial.of(0, guess.weight[j]))));
    }
    return new CurveCheck(problem).verify(sped(equations.repair(curve, stop)), stop);
  }

  /** The curve at a multiple of t that clears the integer variables' denominators. */
  private List<Polynomial> sped(List<Polynomial> curve) {
    BigInteger multiple = BigInteger.ONE;
    for (int j = 0; j < curve.size(); j++) {
      for (int t = 0; problem.variables().get(j).integer() && t < curve.get(j).size(); t++) {
        BigInteger denominator = curve.get(j).coefficientAt(t).denominator();
        multiple = multiple.multiply(denominator.divide(denominator.gcd(multiple)));
      }
    }
    Polynomial faster = Polynomial.variable(0).times(Rational.of(multiple));
    return curve.stream().map(path -> CurveCheck.substitute(path, t -> faster, stop)).toList();
  }

  /** The first convergent of the continued fraction that is within a relative precision. */
  private static Rational fraction(double value, double precision) {
    double[] previous = {1, 0};
    double[] current = {Math.rint(value), 1};
    double rest = value - current[0];
    while (Math.abs(current[0] / current[1] - value) > precision * Math.abs(value)
        && Math.abs(rest * current[1]) > 0
        && Math.abs(current[1] / rest) < 1e14) {
      double quotient = Math.rint(1 / rest);
      rest = 1 / rest - quotient;
      double[] next = {quotient * current[0] + previous[0], quotient * current[1] + previous[1]};
      previous = current;
      current = next;
    }
    return Rational.exactly(current[0]).dividedBy(Rational.exactly(current[1]));
  }
}
