package org.rtssos.internal.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.propagate.IntervalPropagator;

class ScalingTest {
  private static Problem parse(String text) {
    return ModelReader.parse("test.pop", text).problem();
  }

  @Test
  void theScaledProblemHasTheSameValuesAtCorrespondingPoints() {
    Problem problem =
        parse("var x >= 78, <= 102; var y; minimize f: x^2*y - 3*y^3 + 7; s.t. c: x*y <= 500;");
    for (Scaler.Style style : Scaler.Style.values()) {
      Scaling scaling = scaler(problem).choose(style, new double[] {80, 3}, 19126);
      Problem scaled = scaling.apply(problem);
      double[] u = scaling.fromUser(new double[] {90, -2});
      assertThat(scaled.objective().polynomial().valueAt(u) * scaling.unit().toDouble())
          .isCloseTo(-16169, within(1e-6));
      assertThat(scaled.constraints().get(0).body().valueAt(u)).isCloseTo(-180, within(1e-9));
      assertThat(
              scaling
                  .toUser(new double[] {scaled.variables().get(0).range().upperOrInfinity(), 0})[0])
          .isCloseTo(102, within(1e-9));
      assertThat(scaling.shifts())
          .isEqualTo(style == Scaler.Style.BOX || style == Scaler.Style.POINT);
    }
  }

  @Test
  void withoutAPointTheCoefficientsGiveTheScale() {
    Scaling scaling =
        scaler(parse("var x; var y; minimize f: (x/1000)^4 - (x/1000)^2 + (1000*y)^2 - 1000*y;"))
            .choose(Scaler.Style.ORIGIN, null, 0);
    assertThat(scaling.scale().get(0).toDouble()).isBetween(800.0, 1200.0);
    assertThat(scaling.scale().get(1).toDouble()).isBetween(0.0008, 0.0012);
  }

  @Test
  void aFlowIsScaledByItsRatingAndOtherVariablesByTheirValues() {
    Problem problem =
        parse(
            """
            var flow >= -512, <= 512; var vast >= -1e9, <= 1e9; var paid >= -512, <= 512;
            var x >= -512, <= 512; var y >= -512, <= 512; var away >= -512, <= 512;
            minimize f: paid;
            s.t. ohm: flow + vast + paid = x*y;
            s.t. thermal: flow^2 + paid^2 <= 1e6;
            s.t. apart: away^2 >= x;
            """);
    Scaling scaling =
        scaler(problem).choose(Scaler.Style.ORIGIN, new double[] {1, 2, 1, 2, 2, 2}, 1);
    assertThat(scaling.scale().stream().map(scale -> scale.toDouble()))
        .containsExactly(512.0, 2.0, 1.0, 2.0, 2.0, 2.0);
  }

  private static Scaler scaler(Problem problem) {
    return new Scaler(problem, IntervalPropagator.implied(Lift.of(problem, Stop.NEVER), false));
  }
}
