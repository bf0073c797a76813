package org.rtssos.internal.relax.phasor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.relax.phasor.MomentSum.Ball;

/**
 * A relaxation of a problem, as rows and cones in the entries of z·zᴴ and in scalar variables. What
 * does not fit is left out, such as the bounds on the parts and the reference of the angles. A
 * scalar that an equation defines is replaced by its form.
 */
final class PhasorModel {
  /** So many times over may a definition rest on others. */
  private static final int DEFINING_PASSES = 3;

  /** Of the nonlinear constraints, at most this share may be left out. */
  private static final double MOST_LEFT_OUT = 0.1;

  final Phasors phasors;
  final List<MomentSum> zeros = new ArrayList<>();
  final List<MomentSum> nonnegatives = new ArrayList<>();
  final List<Cone> cones = new ArrayList<>();
  final MomentSum objective = new MomentSum();

  /** Rows without scalars that the others imply. They matter only in products. */
  final List<MomentSum> projected = new ArrayList<>();

  private final Problem problem;
  private final Box box;
  private final Map<Integer, MomentSum> definitions = new HashMap<>();

  /** For each scalar, at least its size in its unit. Those of the objective's squares come last. */
  private final List<Double> radii = new ArrayList<>();

  /** For each variable, a size that a cone keeps it below. */
  private final double[] confined;

  /** Says that rest ≥ Σ base². */
  record Cone(MomentSum rest, List<MomentSum> bases) {
    int[] support() {
      return Stream.concat(Stream.of(rest), bases.stream())
          .flatMapToInt(form -> Arrays.stream(form.support()))
          .distinct()
          .sorted()
          .toArray();
    }
  }

  /** A polynomial as its affine rest plus squares of affine polynomials. */
  private record Convex(MomentSum rest, List<Square> squares) {}

  private PhasorModel(Problem problem, Box box, Phasors phasors) {
    this.problem = problem;
    this.box = box;
    this.phasors = phasors;
    confined = new double[problem.variables().size()];
    Arrays.fill(confined, Double.POSITIVE_INFINITY);
    for (int j = 0; j < confined.length; j++) {
      radii.add(Outward.quotientUp(box.radius(j), unit(j)));
    }
  }

  /** Null where the problem has no such structure. The box is the one that it implies. */
  static @Nullable PhasorModel of(Problem problem, Box box) {
    if (problem.extensions().constrains() || problem.degree() > 4 || box.isEmpty()) {
      return null;
    }
    Phasors phasors = new Phasors(problem, box);
    if (phasors.count() < 2) {
      return null;
    }
    PhasorModel model = new PhasorModel(problem, box, phasors);
    return model.read() && model.isBounded() ? model : null;
  }

  private boolean read() {
    List<Constraint> left = problem.constraints();
    for (int pass = 0; pass < DEFINING_PASSES; pass++) {
      List<Constraint> others = new ArrayList<>();
      for (Constraint constraint : left) {
        if (!define(constraint, pass == 0)) {
          others.add(constraint);
        }
      }
      left = others;
    }
    int leftOut = 0;
    for (Constraint constraint : left) {
      leftOut += add(constraint) || constraint.body().degree() <= 1 ? 0 : 1;
    }
    IntStream.range(0, confined.length).filter(j -> !phasors.holds(j)).forEach(this::addBounds);
    for (int k = 0; k < phasors.count(); k++) {
      double modulus = phasors.modulus(k);
      // Without a constraint on the modulus, only the box bounds it.
      if (!phasors.isConstrained(k)) {
        nonnegatives.add(
            MomentSum.constant(Outward.productUp(modulus, modulus))
                .plus(MomentSum.part(k, k, false), -1));
      }
    }
    long nonlinear = problem.bodies().filter(body -> body.degree() > 1).count();
    return leftOut <= MOST_LEFT_OUT * nonlinear && readObjective();
  }

  private boolean isBounded() {
    return forms()
        .flatMap(form -> form.terms().entrySet().stream())
        .allMatch(term -> Double.isFinite(radius(term.getKey()) * term.getValue().size()));
  }

  /** All forms but the projected ones. */
  Stream<MomentSum> forms() {
    return Stream.of(
            zeros.stream(),
            nonnegatives.stream(),
            Stream.of(objective),
            cones.stream()
                .flatMap(cone -> Stream.concat(Stream.of(cone.rest), cone.bases.stream())))
        .flatMap(forms -> forms);
  }

  /** Solves an equation for its only open scalar; a direct one may hold no other scalar at all. */
  private boolean define(Constraint constraint, boolean direct) {
    Polynomial body = constraint.body();
    if (!constraint.isEquality() || (direct && body.degree() < 2)) {
      return false;
    }
    int[] open =
        Arrays.stream(body.variables())
            .filter(
                j ->
                    !phasors.holds(j) && !box.isFixed(j) && (direct || !definitions.containsKey(j)))
            .toArray();
    if (open.length != 1 || definitions.containsKey(open[0])) {
      return false;
    }
    Rational factor = body.coefficientOf(Monomial.of(open[0], 1));
    Polynomial rest =
        Polynomial.constant(requireNonNull(constraint.range().lower()))
            .minus(body)
            .plus(Polynomial.term(factor, Monomial.of(open[0], 1)));
    MomentSum form = factor.isZero() ? null : affine(rest);
    if (form != null) {
      definitions.put(open[0], new MomentSum().add(form, Ball.of(Rational.ONE.dividedBy(factor))));
    }
    return form != null;
  }

  private boolean add(Constraint constraint) {
    Rational lower = constraint.range().lower();
    Rational upper = constraint.range().upper();
    Polynomial body = constraint.body();
    MomentSum zero =
        constraint.isEquality()
            ? affine(body.minus(Polynomial.constant(requireNonNull(lower))))
            : null;
    if (zero != null) {
      zeros.add(zero);
      project(zero);
      project(zero.times(-1));
      return true;
    }
    boolean fits =
        upper == null || addSide(body.minus(Polynomial.constant(upper)), constraint.squares());
    return (lower == null
            || addSide(Polynomial.constant(lower).minus(body), negated(constraint.squares())))
        && fits;
  }

  private static List<Square> negated(List<Square> squares) {
    return squares.stream()
        .map(square -> new Square(square.weight().negate(), square.base()))
        .toList();
  }

  /** Adds body ≤ 0, if that is convex. */
  private boolean addSide(Polynomial body, List<Square> written) {
    Convex convex = convex(body, written);
    if (convex == null) {
      return false;
    }
    MomentSum rest = convex.rest.times(-1);
    if (convex.squares.isEmpty()) {
      nonnegatives.add(rest);
      project(rest);
      return true;
    }
    cones.add(new Cone(rest, convex.squares.stream().map(this::root).toList()));
    if (body.support().stream()
        .allMatch(term -> term.degree() == 2 * term.size() && term.size() <= 1)) {
      for (int j : body.variables()) {
        double weight = body.coefficientOf(Monomial.of(j, 2)).toDouble();
        confined[j] = Math.min(confined[j], Math.sqrt(-body.constantTerm().toDouble() / weight));
      }
    }
    return true;
  }

  /** Adds what form ≥ 0 says of the phasors, whatever the scalars are. */
  private void project(MomentSum form) {
    if (!form.isPure() && form.support().length > 0) {
      MomentSum bare = new MomentSum();
      form.terms()
          .forEach(
              (moment, factor) -> {
                if (moment.isScalar()) {
                  double unit = unit(moment.a());
                  double most =
                      Outward.greatestProduct(
                          Outward.sumDown(factor.value(), -factor.error()),
                              Outward.sumUp(factor.value(), factor.error()),
                          Outward.quotientDown(box.lower(moment.a()), unit),
                              Outward.quotientUp(box.upper(moment.a()), unit));
                  bare.add(MomentSum.constant(most), Ball.exactly(1));
                } else {
                  bare.add(MomentSum.of(moment, factor), Ball.exactly(1));
                }
              });
      projected.add(bare);
    }
  }

  private void addBounds(int j) {
    Range range = problem.variables().get(j).tightRange();
    Rational lower = range.lower();
    Rational upper = range.upper();
    // Leaving out a bound only weakens the relaxation, so this test may round.
    double implied = confined[j] * (1 - 1e-9);
    if (lower != null && !box.isFixed(j) && !(-lower.toDouble() >= implied)) {
      nonnegatives.add(MomentSum.of(Moment.ONE, Ball.of(lower.negate())).plus(variable(j), 1));
    }
    if (upper != null && !box.isFixed(j) && !(upper.toDouble() >= implied)) {
      nonnegatives.add(MomentSum.of(Moment.ONE, Ball.of(upper)).plus(variable(j), -1));
    }
  }

  /** Each square gets a scalar of its own, which lies above it. */
  private boolean readObjective() {
    Objective given = problem.objective();
    Convex convex =
        convex(
            given.minimand(),
            given.sense() == Sense.MAXIMIZE ? negated(given.squares()) : given.squares());
    if (convex == null) {
      return false;
    }
    objective.add(convex.rest, Ball.exactly(1));
    for (Square square : convex.squares) {
      double size = size(square.base());
      double unit = MomentSum.unit(size);
      double scaled = Outward.quotientUp(size, unit);
      MomentSum above = MomentSum.of(Moment.scalar(radii.size()), Ball.exactly(1));
      radii.add(Outward.productUp(scaled, scaled));
      cones.add(new Cone(above, List.of(requireNonNull(affine(square.base())).times(1 / unit))));
      objective.add(above.times(unit * unit), Ball.of(square.weight()));
    }
    return true;
  }

  /** At least the size of a polynomial on the box. */
  private double size(Polynomial polynomial) {
    double sum = 0;
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial term = polynomial.monomialAt(t);
      double product = polynomial.coefficientAt(t).abs().toDoubleAbove();
      for (int k = 0; k < term.size(); k++) {
        for (int power = 0; power < term.exponentAt(k); power++) {
          product = Outward.productUp(product, box.radius(term.variableAt(k)));
        }
      }
      sum = Outward.sumUp(sum, product);
    }
    return sum;
  }

  private MomentSum root(Square square) {
    return new MomentSum().add(requireNonNull(affine(square.base())), Ball.root(square.weight()));
  }

  private @Nullable Convex convex(Polynomial body, List<Square> written) {
    Convex plain = withSquares(body, List.of());
    return plain != null
        ? plain
        : withSquares(
            body, written.stream().filter(square -> affine(square.base()) != null).toList());
  }

  /** Takes out the given squares, and then those of scalars. */
  private @Nullable Convex withSquares(Polynomial body, List<Square> given) {
    List<Square> squares = new ArrayList<>(given);
    Polynomial.Builder less = new Polynomial.Builder().add(body);
    given.forEach(square -> less.add(square.base().pow(2).times(square.weight().negate())));
    Polynomial rest = less.build();
    Polynomial.Builder others = new Polynomial.Builder();
    for (int t = 0; t < rest.size(); t++) {
      Monomial term = rest.monomialAt(t);
      if (term.size() == 1 && term.degree() == 2 && !phasors.holds(term.variableAt(0))) {
        squares.add(new Square(rest.coefficientAt(t), Polynomial.variable(term.variableAt(0))));
      } else {
        others.add(rest.coefficientAt(t), term);
      }
    }
    MomentSum form = affine(others.build());
    return form == null || squares.stream().anyMatch(square -> square.weight().signum() <= 0)
        ? null
        : new Convex(form, squares);
  }

  /** Null unless the polynomial is a Hermitian form plus linear terms in scalars. */
  private @Nullable MomentSum affine(Polynomial body) {
    MomentSum form = phasors.hermitian(body);
    for (int t = 0; form != null && t < body.size(); t++) {
      Monomial term = body.monomialAt(t);
      if (term.isOne() || !phasors.holds(term.variableAt(0))) {
        if (term.degree() > 1) {
          return null;
        }
        form.add(
            term.isOne() ? MomentSum.constant(1) : variable(term.variableAt(0)),
            Ball.of(body.coefficientAt(t)));
      }
    }
    return form;
  }

  /** The form of a variable that is no part of a phasor. */
  MomentSum variable(int j) {
    MomentSum defined = definitions.get(j);
    if (defined != null) {
      return defined;
    }
    return box.isFixed(j)
        ? MomentSum.constant(box.lower(j))
        : MomentSum.of(Moment.scalar(j), Ball.exactly(unit(j)));
  }

  private double unit(int variable) {
    return MomentSum.unit(box.radius(variable));
  }

  /** At least the size of a moment, at every feasible point. */
  double radius(Moment moment) {
    return moment.isScalar()
        ? radii.get(moment.a())
        : moment.phasors().mapToDouble(phasors::modulus).reduce(1, Outward::productUp);
  }
}
