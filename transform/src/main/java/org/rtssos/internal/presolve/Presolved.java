package org.rtssos.internal.presolve;

import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.Reductions;

/**
 * A problem after presolve. Its polynomials are reduced, and its constraints distinct.
 *
 * @param variables those that are neither fixed nor unused, rising
 * @param implied the bounds of variables with two values: redundant, but useful in products
 * @param standsFor for each inequality that the user counts, the position of the one that stands
 *     for it: itself or an earlier copy. One that was dropped has no match in {@code inequalities}.
 */
public record Presolved(
    Polynomial objective,
    List<Inequality> inequalities,
    List<Equality> equalities,
    Reductions reductions,
    int[] variables,
    List<Inequality> implied,
    int[] standsFor,
    List<String> notes) {
  /** The lowest order at which every constraint of the model has a place in the relaxation. */
  public int lowestOrder() {
    int degree = Math.max(1, objective.degree());
    for (Inequality inequality : inequalities) {
      degree = Math.max(degree, inequality.degree());
    }
    for (Equality equality : equalities) {
      degree = Math.max(degree, equality.polynomial().degree());
    }
    return Math.max(halfOf(degree), reductionOrder(false));
  }

  /** The lowest order at which the values of every small-range integer variable count. */
  public int integerOrder() {
    return reductionOrder(true);
  }

  public boolean isUnconstrained() {
    return inequalities.isEmpty()
        && equalities.isEmpty()
        && Arrays.stream(variables).noneMatch(reductions::reduces);
  }

  /** Whether it is a plain SDP: linear, with a matrix, and with no variable of a few values. */
  public boolean isSemidefiniteProgram() {
    return objective.degree() <= 1
        && inequalities.stream().anyMatch(Inequality::isMatrix)
        && inequalities.stream().allMatch(inequality -> inequality.degree() <= 1)
        && equalities.stream().allMatch(equality -> equality.polynomial().degree() <= 1)
        && Arrays.stream(variables).noneMatch(reductions::reduces);
  }

  /** Half a degree, rounded up. */
  public static int halfOf(int degree) {
    return degree - degree / 2;
  }

  private int reductionOrder(boolean ofValues) {
    return reductions.equalities().stream()
        .filter(r -> (r.premises().get(0).kind() == Premise.Kind.VARIABLE_VALUES) == ofValues)
        .mapToInt(r -> halfOf(r.polynomial().degree()))
        .max()
        .orElse(1);
  }
}
