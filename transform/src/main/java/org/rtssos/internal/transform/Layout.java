package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.sparsity.Matrix;
import org.rtssos.internal.sparsity.Shifts;
import org.rtssos.internal.sparsity.VariableGroups;

/**
 * A relaxation's matrices and equations at full size, before term sparsity cuts them.
 *
 * @param parts the independent parts of a model that is laid out whole, if it is to be split later
 * @param matrices a moment matrix for each group of variables, then one for each inequality, then
 *     those of the raised cliques
 * @param inequalities the model's, then their products
 */
record Layout(
    VariableGroups groups,
    Optional<VariableGroups> parts,
    List<Placed> matrices,
    List<Inequality> inequalities,
    List<Shifts> equalities) {
  /**
   * Without cliques, a model whose moment matrix is no larger than this is laid out whole, so that
   * its blocks are the ones in the literature. A larger one is laid out part by part.
   */
  private static final int MOST_ROWS_WHOLE = 2_000;

  /**
   * A matrix and where it belongs.
   *
   * @param position 0 for a moment matrix, else its inequality's
   * @param group of variables; past the last for a scalar inequality that spans several
   */
  record Placed(Matrix matrix, int position, int group) {}

  /** The layout in which the two parts of each given complex variable stay together. */
  static Layout of(
      Problem problem,
      Presolved presolved,
      List<ComplexUnknown> complexes,
      CostLimit budget,
      Stop stop) {
    Recipe recipe = budget.recipe();
    Reductions reductions = presolved.reductions();
    Optional<RaisedCliques> raised =
        recipe.extras().raised().isEmpty()
            ? Optional.empty()
            : Optional.of(new RaisedCliques(problem, presolved, recipe));
    VariableGroups finest =
        groups(
            presolved,
            raised.map(RaisedCliques::cliques).orElse(List.of()),
            complexes,
            budget,
            stop);
    boolean whole =
        !recipe.cliques()
            && complexes.isEmpty()
            && FullBasis.count(presolved.variables(), recipe.order(), reductions)
                <= MOST_ROWS_WHOLE;
    VariableGroups groups = whole ? VariableGroups.whole(presolved.variables()) : finest;
    Bases bases = new Bases(presolved, groups, !complexes.isEmpty(), budget, stop);
    List<Inequality> inequalities = new ArrayList<>(presolved.inequalities());
    inequalities.addAll(
        switch (bases.plain ? Recipe.Products.NONE : recipe.products()) {
          case NONE -> List.of();
          case BOUNDS -> new Products(problem, presolved, stop).ofBounds(recipe.order());
          case LINEAR -> new Products(problem, presolved, stop).ofLinear(groups, budget);
        });

    List<Placed> matrices = new ArrayList<>();
    for (int group = 0; group < groups.groups().size(); group++) {
      GramBlock full = new GramBlock(List.of(), Polynomial.ONE, bases.ofMoments(group));
      matrices.add(new Placed(new Matrix(full, reductions), 0, group));
    }
    for (Inequality inequality : inequalities) {
      Polynomial g = inequality.polynomial();
      int group = groups.home(inequality.variables());
      GramBlock full = new GramBlock(inequality.factors(), g, bases.ofLocalizer(group, g));
      matrices.add(
          new Placed(
              new Matrix(full, reductions),
              inequality.position(),
              group < 0 ? Integer.MAX_VALUE : group));
    }
    raised.ifPresent(
        cliques -> matrices.addAll(cliques.layOut(groups, complexes, inequalities, bases)));
    List<Shifts> equalities = new ArrayList<>();
    for (Equality equality : presolved.equalities()) {
      Polynomial h = equality.polynomial();
      List<Monomial> own = bases.ofShifts(groups.home(h.variables()), h);
      equalities.add(
          new Shifts(
              equality, raised.map(cliques -> cliques.shifts(h, own)).orElse(own), reductions));
    }
    boolean splitsExactly =
        (recipe.method() == Recipe.Method.DENSE || recipe.method() == Recipe.Method.BLOCK)
            && recipe.products() != Recipe.Products.LINEAR;
    boolean split = whole && splitsExactly && finest.groups().size() > 1;
    return new Layout(
        groups, split ? Optional.of(finest) : Optional.empty(), matrices, inequalities, equalities);
  }

  /**
   * A term ties its variables together, and so does a constraint. With cliques, a constraint whose
   * multiplier is a mere number ties only those of each term, as in CS-TSSOS (Wang, Magron,
   * Lasserre and Mai, ACM Trans. Math. Softw., doi:10.1145/3569709).
   */
  private static VariableGroups groups(
      Presolved presolved,
      List<int[]> raised,
      List<ComplexUnknown> complexes,
      CostLimit budget,
      Stop stop) {
    Recipe recipe = budget.recipe();
    int[] variables = presolved.variables();
    boolean byTerms = recipe.cliques() && recipe.products() != Recipe.Products.LINEAR;
    List<int[]> together = new ArrayList<>(raised);
    tie(presolved.objective(), true, together);
    for (Inequality inequality : presolved.inequalities()) {
      Polynomial g = inequality.polynomial();
      tie(g, byTerms && Presolved.halfOf(inequality.degree()) == recipe.order(), together);
    }
    for (Equality equality : presolved.equalities()) {
      Polynomial h = equality.polynomial();
      tie(h, byTerms && h.degree() == 2L * recipe.order(), together);
    }
    if (!complexes.isEmpty()) {
      Map<Integer, Integer> partners = new HashMap<>();
      for (ComplexUnknown z : complexes) {
        partners.put(z.real(), z.imaginary());
        partners.put(z.imaginary(), z.real());
        together.add(new int[] {z.real()});
      }
      together.replaceAll(
          set ->
              Arrays.stream(set)
                  .flatMap(j -> IntStream.of(j, partners.getOrDefault(j, j)))
                  .sorted()
                  .distinct()
                  .toArray());
    }
    return recipe.cliques()
        ? VariableGroups.cliques(variables, together, budget, stop)
        : VariableGroups.parts(variables, together);
  }

  private static void tie(Polynomial polynomial, boolean byTerms, List<int[]> together) {
    if (byTerms) {
      Localizer.support(polynomial).stream()
          .filter(term -> term.size() > 1)
          .forEach(term -> together.add(term.variables()));
    } else {
      together.add(Localizer.variables(polynomial));
    }
  }
}
