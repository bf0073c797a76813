package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.VariableRange;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sparsity.VariableGroups;

/** Products of two inequalities: redundant in the problem, but often not in its relaxation. */
final class Products {
  /** Limits on products of two linear inequalities, beyond which the relaxation is refused. */
  private static final double MOST_TERMS = 2e6;

  /**
   * Products with a nonlinear inequality or a matrix are left out when they would hold more terms.
   */
  private static final double MOST_MIXED_TERMS = 5e4;

  private final Problem problem;
  private final Presolved presolved;
  private final Stop stop;
  private final List<Inequality> factors;
  private final Set<Polynomial> known = new HashSet<>();
  private final List<Inequality> products = new ArrayList<>();

  Products(Problem problem, Presolved presolved, Stop stop) {
    this.problem = problem;
    this.presolved = presolved;
    this.stop = stop;
    this.factors = new ArrayList<>(presolved.inequalities());
    factors.addAll(presolved.implied());
    factors.removeIf(factor -> factor.degree() == 0);
    factors.forEach(factor -> known.add(factor.polynomial()));
  }

  /** (x − l)(u − x) for the tightest bounds on each variable. */
  List<Inequality> ofBounds(int order) {
    addBounds();
    addForLevels(order);
    return products;
  }

  private void addBounds() {
    Map<Monomial, Inequality> lower = new TreeMap<>();
    Map<Monomial, Inequality> upper = new HashMap<>();
    for (Inequality factor : factors) {
      Polynomial g = factor.polynomial();
      VariableRange.ofNonnegative(g)
          .map(bound -> bound.hasLowerEnd() ? lower : upper)
          .ifPresent(side -> side.merge(g.leadingMonomial(), factor, Products::tighter));
    }
    lower.forEach(
        (variable, first) -> {
          Inequality second = upper.get(variable);
          if (second != null) {
            add(first, second);
          }
        });
  }

  /**
   * A matrix that one of the {@link Levels} lifts needs a multiplier of constant trace, which a sum
   * of squares has only if it is constant. Products with the quadratic inequalities in its
   * variables make up the trace.
   */
  private void addForLevels(int order) {
    BitSet levels = Levels.of(presolved);
    if (levels.isEmpty()) {
      return;
    }
    Map<Integer, List<Inequality>> quadratics =
        Stream.concat(factors.stream(), products.stream())
            .filter(g -> g.degree() == 2 && !g.isMatrix())
            .filter(g -> g.factors().size() == 1 || g.variables().length == 1)
            .collect(Collectors.groupingBy(g -> g.variables()[0]));
    for (Inequality matrix : factors) {
      int[] variables = matrix.variables();
      if (matrix.isMatrix()
          && matrix.degree() + 2 <= 2 * order
          && Arrays.stream(variables).anyMatch(levels::get)) {
        Arrays.stream(variables)
            .boxed()
            .flatMap(j -> quadratics.getOrDefault(j, List.of()).stream())
            .filter(
                g ->
                    Arrays.stream(g.variables())
                        .allMatch(j -> Arrays.binarySearch(variables, j) >= 0))
            .forEach(g -> add(g, matrix));
      }
    }
  }

  private static Inequality tighter(Inequality first, Inequality second) {
    return range(second).narrows(range(first)) ? second : first;
  }

  private static VariableRange range(Inequality bound) {
    return VariableRange.ofNonnegative(bound.polynomial()).orElseThrow();
  }

  /** In each group, every linear inequality times every other inequality that the order admits. */
  List<Inequality> ofLinear(VariableGroups groups, CostLimit budget) {
    List<List<Inequality>> linear = new ArrayList<>();
    List<List<Inequality>> curved = new ArrayList<>();
    double terms = 0;
    double mixedTerms = 0;
    double count = 0;
    long highest = 2L * budget.recipe().order();
    for (List<Inequality> inside : groups.inside(factors, Inequality::variables)) {
      List<Inequality> flat = inside.stream().filter(Products::isLinear).toList();
      List<Inequality> others =
          inside.stream().filter(g -> !isLinear(g) && g.degree() < highest).toList();
      linear.add(flat);
      curved.add(others);
      count += flat.size() * (flat.size() - 1.0) / 2;
      terms += terms(flat) * terms(flat) / 2;
      mixedTerms += terms(flat) * terms(others);
    }
    Shape.Cost building = new Shape.Cost(300 * terms, 2e-6 * terms);
    if (terms > MOST_TERMS || !budget.allows(building)) {
      throw budget.refusal(CostLimit.number(count) + " products of inequalities", building);
    }
    for (int group = 0; group < linear.size(); group++) {
      List<Inequality> flat = linear.get(group);
      for (int i = 0; i < flat.size(); i++) {
        for (Inequality second : flat.subList(i + 1, flat.size())) {
          add(flat.get(i), second);
        }
        if (mixedTerms <= MOST_MIXED_TERMS) {
          for (Inequality second : curved.get(group)) {
            add(flat.get(i), second);
          }
        }
      }
    }
    addForLevels(budget.recipe().order());
    return products;
  }

  private static boolean isLinear(Inequality inequality) {
    return inequality.degree() == 1 && !inequality.isMatrix();
  }

  private static double terms(List<Inequality> inequalities) {
    return inequalities.stream().mapToDouble(g -> g.polynomial().size()).sum();
  }

  private void add(Inequality first, Inequality second) {
    stop.check();
    List<Premise> premises =
        Stream.concat(first.factors().stream(), second.factors().stream()).toList();
    Inequality product =
        new Inequality(
            premises,
            Inequality.product(premises, problem, presolved.reductions()),
            presolved.standsFor().length + products.size() + 1);
    if (!product.isVoid() && known.add(product.polynomial())) {
      products.add(product);
    }
  }
}
