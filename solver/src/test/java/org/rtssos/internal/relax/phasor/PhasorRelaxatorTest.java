package org.rtssos.internal.relax.phasor;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.internal.backends.embedded.EmbeddedSolver;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.propagate.IntervalPropagator;
import org.rtssos.internal.relax.phasor.MomentSum.Ball;
import org.rtssos.internal.relax.phasor.RandomNetwork.Style;

class PhasorRelaxatorTest {
  private static final double GAP = 1e-4;

  private static final String TWO_PHASORS =
      """
      var a; var b; var c; var d;
      subject to first: 1 <= a^2 + b^2 <= 4;
      subject to second: 1 <= c^2 + d^2 <= 9;
      """;

  @ParameterizedTest
  @EnumSource(Style.class)
  void regionsCloseWhatOrderOneLeavesAndNoBoundPassesAPoint(Style style) {
    int raised = 0;
    for (int seed = 0; seed < 8; seed++) {
      String text = RandomNetwork.text(3 + seed % 3, style, seed);
      Problem problem = problem(text);
      Candidate best = new LocalSearch(problem, seed).multistart(5, Stop.NEVER).get(0);
      double closing = best.value() - GAP * best.value();
      List<Relaxed> rounds =
          rounds(problem, new Goal(best.point(), best.value(), closing, Stop.NEVER));
      assertThat(rounds)
          .as(text)
          .allMatch(round -> round.bound().value() <= best.value() * (1 + 1e-9));
      assertThat(rounds.get(rounds.size() - 1).bound().value()).as(text).isGreaterThan(closing);
      raised += rounds.size() > 1 ? 1 : 0;
    }
    assertThat(raised).as("networks that need order 2").isPositive();
  }

  @Test
  void anExactRelaxationGuessesTheMinimiser() {
    Problem problem =
        problem(
            TWO_PHASORS
                + "subject to axis: b = 0; subject to side: a >= 0; minimize f: 3*(a*c + b*d) + 4*(a*d - b*c);");
    Relaxed first = rounds(problem, withoutPoint()).get(0);
    assertThat(first.bound().value()).isBetween(-30.00001, -30.0);
    assertThat(first.guesses().get(0))
        .containsExactly(new double[] {2, 0, -1.8, -2.4}, within(1e-4));
  }

  @Test
  void aNetworkWithoutAPointIsRefuted() {
    String text =
        TWO_PHASORS
            + "subject to r: a*c + b*d >= 5; subject to i: a*d - b*c >= 5; minimize f: a^2 + b^2;";
    assertThat(rounds(problem(text), withoutPoint()).get(0).bound().value())
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize f: a*c + 2*b*d;",
        "minimize f: a*c + b*d + a;",
        "minimize f: a*c + b*d + a*b;",
        "minimize f: a*c + b*d + a*d + b*c;",
        "minimize f: -(a*c + b*d)^2;",
        "var t; minimize f: a*c + b*d + t;",
        "var t >= -1, <= 1; minimize f: a*c + b*d - t^2;",
        "minimize f: a*c + b*d; subject to skew: a*c <= 1;"
      })
  void otherModelsAreLeftAlone(String rest) {
    assertThat(relaxator(problem(TWO_PHASORS + rest))).isNull();
  }

  @Test
  void aNetworkWithWideCliquesIsGivenUp() {
    String text =
"""
param n := 500;
var x{0..n-1}; var y{0..n-1};
subject to disc{i in 0..n-1}: x[i]^2 + y[i]^2 <= 1;
minimize f: sum{i in 0..n-1, k in {3, 7, 31, 101}} (x[i]*x[(k*i + 1) mod n] + y[i]*y[(k*i + 1) mod n]);
""";
    assertThat(rounds(problem(text), withoutPoint()))
        .singleElement()
        .matches(round -> round.bound().value() == Double.NEGATIVE_INFINITY);
  }

  @Test
  void aProductOfFormsHasTheProductOfTheirValues() {
    SplittableRandom random = new SplittableRandom(1);
    double[] moduli = random.doubles(3, 0.5, 2).toArray();
    double[] angles = random.doubles(3, -3, 3).toArray();
    ToDoubleFunction<Moment> at =
        moment -> {
          double modulus = moment.phasors().mapToDouble(k -> moduli[k]).reduce(1, (x, y) -> x * y);
          int[] factors = {moment.a(), moment.b(), moment.c(), moment.d()};
          double angle = 0;
          for (int k = 0; k < 4; k++) {
            angle += factors[k] < 0 ? 0 : (k < 2 ? 1 : -1) * angles[factors[k]];
          }
          return modulus * (moment.imaginary() ? Math.sin(angle) : Math.cos(angle));
        };
    List<MomentSum> parts = new ArrayList<>(List.of(MomentSum.constant(3)));
    for (int k = 0; k < 18; k++) {
      parts.add(MomentSum.part(k % 3, k / 3 % 3, k >= 9));
    }
    for (MomentSum x : parts) {
      for (MomentSum y : parts) {
        assertThat(x.times(y).valueAt(at)).isCloseTo(x.valueAt(at) * y.valueAt(at), within(1e-12));
      }
    }
  }

  @Test
  void aBallHoldsTheExactResult() {
    SplittableRandom random = new SplittableRandom(2);
    Rational exact = Rational.ONE;
    Ball ball = Ball.exactly(1);
    for (int step = 0; step < 200; step++) {
      Rational other = Rational.of(random.nextInt(-40, 41), random.nextInt(1, 30));
      exact = step % 2 == 0 ? exact.times(other) : exact.plus(other);
      ball = step % 2 == 0 ? ball.times(Ball.of(other)) : ball.plus(Ball.of(other));
      assertThat(exact.minus(Rational.exactly(ball.value())).abs())
          .isLessThanOrEqualTo(Rational.exactly(ball.error()));
    }
  }

  /** What each solve gave, until there is nothing more to raise. */
  private static List<Relaxed> rounds(Problem problem, Goal goal) {
    PhasorRelaxator relaxator = requireNonNull(relaxator(problem));
    Box box = implied(problem);
    List<Relaxed> rounds = new ArrayList<>();
    while (Double.isFinite(relaxator.estimate(box))) {
      relaxator.relax(box, goal, null);
      rounds.add(relaxator.relax(box, goal, null));
    }
    return rounds;
  }

  private static Goal withoutPoint() {
    return new Goal(null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Stop.NEVER);
  }

  private static @Nullable PhasorRelaxator relaxator(Problem problem) {
    return PhasorRelaxator.of(problem, implied(problem), new EmbeddedSolver(), 1);
  }

  private static Box implied(Problem problem) {
    return IntervalPropagator.implied(Lift.of(problem, Stop.NEVER), false);
  }

  private static Problem problem(String text) {
    return ModelReader.parse("network", text).problem();
  }
}
