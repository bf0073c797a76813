package org.rtssos.internal.local;

import java.util.Arrays;
import org.rtssos.internal.linalg.SmallEigen;

/**
 * A curve that leaves a positive definite S in a given direction D, and stays positive definite: (I
 * + αE)^½ S (I + αE)^½, for ES + SE = 2D. For one row it is the straight line. For more it turns
 * the eigenvectors, which a straight line could do only by tiny steps when S is nearly singular.
 */
final class ConePath {
  private final SmallEigen start;

  /** Of E, in the basis of the start's eigenvectors. */
  private final SmallEigen growth;

  private final double[] values;

  ConePath(SmallEigen start, double[] direction) {
    this.start = start;
    int n = start.values().length;
    double noise = Math.ulp(Arrays.stream(start.values()).max().orElse(0));
    values = Arrays.stream(start.values()).map(value -> value > 0 ? value : noise).toArray();
    double[] relative = start.into(direction);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        relative[i * n + j] *= 2 / (values[i] + values[j]);
        relative[j * n + i] = relative[i * n + j];
      }
    }
    growth = SmallEigen.of(n, relative);
  }

  /** The α at which the curve becomes singular; infinite if it never does. */
  double room() {
    return 1 / Math.max(0, -growth.least());
  }

  /** The matrix at α; NaN beyond the room. */
  double[] at(double step) {
    double[] root = growth.map(rate -> Math.sqrt(1 + step * rate));
    return start.outOf(SmallEigen.congruent(values.length, root, SmallEigen.diagonal(values)));
  }
}
