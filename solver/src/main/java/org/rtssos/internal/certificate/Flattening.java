package org.rtssos.internal.certificate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.certificate.Combination.Product;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.checker.InferenceChecker;
import org.rtssos.internal.checker.MeteredArithmetic;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.proof.Summand;
import org.rtssos.internal.relaxation.Equality;

/**
 * Restates a short proof of format 2 in format 1, by putting each fact's own proof in its place.
 * That fails for a rounding, a matrix, and for a supposition that is a factor of a product.
 */
final class Flattening implements Checker.Witness {
  private static final int MOST_STEPS = 20_000;
  private static final int MOST_SPLITS = 16;
  private static final long MOST_WORK = 500_000;
  private static final int MOST_BITS = 2_000;

  /** Stand for the two suppositions until they are divided out. */
  private static final Premise BETTER = new Premise(Premise.Kind.CONSTRAINT_LOWER, -1);

  private static final Premise OPPOSITE = new Premise(Premise.Kind.CONSTRAINT_LOWER, -2);

  private final Problem problem;
  private final @Nullable Rational limit;
  private final Stop stop;
  private final List<Taken> steps = new ArrayList<>();
  private final Deque<Integer> open = new ArrayDeque<>();
  private final Map<Integer, Integer> openings = new HashMap<>();
  private final Map<Proof.Fact, Premise> premises = new HashMap<>();
  private UnaryOperator<Polynomial> unfolded = UnaryOperator.identity();
  private long work;
  private int splits;

  /** A step, with its fact and, for a claim, its sum. */
  private record Taken(Inference step, Polynomial fact, Polynomial sum) {}

  Flattening(Problem problem, @Nullable Rational limit, Stop stop) {
    this.problem = problem;
    this.limit = limit;
    this.stop = stop;
    for (Premise.Kind kind : Premise.Kind.values()) {
      int count =
          (new Proof.Fact(kind, "").isOfVariable() ? problem.variables() : problem.constraints())
              .size();
      for (int i = 0; i < count && kind != Premise.Kind.MATRIX; i++) {
        premises.putIfAbsent(Proof.Fact.of(new Premise(kind, i), problem), new Premise(kind, i));
      }
    }
  }

  @Override
  public void step(int number, Inference step, InferenceChecker checker) {
    if (step instanceof Inference.Split) {
      open.push(number);
    } else if (step instanceof Inference.Close) {
      openings.put(number, open.pop());
    }
    if (number > MOST_STEPS
        || openings.size() + open.size() > MOST_SPLITS
        || step instanceof Inference.Round
        || step instanceof Inference.OfMatrix) {
      throw new NoProof("format 1 cannot state this proof");
    }
    Polynomial sum =
        step instanceof Inference.Show show ? checker.remainder(show) : Polynomial.ZERO;
    steps.add(new Taken(step, checker.fact(number).polynomial(), sum));
  }

  /** The proof, once the derivation has taken all its steps. */
  Draft draft(Derivation derivation) {
    Map<Polynomial, Polynomial> known = new HashMap<>();
    unfolded =
        polynomial ->
            known.computeIfAbsent(polynomial, p -> derivation.unfolded(p, new ArrayList<>()));
    return draft(steps.size(), problem, Set.of());
  }

  /** From a false fact, in the case that the given closing steps have led to. */
  private Draft draft(int refutation, Problem narrowed, Set<Integer> passed) {
    OptionalInt next =
        used(refutation).stream()
            .filter(n -> openings.containsKey(n) && !passed.contains(n))
            .findFirst();
    if (next.isEmpty()) {
      return Draft.of(new LeafCase(narrowed).leaf(refutation));
    }
    int closing = next.getAsInt();
    Inference.Split split = (Inference.Split) at(requireNonNull(openings.get(closing))).step();
    Rational middle = split.below().plus(split.above()).times(Rational.of(1, 2));
    if (++splits > MOST_SPLITS) {
      throw new NoProof("format 1 would repeat too much");
    }
    Problem below = narrowed.narrowed(split.variable(), Range.atMost(middle));
    Problem above = narrowed.narrowed(split.variable(), Range.atLeast(middle));
    Draft first =
        draft(
            ((Inference.Close) at(closing).step()).refutation(),
            split.belowFirst() ? below : above,
            passed);
    Set<Integer> further = new HashSet<>(passed);
    further.add(closing);
    Draft second = draft(refutation, split.belowFirst() ? above : below, further);
    String name = problem.variables().get(split.variable()).name();
    return split.belowFirst()
        ? Draft.split(name, middle, first, second)
        : Draft.split(name, middle, second, first);
  }

  private BitSet used(int fact) {
    BitSet used = new BitSet();
    used.set(fact);
    for (int n = fact; n > 0; n = used.previousSetBit(n - 1)) {
      if (at(n).step() instanceof Inference.Show show) {
        show.box().forEach(used::set);
        show.sum().forEach(summand -> summand.facts().forEach(used::set));
      } else if (at(n).step() instanceof Inference.Sum sum) {
        sum.sum().forEach(summand -> summand.facts().forEach(used::set));
      } else if (at(n).step() instanceof Inference.Values values) {
        used.set(values.lower());
        used.set(values.upper());
      }
    }
    return used;
  }

  private Taken at(int number) {
    return steps.get(number - 1);
  }

  /** One leaf of format 1, in which the variables have the ranges of a narrowed problem. */
  private final class LeafCase {
    private final Problem narrowed;
    private final Map<Integer, Combination> facts = new HashMap<>();

    LeafCase(Problem narrowed) {
      this.narrowed = narrowed;
    }

    Leaves.Leaf leaf(int refutation) {
      used(refutation).stream()
          .filter(n -> n > 0 && n < refutation)
          .forEach(n -> facts.put(n, combination(at(n))));
      Combination zero = zero(at(refutation));
      Rational better = zero.remove(BETTER);
      Rational room = Objects.requireNonNullElse(zero.products.remove(Product.ONE), Rational.ZERO);
      Rational unit = better.isZero() ? room : better;
      if (unit.isZero()) {
        throw new NoProof("format 1 cannot state this proof");
      }
      Rational bound = better.isZero() ? null : requireNonNull(limit).plus(room.dividedBy(better));
      Combination whole = new Combination().add(unit.pow(-1), zero);
      addBinaries(
          whole,
          bound == null
              ? Polynomial.ONE.negate()
              : Derivation.slack(problem.objective().minimand(), false, bound));
      return new Leaves.Leaf(bound, whole.identity(bound == null, problem));
    }

    private Combination combination(Taken taken) {
      if (taken.step() instanceof Inference.Show) {
        Combination zero = zero(taken);
        Rational weight = zero.remove(OPPOSITE);
        if (weight.isZero()) {
          throw new NoProof("format 1 cannot conclude from a contradiction");
        }
        zero.products.values().forEach(own -> pay(1, own));
        return new Combination().add(weight.pow(-1), zero);
      }
      if (taken.step() instanceof Inference.Sum sum) {
        return sum(sum.sum(), Polynomial.ZERO);
      }
      if (taken.step() instanceof Inference.Better) {
        return Combination.of(Product.of(List.of(BETTER)));
      }
      if (taken.step() instanceof Inference.Let) {
        return new Combination();
      }
      if (taken.step() instanceof Inference.Values values) {
        // Where the range here is another, the checker will refuse the result.
        int variable = at(values.lower()).fact().leadingMonomial().variableAt(0);
        return new Combination()
            .add(Polynomial.ONE, new Premise(Premise.Kind.VARIABLE_VALUES, variable));
      }
      if (taken.step() instanceof Inference.Given given && !given.fact().isOfVariable()) {
        Premise premise = requireNonNull(premises.get(given.fact()));
        return premise.isEquality()
            ? new Combination().add(Polynomial.ONE, premise)
            : Combination.of(Product.of(List.of(premise)));
      }
      Polynomial slack = taken.fact();
      Premise bound =
          Premises.bound(
              slack.leadingMonomial().variableAt(0), slack.leadingCoefficient().signum() < 0);
      return Combination.of(Product.of(List.of(bound)))
          .add(slack.minus(bound.polynomial(narrowed)).constantTerm(), Product.ONE);
    }

    /** A claim's sum, with the multiples of its box and the constant that make it zero. */
    private Combination zero(Taken taken) {
      Inference.Show show = (Inference.Show) taken.step();
      Polynomial opposite = show.claim().negate();
      Combination zero = sum(show.sum(), opposite);
      Rational constant = taken.sum().constantTerm();
      for (int number : show.box()) {
        Polynomial bound = number == Inference.SUPPOSITION ? opposite : at(number).fact();
        Rational weight =
            taken
                .sum()
                .coefficientOf(bound.leadingMonomial())
                .dividedBy(bound.leadingCoefficient())
                .negate();
        if (weight.signum() > 0) {
          zero.add(weight, fact(number));
          constant = constant.plus(weight.times(bound.constantTerm()));
          pay(fact(number).size(), weight);
        }
      }
      return zero.add(constant.negate(), Product.ONE);
    }

    private Combination sum(List<Summand> summands, Polynomial opposite) {
      Combination sum = new Combination();
      for (Summand summand : summands) {
        SumOfSquares squares = summand.squares();
        Polynomial times = summand.times();
        Product multiplier =
            squares == null
                ? Product.ONE
                : new Product(
                    List.of(), squares.basis().stream().map(unfolded).toList(), squares.rows());
        Combination product = Combination.of(multiplier);
        for (int number : summand.facts()) {
          product =
              times(
                  product,
                  fact(number),
                  number == Inference.SUPPOSITION ? opposite : at(number).fact());
        }
        if (times != null && !product.multiples.isEmpty()) {
          Polynomial factor = unfolded.apply(times);
          product.multiples.replaceAll((equation, old) -> old.times(factor));
        }
        sum.add(summand.weight(), product);
        pay(product.size(), summand.weight());
      }
      return sum;
    }

    /** (S + E)·(S′ + E′) = S·S′ + S·E′ + E·(S′ + E′), for squares S and multiples E. */
    private Combination times(Combination left, Combination right, Polynomial valueOfRight) {
      pay((long) left.size() * right.size(), Rational.ONE);
      Combination product = new Combination();
      left.products.forEach(
          (one, a) ->
              right.products.forEach((other, b) -> product.add(a.times(b), one.times(other))));
      if (!right.multiples.isEmpty()) {
        Polynomial squares = valueOfProducts(left);
        right.multiples.forEach(
            (equation, multiplier) -> product.add(times(multiplier, squares), equation));
      }
      left.multiples.forEach(
          (equation, multiplier) ->
              product.add(times(multiplier, unfolded.apply(valueOfRight)), equation));
      return product;
    }

    private Polynomial times(Polynomial left, Polynomial right) {
      pay((long) left.size() * right.size(), Rational.ONE);
      return left.times(right);
    }

    private Polynomial valueOfProducts(Combination combination) {
      Polynomial.Builder value = new Polynomial.Builder();
      combination.products.forEach(
          (product, weight) -> {
            Polynomial term =
                MeteredArithmetic.unlimited(stop)
                    .expand(new SumOfSquares(weight, List.of(), product.basis(), product.rows()));
            for (Premise factor : product.factors()) {
              if (factor.index() < 0) {
                throw new NoProof("format 1 has no product with a supposition");
              }
              term = times(term, factor.polynomial(narrowed));
            }
            value.addProduct(weight, Monomial.ONE, term);
          });
      return value.build();
    }

    /** Format 2 takes b² for b without a word; format 1 needs the multiples of b² − b. */
    private void addBinaries(Combination whole, Polynomial left) {
      List<Equality> squares = new ArrayList<>();
      for (int j = 0; j < problem.variables().size(); j++) {
        Premise values = new Premise(Premise.Kind.VARIABLE_VALUES, j);
        Unknown variable = problem.variables().get(j);
        if (variable.integer()
            && variable.tightRange().equals(new Range(Rational.ZERO, Rational.ONE))) {
          if (narrowed.variables().get(j).tightRange().isEmpty()) {
            throw new NoProof("format 1 cannot state this proof");
          }
          squares.add(new Equality(List.of(values), values.polynomial(narrowed)));
        }
      }
      if (squares.isEmpty()) {
        return;
      }
      Polynomial.Builder rest =
          new Polynomial.Builder().add(left).add(valueOfProducts(whole).negate());
      whole.multiples.forEach(
          (equation, multiplier) ->
              rest.add(times(multiplier, equation.polynomial(narrowed)).negate()));
      Map<Integer, Polynomial.Builder> quotients = new TreeMap<>();
      new Division(squares)
          .divide(
              rest.build(),
              squares.size(),
              (k, c, monomial) ->
                  quotients.computeIfAbsent(k, key -> new Polynomial.Builder()).add(c, monomial));
      quotients.forEach(
          (k, quotient) -> whole.add(quotient.build(), squares.get(k).premises().get(0)));
    }

    private Combination fact(int number) {
      return number == Inference.SUPPOSITION
          ? Combination.of(Product.of(List.of(OPPOSITE)))
          : requireNonNull(facts.get(number));
    }

    private void pay(long terms, Rational weight) {
      stop.check();
      work += terms;
      if (work > MOST_WORK || weight.bitLength() > MOST_BITS) {
        throw new NoProof("format 1 would repeat too much");
      }
    }
  }
}
