package org.rtssos.internal.backends.embedded;

/**
 * A predictor-corrector method on the homogeneous self-dual embedding: de Klerk, Roos and Terlaky,
 * "Initialization in semidefinite programming via a self-dual skew-symmetric embedding", Oper. Res.
 * Lett. 20 (1997). The embedding has an interior even where the program has none, and its iterates
 * tend to a ray where the program has no solution.
 *
 * <p>Mehrotra's corrector is repeated, each time with the second-order term of the last direction.
 * Left alone, that oscillates in some components and creeps in others. So the new direction is in
 * turn drawn towards the last one and pushed away from it, as in Chebyshev's iteration. It then
 * converges to a long step that ends near the central path, and more than halves the
 * factorisations.
 */
final class InteriorPoint {
  /** The share of the last step in the next, with alternating signs. */
  private static final double DAMPING = 0.35;

  /** The share of the last step in a second try. */
  private static final double RETREAT = 0.65;

  /** A step that reaches less far than the last by this factor is refused. */
  private static final double SETBACK = 0.9;

  /** No corrector improves much on this reach. */
  private static final double ENOUGH = 0.995;

  private static final double LEAST_SIGMA = 1e-4;

  private final EmbeddingIterate iterate;
  private final NewtonSystem newton;
  private final StepFinder finder;
  private final Progress progress;
  private final Profile profile;

  private Direction step;
  private Direction trial;
  private boolean nullSpaceSearched;

  InteriorPoint(
      ArrangedSdp program,
      Cones cones,
      EmbeddingIterate iterate,
      NewtonSystem newton,
      Progress progress,
      Profile profile) {
    this.iterate = iterate;
    this.newton = newton;
    this.progress = progress;
    this.profile = profile;
    finder = new StepFinder(program, cones, iterate, newton, profile);

    step = new Direction(PrimalDual.zero(program, cones));
    trial = new Direction(PrimalDual.zero(program, cones));
  }

  /** Iterates until {@link Progress} is content or no step is possible. */
  void run(int correctors) {
    while (progress.goesOn(newton.isExhausted())) {
      profile.enter(Profile.Phase.FACTORISATION);
      if (newton.prepare(progress.dualAllowance(), progress.equationAllowance())) {
        finder.predict(step);
        finder.measure(step);
        correct(correctors);
      }
      if (newton.isBroken()) {
        progress.giveUp("the Schur complement could not be factored");
        return;
      }
      if (findsNullRay()) {
        return;
      }
      if (!advance()) {
        progress.giveUp("no step stays inside the cone");
        return;
      }
    }
  }

  /** Looks once for a ray that no constraint sees, as soon as the factor can show one. */
  private boolean findsNullRay() {
    if (nullSpaceSearched || !newton.isSharp()) {
      return false;
    }
    nullSpaceSearched = true;
    return progress.takesAsRay(newton.nullDirection(false))
        || progress.takesAsRay(newton.nullDirection(true));
  }

  /** Replaces the predictor by better and better steps. The constants come from experiment. */
  private void correct(int correctors) {
    // The further the predictor gets, the less centring is needed.
    double sigma = Math.max(LEAST_SIGMA, 0.1 * shortfall() * shortfall());
    for (int round = 0; round < correctors; round++) {
      boolean first = round == 0;
      // The second-order term counts in proportion to the length that the step may hope for.
      double hope = Math.min(1, step.reach + (first ? 0.6 : 0.4));
      finder.correct(sigma, hope, step, trial);
      if (!first) {
        trial.blend(round % 2 == 1 ? DAMPING : -DAMPING, step);
      }
      finder.measure(trial);
      if (!first && trial.reach < SETBACK * step.reach) {
        trial.blend(RETREAT, step);
        finder.measure(trial);
      }
      if (!first && !(trial.reach >= SETBACK * step.reach)) {
        return;
      }
      Direction old = step;
      step = trial;
      trial = old;
      if (step.reach > ENOUGH) {
        return;
      }
      sigma =
          step.reach < 0.6
              ? Math.max(sigma, 0.4 * shortfall())
              : Math.max(LEAST_SIGMA, Math.max(0.6 * sigma, Math.min(sigma, 0.55 * shortfall())));
    }
  }

  private double shortfall() {
    return 1 - Math.min(1, step.reach);
  }

  /** Goes most of the way to the boundary, and less if the reach was overestimated. */
  private boolean advance() {
    double length = Math.min(1, step.reach * (0.999 - 0.33 * shortfall()));
    if (progress.wantsDualFeasibility() && length > 0) {
      profile.enter(Profile.Phase.DIRECTIONS);
      newton.removeDualResidual(length / (1 + length * step.tau), step.direction, trial.direction);
    }
    profile.enter(Profile.Phase.UPDATES);
    for (int tries = 0; tries < 10 && length > 0; tries++, length *= 0.8) {
      double tau = 1 + length * step.tau;
      if (iterate.move(length / tau, step.direction)) {
        iterate.kappa = (iterate.kappa + length * step.kappa) / tau;
        return true;
      }
    }
    return false;
  }
}
