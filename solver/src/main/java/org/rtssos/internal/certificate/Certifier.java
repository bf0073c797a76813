package org.rtssos.internal.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.checker.Flaw;
import org.rtssos.internal.checker.InferenceChecker;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.CertificateWriter;

/** Turns the evidence for a numerical bound into a certificate of format 1, and checks it. */
public final class Certifier {
  /** A proved bound is cut to a decimal number of this many digits. */
  private static final MathContext SHORT = new MathContext(12, RoundingMode.FLOOR);

  private static final int SHORT_BITS = 40;
  private static final double MOST_GAIN = 1e-6;

  private Certifier() {}

  /**
   * Makes a certificate from evidence that holds no lift. A stop is no exception here, but one of
   * the reasons for there being none.
   *
   * @param solver with the settings, for solving a relaxation again where that is needed
   */
  public static Certification certify(
      Problem problem, Evidence evidence, SdpSolver solver, SdpSettings settings, Stop stop) {
    double goal = evidence.bound();
    Leaves leaves = new Leaves(problem, goal, resolver(solver, settings, stop), stop);
    return explained(
        () -> new Certification(checked(problem, draft(problem, evidence, leaves), goal, stop), ""),
        reason -> new Certification(null, reason));
  }

  /** The bound on the minimand that such evidence proves exactly: −∞ for none, +∞ for no point. */
  public static double provedBound(
      Problem problem, Evidence evidence, SdpSolver solver, SdpSettings settings, Stop stop) {
    Assertion proved;
    if (problem.matrices().isEmpty()) {
      Certificate certificate = certify(problem, evidence, solver, settings, stop).certificate();
      proved = certificate == null ? null : certificate.assertion();
    } else {
      Leaves leaves = new Leaves(problem, evidence.bound(), resolver(solver, settings, stop), stop);
      proved =
          explained(
                  () -> Optional.of(inSteps(problem, evidence, leaves, stop)),
                  reason -> Optional.<Assertion>empty())
              .orElse(null);
    }
    if (proved == null) {
      return Double.NEGATIVE_INFINITY;
    }
    return proved.isInfeasibility()
        ? Double.POSITIVE_INFINITY
        : problem.objective().sense().sign() * proved.safeBound();
  }

  /** Only format 2 can cite a matrix. Its steps are checked, and not kept. */
  private static Assertion inSteps(Problem problem, Evidence evidence, Leaves leaves, Stop stop) {
    Problem plain =
        new Problem(problem.variables(), problem.objective(), problem.constraints())
            .withMatrices(problem.matrices());
    Rational found = leaves.limit(evidence);
    Rational limit = found == null ? null : claimed(found, evidence.bound());
    Assertion assertion = Assertion.of(problem.objective().sense(), limit);
    return checking(
        () -> {
          InferenceChecker checker = new InferenceChecker(Formulation.of(plain), assertion, stop);
          new TreeProof(plain, new Derivation(checker, Checker.Witness.NONE, stop), leaves, limit)
              .prove(evidence);
          return assertion;
        });
  }

  static Search.Resolver resolver(SdpSolver solver, SdpSettings settings, Stop stop) {
    return (sdp, tolerance) ->
        solver.solve(sdp, settings.withTolerance(tolerance), stop, row -> {});
  }

  /** The work's result, or what is made of the reason for its failure. */
  static <T> T explained(Supplier<T> work, Function<String, T> failure) {
    try {
      return work.get();
    } catch (StoppedException stopped) {
      return failure.apply(
          "the time ran out, or the run was cancelled, before a proof was complete");
    } catch (NoProof none) {
      return failure.apply(String.valueOf(none.getMessage()));
    }
  }

  /** The work's result; a proof that is false or too large is no proof. */
  static <T> T checking(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException tooLarge) {
      throw new NoProof("the proof is past a limit of the format: " + tooLarge.getMessage());
    } catch (Flaw flaw) {
      throw new NoProof("the checker rejected the proof " + flaw.getMessage());
    }
  }

  static Draft draft(Problem problem, Evidence evidence, Leaves leaves) {
    return evidence instanceof Evidence.Split split
        ? Draft.split(
            problem.variables().get(split.variable()).name(),
            split.at(),
            draft(problem, split.below(), leaves),
            draft(problem, split.above(), leaves))
        : Draft.of(leaves.of(evidence));
  }

  static Certificate checked(Problem problem, Draft draft, double goal, Stop stop) {
    Rational limit = draft.limit();
    Rational bound = limit == null ? null : claimed(limit, goal);
    Assertion assertion = Assertion.of(problem.objective().sense(), bound);
    Certificate certificate =
        new Certificate(
            problem.variables().stream().map(Unknown::name).toList(),
            assertion.claim(),
            assertion.bound(),
            draft.proof().apply(bound == null ? Rational.ZERO : bound));
    // What is checked is the text, as a reader will see it.
    Checker.Finding finding =
        checking(
            () ->
                Checker.check(
                    Formulation.of(problem),
                    "the proof",
                    CertificateWriter.text(certificate),
                    stop));
    if (finding.assertion() == null) {
      throw new NoProof("the checker rejected the proof " + finding.flaw());
    }
    return certificate;
  }

  /**
   * The limit as a short number. Where rounded data leave a model feasible only within tolerance,
   * as with x fixed at sqrt(2) and x² = 2, any bound can be proved. One past the numerical bound
   * could pass the point shown too, so the goal caps it.
   */
  static Rational claimed(Rational limit, double goal) {
    boolean past = limit.toDouble() > goal + MOST_GAIN * Math.max(1, Math.abs(goal));
    Rational bound = past ? Rational.exactly(goal) : limit;
    return bound.bitLength() <= SHORT_BITS
        ? bound
        : Rational.of(
            new BigDecimal(bound.numerator()).divide(new BigDecimal(bound.denominator()), SHORT));
  }
}
