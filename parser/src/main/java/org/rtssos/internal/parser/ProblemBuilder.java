package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.UnfitException;

/** Expands the declarations, as the data and the commands have left them, into a problem. */
final class ProblemBuilder {
  private final Workspace workspace;
  private final Symbols symbols;
  private final Evaluator evaluator;
  private final List<Unknown> variables;
  private final ExtensionsDraft extensions;
  private final List<Constraint> constraints = new ArrayList<>();

  private Objective objective = Objective.NONE;
  private int objectives;
  private int rows;
  private long terms;
  private boolean sosProgram;

  ProblemBuilder(Workspace workspace) {
    this.workspace = workspace;
    this.symbols = workspace.symbols;
    this.evaluator = workspace.evaluator;
    this.variables = evaluator.variables;
    this.extensions = evaluator.extensions;
  }

  Formulation build() {
    boolean complete = true;
    for (Entity.Indeterminate family : symbols.all(Entity.Indeterminate.class)) {
      complete &=
          expand(
              family,
              Scope.CONSTANT,
              (scope, member) -> evaluator.lookup.indeterminate(family, member));
    }
    for (Entity.Row row : symbols.all(Entity.Row.class)) {
      if (row.requirement instanceof Requirement.Sos) {
        expand(row, Scope.SYMBOLIC, (scope, member) -> sosProgram |= !row.off.get(member));
      }
    }
    if (sosProgram) {
      evaluator.algebraic.enterSosProgram();
    }
    VariableBuilder unknowns = new VariableBuilder(workspace, sosProgram, this::kept);
    for (Entity.Variable variable : symbols.all(Entity.Variable.class)) {
      if (variable.definition == null) {
        complete &=
            expand(
                variable, Scope.CONSTANT, (scope, member) -> unknowns.add(variable, member, scope));
      }
    }
    if (!complete) {
      workspace.throwErrors();
    }
    for (Entity entity : symbols.all(Entity.class)) {
      if (entity instanceof Entity.Goal goal) {
        expand(goal, Scope.SYMBOLIC, (scope, member) -> addObjective(goal, member));
      } else if (entity instanceof Entity.Row row) {
        expand(row, Scope.SYMBOLIC, (scope, member) -> addConstraint(row, member, scope));
      } else if (entity instanceof Entity.Variable variable && variable.isConfinedDefinition()) {
        expand(variable, Scope.CONSTANT, (scope, member) -> confine(variable, member, scope));
      }
    }
    for (Entity.Parameter parameter : symbols.all(Entity.Parameter.class)) {
      workspace.attempt(parameter.place, () -> checkData(parameter));
    }
    workspace.checks.forEach(check -> workspace.attempt(null, () -> check.run(Scope.CURRENT)));
    workspace.throwErrors();
    if (variables.isEmpty() && !sosProgram) {
      workspace.report(new Fault("the model has no variables; declare one, as in: var x;"));
      workspace.throwErrors();
    }
    if (objectives > 1) {
      workspace.notes.add(
          "the model has " + objectives + " objectives; using the first, " + objective.name());
    }
    Place doubtful = symbols.doubtfulImaginary();
    if (doubtful != null && extensions.extensions().complexes().isEmpty()) {
      workspace.notes.add(
          "line " + doubtful.line() + " has an imaginary number; for a product with i, write *i");
    }
    if (evaluator.arithmetic.hasRounded()) {
      workspace.notes.add(
          "a fraction grew too long to keep exactly, and was rounded to double precision");
    }
    constraints.addAll(unknowns.memberships());
    workspace.notes.addAll(evaluator.algebraic.notes());
    return evaluator.algebraic.formulation(
        variables, objective, constraints, extensions.extensions());
  }

  private boolean expand(Entity entity, Scope outer, BiConsumer<Scope, Tuple> add) {
    return workspace.attempt(
        entity.place,
        () ->
            evaluator.sets.forEach(
                entity.domain,
                outer,
                (scope, member) -> {
                  try {
                    evaluator.budget.spend(Budget.KEEP);
                    add.accept(scope, member);
                  } catch (Fault fault) {
                    throw fault.at(entity.place, scope);
                  } catch (UnfitException unfit) {
                    throw new Fault(unfit.reason()).at(entity.place, scope);
                  }
                }));
  }

  private void addObjective(Entity.Goal goal, Tuple member) {
    if (goal.off.get(member) || ++objectives > 1) {
      return;
    }
    Object value = evaluator.lookup.stored(goal, member);
    extensions.plain(Form.polynomialOf(value), "an objective");
    List<Square> squares = evaluator.algebra.keptSquares(value);
    objective = new Objective(member.subscripting(goal.name), goal.sense, kept(value), squares);
  }

  private void addConstraint(Entity.Row row, Tuple member, Scope scope) {
    if (row.off.get(member)) {
      return;
    }

    String name = member.subscripting(row.name);
    if (row.requirement instanceof Requirement.Sides sides) {
      Bounded relation = bounded(sides, scope);
      constrain(name, relation.body, relation.range);
      return;
    }
    countConstraint(name);
    if (row.requirement instanceof Requirement.Sos sos) {
      addSos(name, sos, scope);
      return;
    }
    MatrixEntries entries =
        row.requirement instanceof Requirement.IndexedMatrix indexed
            ? MatrixEntries.of(indexed, evaluator.sets, scope, this::entry)
            : MatrixEntries.of((Requirement.ListedMatrix) row.requirement, e -> entry(e, scope));
    extensions.addMatrix(name, entries.labels(), entries.rows()).forEach(this::addRow);
  }

  private Polynomial entry(Expr expr, Scope scope) {
    return at(expr, scope, () -> kept(evaluator.value(expr, scope)));
  }

  private void addSos(String name, Requirement.Sos sos, Scope outer) {
    if (extensions.indeterminates().isEmpty()) {
      throw sos.place()
          .fault("a sum of squares needs indeterminates; declare them as in: indeterminate x;");
    }
    List<Constraint> conditions = new ArrayList<>();
    for (Requirement.Condition condition : sos.conditions()) {
      Expr first = condition.sides().sides().get(0);
      evaluator.sets.forEach(
          condition.domain(),
          outer,
          (scope, member) -> {
            evaluator.budget.spend(3L * Budget.KEEP);
            conditions.add(at(first, scope, () -> condition(bounded(condition.sides(), scope))));
          });
    }
    extensions.addSos(name, entry(sos.body(), outer), conditions);
  }

  private Constraint condition(Bounded relation) {
    return extensions.condition(counted(Form.polynomialOf(relation.body)), relation.range);
  }

  /** Runs a step, whose errors are about this expression. */
  private static <T> T at(Expr expr, Scope scope, Supplier<T> step) {
    try {
      return step.get();
    } catch (Fault fault) {
      throw fault.at(expr.place(), scope);
    } catch (UnfitException unfit) {
      throw new Fault(unfit.reason()).at(expr.place(), scope);
    }
  }

  private record Bounded(Object body, Range range) {}

  private Bounded bounded(Requirement.Sides row, Scope scope) {
    Object left = evaluator.value(row.sides().get(0), scope);
    Object right = evaluator.value(row.sides().get(1), scope);
    Operator mirrored =
        row.relation() == Operator.LE
            ? Operator.GE
            : row.relation() == Operator.GE ? Operator.LE : Operator.EQ;
    Object body;
    Range range;
    if (row.sides().size() == 3) {
      body = right;
      Object last = evaluator.value(row.sides().get(2), scope);
      range =
          VariableDomain.side(mirrored, end(left))
              .intersect(VariableDomain.side(row.relation(), end(last)));
    } else if (ComplexAlgebra.isNumber(left) && right instanceof Form) {
      body = evaluator.algebra.sum().add(right).subtract(left).total();
      range = VariableDomain.side(mirrored, Rational.ZERO);
    } else if (left instanceof Form && right instanceof Form) {
      body = evaluator.algebra.sum().add(left).subtract(right).total();
      range = VariableDomain.side(row.relation(), Rational.ZERO);
    } else if (right instanceof Form || left instanceof Infinite) {
      body = right;
      range = VariableDomain.side(mirrored, left);
    } else {
      body = left;
      range = VariableDomain.side(row.relation(), right);
    }
    return new Bounded(body, range);
  }

  /** The bounds of a defined variable are a constraint on its definition. */
  private void confine(Entity.Variable variable, Tuple member, Scope scope) {
    VariableDomain domain = VariableDomain.of(variable, scope, evaluator);
    if (domain.integer() || !domain.values().isEmpty() || !domain.gaps().isEmpty()) {
      throw new Fault("a defined variable cannot be discrete; use a variable and an equation");
    }
    constrain(
        member.subscripting(variable.name),
        evaluator.lookup.stored(variable, member),
        domain.range());
  }

  private void constrain(String name, Object body, Range range) {
    Constraint written =
        new Constraint(name, Form.polynomialOf(body), range, evaluator.algebra.keptSquares(body));
    extensions.rows(evaluator.algebraic.withoutModulus(written)).forEach(this::addRow);
  }

  private void addRow(Constraint row) {
    countConstraint(row.name());
    constraints.add(new Constraint(row.name(), kept(row.body()), row.range(), row.squares()));
  }

  private void countConstraint(String name) {
    Budget.require(++rows, Budget.CONSTRAINTS, "the model has more constraints");
    evaluator.budget.spend(name.length() / 8);
  }

  private Object end(Object value) {
    Object constant = evaluator.folded(value);
    if (constant instanceof Form && !ComplexAlgebra.isNumber(constant)) {
      throw new Fault(
          "the ends of a double inequality cannot hold variables; write two constraints");
    }
    return constant;
  }

  /** The value as a polynomial of the problem, within the limits. */
  private Polynomial kept(Object value) {
    return kept(Form.polynomialOf(value));
  }

  private Polynomial kept(Polynomial polynomial) {
    return counted(sosProgram ? extensions.linear(polynomial) : polynomial);
  }

  private Polynomial counted(Polynomial polynomial) {
    terms += polynomial.size();
    Budget.require((double) terms, Budget.TERMS, "the expanded model has more terms");
    for (int term = 0; term < polynomial.size(); term++) {
      VariableDomain.representable(polynomial.coefficientAt(term));
    }
    return polynomial;
  }

  /** As in AMPL, all data of a parameter that is used must fit its declaration. */
  private void checkData(Entity.Parameter parameter) {
    if (!parameter.used) {
      return;
    }
    for (Map.Entry<Tuple, Entity.Given> entry : parameter.given.entrySet()) {
      try {
        evaluator.lookup.stored(parameter, entry.getKey());
      } catch (Fault fault) {
        throw fault.at(entry.getValue().place());
      }
    }
  }
}
