package org.rtssos.internal.model.expr;

import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Unknown;

/**
 * A model as the user wrote it. Its polynomials name a variable by its place in the list, and an
 * operation by its key, which is at least {@link Operations#FIRST}.
 *
 * @param operations each uses only earlier ones. A point is feasible only if all have a value, also
 *     one that has cancelled, as in {@code 0*sqrt(x)}.
 * @param squaredRows the names of the constraints that bound a modulus, and hold its square
 */
public record Formulation(
    List<Unknown> variables,
    Objective objective,
    List<Constraint> constraints,
    SortedMap<Integer, Operation> operations,
    Extensions extensions,
    Set<String> squaredRows) {
  public Formulation {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    squaredRows = Set.copyOf(squaredRows);
    operations = Collections.unmodifiableSortedMap(new TreeMap<>(operations));
  }

  /** A model that is this polynomial problem, with all its variables as the user's. */
  public static Formulation of(Problem problem) {
    return new Formulation(
        problem.variables(),
        problem.objective(),
        problem.constraints(),
        new TreeMap<>(),
        problem.extensions(),
        Set.of());
  }

  /**
   * The objective, the constraints' bodies, the matrices' entries and the operations' arguments.
   */
  public Stream<Polynomial> polynomials() {
    return Stream.of(
            Stream.of(objective.polynomial()),
            constraints.stream().map(Constraint::body),
            extensions.matrixEntries(),
            operations.values().stream()
                .flatMap(operation -> operation.arguments().stream().map(Argument::polynomial)))
        .flatMap(Function.identity());
  }

  /** The operations that occur in no polynomial, and only confine the model to their domain. */
  public NavigableSet<Integer> cancelled() {
    NavigableSet<Integer> keys = new TreeSet<>(operations.keySet());
    if (!keys.isEmpty()) {
      polynomials().forEach(polynomial -> Operations.in(polynomial).forEach(keys::remove));
    }
    return keys;
  }
}
