package org.rtssos.internal.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/**
 * Reads a bound off the sum-of-squares side of a relaxation, rounded outward and in its scaled
 * units. The dual value is lowered by the most that the identity's residual can take away on a box
 * (Jansson, Chaykin and Keil, SIAM J. Numer. Anal. 46, 2007).
 *
 * <p>Where the box is wide or infinite, the SDP is solved for f less a small margin on the squares
 * of its basis. The residual is then positive on those squares, and outweighs all its other terms.
 */
public final class SafeBound {
  /** The residual of a monomial that stays below this is charged on the box. */
  private static final double NEAR = 2;

  /** Monomials whose ranges add up to less than this need no margin. */
  private static final double WIDE = 3e4;

  /** A margin is this many times the load that it has to carry. */
  private static final double SAFETY = 5;

  private static final double MOST_MARGIN = 1e-6;

  private final Sdp sdp;
  private final MomentRanges ranges;
  private final Minors minors;

  /** Takes the place of the squares in a plain SDP, which has none. */
  private final @Nullable TraceBound trace;

  /** For a relaxation of a problem under a scaling, and a box that holds the points of interest. */
  public SafeBound(Relaxation relaxation, Scaling scaling, Box box) {
    this.sdp = relaxation.sdp();
    this.ranges = MomentRanges.of(relaxation, scaling, box);
    this.minors = new Minors(sdp);
    this.trace = needsMargin() ? TraceBound.of(relaxation) : null;
  }

  public boolean needsMargin() {
    return IntStream.range(0, sdp.variables())
            .mapToDouble(ranges::radius)
            .filter(radius -> radius > NEAR)
            .sum()
        > WIDE;
  }

  /** The SDP with margins that lower its value by about the price, if its moments are as given. */
  public Sdp withMargin(IntToDoubleFunction moments, double price) {
    if (trace != null) {
      return trace.lowered(Math.min(MOST_MARGIN, price / trace.trace(moments)));
    }
    double total = 1;
    for (int i = 0; i < sdp.variables(); i++) {
      total += direction(i) == 0 ? 0 : Math.min(1, 0.01 + Math.abs(moments.applyAsDouble(i)));
    }
    double margin = Math.min(MOST_MARGIN, price / total);
    return lowered(i -> margin / Math.max(1, Math.abs(moments.applyAsDouble(i))));
  }

  /**
   * The SDP with the margins that a solution as accurate as this one needs, on top of a share of
   * those that it was solved with.
   */
  public @Nullable Sdp withMarginFor(Sdp solved, SdpPoint point, double keptShare) {
    Identity identity = Identity.of(solved, point, false);
    if (identity == null) {
      return null;
    }
    if (trace != null) {
      double old = trace.marginIn(i -> sdp.cost()[i] - solved.cost()[i]);
      return trace.lowered(keptShare * old + SAFETY * trace.needs(identity));
    }
    double[] loads = minors.loads(amounts(identity));
    double[] needs = new double[sdp.variables()];
    Arrays.setAll(needs, i -> direction(i) == 0 ? 0 : loads[i + 1] + size(identity, i));
    // The next residual will be as large, but lie elsewhere.
    double usual = Arrays.stream(needs).filter(need -> need > 0).average().orElse(0);
    return lowered(
        i ->
            keptShare * Math.abs(sdp.cost()[i] - solved.cost()[i])
                + SAFETY * (needs[i] + usual / Math.max(1, Math.abs(point.y()[i]))));
  }

  private Sdp lowered(IntToDoubleFunction margin) {
    double[] cost = sdp.cost().clone();
    for (int i = 0; i < cost.length; i++) {
      cost[i] -= direction(i) == 0 ? 0 : direction(i) * margin.applyAsDouble(i);
    }
    return new Sdp(cost, sdp.constant(), sdp.blocks(), sdp.equations());
  }

  /** The sign of a far moment that can take a margin; else 0. */
  private int direction(int moment) {
    if (ranges.radius(moment) <= NEAR || minors.holds(moment)) {
      return 0;
    }
    if (minors.isDiagonal(moment) || ranges.lower()[moment] > -NEAR) {
      return 1;
    }
    return ranges.upper()[moment] < NEAR ? -1 : 0;
  }

  /** The bound of a solution, with or without margins: −∞ for none, +∞ where no point exists. */
  public double of(SdpSolution solution) {
    SdpPoint point = solution.point();
    boolean ray = solution.status() == SdpStatus.PRIMAL_INFEASIBLE;
    Identity identity =
        point == null || solution.status() == SdpStatus.DUAL_INFEASIBLE
            ? null
            : Identity.of(sdp, point, ray);
    if (point == null || identity == null) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound =
        Math.max(least(identity, new double[sdp.variables()]), least(identity, amounts(identity)));
    if (ray) {
      return bound > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return trace == null ? bound : Math.max(bound, trace.of(point, identity));
  }

  /**
   * The bound of a dual point where no variable is larger than its radius; −∞ for none. For a ray,
   * a positive one shows that there is no such point.
   */
  public static double within(Sdp sdp, SdpPoint point, boolean ray, double[] radii) {
    Identity identity = Identity.of(sdp, point, ray);
    if (identity == null) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound = identity.value();
    for (int i = 0; i < sdp.variables(); i++) {
      bound = Outward.sumDown(bound, -Outward.productUp(size(identity, i), radii[i]));
    }
    return bound;
  }

  /** The residuals of the far moments that minors hold. */
  private double[] amounts(Identity identity) {
    double[] amounts = new double[sdp.variables()];
    Arrays.setAll(amounts, i -> ranges.radius(i) > NEAR && minors.holds(i) ? size(identity, i) : 0);
    return amounts;
  }

  private static double size(Identity identity, int moment) {
    return Math.max(-identity.low()[moment], identity.high()[moment]);
  }

  /** The least of value + residual on the box, with these amounts moved onto the diagonals. */
  private double least(Identity identity, double[] amounts) {
    double[] loads = minors.loads(amounts);
    double bound = Outward.sumDown(identity.value(), -loads[0]);
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] == 0) {
        double lower = minors.isDiagonal(i) ? Math.max(0, ranges.lower()[i]) : ranges.lower()[i];
        double term =
            Outward.leastProduct(
                Outward.sumDown(identity.low()[i], -loads[i + 1]),
                Outward.sumUp(identity.high()[i], -loads[i + 1]),
                lower,
                Math.max(lower, ranges.upper()[i]));
        bound = Outward.sumDown(bound, term);
      }
    }
    return bound;
  }
}
