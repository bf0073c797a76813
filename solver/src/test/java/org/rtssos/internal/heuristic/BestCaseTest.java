package org.rtssos.internal.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.propagate.IntervalPropagator;

class BestCaseTest {
  @Test
  void itFindsWhereAllSquaresVanish() {
    List<double[]> guesses = guesses("3 + (y - x^2)^2 + (y - 4)^2 + (z*y - 2)^2");

    assertThat(guesses).hasSize(1);
    assertThat(Arrays.stream(guesses.get(0)).map(Math::abs).toArray())
        .containsExactly(new double[] {2, 4, 0.5}, within(1e-3));
  }

  @Test
  void itGuessesNothingWhereTheyCannot() {
    assertThat(guesses("(y - x^2)^2 + (y + 4)^2 + z^2")).isEmpty();
  }

  private static List<double[]> guesses(String objective) {
    String text = "var x; var y; var z; minimize f: " + objective + ";";
    Lift lift = Lift.of(ModelReader.parse("squares", text).problem(), Stop.NEVER);
    Goal goal = new Goal(null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Stop.NEVER);
    return new BestCase(lift).relax(IntervalPropagator.implied(lift, false), goal, null).guesses();
  }
}
