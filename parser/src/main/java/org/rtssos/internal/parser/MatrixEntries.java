package org.rtssos.internal.parser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rtssos.internal.model.ModelLimits;
import org.rtssos.internal.model.Polynomial;

/**
 * A matrix of a {@code psd} constraint, worked out.
 *
 * @param labels what messages call each row and its column
 * @param rows the entries that are not 0, by their columns
 */
record MatrixEntries(List<String> labels, List<SortedMap<Integer, Polynomial>> rows) {
  static MatrixEntries of(Requirement.ListedMatrix matrix, Function<Expr, Polynomial> value) {
    MatrixEntries entries = new MatrixEntries(new ArrayList<>(), new ArrayList<>());
    for (List<Expr> row : matrix.rows()) {
      int place = entries.addRow(String.valueOf(entries.rows.size() + 1));
      for (int column = 0; column < row.size(); column++) {
        entries.put(place, column, value.apply(row.get(column)));
      }
    }
    return entries;
  }

  /** The first half of a member names the row, and the second half the column. */
  static MatrixEntries of(
      Requirement.IndexedMatrix matrix,
      Sets sets,
      Scope outer,
      BiFunction<Expr, Scope, Polynomial> value) {
    MatrixEntries entries = new MatrixEntries(new ArrayList<>(), new ArrayList<>());
    int half = matrix.domain().dimension() / 2;
    Map<Tuple, Integer> places = new LinkedHashMap<>();
    Set<Tuple> columns = new LinkedHashSet<>();
    sets.forEach(
        matrix.domain(),
        outer,
        (scope, member) -> {
          places.computeIfAbsent(member.part(0, half), row -> entries.addRow(row.toString()));
          columns.add(member.part(half, half));
          Budget.require(columns.size(), ModelLimits.MATRIX_ROWS, "the matrix has more columns");
        });
    requireAll(columns, places.keySet(), "column", "row");
    requireAll(places.keySet(), columns, "row", "column");
    sets.forEach(
        matrix.domain(),
        outer,
        (scope, member) ->
            entries.put(
                requireNonNull(places.get(member.part(0, half))),
                requireNonNull(places.get(member.part(half, half))),
                value.apply(matrix.entry(), scope)));
    return entries;
  }

  private static void requireAll(Set<Tuple> these, Set<Tuple> those, String has, String lacks) {
    for (Tuple member : these) {
      if (!those.contains(member)) {
        String label = " " + Values.clip(member.toString());
        throw new Fault(
            "the matrix is not square: it has a " + has + label + ", but no " + lacks + label);
      }
    }
  }

  private int addRow(String label) {
    Budget.require(rows.size() + 1, ModelLimits.MATRIX_ROWS, "the matrix has more rows");
    labels.add(Values.clip(label));
    rows.add(new TreeMap<>());
    return rows.size() - 1;
  }

  private void put(int row, int column, Polynomial value) {
    if (!value.isZero()) {
      rows.get(row).put(column, value);
    }
  }
}
