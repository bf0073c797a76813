package org.rtssos.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.Method;
import org.rtssos.Model;
import org.rtssos.Result;
import org.rtssos.Rtssos;
import org.rtssos.Settings;
import org.rtssos.internal.backends.embedded.EmbeddedSolver;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Reason;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.relax.lp.MeanRows;
import org.rtssos.internal.relax.moment.MomentSolver;
import org.rtssos.internal.relax.moment.RadiusRelaxator;
import org.rtssos.internal.relaxation.Recipe;

class UnboundedSetsTest {
  private static final String MOTZKIN =
      "var x; var y; minimize f: x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1;";

  /** Its leading form is positive but no sum of squares, so that no plain relaxation is finite. */
  private static final String NO_SUM_OF_SQUARES =
      """
      var x{1..3};
      minimize f: x[1]^4*x[2]^2 + x[1]^2*x[2]^4 + x[3]^6 - 3*(x[1]*x[2]*x[3])^2
          + 0.002 * sum{i in 1..3} x[i]^6 + sum{i in 1..3} (x[i] - 0.5)^2;
      """;

  @Test
  void aHomogenisedRelaxationIsProvedAndExportedWithItsValue(@TempDir Path folder) {
    Model model = Model.parse("form.pop", NO_SUM_OF_SQUARES);
    Settings settings =
        Settings.builder().method(Method.DENSE).homogenise(1).certifiable(true).build();
    Result result = Rtssos.solve(model, settings);
    double bound = result.bound().orElseThrow();
    Rtssos.certify(result, folder.resolve("proof.json"), settings);
    Rtssos.export(model, folder.resolve("form.dat-s"), settings);

    assertThat(Rtssos.verify(model, folder.resolve("proof.json"), settings).bound().orElseThrow())
        .isBetween(bound - 1e-5, result.objective().orElseThrow());
    assertThat(
            Rtssos.solveSdp(folder.resolve("form.dat-s"), Settings.builder().build())
                .primal()
                .orElseThrow())
        .isBetween(bound - 1e-5, bound + 1e-5);
  }

  @Test
  void homogenisingBoundsWhatIsNoSumOfSquares() {
    Problem problem = Solves.parse(NO_SUM_OF_SQUARES);
    Recipe dense = Recipe.DEFAULT.withMethod(Recipe.Method.DENSE);
    Outcome homogenised = Solves.named(problem, dense.withHomogenised(1));

    assertThat(Solves.named(problem, dense).verdict()).isEqualTo(Outcome.Verdict.NO_BOUND);
    assertThat(homogenised.bound())
        .isBetween(homogenised.objective() - 1e-5, homogenised.objective());
    assertThat(homogenised.objective()).isBetween(0.0, 1e-4);
  }

  @Test
  void aRadiusKeepsEveryPointUnderTheCutoff() {
    // The valley x = 3y is long and flat, and propagation bounds neither variable.
    Problem problem = Solves.parse("var x; var y; minimize f: x^2 - 6*x*y + 9.5*y^2 + x^4*y^2;");
    Box box = new Box(3, false);
    box.tighten(2, true, 1, Reason.UNRECORDED);
    Goal goal = new Goal(new double[2], 1, 1 - 1e-5, Stop.NEVER);
    RadiusRelaxator relaxator =
        new RadiusRelaxator(problem, new MomentSolver(new EmbeddedSolver(), 1, row -> {}));
    List<LinearRow> bounds = relaxator.relax(box, goal, null).implied();

    assertThat(bounds).hasSize(4);
    int under = 0;
    SplittableRandom random = new SplittableRandom(0);
    for (int draw = 0; draw < 20_000; draw++) {
      double[] point = random.doubles(2, -3, 3).toArray();
      if (problem.objective().polynomial().valueAt(point) <= 1) {
        under++;
        assertThat(bounds).allMatch(row -> row.valueAt(point) >= 0);
      }
    }
    assertThat(under).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "2.5", "3.0001", "40", "-7"})
  void aRowOfMeansHoldsWhateverTheCoefficientAndIsTight(String coefficient) {
    Lift lift = Lift.of(Solves.parse(MOTZKIN.replace("3*", coefficient + "*")), Stop.NEVER);
    List<LinearRow> rows = MeanRows.addedTo(lift, new Box(lift.columns().count(), false)).rows();
    List<LinearRow> added = rows.subList(lift.rows().size(), rows.size());

    assertThat(added).hasSize(coefficient.startsWith("-") ? 0 : 1);
    for (LinearRow row : added) {
      assertThat(row.valueAt(lift.columns().at(new double[] {1, -1}, 0))).isBetween(0.0, 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "unbounded-5.2.pop, 0.69277147",
    "unbounded-5.4.pop, 6.82842713",
    "unbounded-5.5.pop, 0"
  })
  void autoClosesThePublishedExamples(String file, double least) throws IOException {
    try (InputStream in = requireNonNull(getClass().getResourceAsStream("/unbounded/" + file))) {
      Outcome outcome = Solves.auto(Solves.parse(new String(in.readAllBytes(), UTF_8)), 60);

      assertThat(outcome.verdict()).isEqualTo(Outcome.Verdict.OPTIMAL);
      assertThat(outcome.bound()).isBetween(least - 1e-4, least);
    }
  }
}
