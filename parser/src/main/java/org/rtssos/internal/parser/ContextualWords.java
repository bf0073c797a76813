package org.rtssos.internal.parser;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.rtssos.internal.grammar.PopLexer;

/**
 * The words that are not reserved. A statement is first read with all of them as names. Only if
 * that fails is it read again, and then an instance makes keywords of those that stand where one
 * can.
 */
final class ContextualWords {
  private static final Map<String, Integer> TYPES =
      Map.of(
          "indeterminate", PopLexer.INDETERMINATE,
          "psd", PopLexer.PSD,
          "sos", PopLexer.SOS,
          "where", PopLexer.WHERE,
          "complex", PopLexer.COMPLEX,
          "polynomial", PopLexer.POLYNOMIAL,
          "degree", PopLexer.DEGREE);

  private int first = Token.INVALID_TYPE;
  private int previous = Token.INVALID_TYPE;
  private int braces;
  private boolean inSos;

  static boolean includes(String word) {
    return TYPES.containsKey(word);
  }

  /** For the end of a message, how a word is used; nothing for any other. */
  static String usage(String word) {
    return switch (word) {
      case "psd" -> "\nthe forms are: psd [[a, b], [b, c]]; and psd{i in I, j in I} e;";
      case "sos" -> "\nthe forms are: sos e; and sos e where g >= 0, h = 0;";
      case "polynomial" -> "\nthe form is: var v polynomial in x, y, degree 4;";
      default -> "";
    };
  }

  /** Takes the statement's next token. */
  void mark(CommonToken token) {
    if (token.getType() == PopLexer.NAME && fits(TYPES.getOrDefault(token.getText(), 0))) {
      token.setType(requireNonNull(TYPES.get(token.getText())));
    }
    previous = token.getType();
    first = first == Token.INVALID_TYPE ? previous : first;
    braces += previous == PopLexer.LBRACE ? 1 : previous == PopLexer.RBRACE ? -1 : 0;
    inSos |= previous == PopLexer.SOS;
  }

  private boolean fits(int keyword) {
    return switch (keyword) {
      case PopLexer.INDETERMINATE -> first == Token.INVALID_TYPE;
      case PopLexer.PSD, PopLexer.SOS -> previous == PopLexer.COLON && braces == 0;
      case PopLexer.WHERE -> inSos;
      case PopLexer.COMPLEX, PopLexer.POLYNOMIAL, PopLexer.DEGREE ->
          first == PopLexer.VAR || first == PopLexer.PARAM;
      default -> false;
    };
  }
}
