package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Indeterminates;

/** Makes the problem's real variables for each member of a declared variable. */
final class VariableBuilder {
  private static final int COEFFICIENT_STEPS = 10 * Budget.KEEP;
  private static final String MORE_VARIABLES = "the model has more variables";

  private final Workspace workspace;
  private final Evaluator evaluator;
  private final List<Unknown> variables;
  private final ExtensionsDraft extensions;
  private final boolean sosProgram;
  private final Function<Object, Polynomial> kept;
  private final List<Constraint> memberships = new ArrayList<>();

  /** The function turns a value into a polynomial of the problem, within the limits. */
  VariableBuilder(Workspace workspace, boolean sosProgram, Function<Object, Polynomial> kept) {
    this.workspace = workspace;
    this.evaluator = workspace.evaluator;
    this.variables = evaluator.variables;
    this.extensions = evaluator.extensions;
    this.sosProgram = sosProgram;
    this.kept = kept;
  }

  /** The constraints that hold variables to their listed values; they follow the model's own. */
  List<Constraint> memberships() {
    return memberships;
  }

  void add(Entity.Variable variable, Tuple member, Scope scope) {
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
    evaluator.budget.spend((long) (COEFFICIENT_STEPS * count));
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
      addUnknown(
          new Unknown(names.get(k), fixed ? new Range(value, value) : Range.ALL, false, value));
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

  private void addUnknown(Unknown variable) {
    Budget.require(variables.size() + 1, Budget.VARIABLES, MORE_VARIABLES);
    evaluator.budget.spend(variable.name().length() / 8);
    if (variable.range().isPoint()) {
      evaluator.fixed.put(variables.size(), Objects.requireNonNull(variable.range().lower()));
    }
    variables.add(sosProgram ? ExtensionsDraft.continuous(variable) : variable);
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
    addUnknown(new Unknown(member.subscripting(variable.name), range, integer, start));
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
              kept.apply(product),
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
      memberships.add(new Constraint(name, kept.apply(product), Range.atLeast(Rational.ZERO)));
    }
  }
}
