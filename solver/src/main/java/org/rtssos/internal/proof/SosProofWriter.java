package org.rtssos.internal.proof;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.GramForm;
import org.rtssos.internal.proof.SosProof.Sample;
import org.rtssos.internal.proof.SosProof.Subject;

/** Writes format 2 for a sum-of-squares program, with a line for each identity and functional. */
public final class SosProofWriter {
  private final JsonWriter json;
  private final ValueWriter values;
  private final List<String> symbols;

  private SosProofWriter(Writer out, List<String> symbols) {
    this.json = new JsonWriter(out);
    this.symbols = symbols;
    this.values = new ValueWriter(json, symbols::get, true);
    json.setFormattingStyle(CertificateWriter.LINES);
  }

  public static String text(Assertion assertion, SosProof proof, List<String> symbols) {
    StringWriter out = new StringWriter();
    try {
      new SosProofWriter(out, symbols).certificate(assertion, proof);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.append('\n').toString();
  }

  private void certificate(Assertion assertion, SosProof proof) throws IOException {
    values.head(CertificateFormat.STEPS, assertion);
    json.name("sos").beginObject();
    if (proof.instability() == null) {
      parts(proof);
    } else {
      json.name("instability").beginArray().setFormattingStyle(FormattingStyle.COMPACT);
      instability(proof.instability());
      json.endArray().setFormattingStyle(CertificateWriter.LINES);
    }
    json.endObject().endObject();
  }

  private void parts(SosProof proof) throws IOException {
    json.name("point").beginObject();
    for (Map.Entry<String, Rational> value : proof.point().entrySet()) {
      json.name(value.getKey());
      values.rational(value.getValue());
    }
    json.endObject().name("identities").beginArray();
    for (Decomposition identity : proof.identities()) {
      json.beginArray().setFormattingStyle(FormattingStyle.COMPACT);
      decomposition(identity);
      json.endArray().setFormattingStyle(CertificateWriter.LINES);
    }
    json.endArray().name("functionals").beginArray();
    for (Functional functional : proof.functionals()) {
      json.beginArray().setFormattingStyle(FormattingStyle.COMPACT);
      functional(functional);
      json.endArray().setFormattingStyle(CertificateWriter.LINES);
    }
    json.endArray();
  }

  private void instability(Instability instability) throws IOException {
    subject(instability.positive());
    subject(instability.falling());
    json.value(instability.discrete() ? "map" : "flow").beginObject();
    for (Map.Entry<Integer, Polynomial> image : instability.images().entrySet()) {
      json.name(symbols.get(image.getKey()));
      values.polynomial(image.getValue());
    }
    json.endObject();
    values.rational(instability.shift());
    values.polynomial(instability.witness());
  }

  private void subject(Subject subject) throws IOException {
    json.beginArray().value(subject.kind()).value(subject.name()).endArray();
  }

  private void decomposition(Decomposition identity) throws IOException {
    subject(identity.subject());
    json.beginArray();
    for (GramForm form : identity.forms()) {
      json.beginArray().value(form.multiplier());
      values.polynomials(form.basis());
      json.beginArray();
      for (List<Rational> row : form.gram()) {
        json.beginArray();
        for (Rational entry : row) {
          values.rational(entry);
        }
        json.endArray();
      }
      json.endArray().endArray();
    }
    json.endArray().beginArray();
    for (Cofactor cofactor : identity.cofactors()) {
      json.beginArray().value(cofactor.equality() + 1);
      values.polynomial(cofactor.polynomial());
      json.endArray();
    }
    json.endArray();
  }

  private void functional(Functional functional) throws IOException {
    json.beginArray();
    for (Map.Entry<Subject, Polynomial> part : functional.moments().entrySet()) {
      json.beginArray();
      subject(part.getKey());
      values.polynomial(part.getValue());
      json.endArray();
    }
    json.endArray().beginArray();
    for (Sample sample : functional.samples()) {
      json.beginArray();
      subject(sample.subject());
      values.rational(sample.weight());
      values.polynomial(sample.place());
      json.endArray();
    }
    json.endArray();
  }
}
