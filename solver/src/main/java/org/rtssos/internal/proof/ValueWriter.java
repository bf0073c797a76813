package org.rtssos.internal.proof;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Proof.Fact;

/** Writes the values that both formats share. */
final class ValueWriter {
  /** A denominator of more bits is shorter as a power of two. */
  private static final int SHORT_BITS = 10;

  private static final int MOST_POWER = 9_999;

  private final JsonWriter json;
  private final IntFunction<String> variables;
  private final boolean usesPowers;

  ValueWriter(JsonWriter json, IntFunction<String> variables, boolean usesPowers) {
    this.json = json;
    this.variables = variables;
    this.usesPowers = usesPowers;
  }

  /** Opens the top object. */
  void head(int version, Assertion assertion) throws IOException {
    json.beginObject();
    json.name("format").value(CertificateFormat.NAME);
    json.name("version").value(version);
    json.name("claim").value(CertificateFormat.word(assertion.claim()));
    if (assertion.hasBound()) {
      json.name("bound").value(assertion.bound().toString());
    }
  }

  void rational(Rational value) throws IOException {
    BigInteger denominator = value.denominator();
    int power = denominator.bitLength() - 1;
    if (usesPowers && power > SHORT_BITS && power <= MOST_POWER && denominator.bitCount() == 1) {
      json.value(digits(value.numerator()) + "p-" + power);
    } else {
      json.value(digits(value.numerator()) + (value.isInteger() ? "" : "/" + digits(denominator)));
    }
  }

  void variable(int index) throws IOException {
    json.value(variables.apply(index));
  }

  void fact(Fact fact) throws IOException {
    json.beginArray().value(CertificateFormat.word(fact.kind())).value(fact.name()).endArray();
  }

  void polynomials(List<Polynomial> polynomials) throws IOException {
    json.beginArray();
    for (Polynomial polynomial : polynomials) {
      polynomial(polynomial);
    }
    json.endArray();
  }

  void polynomial(Polynomial polynomial) throws IOException {
    json.beginArray();
    for (int term = 0; term < polynomial.size(); term++) {
      json.beginArray();
      rational(polynomial.coefficientAt(term));
      json.beginObject();
      Monomial monomial = polynomial.monomialAt(term);
      for (int k = 0; k < monomial.size(); k++) {
        json.name(variables.apply(monomial.variableAt(k))).value(monomial.exponentAt(k));
      }
      json.endObject().endArray();
    }
    json.endArray();
  }

  void rows(List<List<BigInteger>> rows) throws IOException {
    json.beginArray();
    for (List<BigInteger> row : rows) {
      json.beginArray();
      for (BigInteger entry : row) {
        json.value(digits(entry));
      }
      json.endArray();
    }
    json.endArray();
  }

  private static String digits(BigInteger number) {
    String text =
        number.bitLength() < Long.SIZE ? Long.toString(number.longValue()) : number.toString();
    if (text.length() > CertificateFormat.MAX_DIGITS) {
      throw new InputException(
          "a number is longer than the limit of " + CertificateFormat.MAX_DIGITS + " digits");
    }
    return text;
  }
}
