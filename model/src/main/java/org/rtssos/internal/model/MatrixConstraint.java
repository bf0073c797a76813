package org.rtssos.internal.model;

import java.util.List;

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
}
