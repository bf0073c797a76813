package org.rtssos.internal.lift;

import java.util.List;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;

/**
 * A problem as rows over columns. The rows and the columns' definitions together say what its
 * constraints say, and define the minimand's column or bound it from below.
 *
 * @param rows for the linear relaxation and for propagation
 * @param linearColumns how many columns those rows need
 * @param restated other forms of the same constraints, which only propagation gains from
 * @param matrices the matrix inequalities, of which the rows hold only some consequences
 */
public record Lift(
    Problem problem,
    Columns columns,
    List<LinearRow> rows,
    int linearColumns,
    List<LinearRow> restated,
    List<LiftedMatrix> matrices) {

  public static Lift of(Problem problem, Stop stop) {
    return new Lifter(problem, stop).lift();
  }
}
