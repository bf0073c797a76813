package org.rtssos.internal.proof;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/** Writes format 2 as its steps come, one on each line. */
public final class InferenceWriter {
  private final Writer out;
  private final JsonWriter json;
  private final ValueWriter values;
  private int count;

  public InferenceWriter(Writer out, Assertion assertion, IntFunction<String> variables)
      throws IOException {
    this.out = out;
    json = new JsonWriter(out);
    json.setFormattingStyle(CertificateWriter.LINES);
    values = new ValueWriter(json, variables, true);
    values.head(CertificateFormat.STEPS, assertion);
    json.name("steps").beginArray();
  }

  public void write(Inference step) throws IOException {
    json.beginArray().setFormattingStyle(FormattingStyle.COMPACT);
    json.value(++count);
    if (step instanceof Inference.Show show) {
      json.value("show");
      values.polynomial(show.claim());
      summands(show.sum());
      facts(show.box(), CertificateFormat.MAX_VALUES);
    } else if (step instanceof Inference.Sum sum) {
      json.value("sum");
      summands(sum.sum());
    } else if (step instanceof Inference.Given given) {
      json.value("given");
      values.fact(given.fact());
    } else if (step instanceof Inference.OfMatrix matrix) {
      json.value("matrix").value(matrix.name()).beginArray();
      for (List<Polynomial> vector : matrix.basis()) {
        values.polynomials(vector);
      }
      json.endArray();
      values.rows(matrix.rows());
    } else if (step instanceof Inference.Let let) {
      json.value("let").value(let.name());
      operation(let.operation());
    } else if (step instanceof Inference.About about) {
      json.value("about");
      values.variable(about.variable());
      json.value(about.property());
    } else if (step instanceof Inference.Round round) {
      json.value("round").value(round.fact());
    } else if (step instanceof Inference.Values between) {
      json.value("values").value(between.lower()).value(between.upper());
    } else if (step instanceof Inference.Split split) {
      json.value("split");
      values.variable(split.variable());
      values.rational(split.below());
      values.rational(split.above());
      json.value(CertificateFormat.side(split.belowFirst()));
    } else if (step instanceof Inference.Close close) {
      json.value("close").value(close.refutation());
    } else {
      json.value("better");
    }
    json.endArray().setFormattingStyle(CertificateWriter.LINES);
  }

  public void finish() throws IOException {
    json.endArray().endObject();
    out.write('\n');
  }

  private void operation(Operation operation) throws IOException {
    json.value(CertificateFormat.word(operation.kind()));
    values.polynomials(operation.arguments().stream().map(Argument::polynomial).toList());
    if (CertificateFormat.hasParameter(operation.kind())) {
      values.rational(operation.parameter());
    }
  }

  private void summands(List<Summand> sum) throws IOException {
    json.beginArray();
    for (Summand summand : sum) {
      json.beginArray();
      values.rational(summand.weight());
      facts(summand.facts(), CertificateFormat.MAX_FACTORS);
      Polynomial times = summand.times();
      Polynomial base = summand.base();
      SumOfSquares squares = summand.squares();
      if (times != null) {
        json.value("times");
        values.polynomial(times);
      } else if (base != null) {
        json.value("square");
        values.polynomial(base);
      } else if (squares != null) {
        json.value("squares");
        values.polynomials(squares.basis());
        values.rows(squares.rows());
      }
      json.endArray();
    }
    json.endArray();
  }

  private void facts(List<Integer> facts, int limit) throws IOException {
    if (facts.size() > limit) {
      throw new InputException("a step cites more facts at once than the limit of " + limit);
    }
    json.beginArray();
    for (int fact : facts) {
      json.value(fact);
    }
    json.endArray();
  }
}
