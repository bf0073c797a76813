package org.rtssos.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.lift.Epigraph;
import org.rtssos.internal.lift.TwoValued;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/**
 * A problem as the flip search sees it: bounded variables, a minimand that is multilinear but for
 * squares of single variables, and linear rows over two-valued variables.
 */
final class FlipModel {
  final Problem problem;
  final @Nullable Epigraph epigraph;
  final Polynomial minimand;
  final int size;
  final double[] lower;
  final double[] upper;
  final BitSet twoValued;

  /** The variables that can move. */
  final int[] movable;

  final double[] linear;
  final double[] curvature;

  /** For each variable, the others in its terms of degree 2. */
  final Sparse[] couplings;

  /** For each variable, its terms of a higher degree. */
  final Term[][] terms;

  /** The rows, divided by their mean coefficient, and the same by variable. */
  final Sparse[] rows;

  final Sparse[] columns;
  final double[] rowLower;
  final double[] rowUpper;

  /** A sparse vector. */
  record Sparse(int[] indices, double[] values) {
    static Sparse of(SortedMap<Integer, Double> entries) {
      return new Sparse(
          entries.keySet().stream().mapToInt(index -> index).toArray(),
          entries.values().stream().mapToDouble(value -> value).toArray());
    }
  }

  /** A multiple of a product of distinct variables. */
  record Term(double coefficient, int[] variables) {}

  /** Null for a problem that is not of this form. */
  static @Nullable FlipModel of(Problem problem) {
    if (problem.extensions().constrains()) {
      return null;
    }
    Epigraph epigraph = Epigraph.of(problem);
    BitSet twoValued = TwoValued.variables(problem);
    List<Constraint> rows = new ArrayList<>();
    for (int i = 0; i < problem.constraints().size(); i++) {
      Constraint constraint = problem.constraints().get(i);
      if ((epigraph != null && i == epigraph.premise().index())
          || constraint.body().isConstant()
          || TwoValued.isStatedBy(constraint, problem)) {
        continue;
      }
      if (constraint.body().degree() > 1
          || !Arrays.stream(constraint.body().variables()).allMatch(twoValued::get)) {
        return null;
      }
      rows.add(constraint);
    }
    Polynomial minimand =
        reduced(
            epigraph == null ? problem.objective().minimand() : epigraph.minimand(),
            twoValued,
            problem);
    boolean fits =
        minimand.support().stream().allMatch(m -> m.degree() == m.size() || m.degree() == 2)
            && Arrays.stream(minimand.variables())
                .allMatch(j -> problem.variables().get(j).range().isBounded());
    return fits ? new FlipModel(problem, epigraph, minimand, twoValued, rows) : null;
  }

  /** Without the powers of variables in {0, 1} or in {−1, 1}. */
  private static Polynomial reduced(Polynomial polynomial, BitSet twoValued, Problem problem) {
    Polynomial.Builder reduced = new Polynomial.Builder();
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = polynomial.monomialAt(term);
      for (int j : monomial.variables()) {
        Range range = problem.variables().get(j).tightRange();
        if (monomial.exponentOf(j) > 1 && twoValued.get(j) && Rational.ONE.equals(range.upper())) {
          if (Rational.ZERO.equals(range.lower())) {
            monomial = monomial.without(j).times(Monomial.of(j, 1));
          } else if (Rational.of(-1).equals(range.lower())) {
            boolean isOdd = monomial.exponentOf(j) % 2 == 1;
            monomial = monomial.without(j).times(isOdd ? Monomial.of(j, 1) : Monomial.ONE);
          }
        }
      }
      reduced.add(polynomial.coefficientAt(term), monomial);
    }
    return reduced.build();
  }

  private FlipModel(
      Problem problem,
      @Nullable Epigraph epigraph,
      Polynomial minimand,
      BitSet twoValued,
      List<Constraint> constraints) {
    this.problem = problem;
    this.epigraph = epigraph;
    this.minimand = minimand;
    this.twoValued = twoValued;
    size = problem.variables().size();
    List<Range> ranges = problem.variables().stream().map(Unknown::tightRange).toList();
    lower = ranges.stream().mapToDouble(Range::lowerOrInfinity).toArray();
    upper = ranges.stream().mapToDouble(Range::upperOrInfinity).toArray();
    linear = new double[size];
    curvature = new double[size];
    couplings = new Sparse[size];
    terms = new Term[size][];
    compileMinimand();
    rows = new Sparse[constraints.size()];
    columns = new Sparse[size];
    rowLower = new double[rows.length];
    rowUpper = new double[rows.length];
    compileRows(constraints);
    BitSet used = new BitSet();
    Arrays.stream(minimand.variables()).forEach(used::set);
    movable =
        IntStream.range(0, size)
            .filter(j -> lower[j] < upper[j] && (used.get(j) || columns[j].indices().length > 0))
            .toArray();
  }

  private void compileMinimand() {
    List<SortedMap<Integer, Double>> pairs = maps();
    List<List<Term>> higher = Stream.<List<Term>>generate(ArrayList::new).limit(size).toList();
    for (int k = 0; k < minimand.size(); k++) {
      int[] variables = minimand.monomialAt(k).variables();
      double coefficient = minimand.coefficientAt(k).toDouble();
      if (variables.length == 1) {
        (minimand.monomialAt(k).degree() == 1 ? linear : curvature)[variables[0]] = coefficient;
      } else if (variables.length == 2) {
        pairs.get(variables[0]).put(variables[1], coefficient);
        pairs.get(variables[1]).put(variables[0], coefficient);
      } else {
        Term term = new Term(coefficient, variables);
        Arrays.stream(variables).forEach(j -> higher.get(j).add(term));
      }
    }
    Arrays.setAll(couplings, j -> Sparse.of(pairs.get(j)));
    Arrays.setAll(terms, j -> higher.get(j).toArray(Term[]::new));
  }

  private void compileRows(List<Constraint> constraints) {
    List<SortedMap<Integer, Double>> byVariable = maps();
    for (int i = 0; i < rows.length; i++) {
      Polynomial body = constraints.get(i).body();
      int[] variables = body.variables();
      double[] values = new double[variables.length];
      Arrays.setAll(values, k -> body.coefficientOf(Monomial.of(variables[k], 1)).toDouble());
      double scale = Arrays.stream(values).map(Math::abs).average().orElse(1);
      for (int k = 0; k < values.length; k++) {
        values[k] /= scale;
        byVariable.get(variables[k]).put(i, values[k]);
      }
      rows[i] = new Sparse(variables, values);
      double constant = body.constantTerm().toDouble();
      rowLower[i] = (constraints.get(i).range().lowerOrInfinity() - constant) / scale;
      rowUpper[i] = (constraints.get(i).range().upperOrInfinity() - constant) / scale;
    }
    Arrays.setAll(columns, j -> Sparse.of(byVariable.get(j)));
  }

  private List<SortedMap<Integer, Double>> maps() {
    return Stream.<SortedMap<Integer, Double>>generate(TreeMap::new).limit(size).toList();
  }

  /** The nearest value that a variable can take. */
  double nearest(int j, double value) {
    if (twoValued.get(j)) {
      return value - lower[j] > upper[j] - value ? upper[j] : lower[j];
    }
    double whole = problem.variables().get(j).integer() ? Math.rint(value) : value;
    return Math.max(lower[j], Math.min(upper[j], whole));
  }
}
