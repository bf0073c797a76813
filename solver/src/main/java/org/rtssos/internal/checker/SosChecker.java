package org.rtssos.internal.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.Instability;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.Sample;
import org.rtssos.internal.proof.SosProof.Subject;

/**
 * Checks a proof about a sum-of-squares program. Its point must meet each obligation. The sum of a
 * functional over all bodies is linear in the variables, and nonnegative at each feasible point; so
 * if the objective's excess over a bound is at least that sum, the bound holds.
 */
public final class SosChecker {
  static final String NOT_SOS =
      "the certificate is for a sum-of-squares program, and the model is none";

  private final Problem model;
  private final Map<String, Integer> symbols = new HashMap<>();
  private final Obligations obligations;
  private final Map<Subject, Obligation> bySubject = new HashMap<>();
  private final Stop stop;

  public SosChecker(Problem model, Stop stop) {
    if (!applies(model)) {
      throw new Flaw(NOT_SOS);
    }
    this.model = model;
    this.obligations = Obligations.of(model);
    this.stop = stop;
    IntStream.range(0, obligations.symbols().size())
        .forEach(k -> symbols.putIfAbsent(obligations.symbols().get(k), k));
    obligations.all().forEach(each -> bySubject.putIfAbsent(each.subject(), each));
  }

  /** A linear problem with a matrix inequality counts as a program too. */
  public static boolean applies(Problem model) {
    return model.extensions().constrains()
        && model.variables().stream().noneMatch(Unknown::integer)
        && model.degree() <= 1;
  }

  public Obligations obligations() {
    return obligations;
  }

  int symbol(String name) {
    Integer symbol = symbols.get(name);
    if (symbol == null) {
      throw new Flaw("the model has no indeterminate " + Flaw.printable(name));
    }
    return symbol;
  }

  /** Returns the objective at the proof's point, if it has one, or else throws a {@link Flaw}. */
  @Nullable Rational check(Assertion assertion, SosProof proof) {
    boolean claimsPoint =
        assertion.claim() == Certificate.Claim.FEASIBLE
            || (!assertion.isInfeasibility() && model.objective().polynomial().isConstant());
    boolean hasPoint = claimsPoint || !proof.point().isEmpty() || !proof.identities().isEmpty();
    Rational attained = hasPoint ? model.objective().polynomial().valueAt(checkPoint(proof)) : null;
    Polynomial sum = sum(proof.functionals());
    if (proof.instability() != null) {
      if (!assertion.isInfeasibility()) {
        throw new Flaw("an instability can only show that there is no point");
      }
      checkInstability(proof.instability());
    } else if (assertion.isInfeasibility()) {
      if (!sum.isConstant() || sum.constantTerm().signum() >= 0) {
        throw new Flaw("the last functional's sum is not a negative number");
      }
    } else if (assertion.hasBound()) {
      Polynomial rest = assertion.excess(model.objective().polynomial()).minus(sum);
      if (!rest.isConstant() || rest.constantTerm().signum() < 0) {
        throw new Flaw("the last functional's sum does not bound the objective as claimed");
      }
    }
    return attained;
  }

  /** Returns its argument if that shows the program to be infeasible; else throws a flaw. */
  public Instability checkInstability(Instability claim) {
    new InstabilityChecker(claim, arithmetic())
        .check(find(claim.positive()), find(claim.falling()), obligations.all());
    return claim;
  }

  /** Returns the proof's point, in the model's order, if it is feasible; else throws a flaw. */
  public Rational[] checkPoint(SosProof proof) {
    return checkIdentities(proof, Rational.ONE);
  }

  /** The same for a direction in which every feasible point can go on for ever. */
  public Rational[] checkDirection(SosProof proof) {
    return checkIdentities(proof, Rational.ZERO);
  }

  private Rational[] checkIdentities(SosProof proof, Rational ofConstants) {
    Rational[] point = point(proof);
    Map<Subject, Decomposition> identities = new HashMap<>();
    proof.identities().forEach(each -> identities.put(find(each.subject()).subject(), each));
    if (identities.size() < proof.identities().size()) {
      throw new Flaw("a constraint has two identities");
    }
    MeteredArithmetic arithmetic = arithmetic();
    for (Obligation obligation : obligations.all()) {
      Decomposition identity = identities.get(obligation.subject());
      if (identity == null) {
        throw new Flaw("there is no identity for " + Flaw.printable(obligation.subject().name()));
      }
      new DecompositionChecker(obligation, arithmetic).check(identity, point, ofConstants);
    }
    return point;
  }

  private Rational[] point(SosProof proof) {
    Rational[] point = new Rational[model.variables().size()];
    for (int k = 0; k < point.length; k++) {
      String name = model.variables().get(k).name();
      Rational value = proof.point().get(name);
      if (value == null) {
        throw new Flaw("the point has no value for " + Flaw.printable(name));
      }
      point[k] = value;
    }
    if (proof.point().size() != point.length) {
      throw new Flaw("the point has a value for a variable that the model does not have");
    }
    return point;
  }

  /** A linear polynomial that is nonnegative at each feasible point: the last functional's sum. */
  public Polynomial sum(List<Functional> functionals) {
    MeteredArithmetic arithmetic = arithmetic();
    Map<Subject, FunctionalChecker> checkers = new HashMap<>();
    Function<Subject, FunctionalChecker> checker =
        subject ->
            checkers.computeIfAbsent(subject, s -> new FunctionalChecker(find(s), arithmetic));
    Polynomial total = Polynomial.ZERO;
    for (int k = 0; k < functionals.size(); k++) {
      boolean narrows = k + 1 < functionals.size();
      MeteredArithmetic.Sum sum = arithmetic.new Sum();
      functionals
          .get(k)
          .moments()
          .forEach((s, l) -> sum.addProduct(Polynomial.ONE, checker.apply(s).check(l, narrows)));
      for (Sample sample : functionals.get(k).samples()) {
        sum.addProduct(Polynomial.ONE, checker.apply(sample.subject()).check(sample));
      }
      total = sum.total();
      if (narrows && !total.isZero()) {
        throw new Flaw("the sum of functional " + (k + 1) + " is not 0, and it is not the last");
      }
    }
    return total;
  }

  private MeteredArithmetic arithmetic() {
    long terms = 0;
    for (Obligation obligation : obligations.all()) {
      terms += obligation.body().constant().size();
      terms += obligation.body().factors().values().stream().mapToLong(Polynomial::size).sum();
    }
    return MeteredArithmetic.allowing(terms, stop);
  }

  private Obligation find(Subject subject) {
    Obligation obligation = bySubject.get(subject);
    if (obligation == null) {
      throw new Flaw(
          "the model has no "
              + Flaw.printable(subject.kind())
              + " "
              + Flaw.printable(subject.name()));
    }
    return obligation;
  }
}
