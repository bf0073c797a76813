package org.rtssos.internal.checker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Instability;
import org.rtssos.internal.proof.Obligation;

/**
 * Checks an {@link Instability}. Write S(X) for δX less the change of X. A feasible point gives P ⪰
 * 0 and S(P) ≻ 0. On the segment from P to W, the last semidefinite form X is singular and has S(X)
 * ≻ 0. But where X vanishes, so does its gradient, and S(X) is at most 0.
 */
public final class InstabilityChecker {
  public static final int MOST_SYMBOLS = 100;

  private final Instability claim;
  private final int[] symbols;
  private final MeteredArithmetic arithmetic;

  /** The variables that are 0 at every feasible point. */
  private final BitSet zero = new BitSet();

  InstabilityChecker(Instability claim, MeteredArithmetic arithmetic) {
    this.claim = claim;
    this.symbols = claim.images().keySet().stream().mapToInt(Integer::intValue).toArray();
    this.arithmetic = arithmetic;
  }

  /** The terms of one degree. */
  public static Polynomial part(int degree, Polynomial polynomial) {
    return polynomial.terms(term -> term.degree() == degree);
  }

  /** The change of a quadratic form in one step, or its derivative along the flow. */
  public static Polynomial change(
      Instability system, Polynomial form, MeteredArithmetic arithmetic) {
    MeteredArithmetic.Sum sum = arithmetic.new Sum();
    for (int t = 0; t < form.size(); t++) {
      Monomial term = form.monomialAt(t);
      int i = term.variableAt(0);
      int j = term.variableAt(term.size() - 1);
      Polynomial first = system.images().get(i);
      Polynomial second = system.images().get(j);
      require(first != null && second != null, "the system lacks one of the symbols");
      Rational weight = form.coefficientAt(t);
      if (system.discrete()) {
        sum.addProduct(
            arithmetic.times(Polynomial.constant(weight), requireNonNull(first)),
            requireNonNull(second));
        sum.addProduct(Polynomial.ONE, Polynomial.term(weight.negate(), term));
      } else {
        sum.addProduct(Polynomial.term(weight, Monomial.of(j, 1)), requireNonNull(first));
        sum.addProduct(Polynomial.term(weight, Monomial.of(i, 1)), requireNonNull(second));
      }
    }
    return sum.total();
  }

  void check(Obligation positive, Obligation falling, List<Obligation> all) {
    require(symbols.length <= MOST_SYMBOLS, "the system has too many symbols");
    claim.images().values().forEach(image -> requireForm(1, image));
    all.forEach(this::learnFromEquation);
    learnFromMinimum(falling);
    learnFromMinimum(positive);
    for (Obligation each : List.of(positive, falling)) {
      boolean quadratic =
          each.degree() == 2 && each.multipliers().size() == 1 && each.equalities().isEmpty();
      require(quadratic || isLeastAtOrigin(each), "a quadratic part need not be semidefinite");
    }
    Stream.of(positive, falling)
        .flatMap(each -> unknowns(each).boxed())
        .distinct()
        .forEach(
            k ->
                require(
                    change(claim, quadraticFactor(positive, k), arithmetic)
                        .equals(quadraticFactor(falling, k).negate()),
                    "the second quadratic part is not the fall of the first"));
    Polynomial least = part(2, positive.body().constant()).negate();
    Polynomial fall = shifted(least).minus(part(2, falling.body().constant()));
    require(
        rank(least) >= 0 && rank(fall) == symbols.length,
        "the constraints have no definite margin");
    require(
        claim.shift().signum() >= 0 && rank(claim.witness()) < 0,
        "the shift is negative, or the witness is nowhere so");

    require(
        rank(shifted(claim.witness()).minus(change(claim, claim.witness(), arithmetic)))
            == symbols.length,
        "the witness does not fall everywhere");
  }

  private Polynomial shifted(Polynomial form) {
    return arithmetic.times(Polynomial.constant(claim.shift()), form);
  }

  private void learnFromEquation(Obligation obligation) {
    AffinePolynomial body = obligation.body();
    if (obligation.multipliers().isEmpty()
        && body.constant().isZero()
        && body.factors().size() == 1) {
      body.factors().keySet().forEach(zero::set);
    }
  }

  /** At a minimum the gradient is 0, and so are the variables in it, if they are independent. */
  private void learnFromMinimum(Obligation obligation) {
    SortedMap<Integer, Polynomial> slopes = new TreeMap<>();
    unknowns(obligation)
        .forEach(k -> slopes.put(k, part(1, requireNonNull(obligation.body().factors().get(k)))));
    slopes.values().removeIf(Polynomial::isZero);
    if (isLeastAtOrigin(obligation)
        && part(1, obligation.body().constant()).isZero()
        && slopes.size() <= symbols.length) {
      MeteredArithmetic.Sum squares = arithmetic.new Sum();
      slopes.values().forEach(slope -> squares.addProduct(slope, slope));
      if (rank(squares.total()) == slopes.size()) {
        slopes.keySet().forEach(zero::set);
      }
    }
  }

  /** Whether the body is 0 at the origin, and nonnegative near it. */
  private boolean isLeastAtOrigin(Obligation obligation) {
    AffinePolynomial body = obligation.body();
    return obligation.equalities().isEmpty()
        && obligation.multipliers().stream().allMatch(g -> g.constantTerm().signum() > 0)
        && body.constant().constantTerm().isZero()
        && unknowns(obligation)
            .allMatch(k -> requireNonNull(body.factors().get(k)).constantTerm().isZero());
  }

  private IntStream unknowns(Obligation obligation) {
    return obligation.body().factors().keySet().stream()
        .mapToInt(Integer::intValue)
        .filter(k -> !zero.get(k));
  }

  /** The quadratic part of what multiplies a variable. */
  public static Polynomial quadraticFactor(Obligation obligation, int variable) {
    return part(2, obligation.body().factors().getOrDefault(variable, Polynomial.ZERO));
  }

  /** Of a quadratic form; −1 if it is somewhere negative. */
  private int rank(Polynomial form) {
    requireForm(2, form);
    List<List<Rational>> lower = new ArrayList<>();
    for (int i : symbols) {
      lower.add(
          Arrays.stream(symbols, 0, lower.size() + 1)
              .mapToObj(
                  j ->
                      form.coefficientOf(Monomial.of(i, 1).times(Monomial.of(j, 1)))
                          .times(Rational.of(i == j ? 2 : 1)))
              .toList());
    }
    List<Semidefinite.Pivot> pivots = new Semidefinite(lower, arithmetic).pivots();
    return pivots == null ? -1 : pivots.size();
  }

  private void requireForm(int degree, Polynomial form) {
    require(
        part(degree, form).equals(form)
            && Arrays.stream(form.variables()).allMatch(j -> Arrays.binarySearch(symbols, j) >= 0),
        "a polynomial is no form of degree " + degree + " in the system's symbols");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Flaw("the instability", otherwise);
    }
  }
}
