package org.rtssos.internal.reformulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Substitution;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Operations;

/**
 * Puts a new variable in place of each operation, and adds the constraints that define it.
 *
 * <p>Each feasible point of the model, with the operations' values, is feasible in the problem and
 * has the same objective there; so a bound on the problem is one on the model. Conversely, the
 * user's part of a feasible point of the problem is feasible in the model, and no worse there.
 */
public final class Reformulation {
  private final Formulation model;
  private final NewVariables variables;

  /** The new variable of each of the model's operations. */
  private final Map<Integer, Integer> indices = new HashMap<>();

  private Reformulation(Formulation model) {
    this.model = model;
    variables = new NewVariables(model.variables());
  }

  public static Problem of(Formulation model, Stop stop) {
    return model.operations().isEmpty()
        ? new Problem(
            model.variables(),
            model.objective(),
            model.constraints(),
            List.of(),
            model.extensions())
        : new Reformulation(model).problem(stop);
  }

  private Problem problem(Stop stop) {
    for (Map.Entry<Integer, Operation> given : model.operations().entrySet()) {
      stop.check();
      indices.put(given.getKey(), variables.indexOf(renamed(given.getValue())));
    }
    Objective goal = model.objective();
    Objective objective =
        new Objective(
            goal.name(), goal.sense(), renamed(goal.polynomial()), renamed(goal.squares()));
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint own : model.constraints()) {
      constraints.add(
          new Constraint(own.name(), renamed(own.body()), own.range(), renamed(own.squares())));
    }

    Extensions given = model.extensions();
    List<MatrixConstraint> matrices =
        given.matrices().stream().map(matrix -> matrix.map(this::renamed)).toList();
    Incentives incentives = new Incentives(variables, objective, constraints, matrices);
    List<Unknown> unknowns = new ArrayList<>(model.variables());
    List<Substitution> substitutions = new ArrayList<>();
    String prefix = unusedPrefix();
    for (int index = variables.first(); index < variables.end(); index++) {
      stop.check();
      NewVariables.Entry entry = variables.get(index);
      Operation.Kind kind = entry.meaning().kind();
      String name = prefix + kind.name().toLowerCase(Locale.ROOT) + (substitutions.size() + 1);
      Unknown unknown = new Unknown(name, entry.range(), kind == Operation.Kind.CHOICE, null);
      List<Constraint> rows = DefiningRows.of(variables, incentives, index, name);
      substitutions.add(
          new Substitution(index, unknown, entry.meaning(), rows, entry.written(), entry.form()));
      unknowns.add(unknown);
      constraints.addAll(rows);
    }
    Extensions extensions = new Extensions(matrices, given.complexes(), given.sos());
    return new Problem(unknowns, objective, constraints, substitutions, extensions);
  }

  /** One underscore more than any of the user's names begins with. */
  private String unusedPrefix() {
    long most =
        Stream.concat(
                model.variables().stream().map(Unknown::name),
                model.constraints().stream().map(Constraint::name))
            .mapToLong(name -> name.chars().takeWhile(letter -> letter == '_').count())
            .max()
            .orElse(0);
    return "_".repeat((int) most + 1);
  }

  private Operation renamed(Operation operation) {
    List<Argument> arguments =
        operation.arguments().stream()
            .map(given -> new Argument(renamed(given.polynomial()), renamed(given.squares())))
            .toList();
    return new Operation(operation.kind(), arguments, operation.parameter());
  }

  /** A square is dropped if it holds an operation that has cancelled from the whole model. */
  private List<Square> renamed(List<Square> squares) {
    return squares.stream()
        .filter(square -> Operations.in(square.base()).allMatch(indices::containsKey))
        .map(square -> new Square(square.weight(), renamed(square.base())))
        .toList();
  }

  private Polynomial renamed(Polynomial polynomial) {
    if (!Operations.occurIn(polynomial)) {
      return polynomial;
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      SortedMap<Integer, Integer> exponents = new TreeMap<>();
      for (int k = 0; k < monomial.size(); k++) {
        int variable = monomial.variableAt(k);
        exponents.merge(
            indices.getOrDefault(variable, variable), monomial.exponentAt(k), Integer::sum);
      }
      sum.add(polynomial.coefficientAt(t), Monomial.of(exponents));
    }
    return sum.build();
  }
}
