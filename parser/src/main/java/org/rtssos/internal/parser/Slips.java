package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;

/** Mends a beginner's slips in one statement, to show what was most likely meant. */
final class Slips {
  /** A longer statement is no help in a message. */
  private static final int MOST_CHARACTERS = 400;

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String LOWERED = "0123456789-";
  private static final IntervalSet OPERAND_ENDS =
      new IntervalSet(PopLexer.NUMBER, PopLexer.NAME, PopLexer.RPAREN, PopLexer.RBRACKET);
  private static final IntervalSet OPERAND_STARTS =
      new IntervalSet(PopLexer.NAME, PopLexer.LPAREN, PopLexer.SUM, PopLexer.PROD);
  private static final IntervalSet CONSTRAINT_STARTS =
      OPERAND_STARTS.or(
          new IntervalSet(PopLexer.SUBJECT, PopLexer.ST, PopLexer.NUMBER, PopLexer.MINUS));
  private static final IntervalSet RELATIONS =
      new IntervalSet(
          PopLexer.LT, PopLexer.LE, PopLexer.EQ, PopLexer.EQEQ, PopLexer.GE, PopLexer.GT);

  /** A token, with the blank before it and the number of brackets and conditions around it. */
  private record Word(int type, String text, String blank, int depth) {
    Word as(int newType, String newText) {
      return new Word(newType, newText, blank, depth);
    }
  }

  private final Symbols symbols;
  private final List<Word> words = new ArrayList<>();
  private @Nullable String reason;

  private Slips(Symbols symbols) {
    this.symbols = symbols;
  }

  /** The fault, with the statement that starts at a place mended, if it then can be parsed. */
  static Fault explain(Fault fault, Place start, Workspace workspace) {
    Slips slips = new Slips(workspace.symbols);
    if (!slips.read(start.source().between(start.offset(), start.offset() + MOST_CHARACTERS))) {
      return fault;
    }
    String written = text(slips.words) + ";";
    slips.words.stream()
        .filter(slips::isKeyword)
        .findFirst()
        .ifPresent(word -> fault.advising(ContextualWords.usage(word.text)));
    List<String> meant = slips.mended(start);
    try {
      for (String statement : meant) {
        new StatementParser(new Source("", statement, null), workspace.evaluator.budget)
            .nextStatement();
      }
    } catch (Fault stillWrong) {
      return fault;
    }
    String line = String.join(" ", meant);
    return meant.isEmpty() || line.replace(" ", "").equals(written.replace(" ", ""))
        ? fault
        : fault.meaning(slips.reason, line);
  }

  /** Reads the words before the semicolon or the next statement; false if they do not end. */
  private boolean read(String text) {
    PopLexer lexer = new PopLexer(CharStreams.fromString(text));
    int depth = 0;
    Token previous = null;
    for (Token token : lexer.getAllTokens()) {
      int type = token.getType();
      boolean startsLine = previous != null && token.getLine() > previous.getLine();
      if (type == PopLexer.SEMICOLON
          || (startsLine
              && (type == PopLexer.ST || SyntaxError.STATEMENTS.contains(token.getText())))) {
        return !words.isEmpty();
      }
      boolean spaced = previous != null && token.getStartIndex() > previous.getStopIndex() + 1;
      switch (type) {
        case PopLexer.RPAREN, PopLexer.RBRACKET, PopLexer.RBRACE, PopLexer.THEN -> depth--;
        default -> {}
      }
      words.add(new Word(type, token.getText(), startsLine ? "\n" : spaced ? " " : "", depth));
      // In {if c} there is no then.
      boolean opensCondition =
          type == PopLexer.IF && (previous == null || previous.getType() != PopLexer.LBRACE);
      if (opensCondition
          || type == PopLexer.LPAREN
          || type == PopLexer.LBRACKET
          || type == PopLexer.LBRACE) {
        depth++;
      }
      previous = token;
    }
    return !words.isEmpty() && text.codePointCount(0, text.length()) < MOST_CHARACTERS;
  }

  private List<String> mended(Place start) {
    int first = words.get(0).type;
    lowerPowers();
    if (first == PopLexer.VAR || first == PopLexer.PARAM || first == PopLexer.SET) {
      return declarations();
    }
    boolean objective = words.get(0).text.matches("(min|max)(imi[sz]e)?") && !hasRelation();
    String heading = objective ? objectiveHeading() : constraintHeading(start);
    if (heading == null) {
      return List.of();
    }
    multiply(words);
    closeInequalities(words);
    return List.of(heading + text(words) + ";");
  }

  private boolean isKeyword(Word word) {
    return word.depth == 0 && ContextualWords.includes(word.text) && !symbols.has(word.text);
  }

  private boolean hasRelation() {
    return find(word -> RELATIONS.contains(word.type) && word.type != PopLexer.EQ) >= 0;
  }

  /** Takes the heading off the words, and gives the one that an objective needs. */
  private String objectiveHeading() {
    String keyword = words.remove(0).text.startsWith("min") ? "minimize " : "maximize ";
    String name = takeName(true);
    if (name == null) {
      reason = "an objective needs a name and a colon";
    }
    return keyword + (name == null ? unused("obj") : name) + ": ";
  }

  /** The same for a constraint; null if the statement is none. */
  private @Nullable String constraintHeading(Place start) {
    int first = words.get(0).type;
    String word = words.get(0).text;
    boolean isNew = first == PopLexer.NAME && !symbols.has(word) && !Functions.exists(word);
    boolean misspelt =
        isNew
            && (find(next -> next.type == PopLexer.COLON) < 0
                || words.get(1).type == PopLexer.NAME);
    if (misspelt
        || !CONSTRAINT_STARTS.contains(first)
        || find(next -> RELATIONS.contains(next.type) || isKeyword(next)) < 0) {
      return null;
    }
    int length = first == PopLexer.ST ? 1 : 0;
    if (first == PopLexer.SUBJECT) {
      length = words.size() > 1 && words.get(1).type == PopLexer.TO ? 2 : 1;
    }
    String keyword = first == PopLexer.ST ? "s.t. " : "subject to ";
    words.subList(0, length).clear();
    String name = takeName(false);
    if (name == null) {
      reason = "a constraint needs a name and a colon";
      return keyword + unused("c" + start.line()) + ": ";
    }
    return (length == 0 ? "" : keyword) + name + ": ";
  }

  /** Takes off the name with its indexing and colon; null if there is no name. */
  private @Nullable String takeName(boolean objective) {
    int colon = find(word -> word.type == PopLexer.COLON);
    if (colon >= 0) {
      String name = text(words.subList(0, colon));
      words.subList(0, colon + 1).clear();
      return name.isEmpty() ? null : name;
    }
    if (words.size() < 2 || words.get(0).type != PopLexer.NAME) {
      return null;
    }
    Word next = words.get(1);
    boolean equated = objective && next.type == PopLexer.EQ;
    boolean apart =
        !next.blank.isEmpty()
            && (OPERAND_STARTS.contains(next.type) || next.type == PopLexer.NUMBER);
    if (symbols.has(words.get(0).text) || !(apart || equated)) {
      return null;
    }
    String name = words.get(0).text;
    words.subList(0, equated ? 2 : 1).clear();
    return name;
  }

  private String unused(String name) {
    return symbols.has(name) ? unused(name + "_") : name;
  }

  /** One declaration for each name of a list such as {@code var x, y >= 0}. */
  private List<String> declarations() {
    if (find(word -> word.text.equals("polynomial") && isKeyword(word)) >= 0) {
      return List.of();
    }
    String keyword = words.remove(0).text;
    List<List<Word>> parts = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      List<Word> last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
      boolean afterComma = i > 0 && words.get(i - 1).type == PopLexer.COMMA;
      boolean isName = word.type == PopLexer.NAME && word.depth == 0 && !isKeyword(word);
      if (last == null || (isName && afterComma && last.size() > 1)) {
        if (last != null) {
          last.remove(last.size() - 1);
        }
        parts.add(new ArrayList<>(List.of(word)));
      } else {
        last.add(word);
      }
    }
    if (parts.size() > 1) {
      reason = "each name needs a declaration of its own";
      parts.forEach(part -> symbols.markBroken(part.get(0).text));
    }
    List<String> statements = new ArrayList<>();
    String shared = "";
    for (int i = parts.size() - 1; i >= 0; i--) {
      List<Word> part = parts.get(i);
      int head = headLength(part);
      List<Word> attributes = new ArrayList<>(part.subList(head, part.size()));
      multiply(attributes);
      if (keyword.equals("var")) {
        closeInequalities(attributes);
      }
      // A name without attributes shares those of the next.
      shared = attributes.isEmpty() ? shared : " " + text(attributes);
      statements.add(
          0, keyword + " " + text(part.subList(0, head)) + shared.replaceFirst("^ ,", ",") + ";");
    }
    return statements;
  }

  /** How many words a name and its indexing have. */
  private static int headLength(List<Word> part) {
    int length = 1;
    while (length < part.size()
        && (part.get(length).depth > 0 || part.get(length).text.matches("[{}\\[\\]]"))) {
      length++;
    }
    return length;
  }

  /** x² becomes x^2. */
  private void lowerPowers() {
    boolean raised = false;
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      int digit = word.type == PopLexer.STRAY ? RAISED.indexOf(word.text) : -1;
      if (digit >= 0) {
        words.set(i, word.as(PopLexer.NUMBER, (raised ? "" : "^") + LOWERED.charAt(digit)));
      }
      raised = digit >= 0;
    }
  }

  /** 2x becomes 2*x, and x(1) becomes x[1] if x has subscripts. */
  private void multiply(List<Word> text) {
    for (int i = 1; i < text.size(); i++) {
      Word left = text.get(i - 1);
      Word right = text.get(i);
      String name = left.text.replace("*", "");
      if (isKeyword(left) || isKeyword(right)) {
        continue;
      }
      boolean applied = left.type == PopLexer.NAME && right.type == PopLexer.LPAREN;
      if (applied && symbols.takesSubscripts(name)) {
        subscript(text, i);
      } else if (OPERAND_ENDS.contains(left.type)
          && OPERAND_STARTS.contains(right.type)
          && !right.blank.equals("\n")
          && (!applied || (symbols.has(name) && !Functions.exists(name)))) {
        text.set(i, new Word(right.type, "*" + right.text, "", right.depth));
      }
    }
  }

  private static void subscript(List<Word> text, int open) {
    int close = open + 1;
    while (close < text.size() && text.get(close).depth > text.get(open).depth) {
      close++;
    }
    if (close < text.size()) {
      text.set(open, text.get(open).as(PopLexer.LBRACKET, "["));
      text.set(close, text.get(close).as(PopLexer.RBRACKET, "]"));
    }
  }

  /** Both &lt; and =&lt; become &lt;=. */
  private static void closeInequalities(List<Word> text) {
    for (int i = 0; i < text.size(); i++) {
      Word word = text.get(i);
      if (word.depth == 0 && (word.type == PopLexer.LT || word.type == PopLexer.GT)) {
        if (i > 0 && text.get(i - 1).type == PopLexer.EQ) {
          text.remove(i--);
        }
        text.set(i, text.get(i).as(PopLexer.LE, word.text + "="));
      }
    }
  }

  /** The first word outside all brackets that passes a test, or -1. */
  private int find(Predicate<Word> test) {
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).depth == 0 && test.test(words.get(i))) {
        return i;
      }
    }
    return -1;
  }

  private static String text(List<Word> text) {
    StringBuilder line = new StringBuilder();
    text.forEach(word -> line.append(word.blank).append(word.text));
    return line.toString().replaceAll("\\p{Cc}", " ").strip();
  }
}
