package org.rtssos.internal.sos;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Flaw;
import org.rtssos.internal.checker.SosChecker;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Instability;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Functional;

/** Puts exact solutions to the checker, and keeps the best that it accepts. */
final class SosFindings {
  private final Problem problem;
  private final Polynomial minimand;
  private final SosChecker checker;

  private final double gap;

  private SosProof feasible = new SosProof(Map.of(), List.of(), List.of());
  private List<Functional> functionals = List.of();
  private Rational[] point = new Rational[0];
  private @Nullable Rational value;
  private @Nullable Rational limit;
  private boolean infeasible;
  private @Nullable Instability instability;
  private boolean unbounded;

  SosFindings(Problem problem, double gap, Stop stop) {
    this.problem = problem;
    this.minimand = problem.objective().minimand();
    this.checker = new SosChecker(problem, stop);

    this.gap = gap;
  }

  List<Obligation> obligations() {
    return checker.obligations().all();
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
    SosProof proof =
        new SosProof(feasible.point(), feasible.identities(), functionals, instability);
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

  /** Takes a point with its identities, and tells whether it is feasible. */
  boolean offerPoint(SosProof proof) {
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
  boolean offerRay(SosProof proof) {
    Rational[] ray = accepted(() -> checker.checkDirection(proof));
    unbounded =
        hasPoint() && ray != null && minimand.valueAt(ray).compareTo(minimand.constantTerm()) < 0;
    return unbounded;
  }

  /** Takes functionals, and tells whether they prove a bound or infeasibility. */
  boolean offerFunctionals(List<Functional> chain) {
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

  /** Takes what the checker has accepted as a refutation. */
  void refutedBy(Evidence.Sos refutation) {
    infeasible = true;
    limit = null;
    functionals = List.of();
    instability = refutation.proof().instability();
  }

  /** Null if the checker finds a flaw, or more arithmetic than it allows. */
  static <T> @Nullable T accepted(Supplier<T> check) {
    try {
      return check.get();
    } catch (Flaw | InputException refused) {

      return null;
    }
  }
}
