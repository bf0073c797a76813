package org.rtssos.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Solves each model once with {@code auto}, and judges its answer and its certificate. */
final class AutoBenchmark implements Benchmark {
  private static final String SUBSETS = "cases,hard-cases,random,small,large,ratio";
  private static final int SMALL = 30;
  private static final Pattern MUST_CERTIFY = Pattern.compile("(set1|set3|ball25)-n8-.*");
  private static final Pattern RATIO_FILES = Pattern.compile("set[13]-n8-s17-.*");

  @Override
  public String description() {
    return "auto's answers and certificates; --subset " + SUBSETS + " --limit S --block-limit S";
  }

  @Override
  public void run(Bench bench) {
    for (String subset : bench.someOf("subset", SUBSETS.split(",", -1))) {
      bench.say("### %s", subset);
      switch (subset) {
        case "cases" -> certified(bench, "cases", row -> true);
        case "hard-cases" -> hard(bench);
        case "random" -> summariseRandom(bench, certified(bench, "random", row -> true));
        case "small" -> certified(bench, "public/ampl", AutoBenchmark::isSmall);
        case "large" -> large(bench);
        default -> ratio(bench);
      }
    }
  }

  private static boolean isSmall(Map<String, String> row) {
    return Integer.parseInt(requireNonNull(row.get("variables"))) <= SMALL
        && !row.getOrDefault("best_known", "").isEmpty();
  }

  private static List<Trial> certified(
      Bench bench, String folder, Predicate<Map<String, String>> wanted) {
    Table table =
        bench.table(
            "model",
            "status",
            "known",
            "objective",
            "gap",
            "solve s",
            "proved gap",
            "certify s",
            "verify s",
            "file MB",
            "remark");
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> row : bench.index(folder).stream().filter(wanted).toList()) {
      Trial trial = trial(bench, folder, row, true);
      trials.add(trial);
      table.row(
          trial.name(),
          trial.solve().status(),
          Table.digits(trial.known(), 7),
          Table.digits(trial.solve().number("objective"), 7),
          Table.error(trial.solve().number("gap")),
          Table.fixed(trial.solveSeconds(), 1),
          Table.error(trial.provedGap()),
          Table.fixed(trial.certifySeconds(), 1),
          Table.fixed(trial.verifySeconds(), 1),
          Table.fixed(trial.fileMegabytes(), 2),
          trial.remark());
    }
    bench.say(
        "Right status and value: %s. Median solve: %.1f s. Wrong claims: %d.",
        share(trials, Trial::isRight), median(trials, Trial::solveSeconds), faults(trials));
    bench.say(
        "Closed, with a certificate that verifies and is within 1e-4: %s.",
        share(trials.stream().filter(Trial::isClosed).toList(), Trial::isCertified));
    return trials;
  }

  private static void summariseRandom(Bench bench, List<Trial> trials) {
    bench.say(
        "Certified among n = 8 in sets I and III and ball25: %s.",
        share(
            trials.stream().filter(trial -> MUST_CERTIFY.matcher(trial.name()).matches()).toList(),
            Trial::isCertified));
    List<Trial> eight =
        trials.stream().filter(t -> t.name().contains("-n8-") && t.isVerified()).toList();
    bench.say(
        "The worst for n = 8: certifying takes %.1f times the solve, verifying %.1f s, the file"
            + " %.1f MB.",
        worst(eight, trial -> trial.certifySeconds() / trial.solveSeconds()),
        worst(eight, Trial::verifySeconds),
        worst(eight, Trial::fileMegabytes));
  }

  private static void hard(Bench bench) {
    Table table =
        bench.table(
            "model",
            "kind",
            "status",
            "known",
            "objective",
            "bound",
            "rigour",
            "nodes",
            "seconds",
            "remark");
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> row : bench.index("hard-cases")) {
      Trial trial = trial(bench, "hard-cases", row, false);
      trials.add(trial);
      table.row(
          trial.name(),
          trial.cell("kind"),
          trial.solve().status(),
          Table.digits(trial.known(), 7),
          Table.digits(trial.solve().number("objective"), 7),
          Table.digits(trial.solve().number("bound"), 7),
          trial.solve().text("rigour"),
          Table.fixed(trial.solve().number("nodes"), 0),
          Table.fixed(trial.solve().seconds(), 1),
          trial.remark());
    }
    bench.say(
        "Right status and value: %s. Longest run: %.1f s. Wrong claims: %d.",
        share(trials, Trial::isRight), worst(trials, Trial::solveSeconds), faults(trials));
  }

  private static void large(Bench bench) {
    Table table =
        bench.table(
            "model",
            "variables",
            "status",
            "known",
            "objective",
            "bound",
            "seconds",
            "peak MB",
            "finding");
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> row : bench.index("public/ampl")) {
      if (!isSmall(row)) {
        Trial trial = trial(bench, "public/ampl", row, false);
        trials.add(trial);
        table.row(
            trial.name(),
            trial.cell("variables"),
            trial.solve().status(),
            Table.digits(trial.known(), 7),
            Table.digits(trial.solve().number("objective"), 7),
            Table.digits(trial.solve().number("bound"), 7),
            Table.fixed(trial.solve().seconds(), 1),
            Table.fixed(trial.solve().megabytes(), 0),
            trial.finding());
      }
    }
    bench.say(
        "Optimal: %s. Longest run: %.1f s. Most memory: %.0f MB. Wrong claims: %d.",
        share(trials, Trial::isOptimal),
        worst(trials, trial -> trial.solve().seconds()),
        worst(trials, trial -> trial.solve().megabytes()),
        faults(trials));
  }

  private static void ratio(Bench bench) {
    Table table = bench.table("model", "auto", "seconds", "block with CSDP", "seconds", "ratio");
    for (Map<String, String> row : bench.index("random")) {
      if (RATIO_FILES.matcher(requireNonNull(row.get("file"))).matches()) {
        Trial auto = trial(bench, "random", row, false);
        Path model = bench.shared("random/" + auto.name());
        ProcessRun block =
            bench.rtssos(
                bench.option("block-limit", 900),
                "solve",
                model,
                "--method",
                "block",
                "--solver",
                "csdp",
                "--json");
        table.row(
            auto.name(),
            auto.solve().status(),
            Table.fixed(auto.solve().seconds(), 1),
            block.status(),
            Table.fixed(block.seconds(), 1),
            (block.cutOff() ? "over " : "")
                + Table.fixed(block.seconds() / auto.solve().seconds(), 1));
      }
    }
  }

  private static Trial trial(Bench bench, String folder, Map<String, String> row, boolean certify) {
    return trial(
        bench, folder, row, bench.option("limit", folder.equals("hard-cases") ? 20 : 60), certify);
  }

  /** With the given seconds for the solve itself. */
  static Trial trial(
      Bench bench, String folder, Map<String, String> row, double limit, boolean certify) {
    return trial(bench, bench.shared(folder + "/" + row.get("file")), row, limit, certify);
  }

  static Trial trial(
      Bench bench, Path model, Map<String, String> row, double limit, boolean certify) {
    Path data = Path.of(model.toString().replaceFirst("\\.\\w+$", ".dat"));
    List<Object> input = Files.exists(data) ? List.of(model, data) : List.of(model);
    Path proof = bench.scratch().resolve("proof.json");
    // With a certificate to follow, the solve gets two thirds of the time limit.
    List<Object> options =
        certify
            ? List.of("--time-limit", 1.5 * limit, "--certificate", proof)
            : List.of("--time-limit", limit);
    try {
      Files.deleteIfExists(proof);
      ProcessRun solve = command(bench, 3 * limit, "solve", input, options);
      return Files.exists(proof)
          ? new Trial(
              row,
              solve,
              command(bench, 3 * limit, "verify", input, List.of(proof)),
              Files.size(proof) / 1e6)
          : new Trial(row, solve, null, Double.NaN);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  private static ProcessRun command(
      Bench bench, double limit, String name, List<Object> input, List<Object> rest) {
    return bench.rtssos(
        limit,
        Stream.of(List.of(name), input, rest, List.of("--json")).flatMap(List::stream).toArray());
  }

  static String share(List<Trial> trials, Predicate<Trial> good) {
    return trials.stream().filter(good).count() + " of " + trials.size();
  }

  private static long faults(List<Trial> trials) {
    return trials.stream().filter(trial -> !trial.fault().isEmpty()).count();
  }

  static double worst(List<Trial> trials, ToDoubleFunction<Trial> measure) {
    return trials.stream().mapToDouble(measure).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  static double median(List<Trial> trials, ToDoubleFunction<Trial> measure) {
    double[] sorted = trials.stream().mapToDouble(measure).sorted().toArray();
    int n = sorted.length;
    return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }
}
