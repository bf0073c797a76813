package org.rtssos.internal.backends.embedded;

/**
 * A predictor-corrector method on the homogeneous self-dual embedding: de Klerk, Roos and Terlaky,
 * "Initialization in semidefinite programming via a self-dual skew-symmetric embedding", Oper. Res.
 * Lett. 20 (1997). The embedding has an interior even where the program has none, and its iterates
 * tend to a ray where the program has no solution.
 *
 * <p>Mehrotra's corrector is repeated, each time with the second-order term of the last direction.
 * Undamped, that oscillates; averaged with the last direction, it converges to a long step that
 * ends near the central path, and about halves the number of factorisations.
 */
final class InteriorPoint {
  /** The share of the last step in the next. */
  private static final double DAMPING = 0.4;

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
    double shortfall = 1 - Math.min(1, step.reach);
    double sigma = Math.max(1e-3, 0.2 * shortfall * shortfall);
    for (int round = 0; round < correctors; round++) {
      boolean first = round == 0;
      // The second-order term counts in proportion to the length that the step may hope for.
      double hope = Math.min(1, step.reach + (first ? 0.3 : 0.1));
      finder.correct(sigma, hope, step, trial);
      trial.blend(first ? 0 : DAMPING, step);
      finder.measure(trial);
      if (!first && !(trial.reach >= 0.9 * step.reach)) {
        return;
      }
      Direction old = step;
      step = trial;
      trial = old;
      if (step.reach < 0.6) {
        sigma = Math.max(sigma, 0.5 * (1 - step.reach));
      }
    }
  }

  /** Goes most of the way to the boundary, and less if the reach was overestimated. */
  private boolean advance() {
    double length = Math.min(1, step.reach * (0.7 + 0.29 * Math.min(1, step.reach)));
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
