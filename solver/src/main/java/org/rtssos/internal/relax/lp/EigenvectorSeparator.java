package org.rtssos.internal.relax.lp;

import java.util.function.Consumer;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LiftedMatrix;
import org.rtssos.internal.lift.RowSum;
import org.rtssos.internal.part.Cut;
import org.rtssos.internal.part.Separator;

/** The cuts vᵀGv ≥ 0 of a matrix G ⪰ 0, for the eigenvectors v that a point makes negative. */
public final class EigenvectorSeparator implements Separator {
  private static final int MOST_PER_MATRIX = 4;

  private final Lift lift;
  private final RowSum sum;

  public EigenvectorSeparator(Lift lift) {
    this.lift = lift;
    this.sum = new RowSum(lift.columns().count());
  }

  @Override
  public double separate(double[] point, Box box, Consumer<Cut> found) {
    double work = 0;
    for (LiftedMatrix matrix : lift.matrices()) {
      matrix.violations(point).stream()
          .limit(MOST_PER_MATRIX)
          .forEach(vector -> found.accept(new Cut.Global(matrix.row(vector, sum))));
      work += 2 * matrix.work();
    }
    return work;
  }
}
