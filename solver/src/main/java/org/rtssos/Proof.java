package org.rtssos;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.notation.Exposition;
import org.rtssos.internal.notation.Typesetter;
import org.rtssos.internal.proof.Assertion;

/** What an exact certificate proves of a model, or why nothing is proved. */
public final class Proof {
  private final @Nullable Assertion assertion;
  private final String message;
  private final @Nullable Rational attained;
  private final @Nullable Exposition exposition;

  /** A way to write a proof out. */
  public enum Notation {
    /** Plain text, in the notation of the model language. */
    TEXT,
    /** LaTeX for a document that loads amsmath. */
    LATEX,
    /** A Python script that expands each identity with SymPy, and prints the 0 that is left. */
    SYMPY
  }

  Proof(Checker.Finding finding, @Nullable Exposition exposition) {
    this.assertion = finding.assertion();
    this.message = finding.flaw();
    this.attained = finding.attained();
    this.exposition = exposition;
  }

  /** Returns whether there is a certificate that holds in exact arithmetic. */
  public boolean isValid() {
    return assertion != null;
  }

  /** Returns the proved bound, rounded toward the safe side. */
  public OptionalDouble bound() {
    return assertion == null ? OptionalDouble.empty() : Numbers.ifFinite(assertion.safeBound());
  }

  /**
   * Returns the objective at the point that the certificate proves feasible. Only that of a
   * sum-of-squares program has a point.
   */
  public OptionalDouble objective() {
    return attained == null ? OptionalDouble.empty() : OptionalDouble.of(attained.toDouble());
  }

  /** Returns whether the certificate proves that no feasible point exists. */
  public boolean provesInfeasibility() {
    return assertion != null && assertion.isInfeasibility();
  }

  /** Returns why nothing is proved; empty for a valid proof. */
  public String message() {
    return message;
  }

  /**
   * Returns the proof in the model's names and in exact numbers: its identities, or the outline of
   * a large tree. It is empty if nothing is proved.
   */
  public String show(Notation notation) {
    if (assertion == null || exposition == null) {
      return "";
    }
    return exposition.write(
        assertion,
        switch (notation) {
          case TEXT -> Typesetter.text();
          case LATEX -> Typesetter.latex();
          case SYMPY -> Typesetter.sympy();
        });
  }
}
