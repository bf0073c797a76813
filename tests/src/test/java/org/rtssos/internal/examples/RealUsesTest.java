package org.rtssos.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rtssos.internal.engine.Engine;
import org.rtssos.internal.engine.Observer;
import org.rtssos.internal.engine.Outcome;
import org.rtssos.internal.engine.Request;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.testing.Outside;

/** The examples from real uses, against optima that were found without this program. */
class RealUsesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    // Proved by SCIP 10, from the same problems written in its own interface.
    "pooling, 375",
    "power-flow, 39.656858",
    "power-flow-complex, 39.656858",
    "sensors, 0.00076637",
    "portfolio, 2.8624402",
    // The Petersen graph's largest bipartite subgraph has 12 edges.
    "max-cut, 12",
    // A scan of the rate in steps of 1e-5, with a linear regression for the other two.
    "cooling-fit, 0.03441317",
    // A scan of the gain in steps of 1e-6, with a Lyapunov equation for each.
    "output-feedback, 4.06842805",
    // The least V at which its rate is 0, along 2,000,000 rays.
    "attraction, 2.30447756"
  })
  void autoProvesTheKnownOptimum(String name, double optimum) {
    Path file = Outside.root().resolve("examples/" + name + ".pop");
    Problem problem = ModelReader.read(file, List.of(), Map.of(), 0, Stop.NEVER).problem();
    Request request =
        new Request(null, Request.Backend.EMBEDDED, 1e-5, 60, 1, 0, Rigour.TOLERANCE, false);

    Outcome outcome = Engine.solve(problem, request, Stop.NEVER, Observer.NONE);

    double size = Math.max(1, optimum);
    assertThat(outcome.verdict()).isEqualTo(Outcome.Verdict.OPTIMAL);
    assertThat(outcome.objective()).isCloseTo(optimum, within(1e-7 * size));
    assertThat(outcome.bound()).isCloseTo(optimum, within(1.01e-5 * size));
  }
}
