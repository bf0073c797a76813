package org.rtssos.internal.parser;

import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.grammar.PopParser;
import org.rtssos.internal.grammar.PopParser.ExprContext;
import org.rtssos.internal.grammar.PopParser.StatementContext;

/** Steps through a source, giving either the next statement's tree or the next tokens of data. */
final class StatementParser {
  private static final int POLL_TOKENS = 4_096;

  final Source source;
  private final Budget budget;
  private final PopLexer lexer;
  private final PopParser parser;

  /** The offset of the first character that has not been read. */
  private int position;

  private int tokens;
  private int depth;
  private @Nullable ContextualWords keywords;

  StatementParser(Source source, Budget budget) {
    this.source = source;
    this.budget = budget;
    this.lexer = new Lexer();
    this.parser = new Parser();
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.setBuildParseTree(false);
    // The grammar needs no full-context prediction, which is slow on a cold start.
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  /** Whether the token is a word, as names and keywords are. */
  static boolean isName(Token token) {
    int first = token.getText().codePointAt(0);
    return Character.isLetter(first) || first == '_' || token.getType() == PopLexer.QUOTED_NAME;
  }

  /** A token of the coming statement, counted from 0, which stays unread. */
  Token peek(int ahead) {
    seek(position, PopLexer.DEFAULT_MODE);
    for (int i = 0; i < ahead; i++) {
      lexer.nextToken();
    }
    return lexer.nextToken();
  }

  /** Reads one token of a data statement. */
  Token nextData() {
    seek(position, PopLexer.DATA_MODE);
    budget.spend(2);
    Token token = lexer.nextToken();
    position = source.text.index();
    return token;
  }

  /** Reads one statement; after a syntax error, reading goes on with the statement after it. */
  StatementContext nextStatement() {
    return parse(rules -> rules.next().body);
  }

  /** Reads the expression in the parentheses that open at an offset. */
  ExprContext computedAt(int offset) {
    position = offset;
    return parse(rules -> rules.computed().value);
  }

  /**
   * Reads the name after a word such as {@code data}, if its line ends with no semicolon; otherwise
   * null, and nothing is read.
   */
  @Nullable String fileWithoutSemicolon(Token keyword) {
    int start = keyword.getStopIndex() + 1;
    int end = start;
    for (int quote = 0; end < source.text.size() && source.charAt(end) != '\n'; end++) {
      int next = source.charAt(end);
      if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if (next == '\'' || next == '"') {
        quote = next;
      } else if (next == '#') {
        break;
      } else if (next == ';' || (next == '/' && source.charAt(end + 1) == '*')) {
        return null;
      }
    }
    String name = source.between(start, end).replaceAll("\\h", " ").strip();
    if (name.isEmpty() || name.startsWith(":") || name.startsWith("(")) {
      return null;
    }
    position = end;
    return name;
  }

  private <T> T parse(Function<PopParser, T> rule) {
    Failure failure;
    try {
      return parse(rule, null);
    } catch (ParseCancellationException asNames) {
      failure = failure(asNames);
    }
    try {
      return parse(rule, new ContextualWords());
    } catch (ParseCancellationException asKeywords) {
      Failure second = failure(asKeywords);
      failure = second.reached > failure.reached ? second : failure;
    }
    position = failure.resumeOffset;
    throw failure.fault;
  }

  /** A syntax error, with the number of tokens before it. */
  private record Failure(Fault fault, int reached, int resumeOffset) {}

  private Failure failure(ParseCancellationException cancelled) {
    if (!(cancelled.getCause() instanceof RecognitionException cause)) {
      throw cancelled;
    }
    SyntaxError error = new SyntaxError(source, (CommonTokenStream) parser.getTokenStream(), cause);
    return new Failure(
        error.fault().asSpelling(),
        cause.getOffendingToken().getTokenIndex(),
        error.resumeOffset());
  }

  private <T> T parse(Function<PopParser, T> rule, @Nullable ContextualWords words) {
    seek(position, PopLexer.DEFAULT_MODE);
    keywords = words;
    CommonTokenStream stream = new CommonTokenStream(lexer);
    parser.setTokenStream(stream);
    depth = 0;
    T tree = rule.apply(parser);
    position = stream.LT(-1).getStopIndex() + 1;
    return tree;
  }

  private void seek(int offset, int mode) {
    lexer.reset();
    lexer.mode(mode);
    source.text.seek(offset);
    tokens = 0;
    keywords = null;
  }

  private static boolean continuesWord(int character) {
    return character == '_' || Character.isLetterOrDigit(character);
  }

  /** Counts the tokens of a statement, and lets an unclosed comment end the file. */
  private final class Lexer extends PopLexer {
    Lexer() {
      super(source.text);
    }

    @Override
    public Token nextToken() {
      CommonToken token = (CommonToken) super.nextToken();
      if (token.getType() == IMAGINARY && continuesWord(source.charAt(token.getStopIndex() + 1))) {
        // As in "var x >= 0integer".
        source.text.seek(token.getStopIndex());
        token.setStopIndex(token.getStopIndex() - 1);
        token.setType(NUMBER);
      }
      if (keywords != null) {
        keywords.mark(token);
      }
      if (token.getType() == OPEN_COMMENT) {
        source.text.seek(source.text.size());
      }
      if (++tokens % POLL_TOKENS == 0) {
        budget.poll();
      }
      require(tokens, Budget.STATEMENT_TOKENS, "the statement has more words and signs", token);
      return token;
    }
  }

  /** Counts how deeply expressions and commands are nested. */
  private final class Parser extends PopParser {
    Parser() {
      super(null);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
      super.enterRecursionRule(context, state, rule, precedence);
      descend(context);
    }

    @Override
    public void unrollRecursionContexts(ParserRuleContext parent) {
      depth--;
      super.unrollRecursionContexts(parent);
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      super.enterRule(context, state, rule);
      descend(context);
    }

    @Override
    public void exitRule() {
      depth--;
      super.exitRule();
    }

    private void descend(ParserRuleContext context) {
      // A pair of parentheses takes two rules, and the statement around it a few more.
      require(++depth / 2 - 4, Budget.NESTING, "the nesting is deeper", context.start);
    }
  }

  private void require(int count, int limit, String subject, Token token) {
    try {
      Budget.require(count, limit, subject);
    } catch (Fault fault) {
      throw fault.at(source.at(token));
    }
  }
}
