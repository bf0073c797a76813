package org.rtssos.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.internal.testing.Outside;

/**
 * Both checkers, the command and the one in Python, must give each certificate the same verdict.
 */
class CertificateTest {
  private static final Path FROZEN = Outside.root().resolve("cli/src/test/resources/certificates");

  @TempDir private Path folder;

  private void write(String model, String proof) throws IOException {
    Files.writeString(folder.resolve("m.pop"), model);
    Files.writeString(folder.resolve("proof.json"), proof);
  }

  private Invocation assertVerdict(boolean valid) throws IOException, InterruptedException {
    return assertVerdict(folder, valid);
  }

  /** Of m.pop and proof.json in a folder. */
  static Invocation assertVerdict(Path folder, boolean valid)
      throws IOException, InterruptedException {
    Invocation verify = Invocation.of(folder, "verify @m.pop @proof.json --json");
    assertThat(verify.exitCode()).as(verify.out() + verify.err()).isEqualTo(valid ? 0 : 1);
    assertThat(verify.json().get("valid").getAsBoolean()).isEqualTo(valid);

    Files.writeString(
        folder.resolve("flat.pop"), Invocation.of(folder, "check @m.pop --expand").out());
    String script = Outside.root().resolve("docs/check_certificate.py").toString();
    Process python =
        new ProcessBuilder(
                Outside.program("python3").toString(), "-B", script, "flat.pop", "proof.json")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(python.getInputStream().readAllBytes(), UTF_8))
        .startsWith(valid ? "valid" : "invalid");
    assertThat(python.waitFor()).isEqualTo(verify.exitCode());
    return verify;
  }

  @Test
  void theKeptCertificateOfVersion1StillHolds() throws IOException, InterruptedException {
    write(
        Files.readString(FROZEN.resolve("version-1.pop")),
        Files.readString(FROZEN.resolve("version-1.json")));
    assertThat(assertVerdict(true).number("bound")).isBetween(2.0, 3.0);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a better bound        | "bound": "   | "bound": "-     | the two sides
          a changed coefficient | :[[["        | :[[["1          | the two sides
          a negative weight     | "weight":"   | "weight":"-     | the weight is negative
          a missing constraint  | "ring"       | "disc"          | has no constraint disc
          a moved split         | "at": "      | "at": "-        | the two sides
          a higher maximum      | - x/3        | - x/3 + 1e-30   | the constant term
          a looser constraint   | <= 3;        | <= 3.001;       | the two sides
          a relaxed variable    | b binary     | b >= 0, <= 1    | nor a bounded integer
          the other sense       | maximize     | minimize        | does not maximise
          """)
  void forgeriesFail(String what, String from, String to, String cause)
      throws IOException, InterruptedException {
    UnaryOperator<String> forge = text -> text.replaceFirst(Pattern.quote(from), to);
    write(
        forge.apply(Files.readString(FROZEN.resolve("version-1.pop"))),
        forge.apply(Files.readString(FROZEN.resolve("version-1.json"))));
    assertThat(assertVerdict(false).text("message")).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; var y; minimize f: x*y; s.t. a: x^2 + y^2 <= 1; s.t. b: x + y >= 2;",
        "var x{-1..0} >= -1/3, <= 1 := 0.5; minimize f: -x[-1]^3*x[0] + x[0]/7; s.t. c: -2 <= -x[0] + x[-1] <= -0.1;",
        "set S := {'a - b', 'it''s <= ]`'}; var x{S}; maximize f: sum{s in S} x[s]; s.t. c{s in S}: x[s]^2 = 2;"
      })
  void freshCertificatesHold(String model) throws IOException, InterruptedException {
    write(model, "");
    Invocation.of(folder, "solve @m.pop --certificate @proof.json");
    assertVerdict(true);
  }

  @Test
  void theManualsExampleHolds() throws IOException, InterruptedException {
    String manual = Files.readString(Outside.root().resolve("docs/certificates.md"));
    UnaryOperator<String> fenced = kind -> manual.split("```" + kind, -1)[1].split("```", -1)[0];
    write(fenced.apply("ampl"), fenced.apply("json"));
    assertThat(assertVerdict(true).number("bound")).isEqualTo(-0.25);
  }

  @Test
  void theManualsStepsHold() throws IOException, InterruptedException {
    write(lastFenced("ampl"), lastFenced("json"));
    assertThat(assertVerdict(true).number("bound")).isZero();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a missing child            # (?s),\\s*\\[8,.*\\]\\s*\\]  # ]                # another case is missing
          an unrefuted child         # (?s),\\s*\\[9,.*\\]\\s*\\]  # ]                # no contradiction
          a gap between children     # "k", "0", "1"            # "k", "0", "2"    # leave a gap
          a split of a continuum     # k integer                # k                # leave a gap
          a fact of a closed case    # \\[9\\]                    # [6]              # step 10: fact 6 holds only in a case
          a circular reference       # \\[8, 8\\]                 # [8, 9]           # step 9: fact 9 is not that of an earlier
          a wrong sign               # "1", \\[5, 5\\]            # "-1", [5, 5]     # only an equation may
          a free multiplier          # \\[3\\], "square"          # [3], "times"     # only an equation may
          a case that is not refuted # "close", 7               # "close", 6       # is not false
          a quotient that cuts k = 0 # \\{"x": 1\\}               # {"k": 1}         # need not have a value
          a root that cuts k < 0     # "quotient", .*           # "power", [[["1", {"k": 1}]]], "1/2"], # need not have a value
          a better bound             # "bound": "0"             # "bound": "1p-99" # does not follow
          another bound on x         # x >= 1                   # x >= -1          # does not bound
          another objective          # \\+ 1/x                   # - 1/x            # does not bound
          """)
  void forgedStepsFail(String what, String from, String to, String cause)
      throws IOException, InterruptedException {
    write(lastFenced("ampl").replaceFirst(from, to), lastFenced("json").replaceFirst(from, to));
    assertThat(assertVerdict(false).text("message")).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1 # 2     # var x >= 0; var y >= 0; minimize f: 2*x + 3*y; s.t. c: x + y >= 1;
          1 # 3     # var x; var y; minimize f: (1 + (x + y + 1)^2*(19 - 14*x + 3*x^2 - 14*y + 6*x*y + 3*y^2))*(30 + (2*x - 3*y)^2*(18 - 32*x + 12*x^2 + 48*y - 36*x*y + 27*y^2));
          12 # 0    # var x; var y; minimize f: x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1;
          2 # 61    # var k{1..3} integer, >= 0, <= 400; minimize f: k[1] + k[2] + k[3]; s.t. c: k[1]*k[2]*k[3] >= 8001;
          2 # 2     # var x >= 0.1, <= 9; minimize f: x^0.5 + x^(-1/2);
          2 # 1     # var x >= -3, <= 2; var y >= 1, <= 2; minimize f: abs(y) + max(x, -x^3, x/y) + 0*sqrt(y - x);
          2 # 0.875 # var x >= 0, <= 1; var y >= -2, <= -1; maximize f: x/(1 + x) + min(abs(y), 3 - x)/4 + x^(3/2)/(4*y);
          """)
  void treesAndReformulationsAreProvedAndShown(String versions, double optimum, String model)
      throws IOException, InterruptedException {
    write(model, "");
    Invocation solve =
        Invocation.of(folder, "solve @m.pop --certificate @proof.json --json --threads 1");
    assertThat(solve.text("status")).isEqualTo("optimal");
    assertThat(assertVerdict(true).number("bound"))
        .isCloseTo(optimum, within(1e-4 * Math.max(1, optimum)));
    assertThat(Files.readString(folder.resolve("proof.json")))
        .containsPattern("\"version\": [" + versions + "]");
    assertThat(show("text")).startsWith("At every feasible point, f ");
  }

  @Test
  void aSmallProblemIsShownWithItsExactOptimum() throws IOException {
    write("var x{1..2}; minimize f: x[1]^4 + x[2]^4 - 4*x[1]*x[2] + 1/3;", "");
    Invocation.of(folder, "solve @m.pop --certificate @proof.json");
    assertThat(show("text"))
        .contains("f >= -5/3.", "x[1]*x[2]", ")^2")
        .doesNotContainPattern("\\d{4}");
    assertThat(show("latex")).contains("\\begin{align*}", "x_{1}^{4}", "\\tfrac{5}{3}");
  }

  @Test
  void theScriptExpandsEachIdentityToZero() throws IOException, InterruptedException {
    write(
        "set S := {'a\"\\ b', 'lambda'}; var x{S}; var lambda binary; maximize f: sum{s in S} x[s] + lambda;"
            + "s.t. c: sum{s in S} x[s]^2 + lambda <= 3;",
        "");
    Invocation.of(folder, "solve @m.pop --certificate @proof.json");
    String script = show("sympy");
    assertThat(sympy(script)).matches("(0\\R)+");
    assertThat(sympy(script.replace("left = ", "left = 1 + "))).contains("AssertionError");
    write(lastFenced("ampl"), lastFenced("json"));
    assertThat(sympy(show("sympy"))).matches("(0\\R){5}");
  }

  private String show(String notation) {
    Invocation shown = Invocation.of(folder, "verify @m.pop @proof.json --show " + notation);
    assertThat(shown.exitCode()).as(shown.err()).isZero();
    return shown.out();
  }

  private String sympy(String script) throws IOException, InterruptedException {
    Path python = Outside.root().resolve(".venv/bin/python");
    Outside.require(Files.isExecutable(python), "needs the Python environment .venv");
    Path file = Files.writeString(folder.resolve("shown.py"), script);
    Process process =
        new ProcessBuilder(python.toString(), file.toString()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    Outside.require(!output.contains("No module named 'sympy'"), "needs SymPy in .venv");
    return output;
  }

  private static String lastFenced(String kind) throws IOException {
    String manual = Files.readString(Outside.root().resolve("docs/certificates.md"));
    return manual.substring(manual.lastIndexOf("```" + kind) + 3 + kind.length())
        .split("```", -1)[0];
  }

  @Test
  void withoutAProofThereIsNoFile() throws IOException {
    Files.writeString(folder.resolve("m.pop"), "var x; minimize f: x^3;");
    Invocation solve = Invocation.of(folder, "solve @m.pop --certificate @proof.json --json");
    assertThat(solve.json().get("proved_bound").isJsonNull()).isTrue();
    assertThat(folder.resolve("proof.json")).doesNotExist();
  }
}
