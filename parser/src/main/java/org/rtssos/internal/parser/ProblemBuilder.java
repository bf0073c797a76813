package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.UnfitException;

/** Expands the declarations, as the data and the commands have left them, into a problem. */
final class ProblemBuilder {
  private static final String MORE_VARIABLES = "the model has more variables";

  private final Workspace workspace;
  private final Symbols symbols;
  private final Evaluator evaluator;
  private final List<Unknown> variables;
  private final ExtensionsDraft extensions;
  private final List<Constraint> constraints = new ArrayList<>();

  /** The equations that hold variables to their listed values; they follow the model's own. */
  private final List<Constraint> memberships = new ArrayList<>();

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
    for (Entity.Variable variable : symbols.all(Entity.Variable.class)) {
      if (variable.definition == null) {
        complete &=
            expand(
                variable, Scope.CONSTANT, (scope, member) -> addVariable(variable, member, scope));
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
    if (evaluator.arithmetic.hasRounded()) {
      workspace.notes.add(
          "a fraction grew too long to keep exactly, and was rounded to double precision");
    }
    constraints.addAll(memberships);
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

  private void addVariable(Entity.Variable variable, Tuple member, Scope scope) {
    String name = member.subscripting(variable.name);
    int first = variables.size();
    if (variable.degree != null) {
      addParts(
          variable,
          member,
          new CompoundVariable(name, first, monomials(variable, variable.degree, scope)));
    } else if (variable.complex) {
      addParts(variable, member, CompoundVariable.complex(name, first));
    } else {
      addReal(variable, member, scope);
    }
  }

  private List<Monomial> monomials(Entity.Variable polynomial, Expr written, Scope scope) {
    Set<Integer> keys = new HashSet<>();
    for (Entity.Selection selection : polynomial.over) {
      Expr.Reference target = selection.target();
      Entity.Indeterminate family = (Entity.Indeterminate) target.entity();
      evaluator.sets.forEach(
          selection.domain(),
          scope.in(Scope.Mode.SYMBOLIC),
          (inner, unused) -> {
            Collection<Object> forms =
                target.subscripts().isEmpty()
                    ? family.forms.values()
                    : List.of(evaluator.value(target, inner));
            evaluator.budget.spend(forms.size());
            forms.forEach(form -> keys.add(Indeterminates.keyOf(Form.polynomialOf(form))));
          });
    }
    Object value = evaluator.value(written, scope);
    if (!(value instanceof Rational number) || !number.isInteger() || number.signum() < 0) {
      throw Values.expected("a degree of 0, 1, 2 and so on", value).at(written.place(), scope);
    }
    Algebra.requireDegree(number.toDouble());
    double count = Indeterminates.countMonomials(keys.size(), Values.whole(number));
    Budget.require(variables.size() + count, Budget.VARIABLES, MORE_VARIABLES);
    evaluator.budget.spend((long) (3 * Budget.KEEP * count));
    return Indeterminates.monomials(keys, Values.whole(number));
  }

  private void addParts(Entity.Variable variable, Tuple member, CompoundVariable compound) {
    List<Monomial> monomials = compound.basis();
    List<String> names = compound.partNames(extensions::nameOf);
    Object given = start(variable, member);
    Polynomial start = given == null ? null : Form.polynomialOf(given);
    if (start != null && !new HashSet<>(monomials).containsAll(start.support())) {
      throw new Fault(
          "the value given to "
              + Values.clip(member.subscripting(variable.name))
              + " has a term that its declaration does not allow");
    }
    for (int k = 0; k < names.size(); k++) {
      Rational value =
          start == null
              ? null
              : VariableDomain.representable(start.coefficientOf(monomials.get(k)));
      boolean fixed = value != null && variable.off.get(member);
      add(new Unknown(names.get(k), fixed ? new Range(value, value) : Range.ALL, false, value));
    }
    extensions.add(compound);
    variable.forms.put(member, Form.of(compound.value()));
  }

  /** The value that a variable starts from or is fixed at, if it has one. */
  private @Nullable Object start(Entity.Variable variable, Tuple member) {
    boolean fixed = variable.off.get(member);
    if (fixed) {
      variable.requireCurrent(member);
    }
    boolean hasDefault = variable.fallback != null || variable.dataDefault != null;
    return fixed || hasDefault || variable.given.containsKey(member)
        ? evaluator.lookup.current(variable, member)
        : null;
  }

  private void add(Unknown variable) {
    Budget.require(variables.size() + 1, Budget.VARIABLES, MORE_VARIABLES);
    evaluator.budget.spend(variable.name().length() / 8);
    if (sosProgram) {
      ExtensionsDraft.requireContinuous(variable);
    }
    if (variable.range().isPoint()) {
      evaluator.fixed.put(variables.size(), Objects.requireNonNull(variable.range().lower()));
    }
    variables.add(variable);
  }

  private void addReal(Entity.Variable variable, Tuple member, Scope scope) {
    VariableDomain domain = VariableDomain.of(variable, scope, evaluator);
    boolean relaxed = workspace.environments.relaxesIntegrality() || variable.relaxed.get(member);
    boolean fixed = variable.off.get(member);
    Object given = start(variable, member);
    Rational start = given == null ? null : VariableDomain.representable(Values.finite(given));
    Range range = domain.range();
    boolean integer = domain.integer() && !relaxed;
    Form form = new Form(Polynomial.variable(variables.size()), List.of());
    if (fixed && start != null) {
      // As in AMPL, a fixed variable is a constant, whatever its declaration allows.
      range = Range.exactly(start);
      integer &= start.isInteger() && !sosProgram;
    }
    variable.forms.put(member, form);
    add(new Unknown(member.subscripting(variable.name), range, integer, start));
    if (!fixed && !relaxed && !domain.values().isEmpty()) {
      Object product = Rational.ONE;
      for (Rational value : domain.values()) {
        product =
            evaluator.algebra.times(
                product, evaluator.algebra.sum().add(form).subtract(value).total());
      }
      memberships.add(
          new Constraint(
              member.subscripting(variable.name + "_values"),
              kept(product),
              Range.exactly(Rational.ZERO)));
    }
    if (!fixed && !relaxed) {
      avoid(domain.gaps(), variable, member, form);
    }
  }

  /** Keeps a variable x out of each gap (a, b) by (x - a)(x - b) >= 0. */
  private void avoid(
      List<VariableDomain.Gap> gaps, Entity.Variable variable, Tuple member, Object form) {
    for (int i = 0; i < gaps.size(); i++) {
      Object product =
          evaluator.algebra.times(
              evaluator.algebra.sum().add(form).subtract(gaps.get(i).from()).total(),
              evaluator.algebra.sum().add(form).subtract(gaps.get(i).to()).total());
      String name = member.subscripting(variable.name + "_gap" + (i + 1));
      memberships.add(new Constraint(name, kept(product), Range.atLeast(Rational.ZERO)));
    }
  }

  private void addObjective(Entity.Goal goal, Tuple member) {
    if (goal.off.get(member) || ++objectives > 1) {
      return;
    }
    Object value = evaluator.lookup.stored(goal, member);
    extensions.requirePlain(Form.polynomialOf(value), "an objective");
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
    extensions.addMatrix(name, entries.labels(), entries.rows());
  }

  private Polynomial entry(Expr expr, Scope scope) {
    return at(expr, scope, () -> kept(evaluator.value(expr, scope)));
  }

  private void addSos(String name, Requirement.Sos sos, Scope outer) {
    if (symbols.all(Entity.Indeterminate.class).isEmpty()) {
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
    for (Constraint row : extensions.rows(evaluator.algebraic.withoutModulus(written))) {
      countConstraint(row.name());
      constraints.add(new Constraint(row.name(), kept(row.body()), row.range(), row.squares()));
    }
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
