package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Sign;
import org.rtssos.internal.checker.Vocabulary.Property;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Substitution;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof.Fact;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.proof.Summand;

/**
 * The premises of a reformulated problem as facts. The user's own are given. Those that the
 * reformulation added are derived from what its operations mean, since the checker takes no
 * reformulation on trust.
 */
final class Premises {
  final Problem problem;
  private final Derivation proof;
  private final int[] variables;
  private final int ownVariables;
  private final List<Substitution> ownerOfRow = new ArrayList<>();
  private final Map<Premise, Integer> facts = new HashMap<>();
  private final Map<Integer, Integer> equations = new HashMap<>();
  private final RangeProofs ranges;

  /** States the reformulation: a step that names each new variable. */
  Premises(Problem problem, Derivation proof) {
    this.problem = problem;
    this.proof = proof;
    ownVariables = problem.ownVariables().size();
    variables = IntStream.range(0, problem.variables().size()).toArray();
    for (Substitution step : problem.substitutions()) {
      Operation written = step.written();
      List<Argument> arguments =
          written.arguments().stream().map(a -> new Argument(renamed(a.polynomial()))).toList();
      variables[step.index()] =
          proof.let(
              step.variable().name(),
              new Operation(written.kind(), arguments, written.parameter()));
      step.constraints().forEach(row -> ownerOfRow.add(step));
    }
    ranges = new RangeProofs(this, proof);
  }

  /** The checker's number for one of the problem's variables. */
  int variable(int index) {
    return variables[index];
  }

  Polynomial renamed(Polynomial polynomial) {
    return ownVariables == variables.length
        ? polynomial
        : Derivation.renamed(polynomial, index -> Monomial.of(variables[index], 1));
  }

  /** A premise of the problem, or of a copy whose constraints are wider. */
  int fact(Premise premise, Problem copy) {
    boolean same =
        premise.isEquality()
            || Fact.of(premise, problem).isOfVariable()
            || copy.constraints()
                .get(premise.index())
                .range()
                .equals(problem.constraints().get(premise.index()).range());
    return same ? fact(premise) : proof.weakened(fact(premise), renamed(premise.polynomial(copy)));
  }

  int fact(Premise premise) {
    Integer fact = facts.get(premise);
    if (fact == null) {
      fact = derived(premise);
      facts.put(premise, fact);
    }
    return fact;
  }

  /** The fact Σ vᵀGv ≥ 0, for a matrix of the problem and squares of vectors in its variables. */
  int ofMatrix(String name, SumOfSquares squares) {
    return proof.take(Inference.OfMatrix.of(name, squares, this::renamed));
  }

  static Premise bound(int variable, boolean isUpper) {
    return new Premise(
        isUpper ? Premise.Kind.VARIABLE_UPPER : Premise.Kind.VARIABLE_LOWER, variable);
  }

  static @Nullable Rational end(Range range, boolean isUpper) {
    return isUpper ? range.upper() : range.lower();
  }

  private int derived(Premise premise) {
    if (premise.kind() == Premise.Kind.VARIABLE_VALUES) {
      return proof.take(
          new Inference.Values(
              fact(bound(premise.index(), false)), fact(bound(premise.index(), true))));
    }
    Fact named = Fact.of(premise, problem);
    int own =
        named.isOfVariable() ? ownVariables : problem.constraints().size() - ownerOfRow.size();
    if (premise.index() < own) {
      return proof.take(new Inference.Given(named));
    }
    if (named.isOfVariable()) {
      return ranges.bound(
          problem.substitutions().get(premise.index() - own),
          premise.kind() == Premise.Kind.VARIABLE_UPPER);
    }
    return row(ownerOfRow.get(premise.index() - own), premise);
  }

  /** A defining row is a property of its operation, up to its sign and the names of sums. */
  private int row(Substitution step, Premise premise) {
    Polynomial row = renamed(premise.polynomial(problem));
    int variable = variables[step.index()];
    if (step.form().kind() == Operation.Kind.VALUE) {
      int equation = equation(step);
      return proof.sum(
          Summand.of(
              premise.kind() != Premise.Kind.CONSTRAINT_UPPER ? Rational.ONE : Derivation.MINUS_ONE,
              equation));
    }
    List<Property> properties = proof.checker.vocabulary().properties(variable);
    for (int k = 0; k < properties.size(); k++) {
      boolean isEquation = properties.get(k).sign() == Sign.ZERO;
      for (int sign = 1;
          sign >= (isEquation ? -1 : 1) && (isEquation || !premise.isEquality());
          sign -= 2) {
        List<Summand> sum = new ArrayList<>();
        Polynomial rest = row.minus(properties.get(k).polynomial().times(Rational.of(sign)));
        if (proof.unfolded(rest, sum).isZero()) {
          sum.add(Summand.of(Rational.of(sign), proof.property(variable, k + 1)));
          return proof.sum(sum);
        }
      }
    }
    throw new NoProof(
        "the reformulation's constraint "
            + Fact.of(premise, problem).name()
            + " could not be derived");
  }

  /** The fact t − a = 0, for a variable whose form is the plain value a. */
  int equation(Substitution step) {
    Integer fact = equations.get(step.index());
    if (fact == null) {
      int t = variables[step.index()];
      fact =
          switch (step.written().kind()) {
            case ABS -> absoluteValue(step, t);
            case QUOTIENT -> byReciprocal(step, step.form().polynomial(0).constantTerm());
            default -> proof.property(t, 1);
          };
      equations.put(step.index(), fact);
    }
    return fact;
  }

  /** With ρ = 1/b: t − w − (a − w·b)·ρ = ρ·(t·b − a) − (t − w)·(ρ·b − 1). */
  int byReciprocal(Substitution quotient, Rational whole) {
    int t = variables[quotient.index()];
    int reciprocal = reciprocal(quotient);
    return proof.sum(
        Summand.multiple(Polynomial.variable(reciprocal), proof.property(t, 1)),
        Summand.multiple(
            Derivation.slack(Polynomial.variable(t), true, whole), proof.property(reciprocal, 1)));
  }

  int reciprocal(Substitution quotient) {
    Argument divisor = new Argument(renamed(quotient.written().polynomial(1)));
    return proof.named(Operation.of(Operation.Kind.QUOTIENT, Argument.ONE, divisor));
  }

  /** Of a with a known sign. With the choice z: a − t = 2z·a, and −a − t = 2(1 − z)·(−a). */
  private int absoluteValue(Substitution step, int t) {
    Argument value = step.form().arguments().get(0);
    boolean positive = value.polynomial().equals(step.written().polynomial(0));
    int sign = ranges.atMost(value.negate(), Rational.ZERO);
    int chosen = positive ? proof.property(ranges.choice(t, 1), 1) : proof.property(t, 4);
    int atMost =
        proof.sum(
            Summand.of(Rational.of(2), chosen, sign),
            Summand.of(Derivation.MINUS_ONE, proof.property(t, 3)));
    return proof.take(new Inference.Values(proof.property(t, positive ? 1 : 2), atMost));
  }
}
