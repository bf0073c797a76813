package org.rtssos.internal.local;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;

/**
 * Decides in exact arithmetic whether a curve shows a problem to be unbounded. Along a curve every
 * polynomial becomes one in t, whose sign for large t is that of its leading coefficient.
 */
final class CurveCheck {
  private static final int MOST_NAMED = 8;

  private final Problem problem;

  CurveCheck(Problem problem) {
    this.problem = problem;
  }

  Optional<UnboundedCurve> verify(List<Polynomial> curve, Stop stop) {
    for (int j = 0; j < curve.size(); j++) {
      Unknown variable = problem.variables().get(j);
      if (!endsIn(curve.get(j), variable.range())
          || (variable.integer() && !isWhole(curve.get(j)))) {
        return Optional.empty();
      }
    }
    Polynomial minimand = substitute(problem.objective().minimand(), curve::get, stop);
    if (minimand.isConstant() || finalSign(minimand) > 0) {
      return Optional.empty();
    }
    for (Constraint constraint : problem.constraints()) {
      if (!endsIn(substitute(constraint.body(), curve::get, stop), constraint.range())) {
        return Optional.empty();
      }
    }
    for (MatrixConstraint matrix : problem.matrices()) {
      if (!endsSemidefinite(matrix.map(entry -> substitute(entry, curve::get, stop)), stop)) {
        return Optional.empty();
      }
    }
    return Optional.of(new UnboundedCurve(curve, describe(curve)));
  }

  /** The polynomial with each variable replaced by its image. */
  static Polynomial substitute(Polynomial polynomial, IntFunction<Polynomial> image, Stop stop) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      stop.check();
      Monomial monomial = polynomial.monomialAt(t);
      Polynomial term = Polynomial.constant(polynomial.coefficientAt(t));
      for (int k = 0; k < monomial.size(); k++) {
        for (int e = 0; e < monomial.exponentAt(k); e++) {
          stop.check();
          term = term.times(image.apply(monomial.variableAt(k)));
        }
      }
      sum.add(term);
    }
    return sum.build();
  }

  private static boolean endsIn(Polynomial path, Range range) {
    return Program.sides(new Constraint("", path, range)).stream().allMatch(s -> finalSign(s) >= 0);
  }

  /**
   * With its denominators cleared, each principal minor has whole coefficients below the product of
   * the rows' norms. By Cauchy's bound, it keeps its sign from there on.
   */
  private static boolean endsSemidefinite(MatrixConstraint path, Stop stop) {
    BigInteger common = BigInteger.ONE;
    Rational[] norms = new Rational[path.size()];
    Arrays.fill(norms, Rational.ONE);
    for (MatrixConstraint.Entry entry : path.entries()) {
      for (int t = 0; t < entry.value().size(); t++) {
        Rational size = entry.value().coefficientAt(t).abs();
        common = common.multiply(size.denominator().divide(size.denominator().gcd(common)));
        norms[entry.row()] = norms[entry.row()].plus(size);
        norms[entry.column()] = norms[entry.column()].plus(size);
      }
    }
    Rational beyond = Rational.of(2);
    for (Rational norm : norms) {
      beyond = beyond.times(norm.times(Rational.of(common)).ceiling());
    }
    // Small points rule out most curves at little cost.
    Rational far = beyond.min(Rational.of(1L << 60));
    return Stream.of(far, beyond).allMatch(t -> path.holdsAt(new Rational[] {t}, stop));
  }

  private static int finalSign(Polynomial path) {
    return path.isZero() ? 0 : path.leadingCoefficient().signum();
  }

  private static boolean isWhole(Polynomial path) {
    return IntStream.range(0, path.size()).allMatch(t -> path.coefficientAt(t).isInteger());
  }

  /** Names a few coordinates, the moving ones first. */
  private String describe(List<Polynomial> curve) {
    int own = problem.ownVariables().size();
    String named =
        IntStream.range(0, own)
            .boxed()
            .sorted(Comparator.comparing(j -> curve.get(j).isConstant()))
            .limit(MOST_NAMED)
            .map(j -> problem.variables().get(j).name() + " = " + text(curve.get(j)))
            .collect(Collectors.joining(", "));
    return own > MOST_NAMED ? named + ", ..." : named;
  }

  private static String text(Polynomial path) {
    StringBuilder text = new StringBuilder();
    for (int t = path.size() - 1; t >= 0; t--) {
      Rational size = path.coefficientAt(t).abs();
      boolean negative = path.coefficientAt(t).signum() < 0;
      int degree = path.monomialAt(t).degree();
      text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
      text.append(degree == 0 ? size.toString() : size.isOne() ? "t" : size + "*t");
      text.append(degree > 1 ? "^" + degree : "");
    }
    return text.isEmpty() ? "0" : text.toString();
  }
}
