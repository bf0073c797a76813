package org.rtssos.internal.relax.phasor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.relax.phasor.MomentSum.Ball;

/**
 * The pairs of variables that act as complex numbers. A pair is declared, or is what a constraint
 * on x² + y² holds. A variable that is multiplied by a part of a pair is a phasor on the real axis.
 */
final class Phasors {
  /** For each phasor, the variables of its real and imaginary part; the latter may be −1. */
  private final List<int[]> parts = new ArrayList<>();

  private final BitSet constrained = new BitSet();
  private final int[] owner;
  private final double[] units;
  private final double[] moduli;

  /** The box is the one that the problem implies. */
  Phasors(Problem problem, Box box) {
    owner = new int[problem.variables().size()];
    Arrays.fill(owner, -1);
    List<Polynomial> bodies = problem.polynomials().toList();
    List<Monomial> products =
        bodies.stream().flatMap(p -> p.support().stream()).filter(Phasors::isProduct).toList();
    BitSet multiplied = new BitSet();
    products.forEach(term -> Arrays.stream(term.variables()).forEach(multiplied::set));
    // The two parts of a flow are bounded like a phasor, but are multiplied by nothing.
    Stream.concat(
            problem.extensions().complexes().stream().map(z -> new int[] {z.real(), z.imaginary()}),
            problem.bodies().filter(Phasors::isModulus).map(Polynomial::variables))
        .filter(pair -> multiplied.get(pair[0]) || multiplied.get(pair[1]))
        .forEach(pair -> add(pair[0], pair[1]));
    BitSet paired = new BitSet();
    IntStream.range(0, owner.length).filter(this::holds).forEach(paired::set);
    for (Monomial term : products) {
      if (paired.get(term.variableAt(0)) || paired.get(term.variableAt(1))) {
        Arrays.stream(term.variables()).forEach(j -> add(j, -1));
      }
    }
    orient(bodies);
    double[] squares = squaredModuli(problem, box);
    units = Arrays.stream(squares).map(square -> MomentSum.unit(Math.sqrt(square))).toArray();
    moduli = new double[count()];
    Arrays.setAll(moduli, k -> Outward.quotientUp(Outward.rootUp(squares[k]), units[k]));
  }

  private static boolean isProduct(Monomial term) {
    return term.degree() == 2 && term.size() == 2;
  }

  /** Whether it is a·(x² + y²) + b. */
  private static boolean isModulus(Polynomial body) {
    return body.size() == (body.constantTerm().isZero() ? 2 : 3)
        && body.variables().length == 2
        && Arrays.stream(body.variables())
            .allMatch(j -> body.coefficientOf(Monomial.of(j, 2)).equals(body.leadingCoefficient()));
  }

  private void add(int real, int imaginary) {
    if (!holds(real) && (imaginary < 0 || !holds(imaginary))) {
      IntStream.of(real, imaginary).filter(j -> j >= 0).forEach(j -> owner[j] = parts.size());
      parts.add(new int[] {real, imaginary});
    }
  }

  /** Swaps parts so that all pairs turn the same way: two such are joined by a determinant > 0. */
  private void orient(List<Polynomial> bodies) {
    List<Map<Integer, Boolean>> opposed = new ArrayList<>();
    parts.forEach(unused -> opposed.add(new TreeMap<>()));
    for (Polynomial body : bodies) {
      for (Monomial term : body.support()) {
        int a = isProduct(term) ? owner[term.variableAt(0)] : -1;
        int c = isProduct(term) ? owner[term.variableAt(1)] : -1;
        if (a >= 0 && c >= 0 && a != c && !opposed.get(a).containsKey(c)) {
          int direct = entry(body, a, 0, c, 0).signum() * entry(body, a, 1, c, 1).signum();
          int crossed = entry(body, a, 0, c, 1).signum() * entry(body, a, 1, c, 0).signum();
          if (direct != crossed) {
            opposed.get(a).put(c, direct < crossed);
            opposed.get(c).put(a, direct < crossed);
          }
        }
      }
    }
    BitSet seen = new BitSet();
    BitSet swapped = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int root = 0; root < count(); root = seen.nextClearBit(root)) {
      seen.set(root);
      for (waiting.add(root); !waiting.isEmpty(); ) {
        int a = waiting.remove();
        opposed
            .get(a)
            .forEach(
                (c, isOpposed) -> {
                  if (!seen.get(c)) {
                    seen.set(c);
                    swapped.set(c, swapped.get(a) != isOpposed);
                    waiting.add(c);
                  }
                });
      }
    }
    swapped.stream().forEach(k -> parts.set(k, new int[] {parts.get(k)[1], parts.get(k)[0]}));
  }

  private double[] squaredModuli(Problem problem, Box box) {
    double[] squares = new double[count()];
    for (int j = 0; j < owner.length; j++) {
      if (holds(j)) {
        double square = Outward.productUp(box.radius(j), box.radius(j));
        squares[owner[j]] = Outward.sumUp(squares[owner[j]], square);
      }
    }
    for (Constraint constraint : problem.constraints()) {
      Polynomial body = constraint.body();
      int k = isModulus(body) ? owner[body.variables()[0]] : -1;
      if (k >= 0 && k == owner[body.variables()[1]]) {
        Rational factor = body.leadingCoefficient();
        Rational side =
            factor.signum() > 0 ? constraint.range().upper() : constraint.range().lower();
        if (side != null) {
          double most = side.minus(body.constantTerm()).dividedBy(factor).toDoubleAbove();
          constrained.set(k);
          squares[k] = Math.min(squares[k], Math.max(0, most));
        }
      }
    }
    return squares;
  }

  private Rational entry(Polynomial body, int a, int partOfA, int c, int partOfC) {
    int i = parts.get(a)[partOfA];
    int j = parts.get(c)[partOfC];
    return i < 0 || j < 0
        ? Rational.ZERO
        : body.coefficientOf(Monomial.of(i, 1).times(Monomial.of(j, 1)));
  }

  int count() {
    return parts.size();
  }

  boolean holds(int variable) {
    return owner[variable] >= 0;
  }

  /** The variable of a phasor's real or imaginary part; −1 if it has none. */
  int variable(int phasor, boolean imaginary) {
    return parts.get(phasor)[imaginary ? 1 : 0];
  }

  /** Whether a constraint bounds its modulus from above. */
  boolean isConstrained(int phasor) {
    return constrained.get(phasor);
  }

  /** What a phasor is measured in. */
  double unit(int phasor) {
    return units[phasor];
  }

  /** At least its modulus, in that unit. */
  double modulus(int phasor) {
    return moduli[phasor];
  }

  /** The terms that hold parts of phasors, as a Hermitian form; null if they make none. */
  @Nullable MomentSum hermitian(Polynomial body) {
    MomentSum form = new MomentSum();
    Set<List<Integer>> done = new HashSet<>();
    for (Monomial term : body.support()) {
      int[] variables = term.variables();
      if (Arrays.stream(variables).noneMatch(this::holds)) {
        continue;
      }
      int first = owner[variables[0]];
      int last = owner[variables[variables.length - 1]];
      // Only the second of two phasors may lack its imaginary part.
      boolean swaps =
          first >= 0 && last >= 0 && (isReal(first) != isReal(last) ? isReal(first) : first > last);
      int a = swaps ? last : first;
      int c = swaps ? first : last;
      if (term.degree() != 2
          || a < 0
          || c < 0
          || (done.add(List.of(a, c)) && !addPair(form, body, a, c))) {
        return null;
      }
    }
    return form;
  }

  private boolean isReal(int phasor) {
    return variable(phasor, true) < 0;
  }

  /** Re z_a·z̄_c = x_a·x_c + y_a·y_c, and Im z_a·z̄_c = y_a·x_c − x_a·y_c. */
  private boolean addPair(MomentSum form, Polynomial body, int a, int c) {
    Rational real = entry(body, a, 0, c, 0);
    Rational imaginary = entry(body, a, 1, c, 0);
    Ball scale = Ball.exactly(units[a] * units[c]);
    form.add(
        MomentSum.part(a, c, false), real.isZero() ? Ball.exactly(0) : Ball.of(real).times(scale));
    form.add(
        MomentSum.part(a, c, true),
        imaginary.isZero() ? Ball.exactly(0) : Ball.of(imaginary).times(scale));
    // For a = c the last test says that x·y is absent.
    return isReal(c)
        || (real.equals(entry(body, a, 1, c, 1))
            && imaginary.equals(entry(body, a, 0, c, 1).negate()));
  }
}
