package org.rtssos.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How complex values and polynomials reach the terminal, the JSON and the report. */
class ExtendedOutputTest {
  @TempDir private Path folder;

  private Invocation run(String model, String command) throws IOException {
    Files.writeString(folder.resolve("m.pop"), model);
    Invocation run = Invocation.of(folder, command + " @m.pop");
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  @Test
  void aComplexVariableIsOneEntryOfAPoint() throws IOException {
    String model = "var z complex; var t; minimize f: abs(z - 3 + 4i)^2 + (t - 1)^2;";

    assertThat(run(model, "solve --report @r.html").out())
        .contains("point         z = 3 - 4i\n              t = 1\n", "2 variables (1 complex)");
    assertThat(Files.readString(folder.resolve("r.html"))).contains("<td>z</td><td>3 - 4i</td>");
    JsonObject point = run(model, "solve --json --solutions 2").json().getAsJsonObject("point");
    assertThat(point.keySet()).containsExactly("z", "t");
    assertThat(point.getAsJsonObject("z").get("real").getAsDouble()).isCloseTo(3, within(1e-8));
    assertThat(point.getAsJsonObject("z").get("imag").getAsDouble()).isCloseTo(-4, within(1e-8));
  }

  @Test
  void anSosProgramPrintsItsPolynomialsAndWhatItsStatusMeans() throws IOException {
    String model =
        """
        indeterminate x{{'<b>'}}; var p polynomial in x, degree 2; var a;
        same: p = 1 + a*x['<b>']^2; third: 3*a = 1; c: sos p;
        """;
    String polynomial = "1 + 0.3333333333333333*x['<b>']^2";

    assertThat(run(model, "solve --report @r.html").out())
        .contains("a = 0.3333333333333333\n", "p = " + polynomial + "\n", "1 sos constraint")
        .contains("The status is about the SOS program at these degrees");
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("The polynomials", "x[&#39;&lt;b&gt;&#39;]^2", "not about non-negativity")
        .doesNotContain("<b>");
    JsonObject json = run(model, "solve --json").json();
    assertThat(json.getAsJsonObject("polynomials").get("p").getAsString()).isEqualTo(polynomial);
    assertThat(json.getAsJsonObject("point").get("coefficient(p, 1)").getAsDouble()).isEqualTo(1);
  }

  @Test
  void matrixInequalitiesAreCountedAndListed() throws IOException {
    String model = "var x; c{i in 1..2}: psd [[i, x], [x, x^3]];";

    assertThat(run(model, "check").out()).endsWith("1 variable, 2 psd constraints, degree 3\n");
    assertThat(run(model, "check --json").json().get("model"))
        .hasToString("{\"variables\":1,\"constraints\":0,\"degree\":3,\"psd_constraints\":2}");
    run(
        "var x; minimize f: x; c: psd [[x, 1], [1, x]]; d: psd [[x + 2]];",
        "solve --report @r.html");
    assertThat(Files.readString(folder.resolve("r.html"))).contains("<td>d</td><td>3</td>");
  }
}
