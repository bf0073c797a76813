package org.rtssos.internal.parser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.grammar.PopParser.BinaryContext;
import org.rtssos.internal.grammar.PopParser.BracedContext;
import org.rtssos.internal.grammar.PopParser.CallContext;
import org.rtssos.internal.grammar.PopParser.ComparisonContext;
import org.rtssos.internal.grammar.PopParser.ConditionalContext;
import org.rtssos.internal.grammar.PopParser.ConnectiveContext;
import org.rtssos.internal.grammar.PopParser.CountContext;
import org.rtssos.internal.grammar.PopParser.ExprContext;
import org.rtssos.internal.grammar.PopParser.HeadingContext;
import org.rtssos.internal.grammar.PopParser.ImaginaryContext;
import org.rtssos.internal.grammar.PopParser.IndexItemContext;
import org.rtssos.internal.grammar.PopParser.IndexingContext;
import org.rtssos.internal.grammar.PopParser.IntervalContext;
import org.rtssos.internal.grammar.PopParser.IteratedContext;
import org.rtssos.internal.grammar.PopParser.ListContext;
import org.rtssos.internal.grammar.PopParser.LogicContext;
import org.rtssos.internal.grammar.PopParser.NamedContext;
import org.rtssos.internal.grammar.PopParser.NegationContext;
import org.rtssos.internal.grammar.PopParser.NumberContext;
import org.rtssos.internal.grammar.PopParser.ParenthesizedContext;
import org.rtssos.internal.grammar.PopParser.PieceContext;
import org.rtssos.internal.grammar.PopParser.PiecesContext;
import org.rtssos.internal.grammar.PopParser.PiecewiseContext;
import org.rtssos.internal.grammar.PopParser.QuantifierContext;
import org.rtssos.internal.grammar.PopParser.ReferenceContext;
import org.rtssos.internal.grammar.PopParser.SignedContext;
import org.rtssos.internal.grammar.PopParser.SpanContext;
import org.rtssos.internal.grammar.PopParser.StringContext;
import org.rtssos.internal.model.Rational;

/** Turns the expressions of one statement into {@link Expr}s, resolving and checking names. */
final class ExpressionBuilder {
  private final Source source;
  private final Symbols symbols;
  private final List<String> dummies = new ArrayList<>();
  private final Set<Entity> mentioned = new LinkedHashSet<>();

  ExpressionBuilder(Source source, Symbols symbols) {
    this.source = source;
    this.symbols = symbols;
  }

  /** The entities that the expressions built so far refer to. */
  Set<Entity> mentioned() {
    return mentioned;
  }

  Place place(ParserRuleContext context) {
    return source.at(context.start);
  }

  Place place(Token token) {
    return source.at(token);
  }

  static String name(Token token) {
    String text = token.getText();
    return token.getType() == PopLexer.QUOTED_NAME
        ? Literals.unquote(text)
        : Literals.limited(text);
  }

  /** Builds something, after which the dummy indices that it introduced are out of scope. */
  <T> T scoped(Supplier<T> builder) {
    int outer = dummies.size();
    T built = builder.get();
    dummies.subList(outer, dummies.size()).clear();
    return built;
  }

  /** Brings a dummy index into scope that no indexing introduces. */
  void introduce(String dummy) {
    dummies.add(dummy);
  }

  Expr logic(LogicContext context) {
    Place place = place(context);
    if (context instanceof ComparisonContext test) {
      Expr left = expr(test.left);
      if (test.right == null) {
        return left;
      }
      Token sign = test.sign == null ? test.test : test.sign.start;
      Expr.Link link = link(sign, test.right);
      Expr result = new Expr.Chain(place, left, List.of(link), 0);
      return test.negated == null ? result : new Expr.Not(place, result);
    }
    if (context instanceof NegationContext negation) {
      return new Expr.Not(place, logic(negation.operand));
    }
    if (context instanceof QuantifierContext all) {
      return scoped(
          () ->
              new Expr.Iterated(
                  place, all.op.getType(), indexing(all.domain), logic(all.operand), 0));
    }
    Deque<ConnectiveContext> spine = new ArrayDeque<>();
    LogicContext leftmost = context;
    while (leftmost instanceof ConnectiveContext connective) {
      spine.push(connective);
      leftmost = connective.left;
    }
    Expr first = logic(leftmost);
    List<Expr.Link> links = new ArrayList<>();
    for (ConnectiveContext next : spine) {
      links.add(new Expr.Link(place(next.op), Operator.of(next.op), logic(next.right)));
    }
    return new Expr.Chain(place, first, links, 0);
  }

  /** An operator with its right operand; after {@code in}, a pair is an open interval. */
  Expr.Link link(Token sign, ExprContext right) {
    Operator operator = Operator.of(sign);
    Expr operand = expr(right);
    if (operator == Operator.IN && operand instanceof Expr.Parts ends && ends.items().size() == 2) {
      List<Expr> items = ends.items();
      operand = new Expr.Between(ends.place(), items.get(0), true, items.get(1), true, false);
    }
    return new Expr.Link(place(sign), operator, operand);
  }

  Expr expr(ExprContext context) {
    Place place = place(context);
    try {
      return build(context, place);
    } catch (Fault fault) {
      throw fault.at(place);
    }
  }

  private Expr build(ExprContext context, Place place) {
    if (context instanceof NamedContext named) {
      return named(named.target);
    } else if (context instanceof NumberContext) {
      return new Expr.Literal(place, Literals.word(context.start.getText()));
    } else if (context instanceof ImaginaryContext) {
      return imaginary(context.start.getText(), place);
    } else if (context instanceof BinaryContext) {
      return chain(context, place);
    } else if (context instanceof ParenthesizedContext group) {
      List<Expr> items = new ArrayList<>();
      for (LogicContext item : group.items) {
        items.add(logic(item));
      }
      return items.size() == 1 ? items.get(0) : new Expr.Parts(place, items);
    } else if (context instanceof SignedContext signed) {
      Expr operand = expr(signed.operand);
      return signed.op.getType() == PopLexer.PLUS ? operand : new Expr.Negative(place, operand);
    } else if (context instanceof SpanContext span) {
      return span(span, place);
    } else if (context instanceof IteratedContext iterated) {
      return scoped(() -> iterated(iterated, place));
    } else if (context instanceof ConditionalContext choice) {
      Expr condition = logic(choice.condition);
      Expr yes = expr(choice.yes);
      Expr nothing =
          yes.dimension() == 0
              ? new Expr.Literal(place, Rational.ZERO)
              : new Expr.Listing(place, List.of(), 1);
      Expr no = choice.no == null ? nothing : expr(choice.no);
      return new Expr.Conditional(
          place, condition, yes, no, Math.max(yes.dimension(), no.dimension()));
    } else if (context instanceof StringContext) {
      return new Expr.Literal(place, Literals.unquote(context.start.getText()));
    } else if (context instanceof CallContext call) {
      return call(call, place);
    } else if (context instanceof CountContext count) {
      return new Expr.Call(place, "card", List.of(scoped(() -> indexing(count.domain))));
    } else if (context instanceof BracedContext braced) {
      Expr.Indexing set = scoped(() -> indexing(braced.domain));
      boolean plain =
          set.condition() == null
              && set.factors().size() == 1
              && set.factors().get(0).pattern().isEmpty();
      return plain ? set.factors().get(0).set() : set;
    } else if (context instanceof IntervalContext interval) {
      return new Expr.Between(
          place,
          expr(interval.low),
          interval.open.getType() == PopLexer.LPAREN,
          expr(interval.high),
          interval.close.getType() == PopLexer.RPAREN,
          interval.kind != null && interval.kind.getType() == PopLexer.INTEGER);
    }
    return piecewise((PiecewiseContext) context, place);
  }

  private Expr imaginary(String text, Place place) {
    if (!text.equals("1i") && (dummies.contains("i") || symbols.has("i"))) {
      symbols.doubtImaginary(place);
    }
    return new Expr.Literal(place, requireNonNull(Literals.complex(text)));
  }

  private Expr piecewise(PiecewiseContext term, Place place) {
    List<Expr.Piece> breakpoints = term.breakpoints == null ? List.of() : pieces(term.breakpoints);
    List<Expr.Piece> slopes = pieces(term.slopes);
    Expr operand = expr(term.operand);
    return operand instanceof Expr.Parts pair && pair.items().size() == 2
        ? new Expr.Piecewise(place, breakpoints, slopes, pair.items().get(0), pair.items().get(1))
        : new Expr.Piecewise(
            place, breakpoints, slopes, operand, new Expr.Literal(place, Rational.ZERO));
  }

  private List<Expr.Piece> pieces(PiecesContext list) {
    return list.items.stream().map(item -> scoped(() -> piece(item))).toList();
  }

  private Expr.Piece piece(PieceContext item) {
    Expr.Indexing domain =
        item.domain == null ? Expr.Indexing.scalar(place(item)) : indexing(item.domain);
    return new Expr.Piece(domain, expr(item.value));
  }

  private Expr chain(ExprContext context, Place place) {
    Deque<BinaryContext> spine = new ArrayDeque<>();
    ExprContext leftmost = context;
    while (leftmost instanceof BinaryContext binary) {
      spine.push(binary);
      leftmost = binary.left;
    }
    Expr first = expr(leftmost);
    int dimension = first.dimension();
    List<Expr.Link> links = new ArrayList<>(spine.size());
    for (BinaryContext binary : spine) {
      Expr.Link link = link(binary.op, binary.right);
      int right = link.operand().dimension();
      dimension =
          link.operator() == Operator.CROSS ? dimension + right : Math.max(dimension, right);
      links.add(link);
    }
    return new Expr.Chain(place, first, links, limited(dimension));
  }

  static int limited(int dimension) {
    Budget.require(dimension, Budget.DIMENSION, "the set has more dimensions");
    return dimension;
  }

  private Expr span(SpanContext context, Place place) {
    boolean stepped = context.op.getType() == PopLexer.BY;
    if (!((stepped ? context.left : context) instanceof SpanContext range)
        || range.op.getType() != PopLexer.DOTS
        || range.left instanceof SpanContext) {
      throw place(context.op).fault("a range has the form a..b or a..b by c");
    }
    return new Expr.Span(
        place,
        expr(range.left),
        expr(range.right),
        stepped ? expr(context.right) : new Expr.Literal(place, Rational.ONE));
  }

  private Expr iterated(IteratedContext context, Place place) {
    Expr.Indexing domain = indexing(context.domain);
    Expr operand = expr(context.operand);
    int operator = context.op.getType();
    int dimension = operator == PopLexer.SETOF ? parts(operand) : operand.dimension();
    return new Expr.Iterated(place, operator, domain, operand, dimension);
  }

  private static int parts(Expr member) {
    return member instanceof Expr.Parts parts ? limited(parts.items().size()) : 1;
  }

  private Expr call(CallContext context, Place place) {
    String name = name(context.start);
    if (!Functions.exists(name) && (symbols.has(name) || dummies.contains(name))) {
      throw new Fault(
          Fault.Kind.SPELLING,
          name + " is not a function; subscripts go in [ ], and a product needs *");
    }
    List<Expr> arguments = list(context.arguments);
    Functions.checkCall(name, arguments.size());
    return new Expr.Call(place, name, arguments);
  }

  List<Expr> list(@Nullable ListContext context) {
    if (context == null) {
      return List.of();
    }
    List<Expr> items = new ArrayList<>(context.items.size());
    for (ExprContext item : context.items) {
      items.add(expr(item));
    }
    return items;
  }

  private Expr named(ReferenceContext context) {
    String name = name(context.start);
    Place place = place(context);
    boolean bare = context.subscripts == null && context.suffix == null;
    if (dummies.contains(name)) {
      if (!bare) {
        throw new Fault(name + " is an index, and takes no subscript or suffix");
      }
      return new Expr.Dummy(place, name);
    }
    if (bare && (isInfinity(context.start) || !symbols.has(name))) {
      Expr builtIn =
          switch (name) {
            case "Infinity" -> new Expr.Literal(place, Infinite.POSITIVE);
            case "Reals" -> new Expr.Literal(place, SetValue.Between.everything(false));
            case "Integers" -> new Expr.Literal(place, SetValue.Between.everything(true));
            default -> null;
          };
      if (builtIn != null) {
        return builtIn;
      }
    }
    return reference(context, false);
  }

  private static boolean isInfinity(Token token) {
    return token.getText().equals("Infinity");
  }

  /** A declared entity; in some commands its bare name stands for all of its members. */
  Expr.Reference reference(ReferenceContext context, boolean mayBeWhole) {
    Place place = place(context);
    String name = name(context.start);
    List<Expr> subscripts = list(context.subscripts);
    if (!subscripts.isEmpty() && symbols.isDeclaredByMember(name)) {
      name = memberName(name, subscripts);
      subscripts = List.of();
    }
    Entity entity = symbols.get(name, place, dummies);
    int wanted = entity.domain.dimension();
    if (subscripts.size() != wanted && !(mayBeWhole && subscripts.isEmpty())) {
      String takes = wanted == 0 ? "no subscripts" : Values.count(wanted, "subscript");
      throw place.fault(name + " takes " + takes + ", but has " + subscripts.size());
    }
    mentioned.add(entity);
    String suffix = context.suffix == null ? "" : name(context.suffix.start);
    return new Expr.Reference(place, entity, subscripts, suffix);
  }

  /** The name that a declaration introduces. */
  String declaredName(HeadingContext head) {
    String name = name(head.start);
    if (isInfinity(head.start)) {
      throw place(head).fault("'Infinity' is a reserved word, and cannot be a name");
    }
    if (head.subscripts == null) {
      return name;
    }
    String member = memberName(name, list(head.subscripts));
    symbols.declareByMember(name);
    return member;
  }

  private static String memberName(String name, List<Expr> subscripts) {
    Object[] values = new Object[subscripts.size()];
    for (int i = 0; i < values.length; i++) {
      Expr subscript = subscripts.get(i);
      if (subscript instanceof Expr.Literal literal) {
        values[i] = Values.atom(literal.value());
      } else if (subscript instanceof Expr.Negative minus
          && minus.operand() instanceof Expr.Literal literal) {
        values[i] = Arithmetic.negate(literal.value());
      } else {
        throw subscript
            .place()
            .fault(
                "a declaration with [ ] makes a single member; to index "
                    + name
                    + ", declare it as "
                    + name
                    + "{1..n}");
      }
    }
    return new Tuple(values).subscripting(name);
  }

  /** The indexing, or that of a scalar if there is none. */
  Expr.Indexing domain(@Nullable IndexingContext context, Place place) {
    return context == null ? Expr.Indexing.scalar(place) : indexing(context);
  }

  /** An indexing, whose dummy indices stay in scope for what is built next. */
  Expr.Indexing indexing(IndexingContext context) {
    Place place = place(context);
    List<Expr.Factor> factors = new ArrayList<>();
    List<Expr> members = new ArrayList<>();
    for (IndexItemContext item : context.items) {
      Expr value = expr(item.set == null ? item.left : item.set);
      if (value.dimension() > 0) {
        factors.add(item.set == null ? whole(value) : factor(item.left, value));
      } else if (item.set == null) {
        members.add(value);
      } else {
        throw value.place().fault("expected a set after 'in', such as 1..n");
      }
    }
    if (!members.isEmpty() && !factors.isEmpty()) {
      throw members.get(0).place().fault("expected a set, such as 1..n");
    }
    if (factors.isEmpty() && (!members.isEmpty() || context.condition == null)) {
      int parts = members.isEmpty() ? 1 : parts(members.get(0));
      factors.add(whole(new Expr.Listing(place, members, parts)));
    }
    int dimension = 0;
    for (Expr.Factor factor : factors) {
      dimension += factor.dimension();
    }
    Expr condition = context.condition == null ? null : logic(context.condition);
    return new Expr.Indexing(place, factors, condition, limited(dimension));
  }

  private static Expr.Factor whole(Expr set) {
    return new Expr.Factor(List.of(), set, set.dimension());
  }

  /** In a tuple before {@code in}, a new name is a dummy index and anything else a slice. */
  private Expr.Factor factor(ExprContext left, Expr set) {
    List<Expr> pattern = new ArrayList<>();
    List<String> introduced = new ArrayList<>();
    List<? extends ParserRuleContext> parts =
        left instanceof ParenthesizedContext group ? group.items : List.of(left);
    for (ParserRuleContext part : parts) {
      String name = name(part.start);
      boolean word = part.start.equals(part.stop) && StatementParser.isName(part.start);
      if (word && (parts.size() == 1 || !(dummies.contains(name) || symbols.has(name)))) {
        if (introduced.contains(name)) {
          throw place(part).fault("the index " + name + " appears twice");
        }
        introduced.add(name);
        pattern.add(new Expr.Binder(place(part), name));
      } else if (part instanceof LogicContext value) {
        pattern.add(logic(value));
      } else {
        throw place(part).fault("expected the name of an index before 'in'");
      }
    }
    boolean empty = set instanceof Expr.Listing listing && listing.members().isEmpty();
    if (pattern.size() != set.dimension() && !empty) {
      throw place(left)
          .fault(
              "the set's members have "
                  + Values.count(set.dimension(), "part")
                  + ", not "
                  + pattern.size());
    }
    dummies.addAll(introduced);
    Budget.require(dummies.size(), Budget.NESTING, "more indices are nested");
    return new Expr.Factor(pattern, set, introduced.size());
  }
}
