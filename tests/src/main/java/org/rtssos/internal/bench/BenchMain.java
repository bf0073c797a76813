package org.rtssos.internal.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.rtssos.internal.io.InputException;

/** The program behind {@code ./bench NAME [--only PATTERN] [--OPTION VALUE]...}. */
public final class BenchMain {
  private BenchMain() {}

  private static Map<String, Benchmark> benchmarks() {
    Map<String, Benchmark> all = new TreeMap<>();
    all.put("auto", new AutoBenchmark());
    all.put("building", new BuildingBenchmark());
    all.put("certificates", new CertificatesBenchmark());
    all.put("chains", new ChainsBenchmark());
    all.put("extensions", new ExtensionsBenchmark());
    all.put("networks", ScaleBenchmark.NETWORKS);
    all.put("random-hard", ScaleBenchmark.RANDOM_HARD);
    all.put("sparse", ScaleBenchmark.SPARSE);
    all.put("refined", new RefinedBenchmark());
    all.put("reading", new ReadingBenchmark());
    all.put("sdp", new RelaxationsBenchmark());
    all.put("sdp-phases", new ProfileBenchmark());
    all.put("sdplib", new SdplibBenchmark());
    all.put("size", new SizeBenchmark());
    // Those of other packages build on this one, so they are found as services.
    for (Benchmark other : ServiceLoader.load(Benchmark.class)) {
      all.put(
          other.getClass().getSimpleName().replace("Benchmark", "").toLowerCase(Locale.ROOT),
          other);
    }
    return all;
  }

  public static void main(String[] args) {
    Benchmark benchmark = args.length == 0 ? null : benchmarks().get(args[0]);
    if (benchmark == null) {
      System.err.println("usage: ./bench NAME [--only PATTERN] [--OPTION VALUE]...\n");
      benchmarks().forEach((name, b) -> System.err.printf("  %-12s %s%n", name, b.description()));
      System.exit(2);
      return;
    }
    Path root = Path.of(System.getProperty("rtssos.root", ".")).toAbsolutePath().normalize();
    try (Bench bench = new Bench(root, List.of(args).subList(1, args.length))) {
      bench.say("Machine: %s.", Hardware.describe());
      benchmark.run(bench);
    } catch (InputException error) {
      System.err.println(error.getMessage());
      System.exit(2);
    }
  }
}
