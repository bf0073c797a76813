package org.rtssos.internal.parser;

import org.antlr.v4.runtime.Token;
import org.rtssos.internal.grammar.PopLexer;

/** The operators between two operands, most of them named like their tokens. */
enum Operator {
  PLUS("+"),
  MINUS("-"),
  LESS("less"),
  TIMES("*"),
  DIVIDE("/"),
  DIV("div"),
  MOD("mod"),
  POWER("^"),
  CONCATENATE("&"),
  UNION("union"),
  DIFF("diff"),
  SYMDIFF("symdiff"),
  INTER("inter"),
  CROSS("cross"),
  AND("and"),
  OR("or"),
  IN("in"),
  WITHIN("within"),
  LT("<"),
  LE("<="),
  EQ("="),
  NE("<>"),
  GE(">="),
  GT(">");

  final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  static Operator of(Token token) {
    return switch (token.getType()) {
      case PopLexer.SLASH -> DIVIDE;
      case PopLexer.AMPERSAND -> CONCATENATE;
      case PopLexer.EQEQ -> EQ;
      default -> valueOf(PopLexer.VOCABULARY.getSymbolicName(token.getType()));
    };
  }

  /**
   * For a comparison, whether it holds between two numbers or strings; complex ones have no order.
   */
  boolean holds(Object left, Object right) {
    if ((this == EQ || this == NE) && (left instanceof Form || right instanceof Form)) {
      return Form.polynomialOf(left).equals(Form.polynomialOf(right)) == (this == EQ);
    }
    int order = Values.compare(left, right);
    return switch (this) {
      case LT -> order < 0;
      case LE -> order <= 0;
      case EQ -> order == 0;
      case NE -> order != 0;
      case GE -> order >= 0;
      case GT -> order > 0;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
