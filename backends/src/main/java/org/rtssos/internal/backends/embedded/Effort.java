package org.rtssos.internal.backends.embedded;

import org.rtssos.internal.linalg.OpenBlas;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;

/**
 * The choices that depend on what an iteration costs. Costs are counted and not timed, so that the
 * same program always takes the same steps.
 *
 * @param correctors the most in one iteration
 * @param isCheap whether an iteration costs so little that a stalled solve may try on and on
 * @param diagonalSteps the Krylov steps in one iteration that cost what the diagonal saves
 * @param singleSteps the same for single precision
 */
record Effort(
    boolean usesBlas, int correctors, boolean isCheap, int diagonalSteps, int singleSteps) {
  /** With fewer flops in an iteration, Java has finished before OpenBLAS is loaded. */
  private static final double WORTH_BLAS = 5e6;

  private static final double CHEAP_NANOSECONDS = 3e7;

  /** An iteration has about ten directions, so a stage with fewer Krylov steps gains nothing. */
  private static final int FEWEST_STEPS = 20;

  /** Each step keeps two vectors, and is made orthogonal to all before it. */
  private static final int MOST_STEPS = 200;

  static Effort of(ArrangedSdp program) {
    double flops = program.pattern.flops();
    double bytes = program.pattern.bytes(0);
    // Rough nanoseconds for forming and factoring the Schur complement, and for a product with it.
    double factor = flops / 35 + bytes / 2;
    double corrector = bytes / 3 + 100.0 * program.unknowns();
    double product = 25.0 * program.unknowns();
    for (Entries block : program.blocks) {
      double n = block.size();
      double entries = block.weight().length;
      factor +=
          Math.min(entries * entries, block.unknowns().length * (0.7 * entries + 0.3 * n * n));
      corrector += (0.3 * n + 30) * n * n + 1000;
      product += (0.08 * n + 3) * n * n + 300;
    }
    int correctors = (int) Math.min(9, 3.8 + factor / (4 * corrector + 1));
    boolean blas = (flops >= WORTH_BLAS || blocksWantBlas(program.sdp)) && OpenBlas.available();
    boolean definite = program.unknowns() == program.sdp.variables();
    return new Effort(
        blas,
        correctors,
        factor + correctors * corrector <= CHEAP_NANOSECONDS,
        definite ? steps(0.6 * factor / (product + 40.0 * program.unknowns() + 1)) : 0,
        blas ? steps(8 + (flops / 70 + 0.3 * bytes) / (product + bytes / 25 + 1)) : 0);
  }

  private static int steps(double affordable) {
    return affordable < FEWEST_STEPS ? 0 : (int) Math.min(MOST_STEPS, affordable);
  }

  Stage firstStage() {
    return diagonalSteps > 0 ? Stage.DIAGONAL : after(Stage.DIAGONAL);
  }

  Stage after(Stage stage) {
    return stage == Stage.DIAGONAL && singleSteps > 0 ? Stage.SINGLE : Stage.DOUBLE;
  }

  /** The most Krylov steps that one iteration may take at a stage. */
  int krylovSteps(Stage stage) {
    return 3 * (stage == Stage.DIAGONAL ? diagonalSteps : singleSteps) / 2;
  }

  /** The memory of the Krylov steps. */
  double krylovBytes(int unknowns) {
    int steps = Math.max(krylovSteps(Stage.DIAGONAL), krylovSteps(Stage.SINGLE));
    return 2.0 * Double.BYTES * steps * unknowns;
  }

  /**
   * Whether the next iteration would not pay at this stage. The rates come from experiment.
   *
   * @param steps the Krylov steps of the last iteration
   * @param fall the factor by which that lowered μ
   */
  boolean outgrows(Stage stage, int steps, double fall) {
    return switch (stage) {
      case DIAGONAL -> 3.5 * steps > diagonalSteps;
      case SINGLE -> steps * Math.pow(fall, 0.4) > singleSteps;
      case DOUBLE -> false;
    };
  }

  /** Whether the blocks alone are reason to load OpenBLAS. It is known before the ordering. */
  static boolean blocksWantBlas(Sdp sdp) {
    double flops = 0;
    for (SdpBlock block : sdp.blocks()) {
      flops += block.diagonal() || block.size() < 8 ? 0 : 25 * Math.pow(block.size(), 3);
    }
    return flops >= WORTH_BLAS;
  }
}
