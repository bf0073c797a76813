package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.hermitian.ConjugateForm;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Presolve;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;

/** Turns problems into moment relaxations. docs/method.md describes the methods. */
public final class Relaxer {
  private Relaxer() {}

  /**
   * The lowest order that {@link #plan} accepts. {@link Recipe#LOWEST_ORDER} stands for this one,
   * or for the lowest that relaxes no small-range integer variable, if that is higher.
   */
  public static int lowestOrder(Problem problem) {
    return Presolve.of(problem, Stop.NEVER).lowestOrder();
  }

  /**
   * Decides a relaxation's structure and estimates its cost.
   *
   * @throws InputException if the recipe does not suit the problem
   * @throws TooLargeException if the cost passes the budget, or the relaxation is too large even to
   *     lay out
   */
  public static Plan plan(Problem problem, Recipe recipe, Shape.Cost budget, Stop stop) {
    Presolved presolved = Presolve.of(problem, stop);
    boolean holomorphic = recipe.basis() == Recipe.Basis.HOLOMORPHIC;
    ConjugateForm form =
        ConjugateForm.of(problem, presolved, stop)
            .filter(found -> holomorphic || found.isTurnableOrOnCircles())
            .orElse(null);
    int lowest =
        Math.max(
            presolved.lowestOrder(), holomorphic && form != null ? form.holomorphicOrder() : 1);
    CostLimit limit = new CostLimit(budget, checked(recipe, presolved, lowest));
    return form != null
        ? HermitianPlans.of(problem, form, limit, stop)
        : new Planner(presolved, Layout.of(problem, presolved, List.of(), limit, stop), limit, stop)
            .plan();
  }

  /** Whether its relaxations are in complex variables, whatever the basis. */
  public static boolean isHermitian(Problem problem) {
    return !problem.extensions().complexes().isEmpty()
        && ConjugateForm.of(problem, Presolve.of(problem, Stop.NEVER), Stop.NEVER)
            .filter(ConjugateForm::isTurnableOrOnCircles)
            .isPresent();
  }

  private static Recipe checked(Recipe recipe, Presolved presolved, int lowest) {
    if (recipe.order() != Recipe.LOWEST_ORDER && recipe.order() < lowest) {
      throw new InputException(
          "order "
              + recipe.order()
              + " is too low for this model's degree; use --order "
              + lowest
              + " or higher");
    }
    check(recipe, 1 + presolved.standsFor().length);
    return recipe.order() == Recipe.LOWEST_ORDER
        ? recipe.withOrder(Math.max(lowest, presolved.integerOrder()))
        : recipe;
  }

  /** Throws an {@link InputException} unless the step and ε suit a model with so many matrices. */
  public static void check(Recipe recipe, int matrices) {
    if (recipe.step() < 1) {
      throw new InputException("step " + recipe.step() + " is too low; use --step 1 or higher");
    }
    for (double epsilon : recipe.epsilon()) {
      if (!(epsilon > 0 && epsilon < 1)) {
        throw new InputException(
            "epsilon " + epsilon + " must lie strictly between 0 and 1, as in --epsilon 0.5");
      }
    }

    if (recipe.epsilon().isEmpty() || recipe.epsilon().size() > matrices) {
      throw new InputException(
          "--epsilon has "
              + recipe.epsilon().size()
              + " values, but this model takes "
              + (matrices == 1 ? "exactly 1" : "at least 1 and at most " + matrices)
              + ": one for the moment matrix, and one for each inequality or bound");
    }
  }

  /**
   * The relaxation with more blocks, less any block that lies inside another. Moments keep their
   * numbers, and new ones follow them. The shape gets the new cost and count of moments.
   *
   * @param extra blocks whose bases are reduced, with multipliers as in the relaxation
   */
  public static Relaxation withBlocks(Relaxation relaxation, List<GramBlock> extra) {
    Reductions reductions = Reductions.of(relaxation.reductions());
    Assembler assembler = new Assembler(reductions, relaxation.moments(), Stop.NEVER);
    Sdp old = relaxation.sdp();
    List<GramBlock> all = new ArrayList<>(relaxation.blocks());
    all.addAll(extra);
    List<GramBlock> blocks = new ArrayList<>();
    List<SdpBlock> sdpBlocks = new ArrayList<>();
    for (int b : NestedBlocks.outermost(all, Stop.NEVER)) {
      blocks.add(all.get(b));
      sdpBlocks.add(b < old.blocks().size() ? old.blocks().get(b) : assembler.block(all.get(b)));
    }
    List<Monomial> moments = assembler.moments();
    Estimate estimate = Estimate.of(blocks, relaxation.equations(), reductions, Stop.NEVER);
    Shape shape = relaxation.shape();
    return new Relaxation(
        new Shape(
            shape.recipe(),
            estimate.moments(),
            shape.basisSize(),
            shape.blocks(),
            shape.cliques(),
            shape.programs(),
            estimate.cost(),
            shape.notes()),
        new Sdp(
            Arrays.copyOf(old.cost(), moments.size()), old.constant(), sdpBlocks, old.equations()),
        moments,
        List.copyOf(blocks),
        relaxation.equations(),
        relaxation.reductions());
  }
}
