package org.rtssos.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with extensions are solved and proved, and both checkers refuse forged proofs. */
class ExtendedCertificateTest {
  private static final String PROGRAM =
      "indeterminate x; var a; maximize f: a; c: sos x^2 + 2*x + 3 - a where x >= -2;";

  private static final String PROOF =
      """
      {"format": "rtssos-certificate", "version": 2, "claim": "upper_bound", "bound": "2", "sos": {
       "point": {"a": "2"},
       "identities": [[["sos", "c"], [[0, [[["1", {}]], [["1", {"x": 1}]]], [["1"], ["1", "1"]]]], []]],
       "functionals": [[[[["sos", "c"], [["1", {}], ["-1", {"x": 1}], ["1", {"x": 2}]]]], []]]}}
      """;

  private static final String SADDLE =
      """
      indeterminate x, y; var v polynomial in x, y, degree 2;
      p: sos v - x^2 - y^2;
      d: sos -(x + x*y)*derivative(v, x) + y*derivative(v, y) - x^2 - y^2;
      """;

  private static final String INSTABILITY =
      """
      {"format": "rtssos-certificate", "version": 2, "claim": "infeasible", "sos": {"instability":
       [["sos", "p"], ["sos", "d"], "flow", {"x": [["1", {"x": 1}]], "y": [["-1", {"y": 1}]]},
        "0", [["-2", {"x": 2}], ["3", {"y": 2}]]]}}
      """;

  @TempDir private Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/certificates/extensions.txt", delimiter = '|', quoteCharacter = '~')
  void isSolvedAndProved(String what, @Nullable Double optimum, String model)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("m.pop"), model);

    Invocation solve =
        Invocation.of(folder, "solve @m.pop --certificate @proof.json --json --threads 1");

    assertThat(solve.text("status")).isEqualTo(optimum == null ? "infeasible" : "optimal");
    Invocation verify = CertificateTest.assertVerdict(folder, true);
    if (optimum != null) {
      double gap = 3e-5 * Math.max(1, Math.abs(optimum));
      assertThat(solve.number("objective")).isCloseTo(optimum, within(gap));
      assertThat(verify.number("bound")).isCloseTo(optimum, within(gap));
    }
    assertThat(Invocation.of(folder, "verify @m.pop @proof.json --show text").out())
        .contains("feasible");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a better bound           | "bound": "2"    | "bound": "1"    | does not bound the objective
          another point            | "a": "2"        | "a": "3"        | two sides differ
          an indefinite matrix     | ["1", "1"]      | ["2", "1"]      | not positive semidefinite
          a missing condition      | [[0, [          | [[2, [          | does not have
          too high a degree        | [[0, [          | [[1, [          | degree is above 2
          moments of no measure    | ["1", {"x": 2}] | ["0", {"x": 2}] | negative on a square
          moments outside the set  | x >= -2         | x >= 0          | negative on a square
          moments off an equality  | x >= -2         | x = -2          | multiples of an equality
          """)
  void aForgedProofFails(String what, String from, String to, String cause)
      throws IOException, InterruptedException {
    assertForgeryFails(PROGRAM, PROOF, from, to, cause);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a stable system       | -(x + x*y)         | (x + x*y)                  | not the fall
          a positive witness    | "-2"               | "2"                        | nowhere so
          a witness that rises  | "3"                | "-3"                       | does not fall
          no margin             | v, y) - x^2 - y^2; | v, y);                     | no definite margin
          a negative form       | v - x^2            | v + x^2                    | no definite margin
          a higher degree       | v - x^2            | v + x^4 - x^2              | need not be semidefinite
          a set without 0       | v, y) - x^2 - y^2; | v, y) - x^2 - y^2 where x >= 1; | need not be semidefinite
          a map for the flow    | "flow"             | "map"                      | not the fall
          """)
  void aForgedInstabilityFails(String what, String from, String to, String cause)
      throws IOException, InterruptedException {
    assertForgeryFails(SADDLE, INSTABILITY, from, to, cause);
  }

  private void assertForgeryFails(String model, String proof, String from, String to, String cause)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("m.pop"), model);
    Files.writeString(folder.resolve("proof.json"), proof);
    assertThat(Invocation.of(folder, "verify @m.pop @proof.json").exitCode()).isZero();
    Files.writeString(folder.resolve("m.pop"), model.replace(from, to));
    Files.writeString(folder.resolve("proof.json"), proof.replace(from, to));

    assertThat(CertificateTest.assertVerdict(folder, false).text("message")).contains(cause);
  }
}
