package org.rtssos.internal.parser;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.expr.Formulation;

/** Shorthands for the tests of the reader. */
final class Models {
  private Models() {}

  static Problem parse(String text) {
    return ModelReader.parse("m.mod", text).problem();
  }

  static ReadModel read(Path model, Path... data) {
    return ModelReader.read(model, List.of(data), Map.of(), 0, Stop.NEVER);
  }

  static String print(Problem problem) {
    return print(Formulation.of(problem));
  }

  static String print(Formulation model) {
    StringBuilder text = new StringBuilder();
    ModelPrinter.print(model, text);
    return text.toString();
  }

  /** The problem without the hint that printing leaves out. */
  static Problem withoutSquares(Problem problem) {
    Objective objective = problem.objective();
    return new Problem(
        problem.variables(),
        new Objective(objective.name(), objective.sense(), objective.polynomial()),
        problem.constraints().stream()
            .map(c -> new Constraint(c.name(), c.body(), c.range()))
            .toList(),
        List.of(),
        problem.extensions());
  }

  /** The cases of a resource: "== title", the model, a line "--", and what is expected. */
  static Stream<Arguments> cases(String resource) throws IOException {
    try (var in = Objects.requireNonNull(Models.class.getResourceAsStream(resource))) {
      return Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^== "))
          .skip(1)
          .map(text -> text.split("\n--\n", 2))
          .map(
              parts -> {
                String[] head = parts[0].split("\n", 2);
                return Arguments.of(head[0], head[1], parts[1].stripTrailing());
              });
    }
  }
}
