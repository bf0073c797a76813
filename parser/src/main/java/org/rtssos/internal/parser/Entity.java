package org.rtssos.internal.parser;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Sense;

/** Something declared, with what the data and the commands have done to it so far. */
abstract sealed class Entity {
  final String name;
  final Place place;
  final Expr.Indexing domain;

  /** The entities whose declarations mention this one. */
  final List<Entity> dependents = new ArrayList<>();

  /** Values from data and from {@code let}, in the order given. */
  final Map<Tuple, Given> given = new LinkedHashMap<>();

  /** The empty cells of tables, which are the place of the error if their value is needed. */
  final Map<Tuple, Place> emptyCells = new HashMap<>();

  /** Values that have been worked out and checked. */
  Map<Tuple, Object> known = new HashMap<>();

  /** The expression after {@code =}; for an objective, the objective itself. */
  @Nullable Expr definition;

  /** The expression for members that are given no value; for a variable, its start. */
  @Nullable Expr fallback;

  /** The default that a data statement gave, which comes before that of the declaration. */
  @Nullable Expr dataDefault;

  /** What each value must satisfy, such as {@code >= 0} or {@code in S}. */
  final List<Expr.Link> restrictions = new ArrayList<>();

  boolean integer;
  boolean binary;
  boolean complex;

  /** Whether data may replace values that were given before. */
  boolean updatable;

  /** Which members are fixed, for a variable, or dropped, for an objective or constraint. */
  final Switches off = new Switches();

  /** Which members a skipped command, such as {@code solution}, may have given another value. */
  final Switches stale = new Switches();

  /** The last such command. */
  @Nullable Place staleSince;

  /** A value with the place that gave it. */
  record Given(Object value, Place place) {}

  private Entity(String name, Place place, Expr.Indexing domain) {
    this.name = name;
    this.place = place;
    this.domain = domain;
  }

  /** What messages call this kind of entity. */
  abstract String kind();

  /** Whether its values may be strings. */
  boolean isSymbolic() {
    return this instanceof Parameter parameter && parameter.symbolic;
  }

  /** Refuses to let the problem depend on a value that a skipped command may have changed. */
  void requireCurrent(Tuple member) {
    if (stale.get(member)) {
      throw new Fault(
              "this command is not carried out, but the problem depends on the value of "
                  + Values.clip(member.subscripting(name))
                  + "; set it with let, by its own name")
          .at(staleSince);
    }
  }

  /** Refuses data for what its declaration defines, and otherwise forgets the old values. */
  void openForData(Place where, Budget budget) {
    if (this instanceof Indeterminate) {
      throw where.fault("the indeterminate " + name + " takes no value");
    }
    if (definition != null && !(this instanceof Variable)) {
      throw where.fault(
          name + " is defined in its declaration, so it takes no data; declare it with 'default'");
    }
    known = new HashMap<>();
    invalidateDependents(budget);
  }

  /** Forgets what was worked out from the values of this entity. */
  void invalidateDependents(Budget budget) {
    Set<Entity> seen = new HashSet<>();
    Deque<Entity> open = new ArrayDeque<>(dependents);
    while (!open.isEmpty()) {
      Entity entity = open.remove();
      budget.spend(2);
      if (seen.add(entity)) {
        entity.known = new HashMap<>();
        open.addAll(entity.dependents);
      }
    }
  }

  /** A set, or an indexed collection of sets. */
  static final class Members extends Entity {
    int dimension = 1;
    boolean circular;
    boolean reversed;
    @Nullable Expr order;

    Members(String name, Place place, Expr.Indexing domain) {
      super(name, place, domain);
    }

    @Override
    String kind() {
      return "set";
    }
  }

  /** A parameter. */
  static final class Parameter extends Entity {
    boolean symbolic;
    boolean used;

    /** The value from the command line, which nothing in the model changes. */
    @Nullable Object override;

    Parameter(String name, Place place, Expr.Indexing domain) {
      super(name, place, domain);
    }

    @Override
    String kind() {
      return "parameter";
    }
  }

  /** A variable; one with a definition is only a name for that expression. */
  static final class Variable extends Entity {
    final Switches relaxed = new Switches();

    /** The start values from data, which {@code .init0} gives whatever {@code let} has done. */
    final Map<Tuple, Object> firstStarts = new HashMap<>();

    /** Each member as a form, once the problem is being built. */
    final Map<Tuple, Object> forms = new HashMap<>();

    /** For an unknown polynomial, the indeterminates that it is in, and its degree. */
    final List<Selection> over = new ArrayList<>();

    @Nullable Expr degree;

    Variable(String name, Place place, Expr.Indexing domain) {
      super(name, place, domain);
    }

    boolean isConfinedDefinition() {
      return definition != null && (integer || binary || !restrictions.isEmpty());
    }

    @Override
    String kind() {
      return "variable";
    }
  }

  /** The members of an entity that a reference names, for each member of an indexing. */
  record Selection(Expr.Indexing domain, Expr.Reference target) {}

  /** A symbol that polynomials are written in, and that takes no value. */
  static final class Indeterminate extends Entity {
    final Map<Tuple, Object> forms = new HashMap<>();

    Indeterminate(String name, Place place, Expr.Indexing domain) {
      super(name, place, domain);
    }

    @Override
    String kind() {
      return "indeterminate";
    }
  }

  /** An objective. */
  static final class Goal extends Entity {
    final Sense sense;

    Goal(String name, Place place, Expr.Indexing domain, Sense sense) {
      super(name, place, domain);
      this.sense = sense;
    }

    @Override
    String kind() {
      return "objective";
    }
  }

  /** A constraint. */
  static final class Row extends Entity {
    final Requirement requirement;

    Row(String name, Place place, Expr.Indexing domain, Requirement requirement) {
      super(name, place, domain);
      this.requirement = requirement;
    }

    @Override
    String kind() {
      return "constraint";
    }
  }

  /** A flag for each member of an entity, which can be set for all of them at once. */
  static final class Switches {
    private final Map<Tuple, Boolean> exceptions = new HashMap<>();
    private boolean usual;

    boolean get(Tuple member) {
      return exceptions.getOrDefault(member, usual);
    }

    void set(Tuple member, boolean value) {
      exceptions.put(member, value);
    }

    void setAll(boolean value) {
      exceptions.clear();
      usual = value;
    }
  }
}
