package org.rtssos.internal.sos;

import static java.util.Objects.requireNonNull;
import static org.rtssos.internal.checker.InstabilityChecker.quadraticFactor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.checker.InstabilityChecker;
import org.rtssos.internal.checker.MeteredArithmetic;
import org.rtssos.internal.checker.SosChecker;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Instability;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof;

/**
 * Looks for two constraints that ask for a Lyapunov function of an unstable system. The system is
 * read off their quadratic parts, and the witness solves its Lyapunov equation.
 */
public final class Instabilities {
  /** The equation is solved densely, for each entry of the witness. */
  private static final int MOST_STATES = 32;

  /** Shares of the system's size. A shift parts eigenvalues that add up to 0, as a saddle's may. */
  private static final double[] SHIFTS = {0, 0x1p-3, 0x1p-8, 0x1p-16};

  private static final int MOST_PAIRS = 20;
  private static final int[] DIGITS = {3, 14};

  private Instabilities() {}

  /** A proof that the problem is infeasible, which the checker has accepted. */
  public static Optional<Evidence.Sos> refutation(Problem problem, Stop stop) {
    if (!SosChecker.applies(problem) || !problem.substitutions().isEmpty()) {
      return Optional.empty();
    }
    SosChecker checker = new SosChecker(problem, stop);
    Map<Integer, List<Obligation>> users = new HashMap<>();
    for (Obligation each : checker.obligations().all()) {
      each.body()
          .factors()
          .keySet()
          .forEach(k -> users.computeIfAbsent(k, unused -> new ArrayList<>()).add(each));
    }
    Assertion infeasible = Assertion.of(problem.objective().sense(), null);
    return checker.obligations().all().stream()
        .flatMap(positive -> systems(positive, users))
        .limit(MOST_PAIRS)
        .flatMap(
            system ->
                Arrays.stream(SHIFTS).boxed().flatMap(share -> witnessed(system, share, stop)))
        .filter(found -> SosFindings.accepted(() -> checker.checkInstability(found)) != null)
        .findFirst()
        .map(found -> new SosProof(Map.of(), List.of(), List.of(), found))
        .map(proof -> new Evidence.Sos(infeasible, proof, Double.POSITIVE_INFINITY));
  }

  /** Guesses, still without a witness. Each entry of the positive form must be a variable. */
  private static Stream<Instability> systems(
      Obligation positive, Map<Integer, List<Obligation>> users) {
    int n = positive.symbols().length;
    Map<Monomial, Integer> entries = new HashMap<>();
    for (int k : positive.body().factors().keySet()) {
      Polynomial factor = quadraticFactor(positive, k);
      if (factor.size() == 1) {
        entries.putIfAbsent(factor.leadingMonomial(), k);
      }
    }
    if (n < 2 || n > MOST_STATES || entries.size() < n * (n + 1) / 2) {
      return Stream.empty();
    }
    List<Instability> systems = new ArrayList<>();
    for (Obligation falling :
        requireNonNull(users.get(entries.get(Monomial.of(positive.symbols()[0], 2))))) {
      Function<Monomial, Polynomial> change =
          entry -> {
            int k = requireNonNull(entries.get(entry));
            return quadraticFactor(falling, k)
                .times(quadraticFactor(positive, k).leadingCoefficient().pow(-1).negate());
          };
      boolean alike =
          !falling.subject().equals(positive.subject())
              && Arrays.equals(falling.symbols(), positive.symbols());
      for (boolean discrete : alike ? List.of(false, true) : List.<Boolean>of()) {
        SortedMap<Integer, Polynomial> images =
            discrete ? map(positive.symbols(), change) : flow(positive.symbols(), change);
        Instability system =
            new Instability(
                positive.subject(),
                falling.subject(),
                discrete,
                images,
                Rational.ZERO,
                Polynomial.ZERO);
        if (entries.keySet().stream()
            .allMatch(entry -> changeOf(system, entry).equals(change.apply(entry)))) {
          systems.add(system);
        }
      }
    }
    return systems.stream();
  }

  /** The derivative of xᵢ² is 2xᵢ·(Ax)ᵢ. */
  private static SortedMap<Integer, Polynomial> flow(
      int[] symbols, Function<Monomial, Polynomial> change) {
    SortedMap<Integer, Polynomial> images = new TreeMap<>();
    for (int i : symbols) {
      images.put(i, cofactor(change.apply(Monomial.of(i, 2)), i, symbols).times(Rational.of(1, 2)));
    }
    return images;
  }

  /** A step takes xᵢ² to (Ax)ᵢ², and its product with another row tells the root's sign. */
  private static SortedMap<Integer, Polynomial> map(
      int[] symbols, Function<Monomial, Polynomial> change) {
    Function<Monomial, Polynomial> after =
        m -> change.apply(m).plus(Polynomial.term(Rational.ONE, m));
    SortedMap<Integer, Polynomial> images = new TreeMap<>();
    int leader = -1;
    for (int i : symbols) {
      Polynomial root = root(after.apply(Monomial.of(i, 2)), symbols);
      boolean agrees =
          leader < 0
              || root.times(requireNonNull(images.get(leader)))
                  .equals(after.apply(product(i, leader)));
      images.put(i, agrees ? root : root.negate());
      leader = leader < 0 && !root.isZero() ? i : leader;
    }
    return images;
  }

  /** The linear form whose square is given, if there is one. */
  private static Polynomial root(Polynomial square, int[] symbols) {
    for (int j : symbols) {
      Rational diagonal = square.coefficientOf(Monomial.of(j, 2));
      if (diagonal.signum() > 0) {
        Rational root = Rational.of(diagonal.numerator().sqrt(), diagonal.denominator().sqrt());
        return cofactor(square, j, symbols)
            .plus(Polynomial.variable(j).times(diagonal))
            .times(root.pow(-1).times(Rational.of(1, 2)));
      }
    }
    return Polynomial.ZERO;
  }

  /** The terms of a quadratic form that hold a symbol, divided by it. */
  private static Polynomial cofactor(Polynomial form, int symbol, int[] symbols) {
    Polynomial.Builder sum = new Polynomial.Builder();
    Arrays.stream(symbols)
        .forEach(j -> sum.add(form.coefficientOf(product(symbol, j)), Monomial.of(j, 1)));
    return sum.build();
  }

  /** Solves δW − change(W) = |x|² by least squares, and rounds W. */
  private static Stream<Instability> witnessed(Instability system, double share, Stop stop) {
    List<Monomial> entries = new ArrayList<>();
    system
        .images()
        .keySet()
        .forEach(i -> system.images().tailMap(i).keySet().forEach(j -> entries.add(product(i, j))));
    int size = entries.size();
    double[][] columns = new double[size][];
    for (int k = 0; k < size; k++) {
      stop.check();
      Polynomial change = changeOf(system, entries.get(k));
      columns[k] = entries.stream().mapToDouble(m -> -change.coefficientOf(m).toDouble()).toArray();
    }
    double shift =
        Math.scalb(
            share,
            Math.getExponent(
                Arrays.stream(columns).mapToDouble(Vectors::largest).max().orElseThrow()));
    IntStream.range(0, size).forEach(k -> columns[k][k] += shift);
    double[] identity = entries.stream().mapToDouble(m -> m.isSquare() ? 1 : 0).toArray();
    double[] weights =
        Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, identity)).toArray();
    double[] normal = new double[size * size];
    Arrays.setAll(normal, e -> Vectors.dot(columns[e / size], columns[e % size]));
    if (!Cholesky.factor(size, size, normal, Cholesky.STRICT, 0)) {
      return Stream.empty();
    }
    Cholesky.forward(size, size, normal, weights);
    Cholesky.backward(size, size, normal, weights);
    if (!Double.isFinite(shift) || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      return Stream.empty();
    }
    return Arrays.stream(DIGITS)
        .mapToObj(
            digits ->
                new Instability(
                    system.positive(),
                    system.falling(),
                    system.discrete(),
                    system.images(),
                    Rational.exactly(shift),
                    rounded(entries, weights, digits)));
  }

  private static Polynomial rounded(List<Monomial> entries, double[] weights, int digits) {
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largest(weights));
    Polynomial.Builder form = new Polynomial.Builder();
    for (int k = 0; k < weights.length; k++) {
      form.add(Rational.of(Math.round(weights[k] / unit * Math.pow(10, digits))), entries.get(k));
    }
    return form.build();
  }

  private static Polynomial changeOf(Instability system, Monomial entry) {
    return InstabilityChecker.change(
        system, Polynomial.term(Rational.ONE, entry), MeteredArithmetic.unlimited(Stop.NEVER));
  }

  private static Monomial product(int i, int j) {
    return Monomial.of(i, 1).times(Monomial.of(j, 1));
  }
}
