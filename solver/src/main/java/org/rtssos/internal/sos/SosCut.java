package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Recipe.Method;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.sparsity.ChordalExtension;
import org.rtssos.internal.sparsity.Edges;
import org.rtssos.internal.sparsity.Matrix;
import org.rtssos.internal.sparsity.Shifts;
import org.rtssos.internal.sparsity.TermSparsity;
import org.rtssos.internal.sparsity.VariableGroups;

/** Chooses the bases of one obligation, and cuts them into blocks by a recipe's method. */
final class SosCut {
  /** The most terms in all entries of the matrices that are looked at, and that are kept whole. */
  private static final double MOST_TERMS_SEEN = 2e8;

  private static final double MOST_TERMS_WHOLE = 6e6;
  private static final double MOST_ROWS_WHOLE = 4_000;
  private static final double MOST_SHIFTS = 1e6;
  private static final Reductions NONE = new Reductions();

  /** The matrix of one multiplier on one group of symbols, and the rows of its blocks. */
  record Piece(int position, Matrix matrix, List<int[]> blocks) {}

  /** The multiple shift · h of the equality at some place. */
  record Shift(int equality, Monomial monomial) {}

  final List<Piece> pieces = new ArrayList<>();
  final List<Shift> shifts = new ArrayList<>();
  final VariableGroups groups;

  private final Obligation obligation;
  private final List<Polynomial> polynomials;
  private final SosPlanner.Tools tools;
  private final CostLimit budget;
  private final Recipe recipe;
  private final Stop stop;
  private final int degree;
  private final TermSparsity sparsity;
  private double terms;

  /**
   * Cuts the obligation's matrices.
   *
   * @param parts the constant of its body, and the factors of the variables that are kept
   * @param firstList the place of its first inequality among those of the whole program
   */
  SosCut(Obligation obligation, List<Polynomial> parts, int firstList, SosPlanner.Tools tools) {
    this.obligation = obligation;
    this.tools = tools;
    this.budget = tools.budget();
    this.recipe = budget.recipe();
    this.stop = tools.stop();
    this.polynomials =
        Stream.of(parts, obligation.multipliers(), obligation.equalities())
            .flatMap(List::stream)
            .toList();
    int reached = polynomials.stream().mapToInt(Polynomial::degree).max().orElse(0);
    this.degree =
        recipe.basis() == Recipe.Basis.SUPPORT ? reached + reached % 2 : obligation.degree();
    List<Monomial> support = parts.stream().flatMap(p -> p.support().stream()).distinct().toList();
    this.groups = groups(support);

    List<Piece> uncut = uncut(support);
    List<Shifts> equalities = equalities();
    sparsity =
        new TermSparsity(
            polynomials,
            uncut.stream().map(Piece::matrix).toList(),
            equalities,
            NONE,
            budget,
            stop);
    if (recipe.method() != Method.DENSE && recipe.basis() != Recipe.Basis.SUPPORT) {
      sparsity.advanceTo(
          recipe.step(), recipe.method() == Method.CHORDAL ? this::cliques : Edges::components);
    }
    List<GramBlock> blocks = new ArrayList<>();
    for (Piece piece : uncut) {
      int list = piece.position() == 0 ? 0 : firstList + piece.position() - 1;
      pieces.add(new Piece(piece.position(), piece.matrix(), cut(piece.matrix(), list)));
      pieces
          .get(pieces.size() - 1)
          .blocks()
          .forEach(rows -> blocks.add(piece.matrix().block(rows)));
    }
    if (blocks.stream().mapToDouble(b -> terms(b.basis().size(), b.multiplier())).sum()
        > MOST_TERMS_WHOLE) {
      throw tooLarge(blocks.stream().mapToInt(b -> b.basis().size()).max().orElse(0));
    }
    for (MomentEquation equation :
        recipe.method() == Method.DENSE
            ? equalities.stream().flatMap(each -> each.all(stop).stream()).toList()
            : sparsity.equations(blocks)) {
      Equality h = equation.equality();
      if (tools.symmetry().keeps(equation.shift().times(h.polynomial().leadingMonomial()))) {
        shifts.add(new Shift(h.premises().get(0).index(), equation.shift()));
      }
    }
  }

  /** Whether a recipe keeps every solution of the program. */
  static boolean isWhole(Recipe recipe) {
    return recipe.method() == Method.DENSE
        && !recipe.cliques()
        && recipe.basis() != Recipe.Basis.SUPPORT;
  }

  /** How many terms the entries of an obligation's full matrices have. */
  static double fullTerms(Obligation obligation) {
    return obligation.multipliers().stream()
        .mapToDouble(
            g -> terms(FullBasis.count(obligation.symbols(), obligation.basisDegree(g), NONE), g))
        .sum();
  }

  MomentPattern pattern(Piece piece, Stop until) {
    return piece.matrix().pattern(piece.blocks(), sparsity.support(), until);
  }

  private static double terms(double rows, Polynomial g) {
    return rows * (rows + 1) / 2 * g.size();
  }

  private VariableGroups groups(List<Monomial> support) {
    if (!recipe.cliques()) {
      return VariableGroups.whole(obligation.symbols());
    }
    Stream<int[]> conditions =
        Stream.concat(obligation.multipliers().stream(), obligation.equalities().stream())
            .map(Polynomial::variables);
    return VariableGroups.cliques(
        obligation.symbols(),
        Stream.concat(support.stream().map(Monomial::variables), conditions).toList(),
        budget,
        stop);
  }

  private List<Piece> uncut(List<Monomial> support) {
    // The full basis is cut down later, in a way that leaves a proof.
    boolean newton =
        obligation.multipliers().size() == 1
            && obligation.equalities().isEmpty()
            && degree > 2
            && recipe.basis() != Recipe.Basis.FULL
            && !isWhole(recipe);
    List<List<Monomial>> inside = groups.inside(support, Monomial::variables);
    List<Piece> uncut = new ArrayList<>();
    for (int position = 0; position < obligation.multipliers().size(); position++) {
      Polynomial g = obligation.multipliers().get(position);
      for (int group : homes(g)) {
        int[] symbols = groups.groups().get(group);
        List<Monomial> basis =
            newton ? tools.newton().of(symbols, inside.get(group)) : fullBasis(symbols, g);
        List<Premise> factors =
            position == 0
                ? List.of()
                : List.of(new Premise(Premise.Kind.CONSTRAINT_LOWER, position));
        uncut.add(
            new Piece(position, new Matrix(new GramBlock(factors, g, basis), NONE), List.of()));
      }
    }
    return uncut;
  }

  private int[] homes(Polynomial condition) {
    if (condition.isConstant()) {
      return IntStream.range(0, condition.isZero() ? 0 : groups.groups().size()).toArray();
    }
    return new int[] {groups.home(condition.variables())};
  }

  private List<Monomial> fullBasis(int[] symbols, Polynomial g) {
    int half = (degree - g.degree()) / 2;
    double rows = FullBasis.count(symbols, half, NONE);
    terms += terms(rows, g);
    if (terms > MOST_TERMS_SEEN || (isWhole(recipe) && rows > MOST_ROWS_WHOLE)) {
      throw tooLarge(rows);
    }
    List<Monomial> basis = new ArrayList<>(FullBasis.of(symbols, half, NONE));
    if (recipe.method() == Method.DENSE && !recipe.cliques()) {
      basis.removeAll(leadingMonomialsOfMultiples(symbols, half));
    }
    return basis;
  }

  /** Modulo the equalities, these are combinations of lower monomials, so no square needs them. */
  private Set<Monomial> leadingMonomialsOfMultiples(int[] symbols, int highest) {
    Map<Monomial, Polynomial> echelon = new HashMap<>();
    for (Polynomial h : obligation.equalities()) {
      if (h.degree() > highest) {
        continue;
      }
      for (Monomial shift : FullBasis.of(symbols, highest - h.degree(), NONE)) {
        Polynomial rest = h.times(Polynomial.term(Rational.ONE, shift));
        while (!rest.isZero()) {
          stop.check();
          Polynomial monic = rest.times(rest.leadingCoefficient().pow(-1));
          Polynomial earlier = echelon.putIfAbsent(rest.leadingMonomial(), monic);
          rest = earlier == null ? Polynomial.ZERO : monic.minus(earlier);
        }
      }
    }
    return echelon.keySet();
  }

  private List<Shifts> equalities() {
    List<Shifts> all = new ArrayList<>();
    for (int j = 0; j < obligation.equalities().size(); j++) {
      Polynomial h = obligation.equalities().get(j);
      for (int group : homes(h)) {
        int[] symbols = groups.groups().get(group);
        double count = FullBasis.count(symbols, degree - h.degree(), NONE);
        if (count > MOST_SHIFTS) {
          throw budget.refusal(CostLimit.number(count) + " multiples of an equality", count);
        }
        all.add(
            new Shifts(
                new Equality(List.of(new Premise(Premise.Kind.CONSTRAINT_EQUAL, j)), h),
                FullBasis.of(symbols, degree - h.degree(), NONE),
                NONE));
      }
    }
    return all;
  }

  private List<int[]> cut(Matrix matrix, int list) {
    if (recipe.method() == Method.DENSE || matrix.size() <= 1) {
      return tools.symmetry().classes(matrix.basis());
    }
    Edges graph = sparsity.graph(matrix);
    if (recipe.method() == Method.CHORDAL) {
      return cliques(graph);
    }
    if (recipe.method() == Method.BLOCK) {
      return graph.components();
    }
    List<int[]> refined =
        tools
            .refiner()
            .refine(list, matrix.basis(), graph.components(), sparsity.toCover(matrix, graph));
    return recipe.method() == Method.REFINED ? refined : cliques(graph.inside(refined));
  }

  private List<int[]> cliques(Edges graph) {
    return ChordalExtension.cliques(graph, budget, stop);
  }

  private TooLargeException tooLarge(double rows) {
    return budget.refusal("a Gram matrix of " + CostLimit.number(rows) + " rows", rows * rows / 10);
  }
}
