package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Flaw;
import org.rtssos.internal.checker.SosChecker;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.GramForm;
import org.rtssos.internal.proof.SosProof.Subject;

/**
 * Puts exact solutions to the checker, in the model's terms, and keeps the best that it accepts.
 */
final class SosFindings {
  private final Problem problem;
  private final Polynomial minimand;
  private final SosChecker checker;
  private final List<Obligation> obligations;
  private final Tags tags;
  private final double gap;
  private final Stop stop;

  private SosProof feasible = new SosProof(Map.of(), List.of(), List.of());
  private List<Functional> functionals = List.of();
  private Rational[] point = new Rational[0];
  private @Nullable Rational value;
  private @Nullable Rational limit;
  private boolean infeasible;
  private boolean unbounded;

  SosFindings(Problem problem, Tags tags, double gap, Stop stop) {
    this.problem = problem;
    this.minimand = problem.objective().minimand();
    this.checker = new SosChecker(problem, stop);
    this.obligations = checker.obligations().all();
    this.tags = tags;
    this.gap = gap;
    this.stop = stop;
  }

  /** A tag that no obligation has. */
  Monomial spareTag() {
    return tags.of(obligations.size());
  }

  boolean hasPoint() {
    return value != null;
  }

  boolean hasBound() {
    return limit != null || infeasible;
  }

  boolean isUnbounded() {
    return unbounded;
  }

  /** Whether nothing is left to find, with a tenth of the gap at most. */
  boolean isSettled() {
    return infeasible
        || unbounded
        || (value != null
            && limit != null
            && value.minus(limit).toDouble() <= gap / 10 * Math.max(1, Math.abs(value.toDouble())));
  }

  @Nullable Candidate candidate() {
    return value == null
        ? null
        : new Candidate(
            Arrays.stream(point).mapToDouble(Rational::toDouble).toArray(), value.toDouble(), 0);
  }

  /** All that is proved; null if nothing is. */
  Evidence.@Nullable Sos evidence() {
    SosProof proof = new SosProof(feasible.point(), feasible.identities(), functionals);
    if (hasBound()) {
      return new Evidence.Sos(
          Assertion.of(problem.objective().sense(), limit),
          proof,
          limit == null ? Double.POSITIVE_INFINITY : limit.toDoubleBelow());
    }
    return hasPoint()
        ? new Evidence.Sos(Assertion.FEASIBLE, proof, Double.NEGATIVE_INFINITY)
        : null;
  }

  /** Takes the side {@link Side#GRAM} of a program, and tells whether it is feasible. */
  boolean offerPoint(GramProgram program, Rational[] exact) {
    SosProof proof = proof(program, exact);
    Rational[] checked = accepted(() -> checker.checkPoint(proof));
    if (checked == null) {
      return false;
    }
    Rational found = minimand.valueAt(checked);
    if (value == null || found.toDouble() < value.toDouble()) {
      feasible = proof;
      point = checked;
      value = found;
      limit = minimand.isConstant() ? found : limit;
    }
    return true;
  }

  /** Takes a direction, and tells whether the best point can go on along it, better and better. */
  boolean offerRay(GramProgram program, Rational[] exact) {
    Rational[] ray = accepted(() -> checker.checkDirection(proof(program, exact)));
    unbounded =
        hasPoint() && ray != null && minimand.valueAt(ray).compareTo(minimand.constantTerm()) < 0;
    return unbounded;
  }

  /** Takes a functional after those that narrow the bases, and tells whether it proves anything. */
  boolean offerFunctional(List<Polynomial> faces, Polynomial last) {
    return offer(Stream.concat(faces.stream(), Stream.of(last)).map(this::functional).toList());
  }

  boolean offer(List<Functional> chain) {
    Polynomial sum = accepted(() -> checker.sum(chain));
    if (sum == null) {
      return false;
    }
    if (sum.isConstant() && sum.constantTerm().signum() < 0) {
      infeasible = true;
      limit = null;
      functionals = chain;
      return true;
    }
    Polynomial rest = minimand.minus(sum);
    if (!rest.isConstant() || minimand.isConstant()) {
      return false;
    }
    if (!infeasible && (limit == null || rest.constantTerm().compareTo(limit) > 0)) {
      limit = rest.constantTerm();
      functionals = chain;
    }
    return true;
  }

  /** Null if the checker finds a flaw, or more arithmetic than it allows. */
  private static <T> @Nullable T accepted(Supplier<T> check) {
    try {
      return check.get();
    } catch (Flaw | InputException refused) {
      return null;
    }
  }

  private Functional functional(Polynomial tagged) {
    SortedMap<Integer, Polynomial.Builder> parts = new TreeMap<>();
    for (int term = 0; term < tagged.size(); term++) {
      Monomial moment = tagged.monomialAt(term);
      parts
          .computeIfAbsent(tags.obligation(moment), unused -> new Polynomial.Builder())
          .add(tagged.coefficientAt(term), tags.untagged(moment));
    }
    Map<Subject, Polynomial> moments = new LinkedHashMap<>();
    parts.forEach((o, part) -> moments.put(obligations.get(o).subject(), part.build()));
    return new Functional(moments, List.of());
  }

  private SosProof proof(GramProgram program, Rational[] exact) {
    Map<String, Rational> values = new LinkedHashMap<>();
    problem.variables().forEach(variable -> values.put(variable.name(), Rational.ZERO));
    List<List<GramForm>> forms = new ArrayList<>();
    List<List<Polynomial.Builder>> cofactors = new ArrayList<>();
    for (Obligation obligation : obligations) {
      forms.add(new ArrayList<>());
      cofactors.add(obligation.equalities().stream().map(h -> new Polynomial.Builder()).toList());
    }
    Iterator<Rational> next = Arrays.asList(exact).iterator();
    for (GramProgram.Column column : program.columns()) {
      if (column.variable() >= 0) {
        values.put(problem.variables().get(column.variable()).name(), next.next());
      } else {
        cofactors
            .get(tags.obligation(column.shift()))
            .get(column.equality())
            .add(next.next(), tags.untagged(column.shift()));
      }
    }
    for (GramProgram.Block block : program.blocks()) {
      stop.check();
      List<List<Rational>> gram = new ArrayList<>();
      while (gram.size() < block.basis().size()) {
        gram.add(Stream.generate(next::next).limit(gram.size() + 1L).toList());
      }
      forms
          .get(tags.obligation(block.multiplier().leadingMonomial()))
          .add(new GramForm(block.position(), block.basis(), gram));
    }
    List<Decomposition> identities = new ArrayList<>();
    for (Obligation obligation : obligations) {
      List<Polynomial.Builder> sums = cofactors.get(identities.size());
      identities.add(
          new Decomposition(
              obligation.subject(),
              forms.get(identities.size()),
              IntStream.range(0, sums.size())
                  .mapToObj(j -> new Cofactor(j, sums.get(j).build()))
                  .toList()));
    }
    return new SosProof(values, identities, List.of());
  }
}
