package org.rtssos.internal.proof;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * A proof about a sum-of-squares program: of a feasible point, of a bound, or of both. Polynomials
 * number their variables as {@link Obligations#symbols} does.
 *
 * @param point a value for each variable; empty where the proof has no point
 * @param identities one for each obligation, if there is a point
 * @param functionals each but the last narrows the bases; the last shows the claim
 * @param instability shows infeasibility in their place
 */
public record SosProof(
    Map<String, Rational> point,
    List<Decomposition> identities,
    List<Functional> functionals,
    @Nullable Instability instability) {

  public SosProof(
      Map<String, Rational> point, List<Decomposition> identities, List<Functional> functionals) {
    this(point, identities, functionals, null);
  }

  /** Names an obligation: by a premise's kind, {@code sos} or {@code psd}, and the model's name. */
  public record Subject(String kind, String name) {}

  /** An obligation's body at the point, as a sum of Gram forms and multiples of its equalities. */
  public record Decomposition(Subject subject, List<GramForm> forms, List<Cofactor> cofactors) {}

  /**
   * The polynomial bᵀ G b times an obligation's multiplier.
   *
   * @param gram the lower triangle of G, row by row
   */
  public record GramForm(int multiplier, List<Polynomial> basis, List<List<Rational>> gram) {}

  /** A polynomial times an obligation's equality. */
  public record Cofactor(int equality, Polynomial polynomial) {}

  /**
   * A linear function L of the obligations' bodies: the sum of its parts.
   *
   * @param moments for each obligation, the polynomial whose coefficient at m is L(m)
   */
  public record Functional(Map<Subject, Polynomial> moments, List<Sample> samples) {}

  /**
   * A weight times the value of a body at one place.
   *
   * @param place as a linear polynomial, whose coefficients are the coordinates
   */
  public record Sample(Subject subject, Rational weight, Polynomial place) {}
}
