package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import org.rtssos.internal.linalg.Vectors;

/**
 * Finds directions of Helmberg, Kojima and Monteiro. With H(D) the symmetric part of X⁻¹ D Y, and R
 * and r the iterate's residuals, a direction solves
 *
 * <pre>
 * dX = Σ dyᵢ Fᵢ + η R,    A dy = η r,    ⟨Fᵢ, dY⟩ + (Aᵀdz)ᵢ = η rᵢ,    dY + H(dX) = target.
 * </pre>
 *
 * <p>The middle two are checked on the direction as it was computed, and what they lack is solved
 * for and added. So the dual residual keeps falling when the Schur complement has lost its digits.
 */
final class NewtonSystem {
  private static final int REFINEMENTS = 3;
  private static final int KRYLOV_STEPS = 12;
  private static final int POLISHING_STEPS = 4;
  private static final double BEYOND = 1e4;
  private static final double EXHAUSTED = 10;

  /** Y must stay inside the cone with this many times the change that removes its residual. */
  private static final double ROOM = 2;

  private final ArrangedSdp program;
  private final Cones cones;
  private final EmbeddingIterate iterate;
  private final SchurSystem schur;
  private final double[][] scratch;

  /** ⟨Fᵢ, H(R)⟩. */
  private final double[] scaledResidual;

  /** The reciprocal of the error that each equation of a direction may have. */
  private final double[] weight;

  private final Effort effort;
  private Stage stage;

  /** Makes up for a stage short of double precision, for all directions at one iterate. */
  private Gcr krylov;

  private double lastMu;
  private boolean broken;

  /** How many times its allowance an error was that refinement left at this iterate; at least 1. */
  private double excess = 1;

  NewtonSystem(
      ArrangedSdp program,
      Cones cones,
      EmbeddingIterate iterate,
      SchurSystem schur,
      Effort effort) {
    this.effort = effort;
    this.program = program;
    this.cones = cones;
    this.iterate = iterate;
    this.schur = schur;
    scratch = cones.matrix();
    scaledResidual = new double[program.unknowns()];
    weight = new double[program.unknowns()];
    stage = effort.firstStage();
    krylov = newKrylov();
  }

  /**
   * Readies the system for the current iterate; false if it cannot be factored.
   *
   * @param dualError the error that a direction may have in the dual's equations
   * @param equationError the same for A y = b
   */
  boolean prepare(double dualError, double equationError) {
    excess = 1;
    for (int i = 0; i < weight.length; i++) {
      weight[i] = 1 / (program.isVariable[i] ? dualError : equationError);
    }
    cones.forEach(
        (c, space) ->
            cones
                .get(c)
                .seenProduct(
                    iterate.inverse[c],
                    iterate.slackResidual[c],
                    iterate.point.gram()[c],
                    scratch[c],
                    space));
    Arrays.fill(scaledResidual, 0);
    cones.addProducts(1, scratch, scaledResidual);
    if (effort.outgrows(stage, krylov.steps(), lastMu / iterate.mu())) {
      stage = effort.after(stage);
    }
    lastMu = iterate.mu();
    factor();
    return !broken;
  }

  /** Factors at the current stage, or at the first later one that works. */
  private void factor() {
    krylov = newKrylov();
    broken = !schur.factor(stage);
    if (broken && stage != Stage.DOUBLE) {
      stage = effort.after(stage);
      factor();
    }
  }

  private Gcr newKrylov() {
    return new Gcr(this::multiply, schur::solve, weight);
  }

  /** Whether the factor is in double precision. A direction may make it so. */
  boolean isSharp() {
    return stage == Stage.DOUBLE;
  }

  /** Whether rounding errors kept the last directions well short of the accuracy asked for. */
  boolean isExhausted() {
    return excess > EXHAUSTED;
  }

  /** Whether the last factorisation failed, so that directions are worthless. */
  boolean isBroken() {
    return broken;
  }

  /** Solves the system of {@link SchurSystem}, and goes on to a later stage if it must. */
  private double[] solveSchur(double[] rightSide) {
    while (stage != Stage.DOUBLE) {
      Gcr.Answer answer = krylov.solve(rightSide, effort.krylovSteps(stage) - krylov.steps());
      if (answer.converged()) {
        return answer.solution();
      }
      stage = effort.after(stage);
      factor();
    }
    return broken ? new double[rightSide.length] : schur.solve(rightSide);
  }

  /**
   * Finds a direction.
   *
   * @param share η
   * @param direction comes with the target in place of dY; a {@link Cone#startProduct} may be owing
   *     to it
   */
  void solve(double share, PrimalDual direction) {
    double[] wanted = Vectors.times(-share, iterate.residual);
    clear(direction);
    double[] rightSide = error(wanted, direction);
    Vectors.add(-share, scaledResidual, rightSide);
    add(solveSchur(rightSide), share, direction);
    refine(wanted, direction);
  }

  /**
   * Changes dY and dz so that a step of the given length leaves no dual residual, if Y has room to
   * spare for that. The embedding alone lowers the residual only as fast as the gap.
   */
  void removeDualResidual(double length, PrimalDual direction, PrimalDual change) {
    double[] wanted =
        program.part(true, error(Vectors.times(-1 / length, iterate.residual), direction));
    clear(change);
    for (double[] part : change.gram()) {
      Arrays.fill(part, 0);
    }
    double[] u = solveSchur(wanted);
    if (stage != Stage.DOUBLE) {
      // A checked bound pays for what is left, so this goes beyond the allowance if it can.
      u = krylov.solve(Vectors.times(BEYOND, wanted), POLISHING_STEPS).solution();
      u = Vectors.times(1 / BEYOND, u);
    }
    add(u, 0, change);
    refine(wanted, change);
    for (int c = 0; c < scratch.length; c++) {
      Vectors.sum(direction.gram()[c], ROOM, change.gram()[c], change.slack()[c]);
    }
    if (Gcr.norm(error(wanted, change), weight) < 0.1 * Gcr.norm(wanted, weight)
        && cones.factor(iterate.point.gram(), length, change.slack(), scratch)) {
      Vectors.add(1, program.part(false, change.u()), direction.u());
      for (int c = 0; c < scratch.length; c++) {
        Vectors.add(1, change.gram()[c], direction.gram()[c]);
      }
    }
  }

  /** See {@link SchurSystem#nullDirection}. */
  double[] nullDirection(boolean variables) {
    return schur.nullDirection(variables);
  }

  private static void clear(PrimalDual direction) {
    Arrays.fill(direction.u(), 0);
    for (double[] part : direction.slack()) {
      Arrays.fill(part, 0);
    }
  }

  private void refine(double[] wanted, PrimalDual direction) {
    double[] error = error(wanted, direction);
    double size = Gcr.norm(error, weight);
    for (int round = 0; round < REFINEMENTS && size > 1 && !broken; round++) {
      double[] change = newKrylov().solve(error, KRYLOV_STEPS).solution();
      add(change, 0, direction);
      double before = size;
      error = error(wanted, direction);
      size = Gcr.norm(error, weight);
      if (size > before) {
        add(Vectors.times(-1, change), 0, direction);
      }
      if (size > 0.3 * before) {
        size = Math.min(size, before);
        break;
      }
    }
    // The next directions at this iterate would try as long, and get no further.
    if (size > 1 && Double.isFinite(size) && !effort.isCheap()) {
      excess *= size;
      Vectors.mix(0, weight, 1 / size, weight, weight);
    }
  }

  private double[] error(double[] wanted, PrimalDual direction) {
    double[] error = wanted.clone();
    cones.addProducts(1, direction.gram(), error);
    program.addEquations(1, direction.u(), error);
    return error;
  }

  /** Adds a change of the unknowns and a share of R to a direction, with what follows for dY. */
  private void add(double[] change, double share, PrimalDual direction) {
    Vectors.add(1, change, direction.u());
    cones.forEach(
        (c, space) -> {
          Cone cone = cones.get(c);
          Vectors.mix(0, iterate.slackResidual[c], share, iterate.slackResidual[c], scratch[c]);
          cone.addCombination(change, scratch[c]);
          Vectors.add(1, scratch[c], direction.slack()[c]);
          cone.product(iterate.inverse[c], scratch[c], iterate.point.gram()[c], scratch[c], space);
          Vectors.add(-1, scratch[c], direction.gram()[c]);
        });
  }

  /** The matrix of {@link SchurSystem} times a vector, from the operators and not the factor. */
  private double[] multiply(double[] u) {
    cones.forEach(
        (c, space) -> {
          Cone cone = cones.get(c);
          Arrays.fill(scratch[c], 0);
          cone.addCombination(u, scratch[c]);
          cone.seenProduct(
              iterate.inverse[c], scratch[c], iterate.point.gram()[c], scratch[c], space);
        });
    double[] product = new double[u.length];
    cones.addProducts(1, scratch, product);
    program.addEquations(-1, u, product);
    return product;
  }
}
