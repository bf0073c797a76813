package org.rtssos.internal.model;

import java.util.List;

/**
 * What makes a problem a sum-of-squares program. Such a problem has continuous real variables, and
 * its objective, constraints and matrix inequalities are linear in them.
 *
 * @param indeterminates their names
 * @param polynomials the unknown ones that the user declared
 */
public record SosProgram(
    List<String> indeterminates,
    List<UnknownPolynomial> polynomials,
    List<SosConstraint> constraints) {
  public static final SosProgram NONE = new SosProgram(List.of(), List.of(), List.of());

  /** A polynomial whose coefficients are variables of the problem. */
  public record UnknownPolynomial(String name, AffinePolynomial value) {}

  public SosProgram {
    indeterminates = List.copyOf(indeterminates);
    polynomials = List.copyOf(polynomials);
    constraints = List.copyOf(constraints);
  }
}
