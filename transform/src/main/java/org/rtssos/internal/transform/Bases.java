package org.rtssos.internal.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.basis.NewtonBasis;
import org.rtssos.internal.basis.SupportBasis;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.sparsity.VariableGroups;

/** Hands out the bases of one relaxation, and refuses it once they grow too large to work with. */
final class Bases {
  /** Limits that hold whatever the budget: on one list, on all, and on entries times terms. */
  private static final double MOST_MONOMIALS = 2e6;

  private static final double MOST_ROWS = 2e7;
  private static final double MOST_LOOKUPS = 1e9;
  private static final double SECONDS_PER_LOOKUP = 5e-9;

  /** A look-up that may need a reduction takes about this many plain ones. */
  private static final double REDUCTION_WEIGHT = 40;

  /** So does finding the charge of a row. */
  private static final double SPLIT_WEIGHT = 1000;

  private record Key(int group, long degree) {}

  private final Presolved presolved;
  private final List<int[]> groups;
  private final CostLimit budget;
  private final Stop stop;
  private final int order;
  private final NewtonBasis newton;

  /** Whether symmetries will split the matrices before any entry is looked at. */
  private final boolean split;

  /** Whether the problem is an SDP as it stands, so that it needs no moment of degree 2. */
  final boolean plain;

  /** For each group, the objective's terms in it; empty where the full basis is used. */
  private final List<List<Monomial>> terms;

  private final Map<Key, List<Monomial>> lists = new HashMap<>();
  private double lookups;
  private double rows;
  private double widest;

  Bases(Presolved presolved, VariableGroups groups, boolean split, CostLimit budget, Stop stop) {
    this.presolved = presolved;
    BitSet levels = Levels.of(presolved);
    this.groups =
        groups.groups().stream()
            .map(group -> Arrays.stream(group).filter(j -> !levels.get(j)).toArray())
            .toList();
    this.split = split;
    this.budget = budget;
    this.stop = stop;
    this.order = budget.recipe().order();
    this.newton = new NewtonBasis(budget, stop);
    this.plain = order == 1 && presolved.isSemidefiniteProgram();
    this.terms =
        presolved.isUnconstrained() && budget.recipe().basis() != Recipe.Basis.FULL
            ? groups.inside(presolved.objective().support(), Monomial::variables)
            : List.of();
  }

  List<Monomial> ofMoments(int group) {
    if (plain) {
      return List.of(Monomial.ONE);
    }
    if (terms.isEmpty()) {
      return full(group, order, 1, true);
    }
    List<Monomial> basis =
        budget.recipe().basis() == Recipe.Basis.SUPPORT
            ? SupportBasis.of(terms.get(group), stop)
            : newton.of(groups.get(group), terms.get(group));
    charge(groups.get(group), basis.size(), 1, true);
    return basis;
  }

  /** The basis of g's localizing matrix; {@code group} is −1 if no group holds g. */
  List<Monomial> ofLocalizer(int group, Polynomial g) {
    return Localizer.basis(
        g, full(group, order - (long) Presolved.halfOf(Localizer.degree(g)), g.size(), true));
  }

  /** The monomials that h can be multiplied by; {@code group} is −1 if no group holds h. */
  List<Monomial> ofShifts(int group, Polynomial h) {
    return full(group, 2L * order - h.degree(), h.size(), false);
  }

  private List<Monomial> full(int group, long degree, int termCount, boolean square) {
    stop.check();
    if (group < 0 || degree == 0 || plain) {
      return List.of(Monomial.ONE);
    }
    int[] variables = groups.get(group);
    Reductions reductions = presolved.reductions();
    charge(variables, FullBasis.count(variables, degree, reductions), termCount, square);
    return lists.computeIfAbsent(
        new Key(group, degree), key -> FullBasis.of(variables, degree, reductions));
  }

  /** All monomials up to a degree in some rising variables, for a matrix if {@code square}. */
  List<Monomial> ofVariables(int[] variables, int degree, int termCount, boolean square) {
    stop.check();
    Reductions reductions = presolved.reductions();
    charge(variables, FullBasis.count(variables, degree, reductions), termCount, square);
    return FullBasis.of(variables, degree, reductions);
  }

  /** Counts a list of monomials, before it is built where possible. */
  private void charge(int[] variables, double size, int termCount, boolean square) {
    boolean reduced = Arrays.stream(variables).anyMatch(presolved.reductions()::reduces);
    double entries = (square ? size * size / 2 : size) * termCount;
    lookups += split ? size * SPLIT_WEIGHT : entries * (reduced ? REDUCTION_WEIGHT : 1);
    rows += size;
    widest = Math.max(widest, square ? size : 0);
    if (size > MOST_MONOMIALS
        || rows > MOST_ROWS
        || lookups > MOST_LOOKUPS
        || lookups * SECONDS_PER_LOOKUP > Math.max(1, budget.limit().seconds())) {
      boolean dense = budget.recipe().method() == Recipe.Method.DENSE;
      throw budget.refusal(
          "a moment matrix of "
              + CostLimit.number(widest)
              + " rows, and "
              + CostLimit.number(rows)
              + " or more in all,",
          dense ? FullBasis.count(variables, 2L * order, presolved.reductions()) : rows);
    }
  }
}
