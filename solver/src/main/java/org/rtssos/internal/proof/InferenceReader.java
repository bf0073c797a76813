package org.rtssos.internal.proof;

import java.io.IOException;
import java.util.List;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.CertificateFile.StepTaker;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/** Reads the steps of format 2, and hands each on before it reads the next. */
final class InferenceReader {
  private final JsonCursor json;
  private final StepTaker taker;
  private final ValueReader values;
  private int count;

  InferenceReader(JsonCursor json, StepTaker taker) {
    this.json = json;
    this.taker = taker;
    values = new ValueReader(json, taker::variable);
  }

  void readAll() throws IOException {
    json.each(
        () -> {
          json.startStep();
          taker.take(json.tuple(this::step));
          return count;
        });
  }

  private Inference step() throws IOException {
    if (json.count() != ++count) {
      throw json.fault("expected the step's number, " + count);
    }
    String rule = json.choice(CertificateFormat.RULES, word -> word);
    return switch (rule) {
      case "given" -> new Inference.Given(values.fact());
      case "matrix" -> ofMatrix();
      case "better" -> new Inference.Better();
      case "let" -> new Inference.Let(json.string(), operation());
      case "about" -> new Inference.About(values.variable(), json.count());
      case "sum" -> new Inference.Sum(summands());
      case "show" ->
          new Inference.Show(values.polynomial(), summands(), facts(CertificateFormat.MAX_VALUES));
      case "round" -> new Inference.Round(json.count());
      case "values" -> new Inference.Values(json.count(), json.count());
      case "split" ->
          new Inference.Split(
              values.variable(),
              json.rational(),
              json.rational(),
              json.choice(List.of(true, false), CertificateFormat::side));
      default -> new Inference.Close(json.count());
    };
  }

  private Inference ofMatrix() throws IOException {
    Inference.OfMatrix step =
        new Inference.OfMatrix(
            json.string(), json.list(CertificateFormat.MAX_BASIS, values::basis), values.rows());
    values.requireFit(step.basis(), step.rows());
    return step;
  }

  private Operation operation() throws IOException {
    Operation.Kind kind = json.choice(CertificateFormat.OPERATIONS, CertificateFormat::word);
    List<Argument> arguments =
        json.list(CertificateFormat.MAX_VALUES, () -> new Argument(values.polynomial()));
    return new Operation(
        kind, arguments, CertificateFormat.hasParameter(kind) ? json.rational() : Rational.ZERO);
  }

  private List<Summand> summands() throws IOException {
    return json.list(CertificateFormat.MAX_VALUES, () -> json.tuple(this::summand));
  }

  private Summand summand() throws IOException {
    Rational weight = json.rational();
    List<Integer> facts = facts(CertificateFormat.MAX_FACTORS);
    if (!json.hasMore()) {
      return new Summand(weight, facts, null, null);
    }
    return switch (json.choice(List.of("times", "square", "squares"), word -> word)) {
      case "times" -> new Summand(weight, facts, null, values.polynomial());
      case "square" -> Summand.square(weight, values.polynomial(), facts.toArray(Integer[]::new));
      default -> {
        SumOfSquares squares =
            new SumOfSquares(Rational.ONE, List.of(), values.basis(), values.rows());
        values.requireFit(squares.basis(), squares.rows());
        yield new Summand(weight, facts, squares, null);
      }
    };
  }

  private List<Integer> facts(int limit) throws IOException {
    return json.list(limit, json::reference);
  }
}
