package org.rtssos.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rtssos.internal.model.Stop;

/** The solver's refinement would hide a slightly wrong factor, so it is tested on its own. */
class SparseFactorTest {
  @ParameterizedTest
  @CsvSource({
    "40, 4, 0, false",
    "300, 12, 30, false",
    "700, 20, 60, true",
    "900, 260, 250, true",
    "1800, 1700, 900, true"
  })
  void solvesARandomSumOfCliquesWithBorders(int m, int largest, int borderCount, boolean blas) {
    Random random = new Random(m);
    List<int[]> cliques = new ArrayList<>();
    List<Pattern.Border> borders = new ArrayList<>();
    for (int c = 0; c < 2 * m / largest; c++) {
      cliques.add(random.ints(1 + random.nextInt(largest), 0, m).distinct().toArray());
    }
    for (int b = 0; b < borderCount; b++) {
      borders.add(new Pattern.Border(random.ints(3, 0, m).distinct().toArray(), b % 5 > 0));
      if (borders.get(b).local()) {
        cliques.add(borders.get(b).variables());
      }
    }
    Pattern pattern = new Pattern(m, cliques, borders, Stop.NEVER);
    int n = pattern.nodes();
    double[][] matrix = new double[n][n];
    for (int node = 0; node < n; node++) {
      matrix[pattern.position(node)][pattern.position(node)] = node < m ? 1 : -1;
    }
    for (int[] clique : cliques) {
      double[] v = random.doubles(clique.length, -1, 1).toArray();
      for (int i = 0; i < v.length; i++) {
        for (int j = 0; j < v.length; j++) {
          matrix[pattern.position(clique[i])][pattern.position(clique[j])] += v[i] * v[j];
        }
      }
    }
    boolean[] negative = new boolean[n];
    for (int b = 0; b < borderCount; b++) {
      int row = pattern.position(m + b);
      negative[row] = true;
      for (int variable : borders.get(b).variables()) {
        matrix[row][pattern.position(variable)] = 2;
        matrix[pattern.position(variable)][row] = 2;
      }
    }
    double[] expected = random.doubles(n).toArray();
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = Vectors.dot(matrix[i], expected);
    }
    SparseFactor.Columns columns =
        (strip, space) -> {
          for (int column = strip.first(); column < strip.end(); column++) {
            for (int row = column; row < n; row++) {
              if (matrix[column][row] != 0) {
                strip.target()[strip.offset(column) + strip.place()[row]] +=
                    (negative[column] ? -1 : 1) * matrix[column][row];
              }
            }
          }
        };
    assertThat(OpenBlas.available()).isTrue();
    try (Workers workers = new Workers(2, blas, Stop.NEVER);
        SparseFactor factor = new SparseFactor(pattern, workers)) {
      assertThat(
              factor.factor(
                  columns, (column, pivot) -> column == n / 2 ? 0 : pivot, Precision.DOUBLE))
          .isFalse();
      assertThat(factor.factor(columns, Cholesky.STRICT, Precision.SINGLE)).isTrue();
      double[] rough = x.clone();
      factor.solve(rough);
      Vectors.add(-1, expected, rough);
      assertThat(Vectors.largest(rough)).isBetween(blas ? 1e-9 : 0, blas ? 1e-3 : 1e-10);
      assertThat(factor.factor(columns, Cholesky.STRICT, Precision.DOUBLE)).isTrue();
      factor.solve(x);
    }
    assertThat(x).containsExactly(expected, within(1e-10));
  }
}
