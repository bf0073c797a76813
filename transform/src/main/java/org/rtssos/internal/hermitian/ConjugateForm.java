package org.rtssos.internal.hermitian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.conjugate.PhaseLattice;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.HermitianTerms.Zero;
import org.rtssos.internal.relaxation.Reductions;

/** A presolved problem, rewritten exactly in its complex variables and their conjugates. */
public final class ConjugateForm {
  /** A problem whose terms would multiply out to more than this stays real. */
  private static final double MOST_TERMS = 5e6;

  private final Problem problem;
  private final Presolved presolved;
  private final Stop stop;
  private final List<Equality> circles = new ArrayList<>();
  private final ConjugateRing ring;
  private final Map<Polynomial, ConjugatePolynomial> rewritten = new HashMap<>();
  private final List<Zero> zeros = new ArrayList<>();
  private final PhaseLattice lattice;

  private ConjugateForm(
      Problem problem, List<ComplexUnknown> complexes, Presolved presolved, Stop stop) {
    this.problem = problem;
    this.presolved = presolved;
    this.stop = stop;
    ConjugateRing free = new ConjugateRing(problem.variables().size(), complexes, Map.of(), p -> p);
    List<Equality> others = new ArrayList<>();
    Set<Integer> onCircles = new HashSet<>();
    for (Equality equality : presolved.equalities()) {
      Polynomial h = equality.polynomial();
      boolean isCircle = isCircle(h, free) && onCircles.add(h.variables()[0]);
      (isCircle ? circles : others).add(equality);
    }
    ring = ring(free, circles, presolved.reductions());
    for (int k = 0; k < others.size(); k++) {
      Equality first = others.get(k);
      Zero pair = k + 1 < others.size() ? zero(first, others.get(k + 1), ring, stop) : null;
      boolean paired = pair != null && cancelsHalf(pair);
      zeros.add(paired ? pair : zero(first, first, ring, stop));
      k += paired ? 1 : 0;
    }
    lattice = new PhaseLattice(ring, presolved.variables());
    invariants().forEach(p -> p.support().forEach(term -> lattice.join(term, Monomial.ONE)));
    // An equality may turn as a whole.
    Stream.concat(
            zeros.stream().map(zero -> zero.polynomial().support()),
            presolved.reductions().equalities().stream().map(h -> h.polynomial().support()))
        .forEach(terms -> terms.forEach(term -> lattice.join(term, terms.get(0))));
  }

  /**
   * The form of a problem; empty if it has no complex variable. One whose real or imaginary part is
   * fixed, discrete or unused counts as two real ones.
   */
  public static Optional<ConjugateForm> of(Problem problem, Presolved presolved, Stop stop) {
    IntPredicate isFree =
        j ->
            Arrays.binarySearch(presolved.variables(), j) >= 0
                && !presolved.reductions().reduces(j);
    List<ComplexUnknown> complexes =
        problem.extensions().complexes().stream()
            .filter(z -> isFree.test(z.real()) && isFree.test(z.imaginary()))
            .toList();
    return complexes.isEmpty() || problem.extensions().constrains() || terms(problem) > MOST_TERMS
        ? Optional.empty()
        : Optional.of(new ConjugateForm(problem, complexes, presolved, stop));
  }

  private static double terms(Problem problem) {
    return Stream.concat(
            Stream.of(problem.objective().polynomial()),
            problem.constraints().stream().map(Constraint::body))
        .flatMap(polynomial -> polynomial.support().stream())
        .mapToDouble(
            term ->
                IntStream.range(0, term.size())
                    .mapToDouble(k -> term.exponentAt(k) + 1.0)
                    .reduce(1, (a, b) -> a * b))
        .sum();
  }

  /** The ring that divides by some circles. */
  static ConjugateRing ring(ConjugateRing free, List<Equality> circles, Reductions reductions) {
    Map<Integer, Rational> values = new HashMap<>();
    for (Equality circle : circles) {
      Polynomial h = circle.polynomial();
      if (!isCircle(h, free)) {
        throw new IllegalArgumentException("the parts of a complex variable were scaled apart");
      }
      values.put(
          free.owner(h.variables()[0]),
          h.constantTerm().negate().dividedBy(h.leadingCoefficient()));
    }
    return free.with(values, reductions::reduce);
  }

  /** Whether h is a multiple of x² + y² − c, with c > 0. */
  private static boolean isCircle(Polynomial h, ConjugateRing ring) {
    int[] parts = h.variables();
    return h.size() == 3
        && parts.length == 2
        && ring.partner(parts[0]) == parts[1]
        && h.constantTerm().signum() == -h.leadingCoefficient().signum()
        && Arrays.stream(parts)
            .allMatch(j -> h.coefficientOf(Monomial.of(j, 2)).equals(h.leadingCoefficient()));
  }

  /**
   * The combination of two real equalities in which the first's leading term cancels, if one does;
   * else the first alone.
   */
  static Zero zero(Equality first, Equality second, ConjugateRing ring, Stop stop) {
    ConjugatePolynomial a = ring.fromParts(first.polynomial(), stop);
    ConjugatePolynomial b = ring.fromParts(second.polynomial(), stop).timesI();
    List<Monomial> terms = a.support();
    Monomial leading = terms.isEmpty() ? Monomial.ONE : terms.get(terms.size() - 1);
    Rational real = b.real().coefficientOf(leading);
    Rational imaginary = b.imaginary().coefficientOf(leading);
    Rational ratio =
        first.equals(second) || (real.isZero() && imaginary.isZero())
            ? Rational.ZERO
            : real.isZero()
                ? a.imaginary().coefficientOf(leading).dividedBy(imaginary).negate()
                : a.real().coefficientOf(leading).dividedBy(real).negate();
    return new Zero(first, second, ratio, a.plus(b.times(ratio)));
  }

  /** Whether two real equalities are the parts of a complex one that has half their terms. */
  private boolean cancelsHalf(Zero pair) {
    Set<Monomial> terms = new HashSet<>(pair.polynomial().support());
    terms.remove(Monomial.ONE);
    return !pair.ratio().isZero() && terms.stream().map(ring::conjugate).noneMatch(terms::contains);
  }

  /** The objective and the inequalities. */
  private Stream<ConjugatePolynomial> invariants() {
    return Stream.concat(
            Stream.of(presolved.objective()),
            presolved.inequalities().stream().map(Inequality::polynomial))
        .map(this::rewritten);
  }

  /** The objective and all constraints but the circles. */
  Stream<ConjugatePolynomial> polynomials() {
    return Stream.concat(invariants(), zeros.stream().map(Zero::polynomial));
  }

  ConjugatePolynomial rewritten(Polynomial polynomial) {
    return rewritten.computeIfAbsent(polynomial, key -> ring.fromParts(polynomial, stop));
  }

  /** The product of some inequalities. */
  ConjugatePolynomial weight(List<Premise> factors) {
    return factors.stream()
        .map(
            factor ->
                rewritten(Inequality.product(List.of(factor), problem, presolved.reductions())))
        .reduce((a, b) -> ring.reduce(a.times(b)))
        .orElse(ConjugatePolynomial.ONE);
  }

  /** The presolved problem without the equalities that the ring divides by. */
  public Presolved withoutCircles() {
    List<Equality> others = new ArrayList<>(presolved.equalities());
    others.removeAll(new HashSet<>(circles));
    return new Presolved(
        presolved.objective(),
        presolved.inequalities(),
        others,
        presolved.reductions(),
        presolved.variables(),
        presolved.implied(),
        presolved.standsFor(),
        presolved.notes());
  }

  /** A hash that adds under multiplication, in which z̄ is 1/z on a circle. */
  long fingerprint(Monomial monomial) {
    long sum = 0;
    for (int k = 0; k < monomial.size(); k++) {
      int j = monomial.variableAt(k);
      boolean inverse = ring.circle(j) != null && ring.owner(j) != j;
      long weight = Monomial.of(inverse ? ring.owner(j) : j, 1).fingerprint();
      sum += monomial.exponentAt(k) * (inverse ? -weight : weight);
    }
    return sum;
  }

  /** Visits what the reductions leave of a monomial. */
  void visit(Monomial monomial, HermitianMatrix.Visitor visitor) {
    Reductions reductions = presolved.reductions();
    for (Monomial term :
        reductions.isReduced(monomial)
            ? List.of(monomial)
            : reductions.reduce(monomial).support()) {
      visitor.visit(fingerprint(term), fingerprint(ring.conjugate(term)));
    }
  }

  public ConjugateRing ring() {
    return ring;
  }

  Presolved presolved() {
    return presolved;
  }

  PhaseLattice lattice() {
    return lattice;
  }

  List<Equality> circles() {
    return circles;
  }

  List<Zero> zeros() {
    return zeros;
  }

  /** Whether it has a structure that the real and imaginary parts hide. */
  public boolean isTurnableOrOnCircles() {
    return lattice.isContinuous() || ring.hasCircles();
  }

  /** Whether conjugating all variables is a symmetry, so that all moments can be real. */
  boolean hasRealCoefficients() {
    return invariants().allMatch(p -> p.imaginary().isZero())
        && zeros.stream()
            .map(Zero::polynomial)
            .allMatch(h -> h.imaginary().isZero() || h.real().isZero());
  }

  /** The lowest order at which rows without conjugates produce every term. */
  public int holomorphicOrder() {
    return polynomials().mapToInt(this::holomorphicOrder).reduce(1, Math::max);
  }

  int holomorphicOrder(ConjugatePolynomial polynomial) {
    return polynomial.support().stream().mapToInt(ring::holomorphicOrder).max().orElse(0);
  }

  /**
   * The real variables that only bound polynomials from one side, as a peak does. Nothing could
   * cancel the highest power of one in an identity, so no row needs it.
   */
  BitSet epigraphs() {
    BitSet epigraphs = new BitSet();
    Arrays.stream(presolved.variables())
        .filter(j -> ring.partner(j) == j && !presolved.reductions().reduces(j))
        .forEach(epigraphs::set);
    presolved
        .equalities()
        .forEach(h -> Arrays.stream(h.polynomial().variables()).forEach(epigraphs::clear));
    invariants()
        .flatMap(polynomial -> polynomial.support().stream())
        .filter(term -> term.degree() > 1)
        .forEach(term -> Arrays.stream(term.variables()).forEach(epigraphs::clear));
    Map<Integer, Integer> signs = new HashMap<>();
    for (Inequality inequality : presolved.inequalities()) {
      Polynomial g = inequality.polynomial();
      int[] variables = g.variables();
      for (int j : variables) {
        int sign = g.coefficientOf(Monomial.of(j, 1)).signum();
        if (variables.length > 1 && signs.computeIfAbsent(j, key -> sign) != sign) {
          epigraphs.clear(j);
        }
      }
    }
    return epigraphs;
  }
}
