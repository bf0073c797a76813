package org.rtssos.internal.relax.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Epigraph;
import org.rtssos.internal.lift.TwoValued;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/** The part of a problem that has degree at most 2, and the variables of its moment matrix. */
final class QuadraticModel {
  /** Above this, one node takes minutes. */
  private static final int MOST_MATRIX_VARIABLES = 420;

  /** Linear variables join the matrix, and so the cuts, while they add at most this share to it. */
  private static final double LINEAR_SHARE = 0.25;

  /** A premise of the problem: the form is at least 0, or is 0. */
  record Side(Premise premise, QuadraticForm form) {}

  final Problem problem;
  final QuadraticForm minimand;
  final List<Side> sides = new ArrayList<>();
  final @Nullable Epigraph epigraph;

  /** The side that the epigraph rests on, which enters the objective and is no row; or −1. */
  final int epigraphSide;

  /** The minimand, or the epigraph's. */
  final QuadraticForm objective;

  /** The only variables that are ever multiplied with each other, in rising order. */
  final int[] matrixVariables;

  final BitSet twoValued;

  /** Whether any side says more than that a variable has two values. */
  final boolean isConstrained;

  private final int[] positions;

  /**
   * Null where the minimand's degree is above 2, the matrix is empty or too large, or not all
   * constraints are scalar.
   */
  static @Nullable QuadraticModel of(Problem problem) {
    if (problem.extensions().constrains()) {
      return null;
    }
    Epigraph epigraph = Epigraph.of(problem);
    Polynomial objective = epigraph == null ? problem.objective().minimand() : epigraph.minimand();
    BitSet nonlinear = new BitSet();
    BitSet used = new BitSet();
    Stream.concat(Stream.of(objective), problem.constraints().stream().map(Constraint::body))
        .filter(polynomial -> polynomial.degree() <= 2)
        .flatMap(polynomial -> polynomial.support().stream())
        .forEach(
            monomial -> {
              for (int k = 0; k < monomial.size(); k++) {
                (monomial.degree() == 2 ? nonlinear : used).set(monomial.variableAt(k));
              }
            });
    int count = nonlinear.cardinality();
    if (objective.degree() > 2 || count == 0 || count > MOST_MATRIX_VARIABLES) {
      return null;
    }
    used.or(nonlinear);
    if (epigraph != null) {
      used.clear(epigraph.variable());
    }
    BitSet chosen = used.cardinality() <= (1 + LINEAR_SHARE) * count ? used : nonlinear;
    return new QuadraticModel(problem, epigraph, chosen.stream().toArray());
  }

  private QuadraticModel(Problem problem, @Nullable Epigraph epigraph, int[] matrixVariables) {
    this.problem = problem;
    this.epigraph = epigraph;
    this.matrixVariables = matrixVariables;
    minimand = new QuadraticForm(problem.objective().minimand());
    objective = epigraph == null ? minimand : new QuadraticForm(epigraph.minimand());
    twoValued = TwoValued.variables(problem);
    positions = new int[problem.variables().size()];
    for (int k = 0; k < matrixVariables.length; k++) {
      positions[matrixVariables[k]] = k + 1;
    }
    int folded = -1;
    boolean constrains = false;
    for (int i = 0; i < problem.constraints().size(); i++) {
      Constraint constraint = problem.constraints().get(i);
      if (constraint.body().degree() > 2) {
        continue;
      }
      for (Premise premise : Premise.ofConstraint(i, constraint)) {
        if (epigraph != null && premise.equals(epigraph.premise())) {
          folded = sides.size();
        } else {
          constrains |= !TwoValued.isStatedBy(constraint, problem);
        }
        sides.add(new Side(premise, new QuadraticForm(premise.polynomial(problem))));
      }
    }
    epigraphSide = folded;
    isConstrained = constrains;
  }

  int variables() {
    return positions.length;
  }

  /** The number of distinct products of two different variables. */
  int crossTerms() {
    BitSet entries = new BitSet();
    for (QuadraticForm form :
        Stream.concat(Stream.of(minimand), sides.stream().map(Side::form)).toList()) {
      for (int k = 0; k < form.size(); k++) {
        if (form.first[k] != QuadraticForm.ONE && form.first[k] != form.second[k]) {
          entries.set(Frame.entry(positions[form.first[k]], positions[form.second[k]]));
        }
      }
    }
    return entries.cardinality();
  }

  /** A variable's place among the matrix variables, counted from 1; 0 for any other. */
  int position(int variable) {
    return positions[variable];
  }

  /** Whether (x − lower)(upper − x) is the equation that a binary variable's declaration gives. */
  boolean secantVanishes(int variable, Box box) {
    Unknown unknown = problem.variables().get(variable);
    Range range = unknown.tightRange();
    return TwoValued.byRange(unknown)
        && Rational.exactly(box.lower(variable)).equals(range.lower())
        && Rational.exactly(box.upper(variable)).equals(range.upper());
  }

  /** Whether a form times a matrix variable has only terms of the matrix. */
  boolean isMultipliable(QuadraticForm form) {
    return form.isLinear && Arrays.stream(form.variables).allMatch(j -> positions[j] > 0);
  }
}
