package org.rtssos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rtssos.internal.engine.Outcome;
import org.rtssos.internal.engine.Request;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.sdp.SdpStatus;

class SettingsTest {
  @Test
  void autoIsTheDefaultAndTheOnlyMethodWithADefaultTimeLimit() {
    assertThat(Settings.defaults().method()).isEqualTo(Method.AUTO);
    assertThat(Settings.defaults().request().timeLimit()).isEqualTo(60);
    assertThat(Settings.builder().method(Method.BLOCK).build().request().timeLimit()).isInfinite();
  }

  @Test
  void anOptionOfTheRelaxationSelectsRefinedButContradictsAuto() {
    assertThat(Settings.builder().order(3).build().method()).isEqualTo(Method.REFINED);
    assertThat(Settings.builder().cliques(false).build().method()).isEqualTo(Method.AUTO);
    assertThatThrownBy(() -> Settings.builder().method(Method.AUTO).step(2).build())
        .hasMessageContaining("auto decides on step");
  }

  @Test
  void everyOptionReachesTheEngine() {
    Request request =
        Settings.builder()
            .method(Method.REFINED_CHORDAL)
            .order(3)
            .step(2)
            .epsilon(0.2, 0.3)
            .cliques(true)
            .firstOrder(true)
            .raised("flow[1,2]")
            .basis(Settings.Basis.FULL)
            .extension(Settings.Extension.MINIMUM_FILL)
            .covering(Settings.Covering.PARITY)
            .typeOrder(Settings.TypeOrder.REVERSED)
            .ties(Settings.Ties.MOST)
            .solver(Settings.Solver.CSDP)
            .gap(1e-3)
            .timeLimit(Duration.ofMillis(2500))
            .threads(1)
            .seed(7)
            .rigour(Rigour.VERIFIED)
            .build()
            .toBuilder()
            .build()
            .request();

    Recipe recipe =
        new Recipe(
            Recipe.Method.REFINED_CHORDAL,
            3,
            2,
            List.of(0.2, 0.3),
            true,
            Recipe.Basis.FULL,
            Recipe.Extension.MINIMUM_FILL,
            Recipe.Covering.PARITY,
            Recipe.TypeOrder.REVERSED,
            Recipe.Ties.MOST,
            Recipe.Products.NONE,
            new Recipe.Extras(true, List.of("flow[1,2]"), 0));
    assertThat(request)
        .isEqualTo(
            new Request(
                recipe,
                Request.Backend.CSDP,
                1e-3,
                2.5,
                1,
                7,
                org.rtssos.internal.evidence.Rigour.VERIFIED,
                false));
  }

  @Test
  void aSolveThatIsToBeCertifiedKeepsItsEvidenceAndForbidsTolerance() {
    Request plain = Settings.defaults().request();
    Request certifiable = Settings.builder().certifiable(true).build().request();

    assertThat(plain.leastRigour()).hasToString("TOLERANCE");
    assertThat(plain.keepsEvidence()).isFalse();
    assertThat(certifiable.leastRigour()).hasToString("VERIFIED");
    assertThat(certifiable.keepsEvidence()).isTrue();
    assertThatThrownBy(() -> Settings.builder().rigour(Rigour.EXACT))
        .hasMessageContaining("certificate");
  }

  @Test
  void builtSettingsDoNotFollowTheirBuilder() {
    Settings.Builder builder = Settings.builder();
    Settings settings = builder.build();
    builder.method(Method.DENSE);
    assertThat(settings.method()).isEqualTo(Method.AUTO);
  }

  @Test
  void thePublicEnumsMirrorTheInternalOnes() {
    assertThat(names(Status.values())).isEqualTo(names(Outcome.Verdict.values()));
    assertThat(names(Method.values())).containsAll(names(Recipe.Method.values()));
    assertThat(names(Sense.values())).isEqualTo(names(org.rtssos.internal.model.Sense.values()));
    assertThat(names(SdpStatus.values()))
        .isEqualTo(names(org.rtssos.internal.sdp.SdpStatus.values()));
    assertThat(names(Rigour.values()))
        .isEqualTo(names(org.rtssos.internal.evidence.Rigour.values()));
    assertThat(names(Settings.Solver.values())).isEqualTo(names(Request.Backend.values()));
  }

  private static Set<String> names(Enum<?>[] constants) {
    return Stream.of(constants).map(Enum::name).collect(Collectors.toSet());
  }
}
