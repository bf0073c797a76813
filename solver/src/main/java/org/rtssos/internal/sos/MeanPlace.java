package org.rtssos.internal.sos;

import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Monomial;

/** Where a functional's weight lies: the means of the indeterminates and of their squares. */
record MeanPlace(double[] mean, double[] meanSquare) {
  /** Of a solution's moments, over all obligations; zeros where it has no weight. */
  static MeanPlace of(Tableau tableau, double[] moments, Tags tags, int indeterminates) {
    double[][] sums = new double[3][indeterminates];
    double weight = 0;
    for (int r = 0; r < moments.length; r++) {
      Monomial moment = tags.untagged(tableau.moments.get(r));
      if (moment.isOne()) {
        weight += Math.abs(moments[r]);
      } else if (moment.size() == 1
          && moment.degree() <= 2
          && moment.variableAt(0) < indeterminates) {
        sums[moment.degree()][moment.variableAt(0)] += moments[r];
      }
    }
    double share = Double.isFinite(1 / weight) ? 1 / weight : 0;
    return new MeanPlace(Vectors.times(share, sums[1]), Vectors.times(share, sums[2]));
  }

  double spread(int i) {
    return Math.sqrt(Math.max(0, meanSquare[i] - mean[i] * mean[i]));
  }
}
