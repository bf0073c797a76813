package org.rtssos.internal.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.Method;
import org.rtssos.Model;
import org.rtssos.Result;
import org.rtssos.Rtssos;
import org.rtssos.Sense;
import org.rtssos.Settings;
import org.rtssos.Status;
import org.rtssos.internal.testing.Outside;

/** Each extension must agree with another statement of the same problem, and with CSDP. */
class ExtensionLawsTest {
  private static final Settings AUTO =
      Settings.builder().threads(1).timeLimit(Duration.ofMinutes(3)).build();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aMatrixInequalityAgreesWithItsPrincipalMinors(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder head = new StringBuilder("var x >= -2, <= 2; var y >= -2, <= 2;");
    for (String entry : new String[] {"a", "b", "c", "p", "q", "r"}) {
      String constant = entry.charAt(0) <= 'c' && seed % 4 != 0 ? "1.5" : "0";
      head.append(
          "var " + entry + " = " + constant + combination(random, "1", "x", "y", "x*y") + ";");
    }
    head.append(seed % 2 == 0 ? "maximize f: " : "minimize f: ")
        .append(combination(random, "x", "y", "x^2", "x*y") + ";");

    assertAgree(
        head + "m: psd [[a, p, q], [p, b, r], [q, r, c]];",
        head
            + "m1: a >= 0; m2: b >= 0; m3: c >= 0; m12: a*b >= p^2; m13: a*c >= q^2; m23: b*c >= r^2;"
            + "m123: a*b*c + 2*p*q*r >= a*r^2 + b*q^2 + c*p^2;");
  }

  /** With and without a common phase, on balls, circles and a sphere. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aComplexModelAgreesWithItsRealForm(int seed) {
    String[] turning = {"real(z*conj(w))", "imag(z*conj(w))", "abs(z)^2", "real(z^2*conj(w)^2)"};
    String[] turningParts = {
      "(a*c + b*d)", "(b*c - a*d)", "(a^2 + b^2)", "((a*c + b*d)^2 - (b*c - a*d)^2)"
    };
    String[] fixing = {"imag(w)", "real(z^2*conj(w))"};
    String[] fixingParts = {"d", "((a^2 - b^2)*c + 2*a*b*d)"};
    String set =
        new String[] {"c1: Z <= 1; c2: W <= 2;", "c1: Z = 1; c2: W = 2;", "c1: Z + W = 1;"}
            [seed / 2];
    SplittableRandom one = new SplittableRandom(seed);
    SplittableRandom same = new SplittableRandom(seed);
    boolean turns = seed % 2 == 0;

    assertAgree(
        "var z complex; var w complex; var Z = abs(z)^2; var W = abs(w)^2;"
            + set
            + "minimize f: "
            + combination(one, turning)
            + (turns ? "" : combination(one, fixing))
            + ";",
        "var a; var b; var c; var d; var Z = a^2 + b^2; var W = c^2 + d^2;"
            + set
            + "minimize f: "
            + combination(same, turningParts)
            + (turns ? "" : combination(same, fixingParts))
            + ";");
  }

  @ParameterizedTest(name = "{0} by {1}")
  @CsvSource({
    "matrix-eigenvalue, DENSE, 2", "matrix-indexed, BLOCK, 2", "matrix-indexed, REFINED, 2",
    "complex-sphere, DENSE, 2", "complex-cliques, CHORDAL, 2", "complex-code, BLOCK, 2",
    "sos-eigenvalue, DENSE, 1", "sos-eigenvalue, CHORDAL, 1", "sos-invariant-set, DENSE, 3"
  })
  void anExportHasTheSameValueInCsdp(String name, Method method, int order, @TempDir Path folder)
      throws IOException {
    Model model =
        Model.read(Outside.root().resolve("tests/src/test/resources/extensions/" + name + ".pop"));
    Settings settings = AUTO.toBuilder().method(method).order(order).build();
    Result result = Rtssos.solve(model, settings);
    Path file = folder.resolve("a.dat-s");

    Rtssos.export(model, file, settings);

    Process csdp = new ProcessBuilder(Outside.program("csdp").toString(), file.toString()).start();
    String log = new String(csdp.getInputStream().readAllBytes(), UTF_8);
    assertThat(log).contains("SDP solved");
    double value =
        Double.parseDouble(log.replaceAll("(?s).*Primal objective value: (\\S+).*", "$1"));
    assertThat(model.sense() == Sense.MAXIMIZE ? -value : value)
        .isCloseTo(result.bound().orElseThrow(), within(2e-5));
    assertThat(Rtssos.inspect(model, settings).moments())
        .isEqualTo(result.relaxation().orElseThrow().moments());
  }

  private static String combination(SplittableRandom random, String... terms) {
    StringBuilder sum = new StringBuilder();
    for (String term : terms) {
      sum.append(" + (" + random.nextInt(-20, 21) + "/20)*" + term);
    }
    return sum.toString();
  }

  /** Each bound must also hold for the other's point. */
  private static void assertAgree(String extended, String plain) {
    Result first = Rtssos.solve(Model.parse("extended", extended), AUTO);
    Result second = Rtssos.solve(Model.parse("plain", plain), AUTO);

    assertThat(first.status()).isEqualTo(second.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    if (first.status() == Status.OPTIMAL) {
      double value = second.objective().orElseThrow();
      double size = Math.max(1, Math.abs(value));
      double sign = first.model().sense() == Sense.MAXIMIZE ? -1 : 1;
      assertThat(first.objective().orElseThrow()).isCloseTo(value, within(2e-5 * size));
      assertThat(sign * (value - first.bound().orElseThrow())).isGreaterThan(-1e-7 * size);
    }
  }
}
