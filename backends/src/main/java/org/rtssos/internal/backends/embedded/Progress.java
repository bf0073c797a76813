package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.Dimacs;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/** Measures each iterate, keeps the best, and decides when to stop. */
final class Progress {
  private static final int MOST_ITERATIONS = 200;

  /** A ray is pursued this far below the tolerance, in case it turns into a large solution. */
  private static final double RAY_MARGIN = 1e-5;

  /** The primal infeasibility at which moments are good enough for the cutoff. */
  private static final double ROUGH = 1e-6;

  /** Iterations without a gain before giving up, once a solution is in sight. */
  private static final int PATIENCE = 8;

  /** The same before that, when short steps are slow but sound. */
  private static final int PATIENCE_ON_THE_WAY = 20;

  /** The same once the best point is optimal, or rounding errors allow no better. */
  private static final int PATIENCE_AT_THE_END = 2;

  /** The share of a residual that a direction's own error may amount to. */
  private static final double SLOPPINESS = 2e-2;

  /** The same for the dual before a solution is in sight. */
  private static final double EARLY_SLOPPINESS = 6e-2;

  /** The error below which a solution is in sight. */
  private static final double NEAR = 1e-3;

  /** Up to this many times the mark for a solution, rounding may decide the status. */
  private static final double NARROW_MISS = 30;

  private final ArrangedSdp program;
  private final Cones cones;
  private final EmbeddingIterate iterate;
  private final SdpSettings settings;
  private final Consumer<SdpIteration> log;
  private final DoubleSupplier clock;
  private final double costSize;
  private final double constantSize;
  private final PrimalDual best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestRayError = Double.POSITIVE_INFINITY;
  private final double[] toBeat = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
  private int iterations = -1;
  private int lastGain;
  private double primalInfeasibility;
  private double dualInfeasibility;
  private boolean early;
  private String reason = "";

  Progress(
      ArrangedSdp program,
      Cones cones,
      EmbeddingIterate iterate,
      SdpSettings settings,
      Consumer<SdpIteration> log,
      DoubleSupplier clock) {
    this.program = program;
    this.cones = cones;
    this.iterate = iterate;
    this.settings = settings;
    this.log = log;
    this.clock = clock;
    costSize = Dimacs.costSize(program.sdp);
    constantSize = Dimacs.constantSize(program.sdp);
    best = PrimalDual.zero(program, cones);
  }

  /**
   * Takes note of a new iterate, and tells whether to look for a better one.
   *
   * @param exhausted whether rounding errors spoilt the step to it
   */
  boolean goesOn(boolean exhausted) {
    iterations++;
    double[] r = iterate.residual;

    double primal = iterate.primal + program.sdp.constant();
    double dual = iterate.dual + program.sdp.constant();
    double valueSize = 1 + Math.abs(primal) + Math.abs(dual);
    double slackSquares = Cones.dot(iterate.slackResidual, iterate.slackResidual);
    primalInfeasibility = Math.sqrt(slackSquares + program.dot(false, r, r)) / constantSize;
    dualInfeasibility = Math.sqrt(program.dot(true, r, r)) / costSize;
    double dualWorth = Math.abs(iterate.dualWorth());
    double drift = Math.max(Math.abs(iterate.primalWorth()), dualWorth) / valueSize;
    double gap = Math.max(Math.abs(primal - dual), iterate.complementarity) / valueSize;
    double error = Math.max(Math.max(primalInfeasibility, dualInfeasibility), Math.max(gap, drift));
    log.accept(
        new SdpIteration(
            iterations,
            primal,
            dual,
            primalInfeasibility,
            dualInfeasibility,
            gap,
            clock.getAsDouble()));
    double rayError = iterate.dual - iterate.primal > 0.5 * iterate.kappa ? rayError() : 1;
    keep(error, rayError);
    watch(error, rayError, Math.max(primalInfeasibility, dualInfeasibility));
    // A large value gets up to two more digits, so that it is right in absolute terms too.
    double wanted = settings.tolerance() * Math.max(0.01, Math.min(1, 50 / valueSize));
    if ((error <= settings.tolerance() && gap <= wanted)
        || rayError <= RAY_MARGIN * settings.tolerance()) {
      return false;
    }
    if (dualInfeasibility <= settings.tolerance() && dual - dualWorth >= settings.dualTarget()) {
      return stopEarly("the dual value reached its target");
    }
    if (primalInfeasibility <= ROUGH
        && Math.max(gap, drift) * valueSize <= 0.01 * (settings.primalCutoff() - primal)) {
      return stopEarly("the primal value is below the cutoff");
    }
    int patience =
        bestError <= Dimacs.OPTIMAL_MARGIN * settings.tolerance() || (exhausted && bestError < NEAR)
            ? PATIENCE_AT_THE_END
            : bestError < NEAR ? PATIENCE : PATIENCE_ON_THE_WAY;
    if (iterations - lastGain >= patience || !Double.isFinite(error)) {
      giveUp("the iterates stopped improving");
    } else if (iterations >= MOST_ITERATIONS) {
      giveUp("no convergence in " + MOST_ITERATIONS + " iterations");
    }
    return reason.isEmpty();
  }

  private double rayError() {
    SdpPoint point = program.export(iterate.point);
    return iterate.dual > -iterate.primal
        ? Dimacs.primalInfeasibilityError(program.sdp, point)
        : Dimacs.dualInfeasibilityError(program.sdp, point);
  }

  /** Keeps the best solution, or the best ray as long as no solution is in sight. */
  private void keep(double error, double rayError) {
    boolean isRay = rayError <= Dimacs.RAY_MARGIN * settings.tolerance() && bestError > NEAR;
    boolean hasRay = bestRayError <= Dimacs.RAY_MARGIN * settings.tolerance();
    boolean isBetterPoint = error < bestError && (!hasRay || error < NEAR);
    if (isRay ? rayError < bestRayError : isBetterPoint) {
      best.set(iterate.point);
    }
    bestError = error < bestError ? error : bestError;
    bestRayError = rayError < bestRayError ? rayError : bestRayError;
  }

  /** Notes whether any measure has fallen clearly since it last did. */
  private void watch(double... measures) {
    for (int k = 0; k < measures.length; k++) {
      if (measures[k] < toBeat[k]) {
        toBeat[k] = 0.7 * measures[k];
        lastGain = iterations;
      }
    }
  }

  /** Whether the end or the target is near, and the dual residual is still worth removing. */
  boolean wantsDualFeasibility() {
    double value = (iterate.primal + iterate.dual) / 2 + program.sdp.constant();
    boolean pastTarget = value >= settings.dualTarget();
    return (bestError <= NEAR || pastTarget) && dualInfeasibility > 1e-2 * settings.tolerance();
  }

  /**
   * Tells whether the solve ended with neither a solution nor a ray, and if so expects another.
   *
   * @param onlyIfClose whether it must have missed a solution narrowly
   */
  boolean startsAgain(boolean onlyIfClose) {
    if (early
        || (onlyIfClose && bestError > NARROW_MISS * Dimacs.OPTIMAL_MARGIN * settings.tolerance())
        || reason.isEmpty()
        || bestError <= Dimacs.OPTIMAL_MARGIN * settings.tolerance()
        || bestRayError <= Dimacs.RAY_MARGIN * settings.tolerance()) {
      return false;
    }
    Arrays.fill(toBeat, Double.MAX_VALUE);
    reason = "";
    return true;
  }

  /** Checks whether some y and z, with Y = 0, are a ray, and if so makes them the answer. */
  boolean takesAsRay(double[] u) {
    if (Vectors.largest(u) == 0) {
      return false;
    }
    PrimalDual ray = new PrimalDual(u, cones.matrix(), cones.matrix());
    SdpPoint point = program.export(ray);
    if (Dimacs.primalInfeasibilityError(program.sdp, point) <= settings.tolerance()
        || Dimacs.dualInfeasibilityError(program.sdp, point) <= settings.tolerance()) {
      best.set(ray);
      return true;
    }
    return false;
  }

  private boolean stopEarly(String why) {
    best.set(iterate.point);
    early = true;
    reason = why;
    return false;
  }

  void giveUp(String why) {
    reason = why;
  }

  /** The error that a direction may leave in the dual's equations. */
  double dualAllowance() {
    // An error counts twice: as a residual, and times y as part of the gap.
    double[] u = iterate.point.u();
    double byGap = iterate.complementarity / (1 + Math.sqrt(program.dot(true, u, u)));
    double byResidual =
        costSize * Math.max(Math.min(dualInfeasibility, bestError), 10 * settings.tolerance());
    double share = bestError > NEAR ? EARLY_SLOPPINESS : SLOPPINESS;
    return Math.max(share * Math.min(byGap, byResidual), costSize * 1e-4 * settings.tolerance());
  }

  /** The error that a direction may leave in A y = b. */
  double equationAllowance() {
    return constantSize
        * Math.max(
            SLOPPINESS * Math.min(primalInfeasibility, bestError), 1e-4 * settings.tolerance());
  }

  /**
   * The best point, judged from the original data.
   *
   * @param limit what cut the solve short, if anything did
   */
  SdpSolution solution(@Nullable String limit) {
    if (iterations < 0) {
      return Dimacs.unmeasured(
          SdpStatus.LIMIT, null, 0, clock.getAsDouble(), String.valueOf(limit));
    }
    SdpPoint point = program.export(best);
    if (limit != null || early) {
      return Dimacs.of(program.sdp, point)
          .solution(
              early ? SdpStatus.INACCURATE : SdpStatus.LIMIT,
              point,
              iterations,
              clock.getAsDouble(),
              limit == null ? reason : limit);
    }
    return Dimacs.judge(
        program.sdp, point, settings.tolerance(), iterations, clock.getAsDouble(), reason);
  }
}
