package org.rtssos.internal.transform;

import java.util.List;
import org.rtssos.internal.hermitian.ConjugateForm;
import org.rtssos.internal.hermitian.HermitianLayout;
import org.rtssos.internal.hermitian.HermitianPlanner;
import org.rtssos.internal.hermitian.WholeMatrix;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;

/** Plans a relaxation in complex variables, on the cliques and matrices of the real one. */
final class HermitianPlans {
  private HermitianPlans() {}

  static Plan of(
      Problem problem, Presolved presolved, ConjugateForm form, CostLimit budget, Stop stop) {
    // A Newton basis in the real and imaginary parts has no counterpart in z and its conjugate.
    CostLimit full = new CostLimit(budget.limit(), budget.recipe().withBasis(Recipe.Basis.FULL));
    Layout layout = Layout.of(problem, presolved, form.ring().complexes(), full, stop);
    List<WholeMatrix> matrices =
        layout.matrices().stream()
            .map(
                placed ->
                    new WholeMatrix(placed.matrix().whole(), placed.position(), placed.group()))
            .toList();
    List<MomentEquation> equations =
        layout.equalities().stream().flatMap(shifts -> shifts.all(stop).stream()).toList();
    HermitianLayout blocks = new HermitianPlanner(form, matrices, equations, budget, stop).plan();
    Estimate estimate =
        Estimate.of(blocks.blockFootprints(stop), blocks.equationFootprints(), stop);
    Shapes shapes = new Shapes(presolved, layout, budget.recipe(), blocks.programs());
    Shape shape = shapes.of(blocks.sizes(), blocks.basisSize(), estimate, List.of(blocks.note()));
    if (!budget.allows(shape.cost())) {
      throw Shapes.refusal(budget, shape, shape.width());
    }
    return new Plan(shape, blocks, presolved.reductions().equalities());
  }
}
