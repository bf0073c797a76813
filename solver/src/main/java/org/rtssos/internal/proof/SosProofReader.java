package org.rtssos.internal.proof;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.GramForm;
import org.rtssos.internal.proof.SosProof.Sample;
import org.rtssos.internal.proof.SosProof.Subject;

/** Reads the part {@code sos} of format 2. */
final class SosProofReader {
  private static final int MANY = CertificateFormat.MAX_VALUES;

  private final JsonCursor json;
  private final ValueReader values;
  private final ToIntFunction<String> symbols;
  private final Map<String, Rational> point = new LinkedHashMap<>();
  private List<Decomposition> identities = List.of();
  private List<Functional> functionals = List.of();
  private @Nullable Instability instability;

  SosProofReader(JsonCursor json, ToIntFunction<String> symbols) {
    this.json = json;
    this.symbols = symbols;
    this.values = new ValueReader(json, symbols);
  }

  SosProof proof() throws IOException {
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "point" -> json.object(name -> point.put(name, json.rational()));
                case "identities" -> identities = tuples(this::decomposition);
                case "functionals" -> functionals = tuples(this::functional);
                case "instability" -> instability = json.tuple(this::instability);
                default -> throw json.unknownKey(key);
              }
            });
    if (instability == null) {
      json.requireKeys(keys, "point", "identities", "functionals");
    } else {
      json.requireKeys(keys, "instability");
    }
    return new SosProof(point, identities, functionals, instability);
  }

  private Instability instability() throws IOException {
    Subject positive = subject();
    Subject falling = subject();
    String kind = json.string();
    if (!kind.equals("flow") && !kind.equals("map")) {
      throw json.fault("expected \"flow\" or \"map\"");
    }
    SortedMap<Integer, Polynomial> images = new TreeMap<>();
    json.object(name -> images.put(symbols.applyAsInt(name), values.polynomial()));
    return new Instability(
        positive, falling, kind.equals("map"), images, json.rational(), values.polynomial());
  }

  private <T> List<T> tuples(JsonCursor.Part<T> members) throws IOException {
    return json.list(MANY, () -> json.tuple(members));
  }

  private Subject subject() throws IOException {
    return json.pair(() -> new Subject(json.string(), json.string()));
  }

  private Decomposition decomposition() throws IOException {
    return new Decomposition(
        subject(),
        tuples(this::form),
        tuples(() -> new Cofactor(json.count() - 1, values.polynomial())));
  }

  private GramForm form() throws IOException {
    int multiplier = json.reference();
    List<Polynomial> basis = values.basis();
    List<List<Rational>> gram =
        json.list(basis.size(), () -> json.list(basis.size(), json::rational));
    if (gram.size() != basis.size()
        || IntStream.range(0, gram.size()).anyMatch(i -> gram.get(i).size() != i + 1)) {
      throw json.fault("expected a lower triangle with one row for each member of the basis");
    }
    return new GramForm(multiplier, basis, gram);
  }

  private Functional functional() throws IOException {
    Map<Subject, Polynomial> moments = new LinkedHashMap<>();
    for (var part : tuples(() -> Map.entry(subject(), values.polynomial()))) {
      if (moments.put(part.getKey(), part.getValue()) != null) {
        throw json.fault("a constraint occurs twice in one functional");
      }
    }
    return new Functional(
        moments, tuples(() -> new Sample(subject(), json.rational(), values.polynomial())));
  }
}
