package org.rtssos.internal.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rtssos.internal.bench.Bench;
import org.rtssos.internal.bench.Benchmark;
import org.rtssos.internal.bench.ProcessRun;
import org.rtssos.internal.bench.Table;
import org.rtssos.internal.io.WholeFile;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.expr.ExtensionsDraft;

/** Runs {@code auto} on fresh instances of the paper's hard families, each in its own process. */
public final class FamiliesBenchmark implements Benchmark {
  @Override
  public String description() {
    return "auto on new instances; --family h,ball,set4 --instances 20 --limit S --seed 0 --keep FOLDER";
  }

  @Override
  public void run(Bench bench) {
    List<String> keys = bench.someOf("family", "h", "ball", "set4");
    Path folder = Path.of(bench.option("keep", bench.scratch().toString()));
    double limit = bench.option("limit", 60);
    Table table =
        bench.table(
            "family", "instances", "unbounded", "optimal", "median s", "left open, with the gap");
    for (Study study : Study.all(bench.root().resolve("examples"))) {
      if (!keys.contains(study.key())) {
        continue;
      }
      List<Instance> instances =
          new RunningOrder(List.of(study), Integer.MAX_VALUE, Integer.MAX_VALUE)
              .instances(study).stream()
                  .filter(instance -> bench.selects(instance.name()))
                  .limit((long) Math.max(1, bench.option("instances", 20)))
                  .toList();
      List<Double> seconds = new ArrayList<>();
      List<String> open = new ArrayList<>();
      for (Instance instance : instances) {
        Path file = folder.resolve(instance.name().replace('/', '-') + ".pop");
        write(instance.problem((long) bench.option("seed", 0)), file);
        ProcessRun run =
            bench.rtssos(2 * limit + 30, "solve", file, "--time-limit", limit, "--json");
        System.err.printf("%-18s %-9s %5.1f s%n", instance.name(), run.status(), run.seconds());
        if (run.status().equals("optimal")) {
          seconds.add(run.seconds());
        } else if (!run.status().equals("unbounded")) {
          open.add(instance.name() + " " + Table.error(run.number("gap")));
        }
      }
      Collections.sort(seconds);
      table.row(
          study.key(),
          instances.size(),
          instances.size() - seconds.size() - open.size(),
          seconds.size(),
          Table.fixed(seconds.isEmpty() ? Double.NaN : seconds.get(seconds.size() / 2), 1),
          String.join("; ", open));
    }
  }

  /** These families have free variables, and constraints with only an upper side. */
  private static void write(Problem problem, Path file) {
    StringBuilder text = new StringBuilder("var x{1.." + problem.variables().size() + "};\n");
    text.append("minimize f:").append(text(problem.objective().polynomial())).append(";\n");
    for (Constraint constraint : problem.constraints()) {
      text.append("subject to " + constraint.name() + ":" + text(constraint.body()));
      text.append(" <= " + constraint.range().upper() + ";\n");
    }
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));

    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    WholeFile.write(file, out -> out.append(text));
  }

  private static String text(Polynomial polynomial) {
    return IntStream.range(0, polynomial.size())
        .mapToObj(
            term ->
                "\n  + "
                    + polynomial.coefficientAt(term)
                    + " * "
                    + ExtensionsDraft.text(polynomial.monomialAt(term), j -> "x[" + (j + 1) + "]"))
        .collect(Collectors.joining());
  }
}
