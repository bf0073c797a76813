package org.rtssos.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.SosProgram;

/**
 * All that a sum-of-squares program asks of its variables: its SOS constraints, then its matrix
 * inequalities, scalar constraints and bounds.
 *
 * @param symbols the indeterminates' names, then "#1", "#2", … for the rows of a matrix
 */
public record Obligations(List<Obligation> all, List<String> symbols) {

  /** For a problem that is linear in its variables. */
  public static Obligations of(Problem problem) {
    SosProgram program = problem.extensions().sos();
    List<String> symbols = new ArrayList<>(program.indeterminates());
    int firstRow = symbols.size();
    List<Obligation> all = new ArrayList<>();
    for (SosConstraint c : program.constraints()) {
      all.add(obligation(subject(c), c.body(), withOne(c.inequalities()), c.equalities()));
    }
    for (MatrixConstraint matrix : problem.extensions().matrices()) {
      while (symbols.size() < firstRow + matrix.size()) {
        symbols.add("#" + (symbols.size() - firstRow + 1));
      }
      all.add(
          obligation(
              new SosProof.Subject("psd", matrix.name()),
              form(matrix, firstRow),
              withOne(List.of()),
              List.of()));
    }
    for (Premise premise : premises(problem)) {
      all.add(
          obligation(
              subject(premise, problem),
              affine(Map.of(Polynomial.ONE, premise.polynomial(problem))),
              premise.isEquality() ? List.of() : withOne(List.of()),
              List.of()));
    }
    return new Obligations(List.copyOf(all), List.copyOf(symbols));
  }

  public static SosProof.Subject subject(SosConstraint constraint) {
    return new SosProof.Subject("sos", constraint.name());
  }

  public static SosProof.Subject subject(Premise premise, Problem problem) {
    return new SosProof.Subject(
        CertificateFormat.word(premise.kind()), Proof.Fact.of(premise, problem).name());
  }

  private static List<Premise> premises(Problem problem) {
    List<Premise> premises = new ArrayList<>();
    for (int i = 0; i < problem.constraints().size(); i++) {
      premises.addAll(Premise.ofConstraint(i, problem.constraints().get(i)));
    }
    for (int k = 0; k < problem.variables().size(); k++) {
      Range range = problem.variables().get(k).range();
      premises.addAll(
          range.isPoint()
              ? List.of(new Premise(Premise.Kind.VARIABLE_VALUES, k))
              : Premise.ofVariableBounds(k, range));
    }
    return premises;
  }

  private static List<Polynomial> withOne(List<Polynomial> inequalities) {
    return Stream.concat(Stream.of(Polynomial.ONE), inequalities.stream()).toList();
  }

  private static Obligation obligation(
      SosProof.Subject subject,
      AffinePolynomial body,
      List<Polynomial> multipliers,
      List<Polynomial> equalities) {
    List<Polynomial> parts = new ArrayList<>(body.factors().values());
    parts.add(body.constant());
    parts.addAll(multipliers);
    parts.addAll(equalities);
    int degree = parts.stream().mapToInt(Polynomial::degree).max().orElse(0);
    int[] symbols =
        parts.stream()
            .flatMapToInt(p -> Arrays.stream(p.variables()))
            .distinct()
            .sorted()
            .toArray();
    return new Obligation(subject, body, multipliers, equalities, degree + degree % 2, symbols);
  }

  private static AffinePolynomial form(MatrixConstraint matrix, int firstRow) {
    Map<Polynomial, Polynomial> entries = new LinkedHashMap<>();
    for (MatrixConstraint.Entry entry : matrix.entries()) {
      Monomial product =
          Monomial.of(firstRow + entry.row(), 1).times(Monomial.of(firstRow + entry.column(), 1));
      entries.put(
          Polynomial.term(Rational.of(entry.row() == entry.column() ? 1 : 2), product),
          entry.value());
    }
    return affine(entries);
  }

  /** The sum of products of a polynomial in the symbols and a linear one in the variables. */
  private static AffinePolynomial affine(Map<Polynomial, Polynomial> products) {
    SortedMap<Integer, Polynomial.Builder> sums = new TreeMap<>();
    products.forEach(
        (factor, linear) -> {
          for (int term = 0; term < linear.size(); term++) {
            Monomial variable = linear.monomialAt(term);
            sums.computeIfAbsent(
                    variable.isOne() ? -1 : variable.variableAt(0), k -> new Polynomial.Builder())
                .addProduct(linear.coefficientAt(term), Monomial.ONE, factor);
          }
        });
    SortedMap<Integer, Polynomial> factors = new TreeMap<>();
    sums.forEach((k, sum) -> factors.put(k, sum.build()));
    return new AffinePolynomial(factors.getOrDefault(-1, Polynomial.ZERO), factors.tailMap(0));
  }
}
