package org.rtssos.internal.heuristic;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Reason;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.propagate.IntervalPropagator;

/**
 * Supposes once that the minimand attains its bound, and guesses a point from what propagation
 * makes of that. It solves long sums of squares that all vanish, where a descent moves one link per
 * step.
 */
public final class BestCase implements Relaxator {
  private static final double WORK_PER_COLUMN = 1e-6;

  private final Lift lift;
  private boolean tried;

  public BestCase(Lift lift) {
    this.lift = lift;
  }

  @Override
  public double estimate(Box box) {
    return tried || Double.isInfinite(box.lower(lift.columns().minimand()))
        ? Double.POSITIVE_INFINITY
        : WORK_PER_COLUMN * lift.columns().count();
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    tried = true;
    int minimand = lift.columns().minimand();
    double least = box.lower(minimand);
    Box best = box.copy();
    // The slack covers the outward rounding of the bound.
    best.tighten(minimand, true, least + 1e-10 * Math.max(1, Math.abs(least)), Reason.UNRECORDED);
    double work = new IntervalPropagator(lift).propagate(best, List.of());
    double[] guess = new double[lift.columns().variables()];
    Arrays.setAll(guess, j -> value(best, j));
    List<double[]> guesses = best.isEmpty() ? List.of() : List.of(guess);
    return new Relaxed(
        "best case", Bound.NONE, List.of(), null, new double[guess.length], guesses, null, work);
  }

  /** The middle of a variable's range, unless the range of its square rules that out. */
  private double value(Box box, int j) {
    double middle = box.isBounded(j) ? box.lower(j) / 2 + box.upper(j) / 2 : box.clamp(j, 0);
    int square = lift.columns().product(j, j);
    return square < 0 || middle * middle >= box.lower(square)
        ? middle
        : box.clamp(j, Math.copySign(Math.sqrt(box.lower(square)), middle));
  }
}
