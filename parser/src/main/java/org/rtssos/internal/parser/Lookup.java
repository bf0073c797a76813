package org.rtssos.internal.parser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.ModelLimits;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;

/** Finds the values of declared entities when they are first needed, checks them and keeps them. */
final class Lookup {
  /** Stands in for a value while it is worked out, so that a circle is noticed. */
  private static final Object PENDING = new Object();

  private final Evaluator evaluator;
  private int depth;

  /** Is told of each member whose value is looked up. */
  BiConsumer<Entity, Tuple> observer = (entity, member) -> {};

  Lookup(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  Object value(Expr.Reference reference, Scope scope) {
    Entity entity = reference.entity();
    Tuple member = evaluator.tuple(reference.subscripts(), scope);
    if (!reference.suffix().isEmpty()) {
      return suffix(entity, member, reference.suffix(), scope);
    }
    if (entity instanceof Entity.Parameter || entity instanceof Entity.Members) {
      return stored(entity, member);
    }
    if (scope.mode == Scope.Mode.CONSTANT) {
      throw new Fault(
          "the "
              + entity.kind()
              + " "
              + entity.name
              + " cannot be used where a constant is needed");
    }
    if (entity instanceof Entity.Indeterminate family) {
      return indeterminate(family, member);
    }
    if (scope.mode == Scope.Mode.CURRENT) {
      entity.requireCurrent(member);
      return current(entity, member);
    }
    if (entity instanceof Entity.Row) {
      throw new Fault("the constraint " + entity.name + " cannot be used as a value");
    }
    if (entity instanceof Entity.Variable variable && entity.definition == null) {
      Object form = variable.forms.get(member);
      if (form == null) {
        throw outside(entity, member);
      }
      return form;
    }
    return stored(entity, member);
  }

  /** A member of a family of indeterminates. All get their places when the first is needed. */
  Object indeterminate(Entity.Indeterminate family, Tuple member) {
    if (!family.forms.containsKey(member)) {
      enter(family, member);
      evaluator.sets.forEach(
          family.domain,
          Scope.CONSTANT,
          (scope, next) -> {
            evaluator.budget.spend(Budget.KEEP);
            int count = evaluator.extensions.indeterminates().size() + 1;
            Budget.require(count, ModelLimits.INDETERMINATES, "the model has more indeterminates");
            family.forms.computeIfAbsent(
                next,
                key ->
                    Form.of(evaluator.extensions.addIndeterminate(key.subscripting(family.name))));
          });
    }
    return requireNonNull(family.forms.get(member));
  }

  /** The scope of an entity's declaration at one member; an error if there is no such member. */
  Scope enter(Entity entity, Tuple member) {
    Scope scope = evaluator.sets.bind(entity.domain, member, Scope.CONSTANT);
    if (scope == null) {
      throw outside(entity, member);
    }
    return scope;
  }

  private static Fault outside(Entity entity, Tuple member) {
    boolean single =
        entity.domain.factors().stream()
            .anyMatch(
                factor ->
                    factor.set() instanceof Expr.Listing listing && listing.members().size() == 1);
    return new Fault(
        Values.clip(member.subscripting(entity.name))
            + " does not exist: the subscript is outside the set that indexes "
            + entity.name
            + (single ? "; {n} has one member, and {1..n} has n" : ""));
  }

  /** The value of a parameter or set, the form of a definition, or the start of a variable. */
  Object stored(Entity entity, Tuple member) {
    observer.accept(entity, member);
    Object value = entity.known.get(member);
    if (PENDING.equals(value)) {
      throw new Fault(member.subscripting(entity.name) + " is defined in terms of itself");
    }
    if (value != null) {
      return value;
    }
    evaluator.budget.spend(Budget.KEEP);
    entity.known.put(member, PENDING);
    boolean done = false;
    try {
      Budget.require(++depth, Budget.DEFINITION_DEPTH, "the chain of definitions is longer");
      Scope scope = enter(entity, member);
      value = workOut(entity, member, scope);
      // The restrictions may mention this very value.
      entity.known.put(member, value);
      check(entity, member, value, scope);
      done = true;
      return value;
    } finally {
      depth--;
      if (!done) {
        entity.known.remove(member);
      }
    }
  }

  private Object workOut(Entity entity, Tuple member, Scope scope) {
    if (entity instanceof Entity.Parameter parameter) {
      parameter.used = true;
      if (parameter.override != null) {
        return parameter.override;
      }
    }
    boolean constant = entity instanceof Entity.Parameter || entity instanceof Entity.Members;
    Entity.Given given = entity.given.get(member);
    Expr fallback = entity.dataDefault == null ? entity.fallback : entity.dataDefault;
    Object value;
    if (entity.definition != null) {
      value = evaluator.value(entity.definition, constant ? scope : scope.in(Scope.Mode.SYMBOLIC));
    } else if (given != null) {
      value = given.value();
    } else if (fallback != null) {
      value = evaluator.value(fallback, constant ? scope : scope.in(Scope.Mode.CURRENT));
    } else if (constant && entity.emptyCells.containsKey(member)) {
      throw new Fault(
              Fault.Kind.MISSING,
              "the cell for "
                  + Values.clip(member.subscripting(entity.name))
                  + " is empty; fill it, delete the row, or declare a default")
          .at(entity.emptyCells.get(member));
    } else if (constant) {
      throw new Fault(
          Fault.Kind.MISSING,
          "the "
              + entity.kind()
              + " "
              + Values.clip(member.subscripting(entity.name))
              + " has no value; give it one in the model or in the data");
    } else {
      value = Rational.ZERO;
    }
    if (value instanceof String word && !entity.isSymbolic()) {
      value = Objects.requireNonNullElse(Literals.complex(word), word);
    }
    return entity instanceof Entity.Members set ? arranged(set, Values.set(value), scope) : value;
  }

  private SetValue arranged(Entity.Members declared, SetValue set, Scope scope) {
    if (!declared.circular && declared.order == null) {
      return set;
    }
    List<Tuple> members = new ArrayList<>();
    evaluator.budget.spend((long) Budget.KEEP * set.size());
    for (int i = 0; i < set.size(); i++) {
      members.add(set.get(i));
    }
    if (declared.order != null) {
      SetValue order = evaluator.sets.value(declared.order, scope);
      Comparator<Tuple> rising =
          order instanceof SetValue.Between
              ? (a, b) -> Values.compare(a.get(0), b.get(0))
              : Comparator.comparingInt(order::indexOf);
      members.sort(declared.reversed ? rising.reversed() : rising);
    }
    ListedSet arranged = new ListedSet(evaluator.budget, declared.circular);
    members.forEach(arranged::add);
    return arranged;
  }

  private void check(Entity entity, Tuple member, Object value, Scope scope) {
    String broken = null;
    if (entity instanceof Entity.Parameter parameter) {
      broken = violation(parameter, value, scope);
    } else if (entity instanceof Entity.Members set) {
      broken = violation(set, Values.set(value), scope);
    }
    if (broken != null) {
      Entity.Given given = entity.given.get(member);
      boolean overridden =
          entity instanceof Entity.Parameter parameter && parameter.override != null;
      throw (given == null || overridden ? entity.place : given.place())
          .fault(Values.clip(member.subscripting(entity.name)) + broken);
    }
  }

  private @Nullable String violation(Entity.Parameter parameter, Object value, Scope scope) {
    String wanted = null;
    if (ComplexAlgebra.isNumber(value)) {
      wanted = parameter.integer || parameter.binary ? "an integer" : null;
    } else if (Values.atom(value) instanceof String && !parameter.symbolic) {
      wanted = "a number";
    } else if (parameter.binary && !value.equals(Rational.ZERO) && !value.equals(Rational.ONE)) {
      wanted = "0 or 1";
    } else if (parameter.integer && value instanceof Rational number && !number.isInteger()) {
      wanted = "an integer";
    }
    for (Expr.Link link : parameter.restrictions) {
      if (wanted == null && Values.signum(evaluator.apply(value, link, scope)) == 0) {
        wanted =
            link.operator() == Operator.IN
                ? "in the set that its declaration names"
                : link.operator().symbol
                    + " "
                    + Values.clip(Values.show(evaluator.value(link.operand(), scope)));
      }
    }
    return wanted == null
        ? null
        : " is " + Values.clip(Values.show(value)) + ", but must be " + wanted;
  }

  private @Nullable String violation(Entity.Members declared, SetValue set, Scope scope) {
    if (!set.isListed()) {
      return null;
    }
    if (set.size() > 0 && set.get(0).size() != declared.dimension) {
      return " has dimension " + declared.dimension + ", but holds " + set.get(0);
    }
    for (Expr.Link link : declared.restrictions) {
      Tuple outside = evaluator.sets.firstOutside(set, link.operand(), scope);
      if (outside != null) {
        return " holds " + outside + ", which is not in the set that it must lie within";
      }
    }
    return null;
  }

  /** The value of a variable or objective at the start values; for a constraint, its dual's. */
  Object current(Entity entity, Tuple member) {
    Expr definition = entity.definition;
    if (definition == null) {
      return stored(entity, member);
    }
    try {
      Budget.require(++depth, Budget.DEFINITION_DEPTH, "the chain of definitions is longer");
      return evaluator.value(definition, enter(entity, member).in(Scope.Mode.CURRENT));
    } finally {
      depth--;
    }
  }

  /** The start that the data or the declaration gives. */
  private Object firstStart(Entity.Variable variable, Tuple member) {
    Scope scope = enter(variable, member).in(Scope.Mode.CURRENT);
    Expr fallback = variable.dataDefault == null ? variable.fallback : variable.dataDefault;
    Object given = variable.firstStarts.get(member);
    if (given != null) {
      return given;
    }
    return fallback == null ? Rational.ZERO : evaluator.value(fallback, scope);
  }

  private Object suffix(Entity entity, Tuple member, String suffix, Scope scope) {
    if (entity instanceof Entity.Variable variable) {
      switch (suffix) {
        case "val", "init" -> {
          entity.requireCurrent(member);
          return current(entity, member);
        }
        case "init0" -> {
          return firstStart(variable, member);
        }
        case "lb", "lb0", "ub", "ub0" -> {
          Range range = VariableDomain.of(variable, enter(entity, member), evaluator).range();
          boolean lower = suffix.startsWith("l");
          Rational end = lower ? range.lower() : range.upper();
          return end == null ? Infinite.withSign(lower ? -1 : 1) : end;
        }
        default -> {}
      }
    } else if (entity instanceof Entity.Goal
        && suffix.equals("val")
        && scope.mode == Scope.Mode.CURRENT) {
      return current(entity, member);
    }
    throw new Fault(
        "the suffix ."
            + Values.clip(suffix)
            + " of the "
            + entity.kind()
            + " "
            + entity.name
            + " is not supported");
  }
}
