package org.rtssos.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.rtssos.Model;
import org.rtssos.Result;
import org.rtssos.Rtssos;
import org.rtssos.Settings;
import org.rtssos.Status;
import org.rtssos.internal.testing.Outside;

/** Models with matrix inequalities, complex variables and SOS constraints, against known values. */
class ExtensionModelsTest {
  private static final Settings SETTINGS =
      Settings.builder().threads(1).timeLimit(Duration.ofMinutes(3)).build();

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/extensions/index.tsv", delimiter = '\t', numLinesToSkip = 1)
  void hasItsStatusAndValue(String file, String status, @Nullable Double optimum) {
    Path folder = Outside.root().resolve("tests/src/test/resources/extensions");

    Result result = Rtssos.solve(Model.read(folder.resolve(file)), SETTINGS);

    assertThat(result.status()).isEqualTo(Status.valueOf(status.toUpperCase(Locale.ROOT)));
    if (optimum != null) {
      double gap = 1e-5 * Math.max(1, Math.abs(optimum));
      assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(gap));
      assertThat(result.bound().orElseThrow()).isCloseTo(optimum, within(2 * gap));
    }
  }
}
