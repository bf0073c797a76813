package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.grammar.PopParser.ExprContext;
import org.rtssos.internal.grammar.PopParser.LetContext;
import org.rtssos.internal.grammar.PopParser.NameContext;
import org.rtssos.internal.grammar.PopParser.ReferenceContext;
import org.rtssos.internal.grammar.PopParser.ResetContext;
import org.rtssos.internal.grammar.PopParser.SelectionContext;
import org.rtssos.internal.grammar.PopParser.ToggleContext;

/** Builds the commands that change entities: let, fix, drop, reset and the like. */
final class ChangeBuilder {
  private static final Set<String> GENERIC_NAMES = Set.of("_var", "_svar", "_con", "_scon");
  private static final Set<String> VALUE_SUFFIXES = Set.of("", "val", "dual");
  private static final String RELAX = "relax";

  private final ExpressionBuilder builder;
  private final Workspace workspace;
  private final Evaluator evaluator;

  ChangeBuilder(ExpressionBuilder builder, Workspace workspace) {
    this.builder = builder;
    this.workspace = workspace;
    this.evaluator = workspace.evaluator;
  }

  /** Whether a suffix is about the problem itself; the others are hints to a solver. */
  static boolean changesProblem(String suffix) {
    return suffix.matches("relax|sos|sosno|astatus(_num)?|[lu]bs?\\d?|init0?|body|defeqn");
  }

  /**
   * Stands in for a command that sets values which matter only if the problem comes to use them.
   */
  static Command makingStale(Workspace workspace, Class<? extends Entity> kind, Place place) {
    workspace.evaluator.budget.spend(workspace.symbols.count());
    List<? extends Entity> entities = workspace.symbols.all(kind);
    return Command.of(
        scope -> {
          workspace.evaluator.budget.spend(entities.size());
          for (Entity entity : entities) {
            entity.stale.setAll(entity.definition == null);
            entity.staleSince = place;
          }
        });
  }

  Command let(LetContext context) {
    ReferenceContext written = context.target.target;
    String name = written.start.getText();
    String suffix = written.suffix == null ? "" : ExpressionBuilder.name(written.suffix.start);
    if (GENERIC_NAMES.contains(name) && !workspace.symbols.has(name)) {
      return letGeneric(name, suffix, builder.place(written));
    }
    Expr.Indexing domain = builder.domain(context.target.domain, builder.place(context));
    Expr.Reference target = builder.reference(written, false);
    boolean setsValue =
        VALUE_SUFFIXES.contains(suffix)
            && (!suffix.equals("dual") || target.entity() instanceof Entity.Row);
    if (!setsValue && !changesProblem(suffix)) {
      workspace.skipped.add("let ." + Values.clip(suffix));
      return Command.NOTHING;
    }
    Expr value = builder.logic(context.value);
    if (setsValue) {
      return assignment(domain, target, value);
    }
    if (suffix.equals(RELAX) && target.entity() instanceof Entity.Variable variable) {
      return forMembers(
          domain,
          target,
          (scope, member) ->
              variable.relaxed.set(member, Values.signum(evaluator.value(value, scope)) > 0));
    }
    if (!suffix.startsWith("sos")) {
      throw target
          .place()
          .fault(
              "the suffix ."
                  + suffix
                  + " cannot be set; change the declaration, or use fix, unfix, drop or restore");
    }
    return forMembers(
        domain,
        target,
        (scope, member) -> {
          if (evaluator.holds(value, scope)) {
            throw new Fault(
                "special ordered sets (the suffix ."
                    + suffix
                    + ") are not supported; write x[i] * x[j] = 0 for each pair that may not both"
                    + " be nonzero");
          }
        });
  }

  private Command letGeneric(String name, String suffix, Place place) {
    if (changesProblem(suffix)) {
      throw place.fault(
          "the suffix ."
              + suffix
              + " changes the problem, and generic names such as "
              + name
              + " are not supported; use the declared names");
    }
    workspace.skipped.add("let " + name);
    return VALUE_SUFFIXES.contains(suffix)
        ? makingStale(
            workspace, name.endsWith("var") ? Entity.Variable.class : Entity.Row.class, place)
        : Command.NOTHING;
  }

  /** Assigns one member after another, and says so where a later one reads an earlier one. */
  private Command assignment(Expr.Indexing domain, Expr.Reference target, Expr value) {
    Set<Tuple> changed = new HashSet<>();
    Command assign =
        forMembers(
            domain,
            target,
            (scope, member) -> {
              assign(target.entity(), member, value, scope);
              changed.add(member);
            });
    boolean[] noted = {false};
    return Command.of(
        scope -> {
          changed.clear();
          BiConsumer<Entity, Tuple> outer = evaluator.lookup.observer;
          evaluator.lookup.observer =
              (entity, member) -> {
                if (!noted[0] && entity.equals(target.entity()) && changed.contains(member)) {
                  noted[0] = true;
                  noteOrder(target, member);
                }
              };
          try {
            assign.run(scope);
          } finally {
            evaluator.lookup.observer = outer;
          }
        });
  }

  private void noteOrder(Expr.Reference target, Tuple member) {
    // Finding the line takes a pass over the file.
    evaluator.budget.spend(target.place().source().text.size() / Budget.KEEP);
    workspace.notes.add(
        "the let on line "
            + target.place().line()
            + " reads "
            + Values.clip(member.subscripting(target.entity().name))
            + " after changing it, so the order matters: members are set one after another");
  }

  /** Changes each member that a command names, in order, after checking that it exists. */
  private Command forMembers(
      Expr.Indexing domain, Expr.Reference target, BiConsumer<Scope, Tuple> change) {
    return Command.of(
        outer -> {
          for (Scope scope : evaluator.sets.scopes(domain, outer)) {
            try {
              Tuple member = evaluator.tuple(target.subscripts(), scope);
              evaluator.lookup.enter(target.entity(), member);
              evaluator.budget.spend(Budget.KEEP);
              change.accept(scope, member);
            } catch (Fault fault) {
              throw fault.at(target.place(), scope);
            }
          }
        });
  }

  private void assign(Entity entity, Tuple member, Expr expr, Scope scope) {
    if (entity.definition != null && !(entity instanceof Entity.Variable)) {
      throw new Fault(
          entity.name
              + " is defined in its declaration, so it cannot change; declare it with 'default'");
    }
    if (entity instanceof Entity.Indeterminate) {
      throw new Fault("the indeterminate " + entity.name + " takes no value");
    }
    Object value = evaluator.value(expr, scope);
    if (entity instanceof Entity.Members) {
      value = Values.set(value);
    } else if (entity instanceof Entity.Parameter) {
      value = ComplexAlgebra.isNumber(value) ? value : Values.atom(value);
    } else if (!(entity instanceof Entity.Variable && value instanceof Form)) {
      value = Values.finite(value);
    }
    entity.given.put(member, new Entity.Given(value, expr.place()));
    if (entity.stale.get(member)) {
      entity.stale.set(member, false);
    }
    entity.known.remove(member);
    entity.invalidateDependents(evaluator.budget);
  }

  /** A command that switches variables, constraints or objectives on or off. */
  Command toggle(ToggleContext context) {
    int verb = context.verb.getType();
    Command change = toggle(verb, context.target, context.value, workspace.problems::change);
    if (verb != PopLexer.OBJECTIVE) {
      return change;
    }
    List<Entity.Goal> goals = workspace.symbols.all(Entity.Goal.class);
    return scope -> {
      evaluator.budget.spend(goals.size());
      workspace.problems.change(() -> goals.forEach(goal -> goal.off.setAll(true)));
      return change.run(scope);
    };
  }

  /** The command that switches on one item of a named problem's declaration. */
  Command listed(SelectionContext part) {
    return builder.scoped(() -> toggle(PopLexer.PROBLEM, part, null, Runnable::run));
  }

  private Command toggle(
      int verb, SelectionContext selection, @Nullable ExprContext newValue, Consumer<Runnable> to) {
    Expr.Indexing domain = builder.domain(selection.domain, builder.place(selection));
    Expr.Reference target = builder.reference(selection.target, newValue == null);
    Entity entity = target.entity();
    String wanted = mismatch(verb, entity);
    if (wanted != null) {
      throw target
          .place()
          .fault("expected " + wanted + ", found the " + entity.kind() + " " + entity.name);
    }
    if (!VALUE_SUFFIXES.contains(target.suffix())) {
      throw target.place().fault("this command takes no suffix");
    }
    Expr value = newValue == null ? null : builder.expr(newValue);
    boolean off = verb == PopLexer.FIX || verb == PopLexer.DROP;
    if (target.subscripts().size() < entity.domain.dimension()) {
      return Command.of(
          scope -> {
            evaluator.budget.spend(Budget.KEEP);
            if (!evaluator.sets.scopes(domain, scope).isEmpty()) {
              to.accept(() -> entity.off.setAll(off));
            }
          });
    }
    return forMembers(
        domain,
        target,
        (scope, member) -> {
          if (value != null) {
            assign(entity, member, value, scope);
          }
          to.accept(() -> entity.off.set(member, off));
        });
  }

  private static @Nullable String mismatch(int verb, Entity entity) {
    boolean variable = entity instanceof Entity.Variable && entity.definition == null;
    boolean goal = entity instanceof Entity.Goal;
    boolean droppable = goal || entity instanceof Entity.Row;
    return switch (verb) {
      case PopLexer.FIX, PopLexer.UNFIX -> variable ? null : "a variable without a definition";
      case PopLexer.OBJECTIVE -> goal ? null : "an objective";
      case PopLexer.PROBLEM ->
          droppable || entity instanceof Entity.Variable
              ? null
              : "a variable, objective or constraint";
      default -> droppable ? null : "a constraint or an objective";
    };
  }

  Command reset(ResetContext context) {
    Symbols symbols = workspace.symbols;
    String what = context.what == null ? "" : context.what.start.getText();
    if (what.equals("options") || what.equals("option")) {
      return Command.of(scope -> workspace.environments.reset());
    }
    if (what.isEmpty() && symbols.count() == 0) {
      workspace.skipped.add(context.start.getText());
      return Command.NOTHING;
    }
    if (!what.equals("data")) {
      throw new Fault("after a declaration, only 'reset data' and 'update data' are supported");
    }
    List<Entity> entities = context.names.isEmpty() ? symbols.all(Entity.class) : new ArrayList<>();
    for (NameContext name : context.names) {
      entities.add(symbols.get(ExpressionBuilder.name(name.start), builder.place(name), List.of()));
    }
    boolean update = context.start.getType() == PopLexer.UPDATE;
    return Command.of(scope -> entities.forEach(entity -> reset(entity, update)));
  }

  private void reset(Entity entity, boolean update) {
    evaluator.budget.spend(2);
    entity.updatable = update;
    if (!update) {
      entity.given.clear();
      entity.emptyCells.clear();
      entity.dataDefault = null;
      entity.stale.setAll(false);
      entity.known = new HashMap<>();
      entity.invalidateDependents(evaluator.budget);
      if (entity instanceof Entity.Variable variable) {
        variable.firstStarts.clear();
      }
    }
  }
}
