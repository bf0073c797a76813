package org.rtssos.internal.checker;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.Certificate.Claim;
import org.rtssos.internal.proof.CertificateFile;
import org.rtssos.internal.proof.CertificateFile.SosTaker;
import org.rtssos.internal.proof.CertificateFile.StepTaker;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.SosProof;

/**
 * Checks a certificate of either format against the user's own model, in exact arithmetic. The
 * objective and the constraints come from the model; a certificate can only name them.
 */
public final class Checker implements CertificateFile.Recipient {
  private final Formulation model;
  private final Witness witness;
  private final Stop stop;
  private @Nullable Assertion assertion;
  private @Nullable InferenceChecker steps;
  private @Nullable Rational attained;

  /**
   * What a certificate proves, or else what is wrong with it.
   *
   * @param flaw empty where there is an assertion
   * @param attained the objective at a point that is proved feasible, if one is
   */
  public record Finding(@Nullable Assertion assertion, String flaw, @Nullable Rational attained) {
    public Finding(@Nullable Assertion assertion, String flaw) {
      this(assertion, flaw, null);
    }
  }

  /** Is shown each part of a proof once that has been checked. */
  public interface Witness {
    Witness NONE = new Witness() {};

    default void identities(Certificate certificate) {}

    default void step(int number, Inference step, InferenceChecker checker) {}

    default void sos(Problem program, SosProof proof) {}
  }

  private Checker(Formulation model, Witness witness, Stop stop) {
    this.model = model;
    this.witness = witness;
    this.stop = stop;
  }

  /** Checks a file; throws an {@link InputException} if it is malformed or past a limit. */
  public static Finding check(Formulation model, Path file, Witness witness, Stop stop) {
    return new Checker(model, witness, stop).after(to -> CertificateFile.read(file, to, stop));
  }

  /** The same for a file's text. */
  public static Finding check(Formulation model, String name, String text, Stop stop) {
    return check(model, name, text, Witness.NONE, stop);
  }

  /** The same with a witness. */
  public static Finding check(
      Formulation model, String name, String text, Witness witness, Stop stop) {
    return new Checker(model, witness, stop)
        .after(to -> CertificateFile.parse(name, text, to, stop));
  }

  private Finding after(Consumer<Checker> reading) {
    try {
      reading.accept(this);
      if (steps != null) {
        steps.finish();
      }
      return new Finding(assertion, "", attained);
    } catch (Flaw flaw) {
      return new Finding(null, String.valueOf(flaw.getMessage()));
    }
  }

  @Override
  public void identities(Certificate certificate) {
    claimsOfPoints(certificate.assertion());
    if (!model.operations().isEmpty()) {
      throw new Flaw("a certificate of version 1 cannot speak of a model that is not polynomial");
    }
    IdentityChecker.check(
        new Problem(model.variables(), model.objective(), model.constraints()), certificate, stop);
    witness.identities(certificate);
  }

  @Override
  public StepTaker steps(Assertion claimed) {
    claimsOfPoints(claimed);
    InferenceChecker checker = new InferenceChecker(model, claimed, stop);
    steps = checker;
    return new StepTaker() {
      @Override
      public int variable(String name) {
        return checker.vocabulary().variable(name);
      }

      @Override
      public void take(Inference step) {
        witness.step(checker.take(step), step, checker);
      }
    };
  }

  @Override
  public SosTaker sos(Assertion claimed) {
    claims(claimed);
    if (!model.operations().isEmpty()) {
      throw new Flaw(SosChecker.NOT_SOS);
    }
    Problem program =
        new Problem(
            model.variables(),
            model.objective(),
            model.constraints(),
            List.of(),
            model.extensions());
    SosChecker checker = new SosChecker(program, stop);
    return new SosTaker() {
      @Override
      public int symbol(String name) {
        return checker.symbol(name);
      }

      @Override
      public void take(SosProof proof) {
        attained = checker.check(claimed, proof);
        witness.sos(program, proof);
      }
    };
  }

  /** Such a proof could only ignore SOS constraints, and "valid" would seem to vouch for them. */
  private void claimsOfPoints(Assertion claimed) {
    if (model.extensions().isSosProgram()) {
      throw new Flaw("the model is a sum-of-squares program, and the certificate is not for one");
    }
    if (claimed.claim() == Claim.FEASIBLE) {
      throw new Flaw(SosChecker.NOT_SOS);
    }
    claims(claimed);
  }

  private void claims(Assertion claimed) {
    if (claimed.hasBound() && claimed.claim() != Claim.boundFor(model.objective().sense())) {
      throw new Flaw(
          claimed.claim() == Claim.LOWER_BOUND
              ? "the certificate claims a lower bound, but the model maximises"
              : "the certificate claims an upper bound, but the model does not maximise");
    }
    assertion = claimed;
  }
}
