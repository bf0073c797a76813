package org.rtssos.internal.backends.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rtssos.internal.linalg.SparseFactor.Strip;
import org.rtssos.internal.linalg.Workers;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.SdpBlock;

/** The solver's refinement would hide a slightly wrong formula, so each is tested on its own. */
class SchurColumnTest {
  /** The shapes pick in turn pairs, strips of pairs, picked entries and whole products. */
  @ParameterizedTest
  @CsvSource({"12, 9, 1, 12", "20, 203, 3, 20", "90, 11, 40, 4", "8, 30, 50, 8"})
  void agreesWithTheOperators(int n, int m, int entriesEach, int reach) {
    Random random = new Random(n);
    SdpBlock.Builder block = new SdpBlock.Builder(n, false).add(SdpBlock.CONSTANT, 0, 1, 1);
    for (int i = 0; i < m; i++) {
      int corner = random.nextInt(n - reach + 1);
      for (int e = 0; e < entriesEach; e++) {
        block.add(
            i,
            corner + random.nextInt(reach),
            corner + random.nextInt(reach),
            random.nextGaussian());
      }
    }
    Entries entries = Entries.of(block.build(), variable -> variable);
    double[] inverse = symmetric(n, random);
    double[] gram = symmetric(n, random);
    PsdCone cone = new PsdCone(entries);
    int first = m / 4;
    Strip strip = new Strip(first, m - 1, m, IntStream.range(0, m).toArray(), new double[m * m]);
    try (Workers workers = new Workers(1, false, Stop.NEVER)) {
      new SchurColumn(entries, inverse, gram).add(first, strip, workers.own());
      for (int i = first; i < strip.end(); i++) {
        double[] unit = new double[m];
        unit[i] = 1;
        double[] matrix = new double[n * n];
        cone.addCombination(unit, matrix);
        cone.product(inverse, matrix, gram, matrix, workers.own());
        double[] expected = new double[m];
        cone.addProducts(1, matrix, expected);
        for (int j = i; j < m; j++) {
          assertThat(strip.target()[strip.offset(i) + j]).isCloseTo(expected[j], within(1e-9));
        }
      }
    }
  }

  private static double[] symmetric(int n, Random random) {
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * n + j] = random.nextGaussian();
        matrix[j * n + i] = matrix[i * n + j];
      }
    }
    return matrix;
  }
}
