package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;

/**
 * Reads one {@code set}, {@code param}, {@code var} or {@code defaultsym} statement of a data
 * section.
 */
final class DataStatement {
  /** In a template, a position that the records fill. */
  private static final Object FREE = new Object();

  /** In a template, a position that a table's column labels fill. */
  private static final Object HEADED = new Object();

  private final Deque<Optional<Object>> defaultSymbols;
  private final DataTokens tokens;
  private final Symbols symbols;
  private final Budget budget;
  private List<Object> template = List.of();
  private boolean transposed;

  DataStatement(StatementParser parser, Workspace workspace) {
    this.defaultSymbols = workspace.defaultSymbols;
    this.tokens =
        new DataTokens(
            parser,
            defaultSymbols.isEmpty() ? Optional.of(DataTokens.DOT) : defaultSymbols.element());
    this.symbols = workspace.symbols;
    this.budget = workspace.evaluator.budget;
  }

  void read() {
    try {
      String keyword = tokens.advance();
      if (keyword.equals("set")) {
        readSet();
      } else if (keyword.endsWith("defaultsym")) {
        readDefaultSymbol(keyword);
      } else if (tokens.is(PopLexer.COLON) || tokens.isWord("default")) {
        readColumns();
      } else {
        readParameter();
      }
    } catch (Fault fault) {
      if (fault.kind != Fault.Kind.LIMIT) {
        tokens.skipStatement();
      }
      throw fault;
    }
  }

  /** The symbols for no value form a stack: a bare {@code defaultsym} goes back to the last. */
  private void readDefaultSymbol(String keyword) {
    if (keyword.startsWith("no")) {
      defaultSymbols.push(Optional.empty());
    } else if (tokens.is(PopLexer.SEMICOLON)) {
      defaultSymbols.poll();
    } else if (tokens.is(PopLexer.STRING)) {
      defaultSymbols.push(Optional.of(Literals.unquote(tokens.advance())));
    } else {
      defaultSymbols.push(Optional.of(Literals.word(tokens.advance())));
    }
    tokens.expect(PopLexer.SEMICOLON, "';'");
  }

  private Entity target(String name, Place place, boolean set) {
    Entity entity = symbols.get(name, place, List.of());
    if ((entity instanceof Entity.Members) != set) {
      throw place.fault(
          "expected a "
              + (set ? "set" : "parameter")
              + ", found the "
              + entity.kind()
              + " "
              + name);
    }
    entity.openForData(place, budget);
    return entity;
  }

  private void readSet() {
    Place place = tokens.place();
    Entity.Members set = (Entity.Members) target(tokens.name(), place, true);
    Tuple index = Tuple.EMPTY;
    if (set.domain.dimension() > 0) {
      tokens.expect(PopLexer.LBRACKET, "'[' and the subscripts of " + set.name);
      index = items(set.domain.dimension(), "a subscript");
      tokens.expect(PopLexer.RBRACKET, "']'");
    }
    ListedSet members = new ListedSet(budget);
    template = Collections.nCopies(set.dimension, FREE);
    while (!tokens.is(PopLexer.SEMICOLON)) {
      Place at = tokens.place();
      if (tokens.accept(PopLexer.LPAREN)) {
        List<Object> parts = parts(PopLexer.RPAREN, "')'");
        if (parts.equals(List.of("tr")) && set.dimension > 1) {
          readTransposed(member -> readMark(members, member));
        } else if (!parts.contains(FREE)
            && !parts.contains(HEADED)
            && parts.size() == set.dimension) {
          add(members, new Tuple(parts.toArray()), at);
        } else {
          useTemplate(parts, at);
        }
      } else if (tokens.is(PopLexer.COLON)) {
        readTable(member -> readMark(members, member));
      } else if (!tokens.accept(PopLexer.ASSIGN)) {
        add(members, listed("a member of " + set.name), at);
      }
    }
    give(set, index, members, place);
  }

  private void readMark(ListedSet members, Tuple member) {
    Place place = tokens.place();
    String wanted = "+ or - for " + Values.clip(member.toString());
    Object mark = tokens.item(wanted);
    if (mark.equals("+")) {
      add(members, member, place);
    } else if (!mark.equals("-")) {
      throw place.fault("expected " + wanted);
    }
  }

  private void add(ListedSet members, Tuple member, Place place) {
    if (!members.add(member)) {
      throw tokens.fault(place, Values.clip(member.toString()) + " is in the set twice");
    }
  }

  private void readParameter() {
    Place place = tokens.place();
    Entity entity = target(tokens.name(), place, false);
    template = Collections.nCopies(entity.domain.dimension(), FREE);
    boolean valueRead = false;
    while (!tokens.is(PopLexer.SEMICOLON)) {
      if (startsTable()) {
        readValueTable(entity, place, member -> readValue(entity, member));
      } else if (tokens.isWord("default") && !valueRead) {
        entity.dataDefault = defaultValue();
      } else if (!tokens.accept(PopLexer.ASSIGN) && !acceptTemplate()) {
        if (valueRead && template.isEmpty()) {
          throw tokens.unexpected("';' after the value of " + entity.name);
        }
        readValue(entity, listed("a subscript of " + entity.name + ", or ';'"));
        valueRead = true;
        if (free() == 0) {
          template = Collections.nCopies(template.size(), FREE);
        }
      }
    }
  }

  private boolean startsTable() {
    return tokens.is(PopLexer.COLON) || tokens.is(PopLexer.LPAREN);
  }

  private void readValueTable(Entity entity, Place place, Consumer<Tuple> readCell) {
    if (!tokens.accept(PopLexer.LPAREN)) {
      readTable(readCell);
    } else if (parts(PopLexer.RPAREN, "')'").equals(List.of("tr"))) {
      readTransposed(readCell);
    } else {
      throw place.fault("in the data of " + entity.name + ", subscripts go in [ ], not in ( )");
    }
  }

  /** What follows (tr): the table needs no colon before its labels. */
  private void readTransposed(Consumer<Tuple> readCell) {
    transposed = true;
    if (tokens.isItem() && !tokens.isWord("default")) {
      readTable(readCell);
    }
  }

  /** The form {@code param: S: a b := ...}, which may fill a set too. */
  private void readColumns() {
    Expr fallback = defaultValue();
    tokens.expect(PopLexer.COLON, "':'");
    Place setPlace = tokens.place();
    Entity.Members set = null;
    List<Entity> columns = new ArrayList<>();
    do {
      Place place = tokens.place();
      String name = tokens.name();
      if (columns.isEmpty() && set == null && tokens.accept(PopLexer.COLON)) {
        set = (Entity.Members) target(name, place, true);
        if (set.domain.dimension() > 0) {
          throw place.fault("the indexed set " + name + " needs set statements of its own");
        }
        continue;
      }
      Entity column = target(name, place, false);
      if (!columns.isEmpty() && column.domain.dimension() != columns.get(0).domain.dimension()) {
        throw place.fault(
            name + " and " + columns.get(0).name + " differ in their number of subscripts");
      }
      column.dataDefault = fallback == null ? column.dataDefault : fallback;
      columns.add(column);
    } while (columns.isEmpty() || tokens.is(PopLexer.WORD));
    Entity first = columns.get(0);
    boolean single = columns.size() == 1;
    if (!(single && (startsTable() || tokens.is(PopLexer.LBRACKET)))) {
      tokens.expect(PopLexer.ASSIGN, "a name or ':='");
    }
    boolean fillsSet = set != null;
    template = Collections.nCopies(columns.get(0).domain.dimension(), FREE);
    ListedSet members = new ListedSet(budget);
    while (!tokens.is(PopLexer.SEMICOLON)) {
      Place place = tokens.place();
      if (single && startsTable()) {
        readValueTable(
            first,
            place,
            member -> {
              // A table has a cell for each pair, so only those with a value are members.
              if (readValue(first, member) && fillsSet) {
                add(members, member, place);
              }
            });
      } else if (!acceptTemplate()) {
        Tuple member = listed("a subscript, or ';'");
        if (fillsSet) {
          add(members, member, place);
        }
        columns.forEach(column -> readValue(column, member));
      }
    }
    if (set != null) {
      give(set, Tuple.EMPTY, members, setPlace);
    }
  }

  private @Nullable Expr defaultValue() {
    if (!tokens.isWord("default")) {
      return null;
    }
    tokens.advance();
    return new Expr.Literal(tokens.place(), tokens.item("a default value"));
  }

  /** A table: one line of column labels after each colon, then rows of labels and cells. */
  private void readTable(Consumer<Tuple> readCell) {
    Place place = tokens.place();
    List<Tuple> columns = new ArrayList<>();
    int lines = 0;
    while (tokens.accept(PopLexer.COLON) || lines == 0) {
      int column = 0;
      for (; tokens.isItem() && (lines == 0 || column < columns.size()); column++) {
        Tuple label = items(1, "a column label");
        if (lines == 0) {
          columns.add(label);
        } else {
          columns.set(column, columns.get(column).followedBy(label));
        }
      }
      if (column == 0 || column < columns.size()) {
        throw tokens.unexpected("a column label");
      }
      if (++lines > free()) {
        throw place.fault("this table has more labels than there are subscripts to fill");
      }
    }
    tokens.expect(PopLexer.ASSIGN, "':=' after the column labels");
    List<Object> layout = layout(lines, place);
    while (tokens.isItem()) {
      Tuple row = items(free() - lines, "a row label");
      for (Tuple column : columns) {
        readCell.accept(filled(layout, row, column));
      }
    }
  }

  /** The template with a position for each line of labels: its colons, or else stars at one end. */
  private List<Object> layout(int lines, Place place) {
    int colons = Collections.frequency(template, HEADED);
    if (colons > 0 && (colons != lines || transposed)) {
      throw place.fault("a template with ':' needs a line of labels for each ':', and no (tr)");
    }
    List<Object> layout = new ArrayList<>(template);
    for (int i = colons; i < lines; i++) {
      layout.set(transposed ? layout.indexOf(FREE) : layout.lastIndexOf(FREE), HEADED);
    }
    return layout;
  }

  private boolean acceptTemplate() {
    Place place = tokens.place();
    boolean present = tokens.accept(PopLexer.LBRACKET);
    if (present) {
      useTemplate(parts(PopLexer.RBRACKET, "']'"), place);
    }
    return present;
  }

  private void useTemplate(List<Object> parts, Place place) {
    if (parts.size() != template.size()) {
      throw place.fault(
          "expected " + Values.count(template.size(), "part") + " here, found " + parts.size());
    }
    template = parts;
    transposed = false;
  }

  private List<Object> parts(int closer, String wanted) {
    List<Object> parts = new ArrayList<>();
    while (!tokens.accept(closer)) {
      if (tokens.accept(PopLexer.COLON)) {
        parts.add(HEADED);
      } else {
        parts.add(tokens.accept(PopLexer.TIMES) ? FREE : tokens.item(wanted));
      }
    }
    return parts;
  }

  private int free() {
    return Collections.frequency(template, FREE) + Collections.frequency(template, HEADED);
  }

  private Tuple items(int count, String wanted) {
    Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      items[i] = tokens.item(wanted);
    }
    return new Tuple(items);
  }

  /** The next member of a list. */
  private Tuple listed(String wanted) {
    if (template.contains(HEADED)) {
      throw tokens.unexpected("a table after a template with ':'");
    }
    return filled(template, items(free(), wanted), Tuple.EMPTY);
  }

  private static Tuple filled(List<Object> layout, Tuple row, Tuple column) {
    Object[] parts = layout.toArray();
    int inRow = 0;
    int inColumn = 0;
    for (int i = 0; i < parts.length; i++) {
      if (FREE.equals(parts[i])) {
        parts[i] = row.get(inRow++);
      } else if (HEADED.equals(parts[i])) {
        parts[i] = column.get(inColumn++);
      }
    }
    return new Tuple(parts);
  }

  /** Reads a cell, and tells whether it holds a value. */
  private boolean readValue(Entity entity, Tuple member) {
    Place place = tokens.place();
    if (!tokens.isItem()) {
      throw tokens.unexpected("a value for " + Values.clip(member.subscripting(entity.name)));
    }
    Object value = tokens.value();
    if (value instanceof String word && !entity.isSymbolic() && Literals.complex(word) == null) {
      String name = Values.clip(member.subscripting(entity.name));
      throw tokens.fault(place, Values.expected("a number for " + name, value).reason());
    }
    if (value != null) {
      give(entity, member, value, place);
    }
    return value != null;
  }

  private void give(Entity entity, Tuple member, Object value, Place place) {
    budget.spend(Budget.KEEP);
    Entity.Given earlier = entity.given.put(member, new Entity.Given(value, place));
    if (entity instanceof Entity.Variable variable) {
      variable.firstStarts.put(member, value);
    } else if (earlier != null && !entity.updatable) {
      throw tokens.fault(
          place, Values.clip(member.subscripting(entity.name)) + " already has a value");
    }
  }
}
