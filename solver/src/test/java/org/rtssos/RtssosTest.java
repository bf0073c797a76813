package org.rtssos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtssosTest {
  private static final Settings DENSE = Settings.builder().method(Method.DENSE).build();

  @TempDir Path folder;

  /** The least value of x·y on the disc is −radius²/2. */
  private static Model productOnDisc(double radius) {
    Model model = new Model("product on a disc");
    Variable x = model.variable("x");
    Variable y = model.variable("y");
    model.minimize(x.times(y));
    model.subjectTo("disc", x.pow(2).plus(y.pow(2)).le(radius * radius));
    return model;
  }

  @Test
  void solvesAndTellsTheListenerOnTheCallingThread() {
    Model model = productOnDisc(1);
    Thread caller = Thread.currentThread();
    List<String> heard = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onStep(Step step) {
            heard.add(Thread.currentThread() == caller ? step.label() : "on another thread");
          }
        };

    Result result = Rtssos.solve(model, Settings.builder().listener(listener).build());

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bound().orElseThrow()).isBetween(-0.50001, -0.5 + 1e-9);
    Point point = result.point().orElseThrow();
    assertThat(point.toMap()).containsOnlyKeys("x", "y");
    assertThat(point.value(model.objective())).isCloseTo(-0.5, within(1e-6));
    assertThat(point.value(model.constraints().get(0).body())).isCloseTo(1, within(1e-6));
    assertThat(heard).isNotEmpty().isEqualTo(result.history().stream().map(Step::label).toList());
  }

  @Test
  void aRelaxationWithoutInequalitiesNamesNoProducts() {
    Result result =
        Rtssos.solve(
            Model.parse(
                "free",
                "var x{1..3}; minimize f: sum{i in 1..3} x[i]^6 - 9*x[1]^2*x[2]*x[3]^2 + x[2]"
                    + " + x[1]^8*x[2]^2;"));

    assertThat(result.relaxation().orElseThrow().toString()).doesNotContain("products");
  }

  @Test
  void threadsSolveAtOnceAndPrintNothing() throws Exception {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (PrintStream trap = new PrintStream(printed, true, UTF_8)) {
      System.setOut(trap);
      System.setErr(trap);
      Settings refined = Settings.builder().order(2).build();
      List<Future<Result>> results =
          IntStream.rangeClosed(1, 12)
              .mapToObj(
                  r ->
                      threads.submit(
                          () ->
                              Rtssos.solve(
                                  productOnDisc(r), r % 2 == 0 ? refined : Settings.defaults())))
              .toList();
      for (int r = 1; r <= results.size(); r++) {
        assertThat(results.get(r - 1).get().bound().orElseThrow() / (r * r))
            .isCloseTo(-0.5, within(1e-5));
      }
    } finally {
      System.setOut(out);
      System.setErr(err);
      threads.shutdown();
    }
    assertThat(printed.toString(UTF_8)).isEmpty();
  }

  @Test
  void cancellingEndsASolveWithWhatItHas() {
    Cancellation cancellation = new Cancellation();
    ProgressListener impatient =
        new ProgressListener() {
          @Override
          public void onIteration(Iteration iteration) {
            cancellation.cancel();
          }
        };

    Result result =
        Rtssos.solve(
            productOnDisc(1),
            DENSE.toBuilder().listener(impatient).cancellation(cancellation).build());

    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.objective().orElseThrow()).isCloseTo(-0.5, within(1e-6));
  }

  @Test
  void anInterruptStopsAnExportAndLeavesNoFile() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Rtssos.export(productOnDisc(1), folder.resolve("disc.cbf"), DENSE))
          .isInstanceOfSatisfying(
              RtssosException.class,
              e -> assertThat(e.kind()).isEqualTo(RtssosException.Kind.LIMIT));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"disc.dat-s", "disc.cbf"})
  void anExportedFileHasTheBoundAsItsValue(String name) {
    Relaxation exported = Rtssos.export(productOnDisc(2), folder.resolve(name), DENSE);
    SdpResult solved = Rtssos.solveSdp(folder.resolve(name), Settings.defaults());

    assertThat(exported.blocks()).containsExactly(List.of(3), List.of(1));
    assertThat(solved.status()).isEqualTo(SdpStatus.OPTIMAL);
    assertThat(solved.primal().orElseThrow()).isCloseTo(-2, within(1e-6));
  }

  @Test
  void aCertificateHoldsForItsModelAlone() {
    Path file = folder.resolve("proof.json");
    Proof made = Rtssos.certify(Rtssos.solve(productOnDisc(1)), file, Settings.defaults());

    assertThat(made.bound().orElseThrow()).isBetween(-0.5001, -0.5);
    assertThat(Rtssos.verify(productOnDisc(1), file, Settings.defaults()).bound())
        .isEqualTo(made.bound());
    Proof other = Rtssos.verify(productOnDisc(2), file, Settings.defaults());
    assertThat(other.isValid()).isFalse();
    assertThat(other.bound()).isEmpty();
    assertThat(other.message()).isNotEmpty();
  }
}
