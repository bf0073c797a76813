package org.rtssos.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A polynomial optimisation problem. Polynomials name a variable by its place in the list.
 *
 * @param substitutions the steps that made the user's model polynomial, if it was not. Their
 *     variables and constraints are the last in the lists, after the user's own.
 */
public record Problem(
    List<Unknown> variables,
    Objective objective,
    List<Constraint> constraints,
    List<Substitution> substitutions,
    Extensions extensions) {
  public Problem {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    substitutions = List.copyOf(substitutions);
  }

  public Problem(List<Unknown> variables, Objective objective, List<Constraint> constraints) {
    this(variables, objective, constraints, List.of(), Extensions.NONE);
  }

  /** The variables that the user declared. */
  public List<Unknown> ownVariables() {
    return variables.subList(0, variables.size() - substitutions.size());
  }

  /** The constraints that the user wrote, with a new variable in place of each operation. */
  public List<Constraint> ownConstraints() {
    int added = substitutions.stream().mapToInt(step -> step.constraints().size()).sum();
    return constraints.subList(0, constraints.size() - added);
  }

  /** Whether a variable stands for a quotient of the user's model. */
  public boolean isQuotient(int variable) {
    int step = variable - (variables.size() - substitutions.size());
    return step >= 0 && substitutions.get(step).operation().kind() == Operation.Kind.QUOTIENT;
  }

  /** The highest degree of the objective and the constraints. */
  public int degree() {
    return Math.max(
        objective.polynomial().degree(), bodies().mapToInt(Polynomial::degree).max().orElse(0));
  }

  public List<MatrixConstraint> matrices() {
    return extensions.matrices();
  }

  public Problem withMatrices(List<MatrixConstraint> others) {
    return new Problem(
        variables,
        objective,
        constraints,
        substitutions,
        new Extensions(others, extensions.complexes(), extensions.sos()));
  }

  /** The same problem, in which no two variables are known as the parts of a complex one. */
  public Problem withoutComplexes() {
    return new Problem(
        variables,
        objective,
        constraints,
        substitutions,
        new Extensions(matrices(), List.of(), extensions.sos()));
  }

  /** The constraints' bodies, then the matrices' entries. */
  public Stream<Polynomial> bodies() {
    return Stream.concat(
        constraints.stream().map(Constraint::body),
        matrices().stream().flatMap(MatrixConstraint::polynomials));
  }

  /** The objective, then the {@link #bodies}. */
  public Stream<Polynomial> polynomials() {
    return Stream.concat(Stream.of(objective.polynomial()), bodies());
  }

  /** The monomials of degree 2 or more, once for each polynomial that holds them. */
  public Stream<Monomial> nonlinearTerms() {
    return polynomials()
        .filter(polynomial -> polynomial.degree() > 1)
        .flatMap(polynomial -> polynomial.support().stream())
        .filter(term -> term.degree() > 1);
  }

  /** The same feasible set, on which another polynomial is minimised. */
  public Problem withMinimand(Polynomial minimand) {
    Objective other = new Objective(objective.name(), Sense.MINIMIZE, minimand);
    return new Problem(variables, other, constraints, substitutions, extensions);
  }

  /** This problem with one variable confined further. */
  public Problem narrowed(int variable, Range range) {
    List<Unknown> changed = new ArrayList<>(variables);
    Unknown old = variables.get(variable);
    changed.set(variable, old.withRange(old.range().intersect(range)));
    return new Problem(changed, objective, constraints, substitutions, extensions);
  }
}
