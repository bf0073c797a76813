package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;

/**
 * A power of two for each symbol and tag, by which the coefficients of each polynomial come out
 * alike: a least-squares fit of their logarithms.
 */
final class Units {
  /** The set after {@code where} says most about the sizes that matter. */
  private static final double WEIGHT_OF_CONDITIONS = 30;

  private static final double RIDGE_OF_SYMBOLS = 0.02;
  private static final double RIDGE_OF_TAGS = 1e-6;
  private static final int ITERATIONS = 100;

  private record Group(List<Monomial> terms, double[] logarithms, double weight) {}

  private final int[] exponents;

  private Units(int[] exponents) {
    this.exponents = exponents;
  }

  /** Fits the tags, and if asked the symbols too. */
  static Units fitted(GramProgram program, Tags tags, int obligations, boolean ofSymbols) {
    List<Polynomial> conditions = new ArrayList<>();
    program.blocks().forEach(block -> conditions.add(block.multiplier()));
    List<Polynomial> factors = new ArrayList<>();
    for (GramProgram.Column column : program.columns()) {
      (column.variable() < 0 ? conditions : factors).add(column.polynomial());
    }
    List<Group> groups = new ArrayList<>(groups(List.of(program.target()), 1));
    groups.addAll(groups(factors, 1));
    groups.addAll(groups(conditions, WEIGHT_OF_CONDITIONS));
    double[] ridge = new double[tags.first() + obligations + 1];
    Arrays.setAll(
        ridge, v -> v >= tags.first() ? RIDGE_OF_TAGS : ofSymbols ? RIDGE_OF_SYMBOLS : 1e6);
    IntStream.range(0, tags.first()).forEach(v -> ridge[v] /= tags.first());
    // Toward zero, so that a model of ordinary sizes is left as it is.
    return new Units(
        Arrays.stream(fit(groups, ridge))
            .mapToInt(s -> (int) (s + Math.copySign(0.3, s)))
            .toArray());
  }

  boolean scalesSymbols(Tags tags) {
    return Arrays.stream(exponents, 0, tags.first()).anyMatch(exponent -> exponent != 0);
  }

  /** A monomial's usual size. */
  double of(Monomial monomial) {
    long exponent = 0;
    for (int k = 0; k < monomial.size(); k++) {
      exponent += (long) exponents[monomial.variableAt(k)] * monomial.exponentAt(k);
    }
    return Math.scalb(1.0, (int) Math.max(-300, Math.min(300, exponent)));
  }

  /** The usual size of a polynomial's largest term; 1 if it has none. */
  double of(Polynomial polynomial) {
    return IntStream.range(0, polynomial.size())
        .mapToDouble(
            t -> Math.abs(polynomial.coefficientAt(t).toDouble()) * of(polynomial.monomialAt(t)))
        .max()
        .orElse(1);
  }

  private static List<Group> groups(List<Polynomial> all, double weight) {
    List<Polynomial> telling = all.stream().filter(p -> p.size() > 1).distinct().toList();
    List<Group> groups = new ArrayList<>();
    for (Polynomial p : telling) {
      double[] logarithms = new double[p.size()];
      Arrays.setAll(
          logarithms, t -> Math.log(Math.abs(p.coefficientAt(t).toDouble())) / Math.log(2));
      groups.add(new Group(p.support(), logarithms, weight / p.size() / telling.size()));
    }
    return groups;
  }

  /** Conjugate gradients on the normal equations. */
  private static double[] fit(List<Group> groups, double[] ridge) {
    int n = ridge.length;
    double[] solution = new double[n];
    double[] residual = Vectors.times(-1, gradient(groups, ridge, solution, 1));
    double[] direction = residual.clone();
    double norm = Vectors.dot(n, residual, 0, residual, 0);
    for (int iteration = 0; iteration < ITERATIONS && norm > 1e-16; iteration++) {
      double[] image = gradient(groups, ridge, direction, 0);
      double length = norm / Vectors.dot(n, direction, 0, image, 0);
      Vectors.add(length, direction, solution);
      Vectors.add(-length, image, residual);
      double previous = norm;
      norm = Vectors.dot(n, residual, 0, residual, 0);
      direction = Vectors.times(norm / previous, direction);
      Vectors.add(1, residual, direction);
    }
    return solution;
  }

  /** Of half the weighted squares by which the terms' logarithms differ from their group's mean. */
  private static double[] gradient(List<Group> groups, double[] ridge, double[] at, double data) {
    double[] gradient = new double[at.length];
    Arrays.setAll(gradient, v -> ridge[v] * at[v]);
    for (Group group : groups) {
      double[] sizes = Vectors.times(data, group.logarithms());
      for (int t = 0; t < sizes.length; t++) {
        Monomial term = group.terms().get(t);
        for (int k = 0; k < term.size(); k++) {
          sizes[t] += at[term.variableAt(k)] * term.exponentAt(k);
        }
      }
      double mean = Arrays.stream(sizes).average().orElse(0);
      for (int t = 0; t < sizes.length; t++) {
        Monomial term = group.terms().get(t);
        for (int k = 0; k < term.size(); k++) {
          gradient[term.variableAt(k)] += group.weight() * (sizes[t] - mean) * term.exponentAt(k);
        }
      }
    }
    return gradient;
  }
}
