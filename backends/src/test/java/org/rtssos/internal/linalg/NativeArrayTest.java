package org.rtssos.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rtssos.internal.model.Stop;

class NativeArrayTest {
  /** Only the pages of the last columns are touched, so the 2 GB are never taken. */
  @Test
  void javaAndOpenBlasBothReachTheEndOfTheLargestMatrix() {
    int n = NativeArray.LARGEST_SIDE;
    assertThat((n + 1L) * (n + 1) * Double.BYTES).isGreaterThan(Integer.MAX_VALUE);
    assertThat(OpenBlas.available()).isTrue();
    try (Workers workers = new Workers(1, true, Stop.NEVER)) {
      Scratch space = workers.own();
      View matrix = space.natives(0, n * n).view(n);
      View column = space.store(new double[] {3, 4}, 0, 2, matrix.at(n - 2, n - 3));
      space.multiply(2, 2, 1, 1, column, column, 0, matrix.at(n - 2, n - 2));
      double[] last = new double[2];
      space.fetch(matrix.at(n - 2, n - 1), last, 0, 2);
      assertThat(last).containsExactly(12, 16);
    }
  }
}
