package org.rtssos.internal.parser;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;

/** Explains, in the user's terms, why a statement could not be parsed. */
final class SyntaxError {
  static final String MISSING_SEMICOLON = "missing ';' at the end of the statement";

  static final List<String> STATEMENTS =
      List.of(
          "var",
          "param",
          "set",
          "minimize",
          "maximize",
          "subject",
          "data",
          "model",
          "let",
          "fix",
          "solve",
          "display",
          "option",
          "check",
          "printf");
  private static final IntervalSet OPERAND_ENDS =
      new IntervalSet(
          PopLexer.NUMBER, PopLexer.IMAGINARY, PopLexer.NAME, PopLexer.RPAREN, PopLexer.RBRACKET);
  private static final IntervalSet OPERAND_STARTS =
      new IntervalSet(PopLexer.NUMBER, PopLexer.NAME, PopLexer.LPAREN, PopLexer.SUM);
  private static final IntervalSet DECLARING =
      new IntervalSet(PopLexer.SET, PopLexer.PARAM, PopLexer.VAR);
  private static final int MOST_LISTED = 3;

  private final Source source;
  private final CommonTokenStream tokens;
  private final Token found;
  private final Token previous;
  private final IntervalSet expected;

  SyntaxError(Source source, CommonTokenStream tokens, RecognitionException cause) {
    this.source = source;
    this.tokens = tokens;
    this.found = cause.getOffendingToken();
    this.previous = tokens.get(Math.max(found.getTokenIndex() - 1, 0));
    // After lookahead, the parser's expectations are about an earlier token.
    boolean lookedAhead =
        cause instanceof NoViableAltException choice && !choice.getStartToken().equals(found);
    this.expected = lookedAhead ? new IntervalSet() : cause.getExpectedTokens();
  }

  /** What is wrong with a token that fits nowhere in the language; null for any other. */
  static @Nullable String ofToken(Token token) {
    if (token.getType() == PopLexer.OPEN_COMMENT) {
      return "this comment is never closed with */";
    }
    if (token.getType() != PopLexer.STRAY && token.getType() != PopLexer.TILDE) {
      return null;
    }
    int character = token.getText().codePointAt(0);
    if ("'\"‘“`".indexOf(character) >= 0) {
      return "this quote is not closed on its line";
    }
    String shown =
        character > ' ' && character <= '~'
            ? "'" + token.getText() + "'"
            : String.format(Locale.ROOT, "U+%04X", character);
    String hint = "";
    if ("²³⁴⁵⁶⁷⁸⁹".indexOf(character) >= 0) {
      hint = "; write a power with ^, as in x^2";
    } else if (character == '%') {
      hint = "; a comment starts with #, and the remainder is 'mod'";
    }
    return "unexpected character " + shown + hint;
  }

  static String describe(Token token) {
    return token.getType() == Token.EOF
        ? "the end of the file"
        : "'" + Values.clip(token.getText()) + "'";
  }

  Fault fault() {
    String stray = ofToken(found);
    if (stray != null) {
      return source.at(found).fault(stray);
    }
    for (int offset : new int[] {found.getStartIndex(), found.getStartIndex() - 1}) {
      if (source.hasDecimalComma(offset)) {
        return new Place(source, offset)
            .fault("a number takes a decimal point, not a decimal comma");
      }
    }
    Token first = tokens.get(0);
    if (first.getType() == PopLexer.NAME && found.getTokenIndex() == 1) {
      String hint = Symbols.suggestion(first.getText(), STATEMENTS);
      return source
          .at(first)
          .fault(
              describe(first)
                  + " does not start a statement"
                  + (hint.isEmpty() ? "; a constraint needs a name and a colon" : hint));
    }
    if (lacksSemicolon()) {
      return afterPrevious().fault(MISSING_SEMICOLON);
    }
    return (found.getType() == Token.EOF ? afterPrevious() : source.at(found)).fault(cause());
  }

  private Place afterPrevious() {
    return new Place(source, previous.getStopIndex() + 1);
  }

  private String cause() {
    if (found.getType() == PopLexer.COMPLEMENTS) {
      return "complementarity constraints are not supported; write two inequalities and a product equal to 0";
    }
    boolean needsName = found.getTokenIndex() == 1 && DECLARING.contains(previous.getType());
    if (needsName
        || (found.getTokenIndex() > 0
            && expected.contains(PopLexer.NAME)
            && !expected.contains(PopLexer.NUMBER))) {
      return StatementParser.isName(found)
          ? describe(found) + " is a reserved word, and cannot be a name"
          : "expected a name, found " + describe(found);
    }
    if (expected.contains(PopLexer.COLON)
        && !expected.contains(PopLexer.NAME)
        && !expected.contains(PopLexer.RBRACE)) {
      return "expected ':' after the name, found " + describe(found);
    }
    if (OPERAND_ENDS.contains(previous.getType())
        && OPERAND_STARTS.contains(found.getType())
        && found.getTokenIndex() > 2) {
      return "missing "
          + (startsLine(found) ? "';' or an operator" : "an operator, such as *,")
          + " before "
          + describe(found);
    }
    String wanted = wanted();
    return wanted.isEmpty()
        ? "unexpected " + describe(found).replaceFirst("^the ", "")
        : "expected " + wanted + ", found " + describe(found);
  }

  private String wanted() {
    if (found.getTokenIndex() == 0) {
      return "a declaration or a command";
    } else if (expected.contains(PopLexer.NUMBER)) {
      return "an expression";

    } else if (expected.contains(PopLexer.LE) && !expected.contains(PopLexer.SEMICOLON)) {
      return "<=, >= or =";
    }
    StringJoiner listed = new StringJoiner(" or ");
    for (int type : expected.size() <= MOST_LISTED ? expected.toArray() : new int[0]) {
      if (type != Token.EOF) {
        listed.add(spelling(type));
      }
    }
    return listed.toString();
  }

  /** ANTLR knows no spelling for the signs that data shares. */
  private static String spelling(int type) {
    return switch (type) {
      case PopLexer.SEMICOLON -> "';'";
      case PopLexer.COLON -> "':'";
      case PopLexer.ASSIGN -> "':='";
      case PopLexer.LPAREN -> "'('";
      case PopLexer.RPAREN -> "')'";
      case PopLexer.LBRACKET -> "'['";
      case PopLexer.RBRACKET -> "']'";
      case PopLexer.DEGREE -> "'degree'";
      default -> PopLexer.VOCABULARY.getDisplayName(type);
    };
  }

  private boolean lacksSemicolon() {
    boolean complete = expected.isNil() || expected.contains(PopLexer.SEMICOLON);
    return found.getTokenIndex() > 0
        && complete
        && (found.getType() == Token.EOF ? !expected.isNil() : startsStatement(found));
  }

  private boolean startsStatement(Token token) {
    return startsLine(token)
        && (token.getType() == PopLexer.ST || STATEMENTS.contains(token.getText()));
  }

  private boolean startsLine(Token token) {
    int index = token.getTokenIndex();
    return index > 0
        && source
            .between(tokens.get(index - 1).getStopIndex(), token.getStartIndex())
            .contains("\n");
  }

  /** Where the next statement most likely begins. */
  int resumeOffset() {
    int first = tokens.get(0).getType();
    boolean compound = first == PopLexer.FOR || first == PopLexer.REPEAT || first == PopLexer.IF;
    int braces = 0;
    tokens.seek(0);
    for (Token token = tokens.LT(1); token.getType() != Token.EOF; token = tokens.LT(1)) {
      boolean reached = token.getTokenIndex() >= found.getTokenIndex();
      if (reached && !compound && startsStatement(token)) {
        return token.getStartIndex();
      }
      boolean endsCommand = token.getType() == PopLexer.SEMICOLON;
      tokens.consume();
      if (compound && token.getType() == PopLexer.LBRACE) {
        braces++;
      } else if (compound && token.getType() == PopLexer.RBRACE) {
        braces--;
      } else if (endsCommand && tokens.LA(1) == PopLexer.RBRACE && braces == 1) {
        return tokens.LT(1).getStopIndex() + 1;
      } else if (endsCommand && reached && braces <= 0) {
        return token.getStopIndex() + 1;
      }
    }
    return source.text.size();
  }
}
