package org.rtssos.internal.proof;

import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Certificate.Claim;
import org.rtssos.internal.proof.Proof.Fact;
import org.rtssos.internal.proof.Proof.Multiple;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/** Reads format 1. */
final class CertificateReader {
  private static final Proof NO_PROOF = new Proof.Identity(false, List.of(), List.of());

  private final JsonCursor json;
  private final Map<String, Integer> variables = new LinkedHashMap<>();

  private final ValueReader values;

  CertificateReader(JsonCursor json) {
    this.json = json;
    values = new ValueReader(json, name -> variables.computeIfAbsent(name, n -> variables.size()));
  }

  Certificate certificate() throws IOException {
    var top =
        new Object() {
          Claim claim = Claim.LOWER_BOUND;
          Rational bound = Rational.ZERO;
          Proof proof = NO_PROOF;
        };
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "format", "version" -> json.skip();
                case "claim" ->
                    top.claim =
                        json.choice(
                            List.of(Claim.LOWER_BOUND, Claim.UPPER_BOUND, Claim.INFEASIBLE),
                            CertificateFormat::word);
                case "bound" -> top.bound = json.rational();
                case "proof" -> top.proof = proof(0);
                default -> throw json.unknownKey(key);
              }
            });
    if (top.claim == Claim.INFEASIBLE) {
      json.requireKeys(keys, "format", "version", "claim", "proof");
    } else {
      json.requireKeys(keys, "format", "version", "claim", "bound", "proof");
    }
    return new Certificate(List.copyOf(variables.keySet()), top.claim, top.bound, top.proof);
  }

  private Proof proof(int depth) throws IOException {
    if (depth > CertificateFormat.MAX_SPLIT_DEPTH) {
      throw json.fault(
          "splits are nested deeper than the limit of " + CertificateFormat.MAX_SPLIT_DEPTH);
    }
    var node =
        new Object() {
          String variable = "";
          Rational at = Rational.ZERO;
          Proof below = NO_PROOF;
          Proof above = NO_PROOF;
          String shows = "";
          List<SumOfSquares> squares = List.of();
          List<Multiple> multiples = List.of();
        };
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "split" -> node.variable = json.string();
                case "at" -> node.at = json.rational();
                case "below" -> node.below = proof(depth + 1);
                case "above" -> node.above = proof(depth + 1);
                case "shows" -> node.shows = json.choice(List.of("bound", "infeasible"), w -> w);
                case "squares" ->
                    node.squares = json.list(CertificateFormat.MAX_VALUES, this::squares);
                case "multiples" ->
                    node.multiples = json.list(CertificateFormat.MAX_VALUES, this::multiple);
                default -> throw json.unknownKey(key);
              }
            });
    if (keys.contains("split")) {
      json.requireKeys(keys, "split", "at", "below", "above");
      return new Proof.Split(node.variable, node.at, node.below, node.above);
    }
    json.requireKeys(keys, "shows", "squares", "multiples");
    return new Proof.Identity(node.shows.equals("infeasible"), node.squares, node.multiples);
  }

  private SumOfSquares squares() throws IOException {
    var sum =
        new Object() {
          Rational weight = Rational.ZERO;
          List<Fact> factors = List.of();
          List<Polynomial> basis = List.of();
          List<List<BigInteger>> rows = List.of();
        };
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "weight" -> sum.weight = json.rational();
                case "factors" ->
                    sum.factors = json.list(CertificateFormat.MAX_FACTORS, values::fact);
                case "basis" -> sum.basis = values.basis();
                case "rows" -> sum.rows = values.rows();
                default -> throw json.unknownKey(key);
              }
            });
    json.requireKeys(keys, "weight", "factors", "basis", "rows");
    values.requireFit(sum.basis, sum.rows);
    return new SumOfSquares(sum.weight, sum.factors, sum.basis, sum.rows);
  }

  private Multiple multiple() throws IOException {
    var product =
        new Object() {
          Fact equality = new Fact(Premise.Kind.CONSTRAINT_EQUAL, "");
          Polynomial multiplier = Polynomial.ZERO;
        };
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "equality" -> product.equality = values.fact();
                case "multiplier" -> product.multiplier = values.polynomial();
                default -> throw json.unknownKey(key);
              }
            });
    json.requireKeys(keys, "equality", "multiplier");
    return new Multiple(product.equality, product.multiplier);
  }
}
