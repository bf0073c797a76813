package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.hermitian.ConjugateForm;
import org.rtssos.internal.hermitian.HermitianLayout;
import org.rtssos.internal.hermitian.HermitianPlanner;
import org.rtssos.internal.hermitian.WholeMatrix;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;

/** Plans a relaxation in complex variables, on the cliques and matrices of the real one. */
final class HermitianPlans {
  /** Products of quadratic inequalities are left out when they would hold more terms. */
  private static final double MOST_PRODUCT_TERMS = 1e7;

  private HermitianPlans() {}

  static Plan of(Problem problem, ConjugateForm form, CostLimit budget, Stop stop) {
    Recipe recipe = budget.recipe();
    Presolved presolved = form.withoutCircles();
    // A Newton basis in the real and imaginary parts has no counterpart in z and its conjugate.
    CostLimit full = new CostLimit(budget.limit(), recipe.withBasis(Recipe.Basis.FULL));
    Layout layout = Layout.of(problem, presolved, form.ring().complexes(), full, stop);
    List<WholeMatrix> matrices = new ArrayList<>();
    layout.matrices().forEach(placed -> matrices.add(whole(placed)));
    if (recipe.products() == Recipe.Products.LINEAR && recipe.order() > 1) {
      matrices.addAll(quadraticProducts(presolved, layout));
    }
    List<MomentEquation> equations =
        layout.equalities().stream().flatMap(shifts -> shifts.all(stop).stream()).toList();
    HermitianLayout blocks = new HermitianPlanner(form, matrices, equations, budget, stop).plan();
    Estimate estimate =
        Estimate.of(blocks.blockFootprints(stop), blocks.equationFootprints(), stop);
    Shapes shapes = new Shapes(presolved, layout, recipe, blocks.programs());
    Shape shape = shapes.of(blocks.sizes(), blocks.basisSize(), estimate, List.of(blocks.note()));
    if (!budget.allows(shape.cost())) {
      throw Shapes.refusal(budget, shape, shape.width());
    }
    return new Plan(shape, blocks, presolved.reductions().equalities());
  }

  private static WholeMatrix whole(Layout.Placed placed) {
    GramBlock gram = placed.matrix().whole();
    int degree = gram.basis().stream().mapToInt(Monomial::degree).max().orElse(0);
    int order = degree + Presolved.halfOf(gram.multiplier().degree());
    return new WholeMatrix(gram.factors(), gram.basis(), order, placed.position(), placed.group());
  }

  /** Under a phase symmetry nothing is linear, and the quadratic inequalities take that part. */
  private static List<WholeMatrix> quadraticProducts(Presolved presolved, Layout layout) {
    List<Inequality> quadratic =
        presolved.inequalities().stream().filter(g -> g.degree() == 2).toList();
    List<List<Inequality>> groups = layout.groups().inside(quadratic, Inequality::variables);
    double terms =
        groups.stream()
            .mapToDouble(inside -> inside.stream().mapToDouble(g -> g.polynomial().size()).sum())
            .map(sum -> sum * sum / 2)
            .sum();
    int position = presolved.standsFor().length + layout.inequalities().size();
    Map<List<Premise>, WholeMatrix> products = new LinkedHashMap<>();
    for (int group = 0; group < groups.size() && terms <= MOST_PRODUCT_TERMS; group++) {
      List<Inequality> inside = groups.get(group);
      for (int i = 0; i < inside.size(); i++) {
        for (Inequality second : inside.subList(i + 1, inside.size())) {
          List<Premise> factors = List.of(inside.get(i).factors().get(0), second.factors().get(0));
          products.putIfAbsent(
              factors, new WholeMatrix(factors, List.of(Monomial.ONE), 2, ++position, group));
        }
      }
    }
    return List.copyOf(products.values());
  }
}
