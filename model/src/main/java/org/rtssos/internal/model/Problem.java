package org.rtssos.internal.model;

import java.util.ArrayList;
import java.util.List;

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

  /** The highest degree of the objective and the constraints. */
  public int degree() {
    int degree = objective.polynomial().degree();
    for (Constraint constraint : constraints) {
      degree = Math.max(degree, constraint.body().degree());
    }
    return degree;
  }

  /** This problem with one variable confined further. */
  public Problem narrowed(int variable, Range range) {
    List<Unknown> changed = new ArrayList<>(variables);
    Unknown old = variables.get(variable);
    changed.set(variable, old.withRange(old.range().intersect(range)));
    return new Problem(changed, objective, constraints, substitutions, extensions);
  }
}
