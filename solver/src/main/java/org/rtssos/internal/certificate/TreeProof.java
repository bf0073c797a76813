package org.rtssos.internal.certificate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Reasons;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.Fact;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.proof.Summand;

/**
 * Walks the evidence, and refutes that any point is better than the limit. It works back from the
 * leaves, so that only what they use is derived.
 */
final class TreeProof {
  private final Derivation proof;
  private final Premises premises;
  private final Supposition supposition;
  private final Leaves leaves;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Map<String, Integer> constraints = new HashMap<>();
  private final IdentityHashMap<Evidence, Integer> refutations = new IdentityHashMap<>();

  /** The cases that hold in the node at hand, by column and side, the outermost first. */
  private final Map<Integer, List<Branch>> path = new HashMap<>();

  private @Nullable BoundProofs bounds;

  private record Branch(Rational value, int fact) {}

  TreeProof(Problem problem, Derivation proof, Leaves leaves, @Nullable Rational limit) {
    this.proof = proof;
    this.leaves = leaves;
    premises = new Premises(problem, proof);
    supposition = new Supposition(premises, proof, limit);
    for (int j = 0; j < problem.variables().size(); j++) {
      variables.putIfAbsent(problem.variables().get(j).name(), j);
    }
    for (int i = 0; i < problem.constraints().size(); i++) {
      constraints.putIfAbsent(problem.constraints().get(i).name(), i);
    }
  }

  /** Takes all steps, of which the last is a contradiction. */
  void prove(Evidence evidence) {
    int refutation = refute(evidence);
    if (refutation != proof.checker.steps()) {
      proof.contradiction(List.of(Summand.of(Rational.ONE, refutation)));
    }
    proof.checker.finish();
  }

  /** The outermost case that implies a bound. */
  int branch(int variable, boolean isUpper, Rational value) {
    for (Branch branch : path.getOrDefault(BoundProofs.key(variable, isUpper), List.of())) {
      if (implies(branch.value(), isUpper, value)) {
        return branch.fact();
      }
    }
    throw new NoProof("the search used a bound outside the branch that set it");
  }

  /** The other case of one that was tried and refuted. */
  int probed(Reasons.Probed probed, Rational value) {
    BoundChange tried = probed.split();
    Rational at = Rational.exactly(tried.value());
    int variable = premises.variable(tried.column());
    int fact =
        proof.take(
            tried.isUpper()
                ? new Inference.Split(variable, at, value, true)
                : new Inference.Split(variable, value, at, false));
    return proof.take(
        new Inference.Close(
            inCase(tried.column(), tried.isUpper(), new Branch(at, fact), probed.refutation())));
  }

  private int refute(Evidence evidence) {
    Integer fact = refutations.get(evidence);
    if (fact == null || !proof.checker.isInForce(fact)) {
      fact = derived(evidence);
      refutations.put(evidence, fact);
    }
    return fact;
  }

  private int derived(Evidence evidence) {
    if (evidence instanceof Evidence.Split split) {
      return split(split);
    }
    if (evidence instanceof Evidence.Propagated propagated) {
      int least = requireNonNull(bounds).fact(propagated.lower());
      int below = supposition.below(Rational.exactly(propagated.lower().value()));
      return proof.contradiction(
          List.of(Summand.of(Rational.ONE, least), Summand.of(Rational.ONE, below)));
    }
    if (evidence instanceof Evidence.Crossed crossed) {
      return requireNonNull(bounds).crossing(crossed.lower(), crossed.upper());
    }
    if (evidence instanceof Evidence.Lifted lifted) {
      BoundProofs outer = bounds;
      bounds = new BoundProofs(lifted.lift(), proof, premises, supposition, this);
      int fact = refute(lifted.inner());
      bounds = outer;
      return fact;
    }
    Leaves.Leaf leaf = leaves.of(evidence);
    List<BoundChange> box =
        evidence instanceof Evidence.Narrowed narrowed ? narrowed.bounds() : List.of();
    return identity(leaf, leaves.problemOf(evidence), box);
  }

  private int split(Evidence.Split split) {
    int column = split.variable();
    boolean integer = premises.problem.variables().get(column).integer();
    Rational below = integer ? split.at().floor() : split.at();
    Rational above = integer ? split.at().ceiling() : split.at();
    int first = proof.take(new Inference.Split(premises.variable(column), below, above, true));
    int refutation = inCase(column, true, new Branch(below, first), split.below());
    int second = proof.take(new Inference.Close(refutation));
    // A refutation that does not rest on its case serves for the other too.
    return proof.checker.isInForce(refutation)
        ? refutation
        : inCase(column, false, new Branch(above, second), split.above());
  }

  private int inCase(int column, boolean isUpper, Branch branch, Evidence evidence) {
    List<Branch> branches =
        path.computeIfAbsent(BoundProofs.key(column, isUpper), key -> new ArrayList<>());
    branches.add(branch);
    int refutation = refute(evidence);
    branches.remove(branches.size() - 1);
    return refutation;
  }

  /** An identity of format 1, about a copy of the problem, as one step. */
  private int identity(Leaves.Leaf leaf, Problem copy, List<BoundChange> box) {
    Map<Fact, Integer> facts = new HashMap<>();
    Function<Fact, Integer> cite =
        named -> facts.computeIfAbsent(named, key -> fact(key, copy, box));
    List<Summand> sum = new ArrayList<>();
    for (SumOfSquares squares : leaf.identity().squares()) {
      if (squares.factors().stream().anyMatch(Fact::isOfMatrix)) {
        Integer[] factors =
            squares.factors().stream()
                .map(
                    named ->
                        named.isOfMatrix()
                            ? Integer.valueOf(premises.ofMatrix(named.name(), squares))
                            : cite.apply(named))
                .toArray(Integer[]::new);
        sum.add(Summand.of(squares.weight(), factors));
        continue;
      }
      List<Polynomial> basis = squares.basis().stream().map(premises::renamed).toList();
      sum.add(
          new Summand(
              squares.weight(),
              squares.factors().stream().map(cite).toList(),
              new SumOfSquares(Rational.ONE, List.of(), basis, squares.rows()),
              null));
    }
    for (Proof.Multiple multiple : leaf.identity().multiples()) {
      sum.add(
          Summand.multiple(
              premises.renamed(multiple.multiplier()), cite.apply(multiple.equality())));
    }
    Rational limit = leaf.limit();
    if (limit != null) {
      int below = supposition.objectiveBelow(limit);
      sum.add(Summand.of(Rational.ONE, below));
      leaf.raised()
          .forEach(base -> sum.add(Summand.square(Rational.ONE, premises.renamed(base), below)));
    }
    return proof.contradiction(sum);
  }

  private int fact(Fact named, Problem copy, List<BoundChange> box) {
    if (named.kind() == Premise.Kind.CONSTRAINT_UPPER && !constraints.containsKey(named.name())) {
      // The copy's last constraint is then a cap on the minimand.
      Range cap = copy.constraints().get(copy.constraints().size() - 1).range();
      return supposition.objectiveBelow(requireNonNull(cap.upper()));
    }
    if (!named.isOfVariable()) {
      return premises.fact(
          new Premise(named.kind(), requireNonNull(constraints.get(named.name()))), copy);
    }
    int index = requireNonNull(variables.get(named.name()));
    return named.kind() == Premise.Kind.VARIABLE_VALUES
        ? proof.take(
            new Inference.Values(bound(index, false, copy, box), bound(index, true, copy, box)))
        : bound(index, named.kind() == Premise.Kind.VARIABLE_UPPER, copy, box);
  }

  /** A variable's bound in the copy, from the model, the box or a branch. */
  private int bound(int index, boolean isUpper, Problem copy, List<BoundChange> box) {
    Unknown variable = copy.variables().get(index);
    Rational value = requireNonNull(Premises.end(variable.tightRange(), isUpper));
    Polynomial claim =
        Derivation.slack(Polynomial.variable(premises.variable(index)), isUpper, value);
    Rational declared = Premises.end(premises.problem.variables().get(index).tightRange(), isUpper);
    if (declared != null && implies(declared, isUpper, value)) {
      return proof.weakened(premises.fact(Premises.bound(index, isUpper)), claim);
    }
    for (BoundChange change : box) {
      Rational found = Rational.exactly(change.value());
      Rational whole = isUpper ? found.floor() : found.ceiling();
      if (change.column() == index
          && change.isUpper() == isUpper
          && implies(variable.integer() ? whole : found, isUpper, value)) {
        int fact = requireNonNull(bounds).fact(change);
        return proof.weakened(
            implies(found, isUpper, value) ? fact : proof.take(new Inference.Round(fact)), claim);
      }
    }
    return proof.weakened(branch(index, isUpper, value), claim);
  }

  private static boolean implies(Rational known, boolean isUpper, Rational wanted) {
    return isUpper ? known.compareTo(wanted) <= 0 : known.compareTo(wanted) >= 0;
  }
}
