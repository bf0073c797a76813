package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Imaginary;
import org.rtssos.internal.model.expr.Indeterminates;

/** Works out the values of expressions; {@link Values} lists what they can be. */
final class Evaluator {
  final Budget budget;
  final Arithmetic arithmetic;
  final Algebra algebra;
  final Algebraic algebraic;
  final Sets sets;
  final Lookup lookup;
  final Draws draws;
  private final Functions functions;

  /** The values of the fixed variables, by their number in the problem. */
  final Map<Integer, Rational> fixed = new HashMap<>();

  /** The problem's variables, once it is being built. */
  final List<Unknown> variables = new ArrayList<>();

  final ExtensionsDraft extensions = new ExtensionsDraft(Extensions.NONE, variables::get);

  Evaluator(Budget budget, long seed) {
    this.budget = budget;
    this.arithmetic = new Arithmetic(budget);
    this.algebra = new Algebra(budget, arithmetic);
    this.algebraic = new Algebraic(budget, arithmetic, algebra);
    this.sets = new Sets(this);
    this.lookup = new Lookup(this);
    this.draws = new Draws(seed, budget);
    this.functions = new Functions(this, draws);
  }

  Object value(Expr expr, Scope scope) {
    try {
      budget.spend(1);
      return evaluate(expr, scope);
    } catch (Fault fault) {
      throw fault.at(expr.place(), scope);
    }
  }

  private Object evaluate(Expr expr, Scope scope) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Dummy dummy) {
      return scope.lookUp(dummy.name()).value();
    } else if (expr instanceof Expr.Reference reference) {
      return lookup.value(reference, scope);
    } else if (expr instanceof Expr.Chain chain) {
      return chain(chain, scope);
    } else if (expr instanceof Expr.Negative negative) {
      return algebra.negate(value(negative.operand(), scope));
    } else if (expr instanceof Expr.Iterated iterated) {
      return iterated(iterated, scope);
    } else if (expr instanceof Expr.Conditional choice) {
      return value(holds(choice.condition(), scope) ? choice.yes() : choice.no(), scope);
    } else if (expr instanceof Expr.Not not) {
      return Values.of(!holds(not.operand(), scope));
    } else if (expr instanceof Expr.Call call) {
      return functions.call(call, scope);
    } else if (expr instanceof Expr.Parts parts) {
      return tuple(parts.items(), scope);
    } else if (expr instanceof Expr.Piecewise term) {
      return piecewise(term, scope);
    }
    return sets.build(expr, scope);
  }

  boolean holds(Expr condition, Scope scope) {
    try {
      return isTrue(value(condition, scope));
    } catch (Fault fault) {
      throw fault.at(condition.place(), scope);
    }
  }

  private boolean isTrue(Object value) {
    Object number = constant(value, "a condition on");
    return ComplexAlgebra.isNumber(number) || Values.signum(number) != 0;
  }

  Tuple tuple(List<Expr> parts, Scope scope) {
    if (parts.isEmpty()) {
      return Tuple.EMPTY;
    }
    Object[] values = new Object[parts.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Values.atom(constant(value(parts.get(i), scope), "a subscript with"));
    }
    return new Tuple(values);
  }

  /**
   * The value, where an operation needs a constant. Fixed variables count as constants there.
   *
   * @param use completes "... a variable is not polynomial"
   */
  Object constant(Object value, String use) {
    if (!(value instanceof Form form)) {
      return value;
    }
    Polynomial polynomial = form.polynomial();
    if (Imaginary.occursIn(polynomial)) {
      ComplexAlgebra complex = algebraic.complex;
      return complex.of(constant(complex.real(form), use), constant(complex.imaginary(form), use));
    }
    Object sum = Rational.ZERO;
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = polynomial.monomialAt(term);
      Object product = polynomial.coefficientAt(term);
      for (int i = 0; i < monomial.size(); i++) {
        Rational factor = fixed.get(monomial.variableAt(i));
        if (factor == null) {
          throw Fault.notPolynomial(
              use
                  + (Indeterminates.isKey(monomial.variableAt(i))
                      ? " an indeterminate"
                      : " a variable"));
        }
        budget.spend(2);
        product =
            arithmetic.times(
                product, arithmetic.power(factor, Rational.of(monomial.exponentAt(i))));
      }
      sum = arithmetic.plus(sum, product);
    }
    return sum;
  }

  /** The value as a constant if all its variables are fixed, and otherwise as it is. */
  Object folded(Object value) {
    if (!(value instanceof Form form) || fixed.isEmpty()) {
      return value;
    }
    budget.spend(form.polynomial().size());
    boolean allFixed =
        Arrays.stream(form.polynomial().variables())
            .allMatch(key -> key == Imaginary.KEY || fixed.containsKey(key));
    return allFixed ? constant(form, "") : form;
  }

  private Object piecewise(Expr.Piecewise term, Scope scope) {
    return algebraic.piecewise(
        numbers(term.breakpoints(), scope),
        numbers(term.slopes(), scope),
        folded(value(term.argument(), scope)),
        number(term.zero(), scope));
  }

  private List<Rational> numbers(List<Expr.Piece> pieces, Scope scope) {
    List<Rational> numbers = new ArrayList<>();
    for (Expr.Piece piece : pieces) {
      sets.forEach(
          piece.domain(), scope, (inner, member) -> numbers.add(number(piece.value(), inner)));
    }
    return numbers;
  }

  private Rational number(Expr expr, Scope scope) {
    budget.spend(Budget.KEEP);
    return Values.finite(constant(value(expr, scope), "a breakpoint or slope with"));
  }

  private Object chain(Expr.Chain chain, Scope scope) {
    List<Expr.Link> links = chain.links();
    Object result;
    if (chain.first() instanceof Expr.Call call
        && call.function().equals("abs")
        && links.get(0).operator() == Operator.POWER) {
      Object argument = folded(value(call.arguments().get(0), scope));
      Object exponent = constant(value(links.get(0).operand(), scope), "an exponent with");
      result = algebraic.powerOfAbs(argument, exponent);
      links = links.subList(1, links.size());
    } else {
      result = value(chain.first(), scope);
    }
    Algebra.Sum sum = null;
    for (Expr.Link link : links) {
      try {
        Operator operator = link.operator();
        if (operator == Operator.PLUS || operator == Operator.MINUS) {
          sum = sum == null ? algebra.sum().add(result) : sum;
          Object operand = value(link.operand(), scope);
          sum = operator == Operator.PLUS ? sum.add(operand) : sum.subtract(operand);
        } else {
          result = apply(sum == null ? result : sum.total(), link, scope);
          sum = null;
        }
      } catch (Fault fault) {
        throw fault.at(link.place(), scope);
      }
    }
    return sum == null ? result : sum.total();
  }

  /** Applies any operator but plus and minus, which a chain gathers into one sum. */
  Object apply(Object left, Expr.Link link, Scope scope) {
    Expr right = link.operand();
    Operator operator = link.operator();
    return switch (operator) {
      case TIMES -> algebra.times(left, value(right, scope));
      case DIVIDE -> algebraic.divide(left, folded(value(right, scope)));
      case POWER -> power(left, constant(value(right, scope), "an exponent with"));
      case AND -> Values.of(isTrue(left) && holds(right, scope));
      case OR -> Values.of(isTrue(left) || holds(right, scope));
      case IN ->
          Values.of(sets.contains(right, Values.member(constant(left, "a condition on")), scope));
      case WITHIN -> Values.of(sets.firstOutside(Values.set(left), right, scope) == null);
      case UNION, DIFF, SYMDIFF, INTER, CROSS ->
          sets.combine(operator, Values.set(left), sets.value(right, scope));
      case LESS -> algebraic.less(folded(left), folded(value(right, scope)));
      case DIV, MOD, CONCATENATE -> {
        String use = "'" + operator.symbol + "' on";
        yield onConstants(operator, constant(left, use), constant(value(right, scope), use));
      }
      default ->
          Values.of(
              operator.holds(
                  constant(left, "a condition on"),
                  constant(value(right, scope), "a condition on")));
    };
  }

  private Object onConstants(Operator operator, Object left, Object right) {
    return switch (operator) {
      case DIV -> arithmetic.div(left, right);
      case MOD -> arithmetic.mod(left, right);
      default -> {
        String joined = Literals.limited(Values.text(left) + Values.text(right));
        budget.spend(joined.length() / 4);
        yield joined;
      }
    };
  }

  private Object power(Object base, Object exponent) {
    boolean natural =
        exponent instanceof Rational count && count.isInteger() && count.signum() >= 0;
    return algebraic.power(natural ? base : folded(base), exponent);
  }

  private Object iterated(Expr.Iterated expr, Scope scope) {
    Expr operand = expr.operand();
    switch (expr.operator()) {
      case PopLexer.SUM -> {
        Algebra.Sum sum = algebra.sum();
        sets.forEach(expr.domain(), scope, (inner, member) -> sum.add(value(operand, inner)));
        return sum.total();
      }
      case PopLexer.PROD -> {
        Object[] product = {Rational.ONE};
        sets.forEach(
            expr.domain(),
            scope,
            (inner, member) -> product[0] = algebra.times(product[0], value(operand, inner)));
        return product[0];
      }
      case PopLexer.MIN, PopLexer.MAX -> {
        int sign = expr.operator() == PopLexer.MIN ? -1 : 1;
        // The first place holds the extreme of the constants, of which there may be millions.
        List<Object> values = new ArrayList<>(List.of(Infinite.withSign(-sign)));
        sets.forEach(
            expr.domain(),
            scope,
            (inner, member) -> {
              Object next = folded(value(operand, inner));
              if (next instanceof Form form) {
                budget.spend((long) Budget.KEEP * form.polynomial().size());
                values.add(form);
              } else {
                values.set(0, Algebraic.extreme(sign, values.get(0), next));
              }
            });
        return algebraic.extreme(sign, values);
      }
      case PopLexer.FORALL -> {
        return Values.of(sets.all(expr.domain(), scope, (inner, member) -> holds(operand, inner)));
      }
      case PopLexer.EXISTS -> {
        return Values.of(
            !sets.all(expr.domain(), scope, (inner, member) -> !holds(operand, inner)));
      }
      default -> {
        return sets.gather(expr, scope);
      }
    }
  }
}
