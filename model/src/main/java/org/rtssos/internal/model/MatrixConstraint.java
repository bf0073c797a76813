package org.rtssos.internal.model;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Requires a symmetric matrix of polynomials to be positive semidefinite.
 *
 * @param entries the nonzero ones of the upper triangle, row by row
 */
public record MatrixConstraint(String name, int size, List<Entry> entries) {
  /** The entry at (row, column) and at its mirror image; row ≤ column, counted from 0. */
  public record Entry(int row, int column, Polynomial value) {}

  public MatrixConstraint {
    entries = List.copyOf(entries);
  }

  /** The polynomial eᵀGe in the units of a {@link Localizer}. */
  public Polynomial form() {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (Entry entry : entries) {
      sum.addProduct(
          Rational.of(entry.row() == entry.column() ? 1 : 2),
          Localizer.unit(entry.row()).times(Localizer.unit(entry.column())),
          entry.value());
    }
    return sum.build();
  }

  /** The entries' polynomials. */
  public Stream<Polynomial> polynomials() {
    return entries.stream().map(Entry::value);
  }

  /** The matrix with each entry replaced by its image, which must be 0 for 0. */
  public MatrixConstraint map(UnaryOperator<Polynomial> image) {
    return new MatrixConstraint(
        name,
        size,
        entries.stream()
            .map(entry -> new Entry(entry.row(), entry.column(), image.apply(entry.value())))
            .filter(entry -> !entry.value().isZero())
            .toList());
  }

  /** Whether the matrix is semidefinite at a point, by exact elimination. */
  public boolean holdsAt(Rational[] point, Stop stop) {
    List<SortedMap<Integer, Rational>> rows =
        Stream.<SortedMap<Integer, Rational>>generate(TreeMap::new).limit(size).toList();
    entries.forEach(
        entry -> rows.get(entry.row()).put(entry.column(), entry.value().valueAt(point)));
    for (int p = 0; p < size; p++) {
      SortedMap<Integer, Rational> row = rows.get(p);
      row.values().removeIf(Rational::isZero);
      Rational pivot = row.getOrDefault(p, Rational.ZERO);
      if (!row.isEmpty() && pivot.signum() <= 0) {
        return false;
      }
      row.tailMap(p + 1)
          .forEach(
              (i, entry) -> {
                stop.check();
                Rational ratio = entry.dividedBy(pivot).negate();
                row.tailMap(i)
                    .forEach(
                        (j, other) -> rows.get(i).merge(j, ratio.times(other), Rational::plus));
              });
    }
    return true;
  }
}
