package org.rtssos.internal.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Vocabulary.Property;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.proof.Summand;

/**
 * Checks format 2, step by step. Each fact holds at every feasible point that is better than the
 * bound and lies in the open cases on which the fact rests. So a false fact that rests on none
 * shows that there is no such point. A fact is forgotten when a case on which it rests is closed.
 */
public final class InferenceChecker {
  private static final int MAX_DEPTH = 20_000;
  private static final long MAX_WORDS = 100_000_000;

  private final Formulation model;
  private final Assertion assertion;
  private final MeteredArithmetic arithmetic;
  private final Vocabulary vocabulary;
  private final Ring ring;
  private final Map<Integer, Known> facts = new HashMap<>();
  private final List<Case> open = new ArrayList<>();
  private int steps;
  private long words;

  /** The cases on which the facts rest that the step at hand has cited so far. */
  private BigInteger cited = BigInteger.ZERO;

  /** An open case, with the facts that rest on it and on none within it. */
  private record Case(Inference.Split split, List<Integer> facts) {}

  public InferenceChecker(Formulation model, Assertion assertion, Stop stop) {
    this.model = model;
    this.assertion = assertion;
    arithmetic =
        MeteredArithmetic.allowing(model.polynomials().mapToLong(Polynomial::size).sum(), stop);
    vocabulary = new Vocabulary(model, arithmetic);
    ring = new Ring(arithmetic, vocabulary::isBinary);
  }

  /**
   * Takes a step if it holds, and returns its number.
   *
   * @throws Flaw if it does not
   * @throws InputException if it is past a limit
   */
  public int take(Inference step) {
    cited = BigInteger.ZERO;
    arithmetic.allow(1);
    Known fact;
    try {
      fact = yielded(step);
    } catch (Flaw flaw) {
      throw new Flaw("step " + (steps + 1), String.valueOf(flaw.getMessage()));
    }
    words += words(fact);
    if (words > MAX_WORDS) {
      throw new InputException("the certificate keeps more facts in force than the limit allows");
    }
    facts.put(++steps, fact);
    if (fact.cases().signum() > 0) {
      open.get(fact.cases().bitLength() - 1).facts().add(steps);
    }
    return steps;
  }

  /** Throws a {@link Flaw} unless the steps so far prove the claim. */
  public void finish() {
    if (!open.isEmpty()) {
      throw new Flaw("the proof ends within a case, so that another case is missing");
    }
    if (!isFalse(steps)) {
      throw new Flaw("the last step is no contradiction, so the proof is not complete");
    }
  }

  public int steps() {
    return steps;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public boolean isInForce(int fact) {
    return facts.containsKey(fact);
  }

  public boolean isFalse(int fact) {
    return isInForce(fact) && known(fact).isFalse();
  }

  /** What a step that is in force has yielded. */
  public Property fact(int fact) {
    return new Property(ring.polynomial(known(fact).polynomial()), known(fact).sign());
  }

  /** The signs of a fact's coefficients, which cost nothing to find. */
  public void signs(int fact, BiConsumer<Monomial, Integer> each) {
    known(fact)
        .polynomial()
        .terms()
        .forEach((monomial, top) -> each.accept(monomial, top.signum()));
  }

  /** The bound that a step could show of a polynomial from this box; null for none. */
  public @Nullable Rational most(Polynomial polynomial, List<Integer> box) {
    CitedBox.End most = box(box, null).most(ring.of(polynomial));
    return most == null ? null : most.value();
  }

  /** The sum of a step that has just been taken. */
  public Polynomial remainder(Inference.Show show) {
    return ring.polynomial(sum(show.sum(), opposite(read(show.claim()))).polynomial());
  }

  private Known yielded(Inference step) {
    if (step instanceof Inference.Show show) {
      return shown(show);
    }
    if (step instanceof Inference.Sum sum) {
      return sum(sum.sum(), null);
    }
    if (step instanceof Inference.Given given) {
      return granted(vocabulary.given(given.fact()));
    }
    if (step instanceof Inference.OfMatrix matrix) {
      return ofMatrix(matrix);
    }
    if (step instanceof Inference.Let let) {
      let.operation().arguments().forEach(argument -> hold(argument.polynomial()));
      return property(vocabulary.let(let.name(), let.operation()), 1);
    }
    if (step instanceof Inference.About about) {
      return property(about.variable(), about.property());
    }
    if (step instanceof Inference.Round round) {
      return rounded(cite(round.fact(), null));
    }
    if (step instanceof Inference.Values values) {
      return values(cite(values.lower(), null), cite(values.upper(), null));
    }
    if (step instanceof Inference.Split split) {
      return opened(split);
    }
    if (step instanceof Inference.Close close) {
      return closed(cite(close.refutation(), null));
    }
    if (assertion.isInfeasibility()) {
      throw new Flaw("the claim is infeasibility, so there is no bound to be better than");
    }
    Polynomial gain = assertion.excess(model.objective().polynomial()).negate();
    return granted(new Property(gain, Sign.POSITIVE));
  }

  private Known granted(Property property) {
    return new Known(ring.of(property.polynomial()), property.sign(), cited);
  }

  /** In the squares of the vectors, eᵢeⱼ has the coefficient Σ vᵢvⱼ, or twice that for i ≠ j. */
  private Known ofMatrix(Inference.OfMatrix step) {
    MatrixConstraint matrix = vocabulary.matrix(step.name());
    if (step.basis().stream().anyMatch(vector -> vector.size() > matrix.size())) {
      throw new Flaw("a vector is longer than the matrix " + Flaw.printable(step.name()));
    }
    SumOfSquares squares = step.squares();
    arithmetic.allow(IdentityChecker.numbers(squares));
    Map<Monomial, Polynomial> products = Localizer.byUnits(arithmetic.expand(squares));
    Ring.Total total = ring.new Total();
    arithmetic.payForLookups(matrix.entries().size());
    for (MatrixConstraint.Entry entry : matrix.entries()) {
      Polynomial factor =
          products.get(Localizer.unit(entry.row()).times(Localizer.unit(entry.column())));
      if (factor != null) {
        total.add(Rational.ONE, ring.times(ring.of(factor), ring.of(entry.value())));
      }
    }
    return new Known(total.value(), Sign.NONNEGATIVE, cited);
  }

  /** Counts an argument, which is kept to the end, with the properties that repeat it. */
  private void hold(Polynomial argument) {
    words += 4 * read(argument).words();
  }

  private Known property(int variable, int number) {
    List<Property> properties = vocabulary.properties(variable);
    if (number > properties.size()) {
      throw new Flaw("this variable has no property " + number);
    }
    return granted(properties.get(number - 1));
  }

  private Known shown(Inference.Show show) {
    Expansion claim = read(show.claim());
    Known supposed = opposite(claim);
    Known sum = sum(show.sum(), supposed);
    CitedBox.End most = box(show.box(), supposed).most(sum.polynomial());
    if (most == null) {
      throw new Flaw("the sum has a term that the box does not bound");
    }
    int sign = most.value().signum();
    if (sign > 0 || (sign == 0 && !most.strict() && sum.sign() != Sign.POSITIVE)) {
      throw new Flaw("the sum need not be negative on the box, so the claim does not follow");
    }
    return new Known(claim, Sign.NONNEGATIVE, cited);
  }

  private Known opposite(Expansion claim) {
    Ring.Total opposite = ring.new Total();
    opposite.add(Rational.of(-1), claim);
    return new Known(opposite.value(), Sign.POSITIVE, BigInteger.ZERO);
  }

  private CitedBox box(List<Integer> bounds, @Nullable Known supposed) {
    arithmetic.allow(bounds.size());
    CitedBox box = new CitedBox(arithmetic);
    for (int bound : bounds) {
      if (!box.add(cite(bound, supposed))) {
        throw new Flaw("fact " + bound + " is no bound on a monomial");
      }
    }
    return box;
  }

  private Known sum(List<Summand> summands, @Nullable Known supposed) {
    Ring.Total total = ring.new Total();
    Sign signOfSum = Sign.ZERO;
    for (Summand summand : summands) {
      arithmetic.allow(1L + summand.facts().size());
      Expansion product = multiplier(summand);
      boolean plain = summand.squares() == null && summand.times() == null;
      Sign sign = plain && !summand.weight().isZero() ? Sign.POSITIVE : Sign.NONNEGATIVE;
      for (int number : summand.facts()) {
        Known factor = cite(number, supposed);
        product = plain ? factor.polynomial() : ring.times(product, factor.polynomial());
        plain = false;
        sign = sign.times(factor.sign());
      }
      if (sign != Sign.ZERO && (summand.weight().signum() < 0 || summand.times() != null)) {
        throw new Flaw("only an equation may have a negative weight, or a multiplier of any sign");
      }
      total.add(summand.weight(), product);
      signOfSum = signOfSum.plus(sign);
    }
    return new Known(total.value(), signOfSum, cited);
  }

  private Expansion multiplier(Summand summand) {
    Polynomial times = summand.times();
    Polynomial base = summand.base();
    SumOfSquares squares = summand.squares();
    if (base != null) {
      Expansion root = read(base);
      return ring.times(root, root);
    }
    if (squares != null) {
      arithmetic.allow(IdentityChecker.numbers(squares));
      return ring.of(arithmetic.expand(squares));
    }
    return times == null ? Expansion.ONE : read(times);
  }

  private Expansion read(Polynomial polynomial) {
    arithmetic.allow(polynomial.size());
    return ring.of(polynomial);
  }

  /** With its terms scaled to coprime integers, a polynomial less its constant is an integer. */
  private Known rounded(Known fact) {
    Map<Monomial, BigInteger> terms = new HashMap<>(fact.polynomial().terms());
    terms.remove(Monomial.ONE);
    BigInteger step = BigInteger.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      if (!Arrays.stream(term.getKey().variables()).allMatch(vocabulary::isInteger)) {
        throw new Flaw("only a fact in integer variables can be rounded");
      }
      step = arithmetic.commonDivisor(step, term.getValue());
    }
    if (terms.isEmpty()) {
      throw new Flaw("a constant cannot be rounded");
    }
    Rational constant = arithmetic.fraction(fact.polynomial().constant(), step);
    Rational whole =
        fact.sign() == Sign.POSITIVE ? constant.ceiling().minus(Rational.ONE) : constant.floor();
    if (!whole.isZero()) {
      terms.put(Monomial.ONE, arithmetic.multiply(whole.numerator(), step));
    }
    return new Known(
        new Expansion(terms, fact.polynomial().denominator()), Sign.NONNEGATIVE, cited);
  }

  /** From p ≥ 0 and w − p ≥ 0, for w = 0 or a p that takes only integer values. */
  private Known values(Known lower, Known upper) {
    Polynomial slack = ring.polynomial(lower.polynomial());
    Polynomial width = slack.plus(ring.polynomial(upper.polynomial()));
    if (!width.isConstant() || !(width.isZero() || vocabulary.isWhole(slack))) {
      throw new Flaw("these facts bound neither an integer, nor a polynomial to one value");
    }
    return granted(
        new Property(arithmetic.vanishing(slack, Rational.ZERO, width.constantTerm()), Sign.ZERO));
  }

  private Known opened(Inference.Split split) {
    Rational reach =
        vocabulary.isInteger(split.variable())
            ? split.below().floor().plus(Rational.ONE)
            : split.below();
    if (split.above().compareTo(reach) > 0) {
      throw new Flaw("the two cases leave a gap");
    }
    if (open.size() == MAX_DEPTH) {
      throw new InputException("cases are nested deeper than the limit of " + MAX_DEPTH);
    }
    cited = BigInteger.ONE.shiftLeft(open.size());
    open.add(new Case(split, new ArrayList<>()));
    return side(split, split.belowFirst());
  }

  private Known closed(Known refutation) {
    if (open.isEmpty() || !refutation.isFalse()) {
      throw new Flaw(
          open.isEmpty() ? "no case is open" : "the fact that is to refute the case is not false");
    }
    Case last = open.remove(open.size() - 1);
    for (int fact : last.facts()) {
      words -= words(known(fact));
      facts.remove(fact);
    }
    cited = cited.clearBit(open.size());
    return side(last.split(), !last.split().belowFirst());
  }

  private Known side(Inference.Split split, boolean below) {
    Polynomial slack =
        Polynomial.variable(split.variable())
            .minus(Polynomial.constant(below ? split.below() : split.above()));
    return granted(new Property(below ? slack.negate() : slack, Sign.NONNEGATIVE));
  }

  private Known cite(int number, @Nullable Known supposed) {
    Known fact = number == Inference.SUPPOSITION && supposed != null ? supposed : known(number);
    cited = fact.cases().signum() == 0 ? cited : cited.or(fact.cases());
    return fact;
  }

  private Known known(int number) {
    Known fact = facts.get(number);
    if (fact == null) {
      throw new Flaw(
          "fact "
              + number
              + (number < 1 || number > steps
                  ? " is not that of an earlier step"
                  : " holds only in a case that is closed"));
    }
    return fact;
  }

  private static long words(Known fact) {
    return fact.polynomial().words() + MeteredArithmetic.words(fact.cases());
  }
}
