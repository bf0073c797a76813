package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.parser.CsvRows.Cell;

/** Carries out one {@code read table}: the values replace earlier ones, as with {@code let}. */
final class TableReading {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal");

  private final DataTable table;
  private final Workspace workspace;
  private final Evaluator evaluator;
  private final Place place;

  /** A column, with the values that the indexings around it have there. */
  private record Bound(Expr.Reference target, String title, Scope scope) {
    boolean isSymbolic() {
      return target.entity().isSymbolic();
    }
  }

  TableReading(DataTable table, Workspace workspace, Place place) {
    this.table = table;
    this.workspace = workspace;
    this.evaluator = workspace.evaluator;
    this.place = place;
  }

  /** Reads one member of an indexed table, or with no subscripts all of them. */
  void read(Tuple member) {
    if (table.set() == null && table.columns().isEmpty()) {
      throw new Fault("the table " + Values.clip(table.name()) + " has nothing to read, only OUT");
    }
    if (member.size() == 0) {
      evaluator
          .sets
          .scopes(table.domain(), Scope.CURRENT)
          .forEach(scope -> new Sheet(scope).read());
      return;
    }
    Scope scope = evaluator.sets.bind(table.domain(), member, Scope.CURRENT);
    if (scope == null) {
      throw new Fault("there is no table " + Values.clip(member.subscripting(table.name())));
    }
    new Sheet(scope).read();
  }

  /** The reading of one file. */
  private final class Sheet {
    private final Scope scope;
    private final List<Bound> columns = new ArrayList<>();
    private final int keyCount = table.keys().size();
    private final ListedSet keys = new ListedSet(evaluator.budget);
    private final TableOptions options;
    private final CsvFile file;

    /** The file's decimal mark, or empty if it shows none or both; null until it is needed. */
    private @Nullable String decimalMark;

    Sheet(Scope scope) {
      this.scope = scope;
      options =
          new TableOptions(
              table.name(), table.texts().stream().map(text -> text(text, scope)).toList());
      decimalMark = options.decimal.isEmpty() ? null : options.decimal;
      bind(table.columns(), scope);
      List<String> titles =
          Stream.concat(
                  table.keys().stream().map(key -> text(key.title(), scope)),
                  columns.stream().map(Bound::title))
              .toList();
      Source source = workspace.files.read(table.source(), options.file);
      // Opening a file counts as work, so that a loop cannot do it without end.
      evaluator.budget.spend(100L * Budget.KEEP + source.text.size() / Budget.KEEP);
      file = new CsvFile(source, options, titles, evaluator.budget);
    }

    private String text(Expr text, Scope where) {
      return Values.text(evaluator.value(text, where));
    }

    private void bind(List<DataTable.Columns> declared, Scope outer) {
      for (DataTable.Columns next : declared) {
        if (next instanceof DataTable.Column column) {
          Budget.require(columns.size() + 1, Budget.CSV_COLUMNS, "the table has more columns");
          columns.add(new Bound(column.target(), text(column.title(), outer), outer));
        } else if (next instanceof DataTable.Repeated group) {
          evaluator.sets.forEach(
              group.domain(), outer, (inner, member) -> bind(group.columns(), inner));
        }
      }
    }

    void read() {
      file.forEachRow(this::readRow);
      for (Bound column : columns) {
        column.target.entity().openForData(column.target.place(), evaluator.budget);
      }
      Expr.Reference set = table.set();
      if (set != null) {
        Tuple index = evaluator.tuple(set.subscripts(), scope);
        evaluator.lookup.enter(set.entity(), index);
        set.entity().given.put(index, new Entity.Given(keys, place));
        set.entity().openForData(set.place(), evaluator.budget);
      }
      Object last = keys.size() == 0 || keyCount == 0 ? "" : keys.get(keys.size() - 1).get(0);
      if (last instanceof String label && TOTALS.contains(label.toLowerCase(Locale.ROOT))) {
        workspace.notes.add(
            options.file
                + ": the last row, "
                + CsvFile.quoted(label)
                + ", is read as data; delete it if it adds up the others");
      }
    }

    private void readRow(List<Cell> cells) {
      Object[] parts = new Object[keyCount];
      for (int i = 0; i < keyCount; i++) {
        Cell cell = cells.get(i);
        if (cell.text().isEmpty()) {
          throw cell.place().fault("this key is empty; each row needs all of its keys");
        }
        parts[i] = label(cell);
      }
      Tuple key = new Tuple(parts);
      if (!keys.add(key)) {
        throw cells
            .get(0)
            .place()
            .fault(
                keyCount == 0
                    ? "a table without key columns has only one row"
                    : "an earlier row has the key " + Values.clip(key.toString()) + " too");
      }
      for (int i = 0; i < columns.size(); i++) {
        give(columns.get(i), key, cells.get(keyCount + i));
      }
    }

    private void give(Bound column, Tuple key, Cell cell) {
      evaluator.budget.spend(Budget.KEEP);
      Tuple member = key;
      if (!column.target.subscripts().isEmpty()) {
        Scope row = column.scope;
        for (int i = 0; i < keyCount; i++) {
          DataTable.Key declared = table.keys().get(i);
          row = row.with(declared.index(), key.get(i), declared.title());
        }
        member = evaluator.tuple(column.target.subscripts(), row);
      }
      Entity entity = column.target.entity();
      if (cell.text().isEmpty() || cell.text().equals(DataTokens.DOT)) {
        entity.emptyCells.put(member, cell.place());
        return;
      }
      Object value = column.isSymbolic() ? label(cell) : number(cell);
      value = value == null ? Literals.complex(cell.text().replace(" ", "")) : value;
      if (value == null) {
        throw cell.place()
            .fault(
                "expected a number for "
                    + Values.clip(member.subscripting(entity.name))
                    + ", found "
                    + CsvFile.quoted(cell.text())
                    + (cell.text().matches("(?s).*\\d.*")
                        ? "; save plain numbers, without units or signs such as %"
                        : "; leave a cell empty for no value"));
      }
      entity.given.put(member, new Entity.Given(value, cell.place()));
    }

    /** A key or a symbolic value: as in a data section, a number if it spells one. */
    private Object label(Cell cell) {
      char last = cell.text().charAt(cell.text().length() - 1);
      Object number = Character.isLetter(last) ? null : number(cell);
      return number == null ? Literals.word(cell.text()) : number;
    }

    private @Nullable Object number(Cell cell) {
      CsvNumber number = spelt(cell);
      if (!number.isAmbiguous()) {
        return number.value("");
      }
      String mark = decimalMark();
      // Between commas, a point is a decimal point unless the file shows otherwise.
      if (mark.isEmpty() && !(file.isCommaSeparated() && cell.text().contains("."))) {
        throw cell.place()
            .fault(
                cell.text()
                    + " may have decimals or thousands, and the file's other numbers do not tell;"
                    + " add \"decimal=point\" or \"decimal=comma\" to the table's strings");
      }
      return number.value(mark);
    }

    private CsvNumber spelt(Cell cell) {
      try {
        return CsvNumber.of(cell.text());
      } catch (Fault fault) {
        throw fault.at(cell.place());
      }
    }

    private String decimalMark() {
      if (decimalMark == null) {
        Set<String> marks = new HashSet<>();
        file.forEachRow(
            cells -> {
              for (int i = 0; i < columns.size(); i++) {
                if (!columns.get(i).isSymbolic()) {
                  marks.add(spelt(cells.get(keyCount + i)).decimalMark());
                }
              }
            });
        marks.remove("");
        decimalMark = marks.size() == 1 ? marks.iterator().next() : "";
      }
      return decimalMark;
    }
  }
}
