package org.rtssos.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.parser.ModelReader;

class UnboundedCurveTest {
  private static Optional<UnboundedCurve> curve(Problem problem) {
    LocalSearch search = new LocalSearch(problem, 0);
    search.multistart(8, Stop.NEVER);
    return search.unboundedCurve(Stop.NEVER);
  }

  private static Problem parse(String model) {
    return ModelReader.parse("test.pop", model).problem();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; var y; minimize f: x^3 + y^2;",
        "var x; minimize f: x^2 - 1e-9*x^3;",
        "var x; var y; minimize f: x^4 + y^4 - 2.01*x^2*y^2;",
        "var x; var y; minimize f: x^2*y + y^4 + x^2;",
        "var x{1..5}; minimize f: 0.8*x[1]^10 + 0.2*x[2]^10 + 0.04*x[3]^8 + 0.2*x[4]^8 + x[5]^8"
            + " + 0.55*x[1]^2*x[2]^3*x[3]^3*x[4] + (x[1]*x[3]^3*x[5]^2)^2;",
        "var x; var y; minimize f: (x - 3*y)^2 - y;",
        "var x; var y; minimize f: (y - x^2)^2 - x;",
        "var x; var y; maximize f: x; s.t. c: y >= 3*x^2;",
        "var x; var y; maximize f: x; s.t. c: 7*y = x^3 + 0.1;",
        "var x >= 0; var y >= 0; maximize f: x + y; s.t. strip: 1 <= y - 2*x <= 2;",
        "var x{1..3} >= 0; maximize f: x[1]; s.t. a: x[1] - 3*x[2] = 1; b: x[2] + x[1] - x[3] = 0.3;",
        "var n integer; var m integer; minimize f: n; s.t. c: 2*n = 3*m;",
        "var x; var y; minimize f: x*y; s.t. c: y^2 = 1;"
      })
  void theCurveIsFeasibleAndFallsFarOut(String model) {
    Problem problem = parse(model);

    List<Polynomial> coordinates = curve(problem).orElseThrow().coordinates();

    Rational[] t = {Rational.of(10).pow(30).plus(Rational.ONE)};
    Rational[] x = coordinates.stream().map(path -> path.valueAt(t)).toArray(Rational[]::new);
    assertThat(problem.objective().minimand().valueAt(x))
        .isLessThan(Rational.of(10).pow(20).negate());
    assertThat(problem.constraints()).allMatch(c -> c.range().contains(c.body().valueAt(x)));
    for (int j = 0; j < x.length; j++) {
      Unknown variable = problem.variables().get(j);
      assertThat(variable.range().contains(x[j]) && (!variable.integer() || x[j].isInteger()))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; var y; minimize f: x^4*y^2 + x^2*y^4 - 3*x^2*y^2;",
        "var x; var y; minimize f: (x*y - 1)^2 + x^2;",
        "var x; minimize f: 1e-40*x^2 - x;",
        "var x <= 1e30; maximize f: x;",
        "var x; var y; minimize f: x; s.t. c: y^2 <= -1e-20;",
        "var n integer; var m integer; minimize f: n; s.t. c: 2*n + 2*m = 1;"
      })
  void thereIsNoneForAProblemThatOnlyLooksUnbounded(String model) {
    assertThat(curve(parse(model))).isEmpty();
  }

  @Test
  void theDescriptionNamesTheMovingVariablesFirst() {
    assertThat(curve(parse("var y; var x; minimize f: x^3 + y^2;")).orElseThrow().description())
        .isEqualTo("x = -t, y = 0");
  }
}
