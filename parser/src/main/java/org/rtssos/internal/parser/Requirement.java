package org.rtssos.internal.parser;

import java.util.List;

/** What a constraint asks for, with its names resolved. */
sealed interface Requirement {
  /** Two or three sides, with the same relation between them. */
  record Sides(List<Expr> sides, Operator relation) implements Requirement {}

  /** A positive semidefinite matrix, written out row by row. */
  record ListedMatrix(Place place, List<List<Expr>> rows) implements Requirement {}

  /** A positive semidefinite matrix with an entry for each member of an indexing. */
  record IndexedMatrix(Place place, Expr.Indexing domain, Expr entry) implements Requirement {}

  /** A sum of squares, on the set that the conditions describe. */
  record Sos(Place place, Expr body, List<Condition> conditions) implements Requirement {}

  /** One condition for each member of an indexing. */
  record Condition(Expr.Indexing domain, Sides sides) {}
}
