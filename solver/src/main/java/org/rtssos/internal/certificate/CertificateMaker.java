package org.rtssos.internal.certificate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.checker.Checker.Finding;
import org.rtssos.internal.checker.Checker.Witness;
import org.rtssos.internal.checker.InferenceChecker;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.WholeFile;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.CertificateWriter;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.InferenceWriter;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.proof.SosProofWriter;
import org.rtssos.internal.propagate.MinimandGrid;

/**
 * Writes the certificate for a result: in format 1 where that can state the proof, in small numbers
 * if there are any, and else in format 2. Nothing is written that the checker has not accepted.
 */
public final class CertificateMaker {
  /** The walk recurses along the tree and along chains of bounds. Only what is used is touched. */
  private static final long STACK_BYTES = 1L << 30;

  /** A certificate of such a bound, in so many characters, needs no better. */
  private static final int SIMPLE_BITS = 20;

  private static final int READABLE_LENGTH = 4_000;

  private final Formulation model;
  private final Problem problem;
  private final Evidence evidence;
  private final double goal;
  private final Search.Resolver resolver;
  private final Stop stop;
  private final Leaves leaves;

  /**
   * For evidence about the reformulation of a model.
   *
   * @param solver with the settings, for solving a relaxation again where that is needed
   */
  public CertificateMaker(
      Formulation model,
      Problem problem,
      Evidence evidence,
      SdpSolver solver,
      SdpSettings settings,
      Stop stop) {
    this.model = model;
    this.problem = problem;
    this.evidence = evidence;
    this.stop = stop;
    goal = evidence.bound();
    resolver = Certifier.resolver(solver, settings, stop);
    leaves = new Leaves(problem, goal, resolver, stop);
  }

  /** Writes the file, or says why there is none. A stop is one such reason. */
  public Finding write(Path file, Witness witness) {
    Supplier<Finding> work =
        () ->
            Certifier.explained(
                () ->
                    evidence instanceof Evidence.Sos sos
                        ? written(sos, file, witness)
                        : new Finding(written(file, witness), ""),
                reason -> new Finding(null, reason));
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, "rtssos-proof", STACK_BYTES).start())
          .join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof OutOfMemoryError
          || failed.getCause() instanceof StackOverflowError) {
        return new Finding(null, "the memory ran out before a proof was complete");
      }
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    }
  }

  /** The solve has left the whole proof. */
  private Finding written(Evidence.Sos sos, Path file, Witness witness) {
    String text =
        SosProofWriter.text(sos.assertion(), sos.proof(), Obligations.of(problem).symbols());
    Finding finding = Checker.check(model, file.toString(), text, witness, stop);
    if (finding.assertion() != null) {
      WholeFile.write(file, out -> out.write(text));
    }
    return finding;
  }

  private Assertion written(Path file, Witness witness) {
    Certificate identities = problem.substitutions().isEmpty() ? identities() : null;
    if (identities != null) {
      CertificateWriter.write(identities, file);
      witness.identities(identities);
      return identities.assertion();
    }
    Rational limit = limit();
    Assertion assertion = Assertion.of(problem.objective().sense(), limit);
    WholeFile.write(file, out -> writeSteps(out, assertion, limit, witness));
    return assertion;
  }

  private @Nullable Certificate identities() {
    Certificate plain = orNull(() -> Certifier.checked(problem, draft(), aim(), stop));
    boolean isSimple = plain != null && plain.bound().bitLength() <= SIMPLE_BITS;
    if (plain != null && isSimple && CertificateWriter.text(plain).length() <= READABLE_LENGTH) {
      return plain;
    }
    try {
      Certificate root = orNull(() -> atTheRoot(plain == null));
      return root == null || (plain != null && !isPreferable(root, plain)) ? plain : root;
    } catch (StoppedException stopped) {
      return plain;
    }
  }

  private Draft draft() {
    if (!(evidence instanceof Evidence.Lifted)) {
      return Certifier.draft(problem, evidence, leaves);
    }
    // Format 1 cannot round a bound to the objective's grid, and has no need to if that gains
    // little.
    Rational found = leaves.limit(evidence);
    Rational limit =
        found == null || !Double.isFinite(goal) ? limit() : found.min(Rational.exactly(goal));
    if (limit != null && aim() > goal && !RootProofs.reaches(limit.toDouble(), aim())) {
      throw new NoProof("format 1 cannot round a bound");
    }
    Flattening flattening = new Flattening(problem, limit, stop);
    InferenceChecker checker =
        new InferenceChecker(model, Assertion.of(problem.objective().sense(), limit), stop);
    return Certifier.checking(() -> flattening.draft(derived(checker, limit, flattening)));
  }

  /** The goal, rounded to the objective's grid. */
  private double aim() {
    MinimandGrid grid = MinimandGrid.of(problem);
    return grid == null ? goal : grid.rounded(goal, false);
  }

  private Certificate atTheRoot(boolean inAnyNumbers) {
    Evidence.Solved solved = RootProofs.reaching(problem, aim(), resolver, stop);
    Leaves.Leaf leaf = solved == null ? null : RootProofs.readable(solved, resolver, stop);
    if (solved == null || (leaf == null && !inAnyNumbers)) {
      throw new NoProof("no small relaxation reaches the bound");
    }
    Draft draft = Draft.of(leaf == null ? leaves.of(solved) : leaf);
    Rational limit = draft.limit();
    if (limit != null && !RootProofs.reaches(limit.toDouble(), aim())) {
      throw new NoProof("the small relaxation loses too much in rounding");
    }
    return Certifier.checked(problem, draft, solved.bound(), stop);
  }

  private boolean isPreferable(Certificate root, Certificate plain) {
    return CertificateWriter.text(root).length() < CertificateWriter.text(plain).length()
        || !RootProofs.reaches(problem.objective().sense().sign() * plain.safeBound(), goal)
        || root.bound().denominator().bitLength() < plain.bound().denominator().bitLength() / 2;
  }

  /** The bound on the minimand that format 2 is to prove; null for infeasibility. */
  private @Nullable Rational limit() {
    Rational limit = leaves.limit(evidence);
    MinimandGrid grid = MinimandGrid.of(problem);
    if (limit == null) {
      return Double.isFinite(goal) ? Certifier.claimed(Rational.exactly(goal), goal) : null;
    }
    return grid == null || !Double.isFinite(goal)
        ? Certifier.claimed(limit, goal)
        : grid.rounded(limit.min(Rational.exactly(goal)), false);
  }

  private void writeSteps(
      Writer out, Assertion assertion, @Nullable Rational limit, Witness witness)
      throws IOException {
    InferenceChecker checker = new InferenceChecker(model, assertion, stop);
    InferenceWriter writer =
        new InferenceWriter(
            out, assertion, variable -> requireNonNull(checker.vocabulary().name(variable)));
    Witness both =
        new Witness() {
          @Override
          public void step(int number, Inference step, InferenceChecker after) {
            try {
              writer.write(step);
            } catch (IOException failed) {
              throw new UncheckedIOException(failed);
            }
            witness.step(number, step, after);
          }
        };
    try {
      Certifier.checking(() -> derived(checker, limit, both));
    } catch (UncheckedIOException failed) {
      throw failed.getCause();
    }
    writer.finish();
  }

  private Derivation derived(InferenceChecker checker, @Nullable Rational limit, Witness witness) {
    Derivation derivation = new Derivation(checker, witness, stop);
    new TreeProof(problem, derivation, leaves, limit).prove(evidence);
    return derivation;
  }

  private static @Nullable Certificate orNull(Supplier<Certificate> attempt) {
    try {
      return attempt.get();
    } catch (NoProof none) {
      return null;
    }
  }
}
