package org.rtssos.internal.proof;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.proof.Proof.Fact;

/** Reads the values that both formats share. */
final class ValueReader {
  private final JsonCursor json;
  private final ToIntFunction<String> variables;

  ValueReader(JsonCursor json, ToIntFunction<String> variables) {
    this.json = json;
    this.variables = variables;
  }

  int variable() throws IOException {
    return variables.applyAsInt(json.string());
  }

  List<Polynomial> basis() throws IOException {
    return json.list(CertificateFormat.MAX_BASIS, this::polynomial);
  }

  List<List<BigInteger>> rows() throws IOException {
    return json.list(
        CertificateFormat.MAX_BASIS, () -> json.list(CertificateFormat.MAX_BASIS, json::integer));
  }

  void requireFit(List<?> basis, List<List<BigInteger>> rows) {
    if (rows.stream().anyMatch(row -> row.size() > basis.size())) {
      throw json.fault("a row is longer than the basis");
    }
  }

  Fact fact() throws IOException {
    return json.pair(
        () ->
            new Fact(
                json.choice(CertificateFormat.PREMISES, CertificateFormat::word), json.string()));
  }

  Polynomial polynomial() throws IOException {
    Polynomial.Builder sum = new Polynomial.Builder();
    // Adding up like terms here would be arithmetic that no limit covers.
    Set<Monomial> seen = new HashSet<>();
    json.list(
        CertificateFormat.MAX_VALUES,
        () -> json.pair(() -> sum.add(json.rational(), monomial(seen))));
    return sum.build();
  }

  private Monomial monomial(Set<Monomial> seen) throws IOException {
    SortedMap<Integer, Integer> powers = new TreeMap<>();
    json.object(name -> powers.put(variables.applyAsInt(name), json.count()));
    if (powers.values().stream().mapToLong(Integer::longValue).sum()
        > CertificateFormat.MAX_DEGREE) {
      throw json.fault("a term's degree is above the limit of " + CertificateFormat.MAX_DEGREE);
    }
    Monomial monomial = Monomial.of(powers);
    if (!seen.add(monomial)) {
      throw json.fault("a monomial occurs twice in one polynomial");
    }
    return monomial;
  }
}
