package org.rtssos.internal.checker;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.Certificate.Claim;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.Fact;
import org.rtssos.internal.proof.Proof.Multiple;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/**
 * Checks format 1 with exact polynomial arithmetic and sign tests. The objective and the
 * constraints come from the model; the certificate can only name them.
 *
 * <p>At a feasible point each sum of squares, times its inequalities, is at least 0, and each
 * multiple of an equality is 0. So the left side of an identity is at least 0 there: the objective
 * keeps to the bound, or, where the left side is −1, there is no such point.
 */
final class IdentityChecker {
  private static final Polynomial MINUS_ONE = Polynomial.ONE.negate();

  private final Problem model;
  private final Certificate certificate;
  private final MeteredArithmetic arithmetic;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Map<String, Integer> constraints = new HashMap<>();

  /** The variables' ranges in the case at hand, rounded inward for integer variables. */
  private final List<Range> ranges = new ArrayList<>();

  private IdentityChecker(Problem model, Certificate certificate, Stop stop) {
    this.model = model;
    this.certificate = certificate;
    long numbers = numbers(certificate.proof()) + model.objective().polynomial().size();
    for (Unknown variable : model.variables()) {
      variables.putIfAbsent(variable.name(), ranges.size());
      ranges.add(variable.tightRange());
    }
    for (int i = 0; i < model.constraints().size(); i++) {
      constraints.putIfAbsent(model.constraints().get(i).name(), i);
      numbers += model.constraints().get(i).body().size();
    }
    this.arithmetic = MeteredArithmetic.allowing(numbers, stop);
  }

  /**
   * Returns if the certificate proves its claim.
   *
   * @throws Flaw if it does not
   * @throws InputException if checking would take more work than the limits allow
   */
  static void check(Problem model, Certificate certificate, Stop stop) {
    new IdentityChecker(model, certificate, stop).check(certificate.proof(), "proof");
  }

  private void check(Proof proof, String place) {
    if (proof instanceof Proof.Split split) {
      int index = find(variables, "variable", split.variable(), place);
      boolean integer = model.variables().get(index).integer();
      Range whole = ranges.get(index);
      Range below = whole.intersect(Range.atMost(split.at()));
      Range above = whole.intersect(Range.atLeast(split.at()));
      ranges.set(index, integer ? below.integers() : below);
      check(split.below(), place + ".below");
      ranges.set(index, integer ? above.integers() : above);
      check(split.above(), place + ".above");
      ranges.set(index, whole);
    } else {
      checkIdentity((Proof.Identity) proof, place);
    }
  }

  private void checkIdentity(Proof.Identity identity, String place) {
    MeteredArithmetic.Sum difference = arithmetic.new Sum();
    difference.addProduct(MINUS_ONE, leftSide(identity, place));
    for (int i = 0; i < identity.squares().size(); i++) {
      SumOfSquares squares = identity.squares().get(i);
      String here = place + ".squares[" + i + "]";
      if (squares.weight().signum() < 0) {
        throw new Flaw(here, "the weight is negative");
      }
      Polynomial product = Polynomial.constant(squares.weight());
      for (Fact factor : squares.factors()) {
        product = arithmetic.times(product, polynomial(factor, false, here));
      }
      difference.addProduct(product, inModel(arithmetic.expand(squares), here));
    }
    for (int i = 0; i < identity.multiples().size(); i++) {
      Multiple multiple = identity.multiples().get(i);
      String here = place + ".multiples[" + i + "]";
      difference.addProduct(
          polynomial(multiple.equality(), true, here), inModel(multiple.multiplier(), here));
    }
    Polynomial rest = difference.total();
    if (!rest.isZero()) {
      throw new Flaw(
          place,
          "the two sides of the identity differ in "
              + describe(rest.monomialAt(0))
              + (rest.size() == 1 ? "" : " and in " + (rest.size() - 1) + " more"));
    }
  }

  private Polynomial leftSide(Proof.Identity identity, String place) {
    if (identity.infeasible()) {
      return MINUS_ONE;
    }
    if (certificate.claim() == Claim.INFEASIBLE) {
      throw new Flaw(place, "the claim is infeasibility, but this case shows only a bound");
    }
    return certificate.assertion().excess(model.objective().polynomial());
  }

  /** The polynomial that the model says is zero, if an equality is wanted, or else nonnegative. */
  private Polynomial polynomial(Fact fact, boolean equality, String place) {
    String noun = fact.isOfVariable() ? "variable" : "constraint";
    int index = find(fact.isOfVariable() ? variables : constraints, noun, fact.name(), place);
    String subject = "the " + noun + " " + Flaw.printable(fact.name());
    if (new Premise(fact.kind(), index).isEquality() != equality) {
      String wanted = equality ? "an equality" : "an inequality";
      throw new Flaw(place, "what is said of " + subject + " is not " + wanted);
    }
    Polynomial body =
        fact.isOfVariable() ? Polynomial.variable(index) : model.constraints().get(index).body();
    Range range = fact.isOfVariable() ? ranges.get(index) : model.constraints().get(index).range();
    return switch (fact.kind()) {
      case CONSTRAINT_LOWER, VARIABLE_LOWER ->
          minus(body, range.lower(), place, subject + " has no lower bound");
      case CONSTRAINT_UPPER, VARIABLE_UPPER ->
          minus(body, range.upper(), place, subject + " has no upper bound").negate();
      case CONSTRAINT_EQUAL ->
          minus(body, range.isPoint() ? range.lower() : null, place, subject + " is no equality");
      case MATRIX -> throw new Flaw(place, "version 1 cannot cite a matrix");
      case VARIABLE_VALUES -> {
        if (!range.isPoint() && !(range.isBounded() && model.variables().get(index).integer())) {
          throw new Flaw(place, subject + " is neither fixed nor a bounded integer");
        }
        yield arithmetic.vanishing(
            body, requireNonNull(range.lower()), requireNonNull(range.upper()));
      }
    };
  }

  private static Polynomial minus(
      Polynomial body, @Nullable Rational side, String place, String otherwise) {
    if (side == null) {
      throw new Flaw(place, otherwise);
    }
    return body.minus(Polynomial.constant(side));
  }

  /** A polynomial of the certificate, with its variables numbered as in the model. */
  private Polynomial inModel(Polynomial polynomial, String place) {
    Polynomial.Builder result = new Polynomial.Builder();
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = polynomial.monomialAt(term);
      SortedMap<Integer, Integer> powers = new TreeMap<>();
      for (int k = 0; k < monomial.size(); k++) {
        String name = certificate.variables().get(monomial.variableAt(k));
        powers.merge(
            find(variables, "variable", name, place), monomial.exponentAt(k), Integer::sum);
      }
      result.add(polynomial.coefficientAt(term), Monomial.of(powers));
    }
    return result.build();
  }

  private static int find(Map<String, Integer> indices, String noun, String name, String place) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new Flaw(place, "the model has no " + noun + " " + Flaw.printable(name));
    }
    return index;
  }

  private String describe(Monomial monomial) {
    StringJoiner text =
        new StringJoiner("*", "the coefficient of ", "").setEmptyValue("the constant term");
    for (int k = 0; k < monomial.size(); k++) {
      String name = Flaw.printable(model.variables().get(monomial.variableAt(k)).name());
      text.add(monomial.exponentAt(k) == 1 ? name : name + "^" + monomial.exponentAt(k));
    }
    return text.toString();
  }

  private static long numbers(Proof proof) {
    if (proof instanceof Proof.Split split) {
      return numbers(split.below()) + numbers(split.above());
    }
    Proof.Identity identity = (Proof.Identity) proof;
    long count = identity.multiples().stream().mapToLong(m -> m.multiplier().size()).sum();
    return count + identity.squares().stream().mapToLong(IdentityChecker::numbers).sum();
  }

  static long numbers(SumOfSquares squares) {
    return squares.basis().stream().mapToLong(Polynomial::size).sum()
        + squares.rows().stream().mapToLong(List::size).sum();
  }
}
