package org.rtssos.internal.parser;

import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.grammar.PopParser.AttributeContext;
import org.rtssos.internal.grammar.PopParser.BareConstraintContext;
import org.rtssos.internal.grammar.PopParser.ConstraintContext;
import org.rtssos.internal.grammar.PopParser.DeclarationContext;
import org.rtssos.internal.grammar.PopParser.HeadingContext;
import org.rtssos.internal.grammar.PopParser.IndeterminatesContext;
import org.rtssos.internal.grammar.PopParser.IndexingContext;
import org.rtssos.internal.grammar.PopParser.ObjectiveContext;
import org.rtssos.internal.grammar.PopParser.RelationContext;
import org.rtssos.internal.grammar.PopParser.SelectionContext;
import org.rtssos.internal.model.Sense;

/** Turns one declaration into an entity, and enters it among the symbols. */
final class Declarations {
  private final Symbols symbols;
  private final ExpressionBuilder builder;

  Declarations(Source source, Symbols symbols) {
    this.symbols = symbols;
    this.builder = new ExpressionBuilder(source, symbols);
  }

  /** Declares a set, a parameter or a variable. */
  Entity declare(DeclarationContext context) {
    Place place = builder.place(context.head);
    String name = builder.declaredName(context.head);
    Expr.Indexing domain = builder.domain(context.head.domain, place);
    Entity entity =
        switch (context.kind.getType()) {
          case PopLexer.SET -> new Entity.Members(name, place, domain);
          case PopLexer.PARAM -> new Entity.Parameter(name, place, domain);
          default -> new Entity.Variable(name, place, domain);
        };
    // The name comes first, because a definition may be recursive.
    symbols.declare(entity);
    for (AttributeContext attribute : context.attributes) {
      if (!apply(attribute, entity)) {
        String word = attribute.kind.getText();
        boolean strict =
            entity instanceof Entity.Variable && (word.equals("<") || word.equals(">"));
        Place at = builder.place(attribute);
        throw strict
            ? RequirementBuilder.strict(word, at)
            : at.fault("'" + word + "' does not apply to a " + entity.kind());
      }
    }

    if (entity instanceof Entity.Variable variable) {
      checkKind(variable);
    }
    for (Entity source : builder.mentioned()) {
      source.dependents.add(entity);
    }
    return entity;
  }

  private static void checkKind(Entity.Variable variable) {
    boolean polynomial = variable.degree != null;
    boolean confined = variable.integer || variable.binary || !variable.restrictions.isEmpty();
    if (polynomial && (confined || variable.complex || variable.definition != null)) {
      throw variable.place.fault(
          "an unknown polynomial has real coefficients, and no bounds or definition; use constraints");
    }
    if (variable.complex && confined) {
      throw variable.place.fault(
          "a complex variable is continuous and has no bounds; constrain its real(), imag() or abs()");
    }
  }

  void declare(IndeterminatesContext context) {
    for (HeadingContext head : context.heads) {
      Place place = builder.place(head);
      Expr.Indexing domain = builder.scoped(() -> builder.domain(head.domain, place));
      symbols.declare(new Entity.Indeterminate(builder.declaredName(head), place, domain));
    }
  }

  private Entity.Selection indeterminates(SelectionContext context) {
    Expr.Indexing domain = builder.domain(context.domain, builder.place(context));
    Expr.Reference target = builder.reference(context.target, true);
    Entity entity = target.entity();
    if (!(entity instanceof Entity.Indeterminate) || !target.suffix().isEmpty()) {
      throw target
          .place()
          .fault("expected an indeterminate, found the " + entity.kind() + " " + entity.name);
    }
    return new Entity.Selection(domain, target);
  }

  /** Applies an attribute, or returns false if this kind of entity has no such attribute. */
  private boolean apply(AttributeContext attribute, Entity entity) {
    int kind = (attribute.sign == null ? attribute.kind : attribute.sign).getType();
    entity.binary |= attribute.kind.getType() == PopLexer.LOGICAL;
    boolean variable = entity instanceof Entity.Variable;
    if (kind == PopLexer.EQ || kind == PopLexer.ASSIGN || kind == PopLexer.DEFAULT) {
      if (entity.definition != null || entity.fallback != null) {
        throw builder.place(attribute).fault(entity.name + " already has a value or a default");
      }
      Expr value =
          attribute.truth == null ? builder.expr(attribute.value) : builder.logic(attribute.truth);
      if (kind == PopLexer.DEFAULT || (variable && kind == PopLexer.ASSIGN)) {
        entity.fallback = value;
      } else {
        entity.definition = value;
      }
      if (entity instanceof Entity.Members set) {
        takeDimension(set, value);
      }
      return true;
    }
    if (entity instanceof Entity.Members set) {
      return applyToSet(attribute, set);
    }
    switch (kind) {
      case PopLexer.BINARY, PopLexer.LOGICAL -> entity.binary = true;
      case PopLexer.INTEGER -> entity.integer = true;
      case PopLexer.COMPLEX -> entity.complex = true;
      case PopLexer.POLYNOMIAL -> {
        if (entity instanceof Entity.Variable unknown) {
          attribute.over.forEach(
              item -> unknown.over.add(builder.scoped(() -> indeterminates(item))));
          unknown.degree = builder.expr(attribute.value);
        }
        return variable;
      }
      case PopLexer.SYMBOLIC -> {
        if (entity instanceof Entity.Parameter parameter) {
          parameter.symbolic = true;
        }
        return !variable;
      }
      case PopLexer.LE, PopLexer.GE, PopLexer.EQEQ, PopLexer.IN ->
          entity.restrictions.add(builder.link(attribute.kind, attribute.value));
      case PopLexer.LT, PopLexer.GT, PopLexer.NE -> {
        entity.restrictions.add(builder.link(attribute.kind, attribute.value));
        return !variable;
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean applyToSet(AttributeContext attribute, Entity.Members set) {
    switch (attribute.kind.getType()) {
      case PopLexer.DIMEN -> {
        if (!(builder.expr(attribute.value) instanceof Expr.Literal literal)
            || Values.whole(literal.value()) < 1) {
          throw builder.place(attribute.value).fault("dimen takes a positive whole number");
        }
        set.dimension = ExpressionBuilder.limited(Values.whole(literal.value()));
      }
      case PopLexer.WITHIN, PopLexer.IN -> {
        Expr.Link link = builder.link(attribute.kind, attribute.value);
        takeDimension(set, link.operand());
        set.restrictions.add(link);
      }
      case PopLexer.ORDERED, PopLexer.CIRCULAR -> {
        set.circular = attribute.kind.getType() == PopLexer.CIRCULAR;
        set.reversed = attribute.reversed != null;
        set.order = attribute.value == null ? null : builder.expr(attribute.value);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void takeDimension(Entity.Members set, Expr value) {
    if (value.dimension() == 0) {
      throw value.place().fault("expected a set, such as 1..n or {1, 2, 3}");
    }
    set.dimension = Math.max(set.dimension, value.dimension());
  }

  void declare(ObjectiveContext context) {
    Place place = builder.place(context.head);
    Sense sense = context.sense.getType() == PopLexer.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE;
    Entity.Goal goal =
        new Entity.Goal(
            builder.declaredName(context.head),
            place,
            builder.domain(context.head.domain, place),
            sense);
    goal.definition = builder.expr(context.body);
    symbols.declare(goal);
  }

  void declare(ConstraintContext context) {
    constrain(
        builder.declaredName(context.head),
        builder.place(context.head),
        context.head.domain,
        context.body);
  }

  void declare(BareConstraintContext context) {
    constrain(
        ExpressionBuilder.name(context.start),
        builder.place(context),
        context.head.domain,
        context.body);
  }

  private void constrain(
      String name, Place place, @Nullable IndexingContext domain, RelationContext body) {
    Expr.Indexing members = builder.domain(domain, place);
    Requirement requirement = new RequirementBuilder(builder).build(body.body);
    symbols.declare(new Entity.Row(name, place, members, requirement));
  }
}
