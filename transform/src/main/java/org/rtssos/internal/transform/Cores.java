package org.rtssos.internal.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;

/**
 * Looks through the variables that only name quadratics, as a network's flows do its voltages.
 *
 * <p>A variable is <i>dependent</i> if it occurs in equalities, there only linearly, and nowhere
 * times another. It counts as of degree 2. A quadratic equality with no other dependent variable
 * <i>defines</i> it. A polynomial's <i>core</i> holds its other variables, and those of the
 * definitions that it uses.
 */
public final class Cores {
  private final BitSet dependent = new BitSet();
  private final Map<Integer, Constraint> definitions = new HashMap<>();
  private final boolean even;

  public Cores(Problem problem) {
    List<Constraint> equalities =
        problem.constraints().stream().filter(Constraint::isEquality).toList();
    List<Polynomial> all = problem.polynomials().toList();
    equalities.forEach(c -> Arrays.stream(c.body().variables()).forEach(dependent::set));
    Stream.concat(
            terms(equalities.stream().map(Constraint::body)).filter(term -> term.degree() > 1),
            terms(all.stream()).filter(term -> term.size() > 1))
        .forEach(term -> Arrays.stream(term.variables()).forEach(dependent::clear));
    for (Constraint equality : equalities) {
      int[] defined = dependents(equality.body()).toArray();
      if (defined.length == 1 && equality.body().degree() == 2) {
        definitions.merge(
            defined[0], equality, (a, b) -> b.body().size() < a.body().size() ? b : a);
      }
    }
    even =
        isEven(all.get(0))
            && all.stream().filter(body -> body.variables().length > 1).allMatch(this::isEven);
  }

  public boolean isDependent(int variable) {
    return dependent.get(variable);
  }

  public @Nullable Constraint definitionOf(int variable) {
    return definitions.get(variable);
  }

  /** The core, rising. */
  public int[] of(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables())
        .flatMap(
            variable -> {
              Constraint definition = definitions.get(variable);
              return definition == null
                  ? IntStream.of(variable)
                  : Arrays.stream(definition.body().variables());
            })
        .filter(variable -> !dependent.get(variable))
        .sorted()
        .distinct()
        .toArray();
  }

  IntStream dependents(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables()).filter(dependent::get);
  }

  int degree(Polynomial polynomial) {
    return polynomial.support().stream().mapToInt(this::degree).max().orElse(0);
  }

  private int degree(Monomial term) {
    return term.degree()
        + Arrays.stream(term.variables()).filter(dependent::get).map(term::exponentOf).sum();
  }

  /** Whether only constraints on single variables tell the cores' values from their negatives. */
  boolean isEven() {
    return even;
  }

  boolean isEven(Polynomial polynomial) {
    return polynomial.support().stream().allMatch(term -> degree(term) % 2 == 0);
  }

  private static Stream<Monomial> terms(Stream<Polynomial> polynomials) {
    return polynomials.flatMap(polynomial -> polynomial.support().stream());
  }
}
