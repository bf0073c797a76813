package org.rtssos.internal.relax.circuit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.domain.Reason;
import org.rtssos.internal.heuristic.Polish;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.part.Branch;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Pseudocosts;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.propagate.IntervalPropagator;

class CircuitRelaxatorTest {
  private static final int VARIABLES = 4;

  @Test
  void noBoundPassesAFeasiblePointOfItsCell() {
    int compared = 0;
    int tight = 0;
    for (int seed = 0; seed < 120; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text = model(random, seed % 3 == 0, seed % 4 == 0, seed % 2 == 1);
      Lift lift = lift(text);
      CircuitRelaxator relaxator = requireNonNull(CircuitRelaxator.of(lift), text);
      double[] point = random.doubles(VARIABLES, -1.4, 1.4).toArray();
      Rational[] exact = Arrays.stream(point).mapToObj(Rational::exactly).toArray(Rational[]::new);
      double value = lift.problem().objective().minimand().valueAt(exact).toDoubleBelow();
      Box box = new Box(lift.columns().count(), false);
      WarmStart parent = null;
      for (double width = 4; width > 1e-9; width /= 3) {
        Relaxed relaxed = relaxator.relax(box, aimingAt(value + 1e-9), parent);
        assertThat(relaxed.bound().value()).as(text).isLessThanOrEqualTo(value);
        compared++;
        tight += relaxed.bound().value() > value - 1e-5 ? 1 : 0;
        parent = relaxed.warmStart();
        narrow(box, lift, point, width, random);
      }
    }
    assertThat(tight).as("bounds close enough to show a small fault").isGreaterThan(compared / 5);
  }

  /** Some bounds, on a variable or on its square, of which some touch the point. */
  private static void narrow(
      Box box, Lift lift, double[] point, double width, SplittableRandom random) {
    for (int j = 0; j < VARIABLES; j++) {
      boolean squared = random.nextBoolean();
      int column = squared ? lift.columns().product(j, j) : j;
      double low = squared ? Outward.productDown(point[j], point[j]) : point[j];
      double high = squared ? Outward.productUp(point[j], point[j]) : point[j];
      box.tighten(column, false, low - random.nextInt(3) * width, Reason.UNRECORDED);
      box.tighten(column, true, high + random.nextInt(3) * width, Reason.UNRECORDED);
    }
  }

  @Test
  void itsOwnSplitsReachTheMinimumAndDoNotPassIt() {
    for (int seed = 0; seed < 25; seed++) {
      String text = model(new SplittableRandom(seed), seed % 3 == 0, false, seed % 2 == 1);
      Lift lift = lift(text);
      double least = leastBySearch(lift.problem());
      double tolerance = 1e-5 * Math.max(1, Math.abs(least));
      CircuitRelaxator relaxator = requireNonNull(CircuitRelaxator.of(lift));
      Goal goal = new Goal(new double[VARIABLES], least, least - tolerance, Stop.NEVER);
      assertThat(treeBound(relaxator, IntervalPropagator.implied(lift, false), goal, null))
          .as(text)
          .isBetween(least - tolerance, least + tolerance / 100);
    }
  }

  private static double leastBySearch(Problem problem) {
    LocalSearch search = new LocalSearch(problem, 0);
    SplittableRandom random = new SplittableRandom(0);
    Polish polish = new Polish(search);
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < 60; start++) {
      double[] guess = random.doubles(VARIABLES, -3, 3).toArray();
      Candidate found = polish.search(guess, aimingAt(least), 1).candidate();
      least = found == null ? least : Math.min(least, found.value());
    }
    return least;
  }

  private static double treeBound(
      CircuitRelaxator relaxator, Box box, Goal goal, WarmStart parent) {
    Relaxed relaxed = relaxator.relax(box, goal, parent);
    Branch branch = relaxator.choose(box, relaxed, goal, new Pseudocosts(VARIABLES));
    if (branch == null) {
      return relaxed.bound().value();
    }
    double least = Double.POSITIVE_INFINITY;
    for (boolean isUpper : new boolean[] {false, true}) {
      Box side = box.copy();
      side.tighten(branch.variable(), isUpper, branch.at(), Reason.UNRECORDED);
      least = Math.min(least, treeBound(relaxator, side, goal, relaxed.warmStart()));
    }
    return least;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; var y; minimize f: x^4 + y^4 - x^3*y^2;",
        "var x; var y; minimize f: x^4 - y^4 + x*y;",
        "var x; var y; minimize f: x^4 + y^3;",
        "var x; var y integer; minimize f: x^4 + y^4 - x*y;",
        "var x; var y; minimize f: x^4 + y^4 - 1e-200*x*y;"
      })
  void itDeclinesWhatItCannotBound(String text) {
    assertThat(CircuitRelaxator.of(lift(text))).isNull();
  }

  /**
   * Sixth and eighth powers, terms of either sign below them, and perhaps corners or constraints.
   */
  private static String model(
      SplittableRandom random, boolean onBall, boolean withProduct, boolean withCorners) {
    StringBuilder text = new StringBuilder("var x{0..3};\nminimize f: 0.3");
    for (int j = 0; j < VARIABLES; j++) {
      text.append(" + 0.%d*x[%d]^%d".formatted(random.nextInt(3, 10), j, j == 0 ? 6 : 8));
    }
    for (int term = 0; term < 8; term++) {
      text.append(" + (%d/100)".formatted(random.nextInt(-99, 100)));
      random.ints(random.nextInt(1, 6), 0, VARIABLES).forEach(j -> text.append("*x[" + j + "]"));
    }
    if (withCorners) {
      // The last two terms outgrow the pure powers, and only the squares before them hold them
      // down.
      text.append(" + 0.4*x[1]^6*x[2]^4*x[3]^2 + 0.7*x[0]^2*x[2]^2*x[3]^6");
      text.append(" + (%d/100)*x[1]^4*x[2]^3*x[3]^2".formatted(random.nextInt(-99, 100) | 1));
      text.append(" + (%d/100)*x[0]*x[1]^3*x[2]^3*x[3]^4".formatted(random.nextInt(-79, 80) | 1));
    }
    text.append(onBall ? ";\ns.t. ball: sum{j in 0..3} x[j]^2 <= 8" : "");
    return text + (withProduct ? ";\ns.t. product: -3 <= x[0]*x[1]*x[2] <= 3;" : ";");
  }

  private static Lift lift(String text) {
    return Lift.of(ModelReader.parse("few terms", text).problem(), Stop.NEVER);
  }

  private static Goal aimingAt(double closing) {
    return new Goal(null, closing, closing, Stop.NEVER);
  }
}
