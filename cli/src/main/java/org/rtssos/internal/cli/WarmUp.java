package org.rtssos.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rtssos.internal.cli.run.ExitCode;
import org.rtssos.internal.cli.run.Session;

/**
 * Runs the usual commands on a small model, so that the launcher can archive the classes that they
 * load. It also unpacks the native libraries into their caches.
 */
public final class WarmUp {
  private static final String MODEL =
      """
      param n := 3;
      var x{1..n} >= -4, <= 4;
      minimize f: sum{i in 1..n} x[i]^4 / i - 2 * x[1]^2 * x[2] + x[1] * x[2] * x[3] - 0.5 * x[3];
      subject to ball: sum{i in 1..n} x[i]^2 <= 9;
      subject to plane: x[1] + x[2] * x[3] = 1;
      """;

  /** Takes the linear relaxation through its cuts and splits. */
  private static final String MIXED =
      """
      var x{1..3} >= 0, <= 5;
      var on{1..3} binary;
      minimize f: sum{i in 1..3} (i * x[i]^2 + 2 * on[i]) + (x[1] - x[2])^2 - 3 * x[1] * x[3] - sqrt(x[2]);
      subject to link{i in 1..3}: x[i] <= 5 * on[i];
      subject to demand: sum{i in 1..3} x[i] = 4;
      """;

  private WarmUp() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path model = Files.createTempFile("rtssos-", ".pop");
    Path sdp = Files.createTempFile("rtssos-", ".dat-s");
    try {
      Files.writeString(model, MODEL);
      run("solve", model.toString(), "--time-limit", "5", "--progress");
      run("solve", model.toString(), "--epsilon", "0.2", "--cliques", "--json", "--progress");
      run("export", model.toString(), "-o", sdp.toString());
      run("sdp", sdp.toString(), "--json");
      // Large enough for OpenBLAS.
      run("export", model.toString(), "--method", "dense", "--order", "5", "-o", sdp.toString());
      run("sdp", sdp.toString());
      Files.writeString(model, MIXED);
      run("solve", model.toString(), "--time-limit", "1", "--gap", "0", "--json");
    } finally {
      Files.deleteIfExists(model);
      Files.deleteIfExists(sdp);
    }
    // Java 25 can crash if a thread links a lambda while the archive is being written.
    for (int waits = 0; waits < 100 && anyWorkerIsRunning(); waits++) {
      Thread.sleep(20);
    }
    System.exit(ExitCode.DONE);
  }

  private static boolean anyWorkerIsRunning() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(
            thread ->
                thread.getName().startsWith("rtssos-")
                    && thread.getState() == Thread.State.RUNNABLE);
  }

  private static void run(String... args) {
    Main.run(List.of(args), Session.ofProcess(false));
  }
}
