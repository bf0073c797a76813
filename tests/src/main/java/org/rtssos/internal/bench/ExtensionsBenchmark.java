package org.rtssos.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Solves and certifies the models with matrix inequalities, complex variables and SOS constraints:
 * the small ones of the test data, and the large sparse ones of {@code tests/models}, which must
 * all end {@code optimal}.
 */
final class ExtensionsBenchmark implements Benchmark {
  private static final String SMALL = "extensions";
  private static final String LARGE = "tests/models";
  private static final double SMALL_SECONDS = 30;
  private static final double LARGE_SECONDS = 60;

  @Override
  public String description() {
    return "auto and certificates on ../shared/" + SMALL + " and " + LARGE + "; --limit S";
  }

  @Override
  public void run(Bench bench) {
    Table table =
        bench.table(
            "model", "status", "objective", "proved", "solve s", "certify s", "file MB", "remark");
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> row : bench.index(SMALL)) {
      double limit = bench.option("limit", SMALL_SECONDS);
      trials.add(shown(AutoBenchmark.trial(bench, SMALL, row, limit, true), table));
    }
    for (Path model : largeModels(bench)) {
      Map<String, String> row = Map.of("file", String.valueOf(model.getFileName()));
      double limit = bench.option("limit", LARGE_SECONDS);
      trials.add(shown(AutoBenchmark.trial(bench, model, row, limit, true), table));
    }
    bench.say(
        "Right: %s. With a certificate: %s.",
        AutoBenchmark.share(trials, ExtensionsBenchmark::isRight),
        AutoBenchmark.share(trials, Trial::isVerified));
  }

  /** A large model has no known value, so its own point must bear out its bound. */
  private static boolean isRight(Trial trial) {
    return trial.fault().isEmpty()
        && (trial.cell("status").isEmpty() ? trial.isOptimal() : trial.isRight());
  }

  private static Trial shown(Trial trial, Table table) {
    table.row(
        trial.name(),
        trial.solve().status(),
        Table.digits(trial.solve().number("objective"), 7),
        Table.digits(trial.proved(), 7),
        Table.fixed(trial.solveSeconds(), 1),
        Table.fixed(trial.certifySeconds(), 1),
        Table.fixed(trial.fileMegabytes(), 2),
        trial.remark());
    return trial;
  }

  private static List<Path> largeModels(Bench bench) {
    try (Stream<Path> files = Files.list(bench.root().resolve(LARGE))) {
      return files
          .filter(file -> file.toString().endsWith(".pop"))
          .filter(file -> bench.selects(String.valueOf(file.getFileName())))
          .sorted()
          .toList();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
