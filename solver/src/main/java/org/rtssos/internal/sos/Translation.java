package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.GramForm;
import org.rtssos.internal.proof.SosProof.Subject;

/** States a program's exact solutions in the model's own names and coordinates. */
final class Translation {
  private final Problem problem;
  private final List<Obligation> obligations;
  private final Tags tags;
  private final Coordinates coordinates;

  Translation(Problem problem, List<Obligation> obligations, Tags tags, Coordinates coordinates) {
    this.problem = problem;
    this.obligations = obligations;
    this.tags = tags;
    this.coordinates = coordinates;
  }

  /** A tag that no obligation has. */
  Monomial spareTag() {
    return tags.of(obligations.size());
  }

  /** The functionals that narrow the bases, and a last one. */
  List<Functional> chain(List<Polynomial> faces, Polynomial last) {
    return Stream.concat(faces.stream(), Stream.of(last)).map(this::functional).toList();
  }

  private Functional functional(Polynomial tagged) {
    SortedMap<Integer, Polynomial.Builder> parts = new TreeMap<>();
    for (int term = 0; term < tagged.size(); term++) {
      Monomial moment = tagged.monomialAt(term);
      parts
          .computeIfAbsent(tags.obligation(moment), unused -> new Polynomial.Builder())
          .add(tagged.coefficientAt(term), tags.untagged(moment));
    }
    Map<Subject, Polynomial> moments = new LinkedHashMap<>();
    parts.forEach(
        (o, part) ->
            moments.put(
                obligations.get(o).subject(),
                coordinates.functionalInOwn(part.build(), obligations.get(o))));
    return new Functional(moments, List.of());
  }

  /** The point and the identities, from the side {@link Side#GRAM} of a program. */
  SosProof proof(GramProgram program, Rational[] exact) {
    Map<String, Rational> values = new LinkedHashMap<>();
    problem.variables().forEach(variable -> values.put(variable.name(), Rational.ZERO));
    List<List<GramForm>> forms = new ArrayList<>();
    List<List<Polynomial.Builder>> cofactors = new ArrayList<>();
    for (Obligation obligation : obligations) {
      forms.add(new ArrayList<>());
      cofactors.add(obligation.equalities().stream().map(h -> new Polynomial.Builder()).toList());
    }
    Iterator<Rational> next = Arrays.asList(exact).iterator();
    for (GramProgram.Column column : program.columns()) {
      if (column.variable() >= 0) {
        values.put(problem.variables().get(column.variable()).name(), next.next());
      } else {
        cofactors
            .get(tags.obligation(column.shift()))
            .get(column.equality())
            .add(next.next(), tags.untagged(column.shift()));
      }
    }
    for (GramProgram.Block block : program.blocks()) {

      List<List<Rational>> gram = new ArrayList<>();
      while (gram.size() < block.basis().size()) {
        gram.add(Stream.generate(next::next).limit(gram.size() + 1L).toList());
      }
      forms
          .get(tags.obligation(block.multiplier().leadingMonomial()))
          .add(
              new GramForm(
                  block.position(), block.basis().stream().map(coordinates::inOwn).toList(), gram));
    }
    List<Decomposition> identities = new ArrayList<>();
    for (Obligation obligation : obligations) {
      List<Polynomial.Builder> sums = cofactors.get(identities.size());
      identities.add(
          new Decomposition(
              obligation.subject(),
              forms.get(identities.size()),
              IntStream.range(0, sums.size())
                  .mapToObj(j -> new Cofactor(j, coordinates.inOwn(sums.get(j).build())))
                  .toList()));
    }
    return new SosProof(values, identities, List.of());
  }
}
