package org.rtssos.internal.bench;

import java.nio.file.Path;
import java.util.List;
import org.rtssos.internal.io.WholeFile;

/**
 * Solves large sparse models by {@code auto} or by block TSSOS on cliques, to show that the cost
 * grows linearly.
 */
final class ChainsBenchmark implements Benchmark {
  private static final String CHAIN =
      """
      param n := 1000;
      var x{1..n};
      minimize f: sum{i in 2..n} (100*(x[i] - x[i-1]^2)^2 + (x[i] - 1)^2);
      """;

  private record Known(String file, double optimum) {}

  private static final List<Known> MODELS =
      List.of(
          new Known("srosenbr.mod", 0), new Known("arwhead.mod", 0), new Known("genrose.mod", 1));

  @Override
  public String description() {
    return "large sparse models, and Rosenbrock chains of 1,000 to 100,000 variables; --method auto|block --limit S";
  }

  @Override
  public void run(Bench bench) {

    Table table =
        bench.table(
            "model",
            "variables",
            "status",
            "optimum − bound",
            "seconds",
            "peak MB",
            "ms per variable",
            "kB per variable");
    for (Known model : MODELS) {
      if (bench.selects(model.file)) {
        solve(bench, table, model, bench.shared("public/ampl/" + model.file));
      }
    }
    for (int length : List.of(1_000, 3_000, 10_000, 30_000, 100_000)) {
      Known chain = new Known("chain-" + length + ".pop", 0);
      if (bench.selects(chain.file)) {
        Path file = bench.scratch().resolve(chain.file);
        WholeFile.write(file, out -> out.append(CHAIN.replace("1000", "" + length)));
        solve(bench, table, chain, file);
      }
    }
  }

  private static void solve(Bench bench, Table table, Known model, Path file) {
    double limit = bench.option("limit", 600);
    ProcessRun run =
        bench.oneOf("method", "auto", "block").equals("auto")
            ? bench.rtssos(limit, "solve", file, "--json")
            : bench.rtssos(limit, "solve", file, "--method", "block", "--cliques", "--json");
    double variables = run.number("model", "variables");
    table.row(
        model.file,
        Table.fixed(variables, 0),
        run.status(),
        Table.error(model.optimum - run.number("bound")),
        Table.fixed(run.seconds(), 1),
        Table.fixed(run.megabytes(), 0),
        Table.fixed(1000 * run.seconds() / variables, 2),
        Table.fixed(1000 * run.megabytes() / variables, 0));
  }
}
