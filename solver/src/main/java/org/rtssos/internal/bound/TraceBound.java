package org.rtssos.internal.bound;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpPoint;

/**
 * Checks the bound of a plain SDP whose variables have no box. If the matrices Fᵢ are independent,
 * the variables are bounded by the constraint's own trace: σ‖y‖ ≤ ‖Σ yᵢFᵢ‖ ≤ tr X + ‖F₀‖, with the
 * equations as further entries. So a margin δ·tr X in the identity outweighs a residual of norm δσ.
 * Each variable is measured by the norm of its Fᵢ.
 */
final class TraceBound {
  /** The test of independence factors a dense matrix of this size. */
  private static final int MOST_VARIABLES = 1500;

  /** Covers the rounding of a sum of up to 10⁹ positive terms. */
  private static final double SLACK = 1 + 1e-6;

  private final Sdp sdp;
  private final double[] norms;
  private final double[] traces;

  /** At most σ, and at least ‖F₀‖. */
  private final double sigma;

  private final double constants;

  private TraceBound(Sdp sdp, double[] norms, double sigma) {
    this.sdp = sdp;
    this.norms = norms;
    this.sigma = sigma;
    traces = new double[sdp.variables()];
    double sum = sdp.equations().stream().mapToDouble(q -> Math.abs(q.rightSide())).sum();
    for (SdpBlock block : sdp.blocks()) {
      for (int e = 0; e < block.entries(); e++) {
        boolean diagonal = block.row()[e] == block.column()[e];
        if (block.variable()[e] == SdpBlock.CONSTANT) {
          sum += (diagonal ? 1 : 2) * Math.abs(block.value()[e]);
        } else if (diagonal) {
          traces[block.variable()[e]] += block.value()[e];
        }
      }
    }
    constants = SLACK * sum;
  }

  /** Null unless the relaxation is a plain SDP whose matrices are provably independent. */
  static @Nullable TraceBound of(Relaxation relaxation) {
    Sdp sdp = relaxation.sdp();
    int n = sdp.variables();
    if (n > MOST_VARIABLES
        || relaxation.moments().stream().anyMatch(moment -> moment.degree() > 1)
        || relaxation.blocks().stream().noneMatch(b -> Localizer.hasUnits(b.multiplier()))) {
      return null;
    }
    double[] products = new double[n * n];
    long places = sdp.equations().size();
    sdp.equations().forEach(q -> addProducts(q.variable(), q.value(), 1, products, n));
    for (SdpBlock block : sdp.blocks()) {
      places += block.entries();
      addProducts(block, products, n);
    }
    double[] norms = new double[n];
    Arrays.setAll(norms, i -> Math.sqrt(products[i * n + i]));
    if (!Arrays.stream(norms).allMatch(norm -> norm > 1e-50 && norm < 1e50)) {
      return null;
    }
    // At a unit diagonal, this bounds the errors of the data, the sums and the factorisation.
    double error = 4.0 * n * (double) (places + n + 10) * Math.ulp(1.0);
    for (double least = 1.0 / 16; least > 2 * error; least /= 64) {
      if (Cholesky.isDefinite(products, n, -least)) {
        return new TraceBound(sdp, norms, Math.sqrt(least / 2) / SLACK);
      }
    }
    return null;
  }

  private static void addProducts(SdpBlock block, double[] products, int n) {
    Map<Integer, IntList> byPlace = new TreeMap<>();
    for (int e = 0; e < block.entries(); e++) {
      if (block.variable()[e] != SdpBlock.CONSTANT) {
        byPlace.computeIfAbsent(block.position(e), place -> new IntList()).add(e);
      }
    }
    for (IntList list : byPlace.values()) {
      int[] entries = list.toArray();
      addProducts(
          Arrays.stream(entries).map(e -> block.variable()[e]).toArray(),
          Arrays.stream(entries).mapToDouble(e -> block.value()[e]).toArray(),
          block.row()[entries[0]] == block.column()[entries[0]] ? 1 : 2,
          products,
          n);
    }
  }

  private static void addProducts(
      int[] variables, double[] values, int copies, double[] products, int n) {
    for (int a = 0; a < variables.length; a++) {
      for (int b = 0; b < variables.length; b++) {
        products[variables[a] * n + variables[b]] += copies * values[a] * values[b];
      }
    }
  }

  /** About tr X, where the variables are as large as given. */
  double trace(IntToDoubleFunction values) {
    return sdp.blocks().stream().mapToInt(SdpBlock::size).sum()
        + IntStream.range(0, traces.length)
            .mapToDouble(i -> Math.abs(traces[i] * values.applyAsDouble(i)))
            .sum();
  }

  /** The SDP with δ·tr X taken from its cost, but for the constant. */
  Sdp lowered(double delta) {
    double[] cost = new double[traces.length];
    Arrays.setAll(cost, i -> sdp.cost()[i] - delta * traces[i]);
    return new Sdp(cost, sdp.constant(), sdp.blocks(), sdp.equations());
  }

  /** The δ that a residual needs. */
  double needs(Identity identity) {
    double sum = 0;
    for (int i = 0; i < norms.length; i++) {
      sum += Math.pow(Math.max(-identity.low()[i], identity.high()[i]) / norms[i] + 1e-100, 2);
    }
    return SLACK * Math.sqrt(sum) / sigma;
  }

  /** The δ that accounts best for a difference in the costs. */
  double marginIn(IntToDoubleFunction difference) {
    double along = 0;
    double length = 0;
    for (int i = 0; i < norms.length; i++) {
      along += difference.applyAsDouble(i) * traces[i] / (norms[i] * norms[i]);
      length += traces[i] * traces[i] / (norms[i] * norms[i]);
    }
    return along > 0 ? along / length : 0;
  }

  /** The bound of a dual point, given its identity without a margin; −∞ for none. */
  double of(SdpPoint point, Identity bare) {
    double delta = marginIn(i -> bare.low()[i]);
    // Where the traces vanish, any margin fits, and the second try takes what is needed.
    for (int attempt = 0; attempt < 2; attempt++) {
      Identity identity = Identity.of(sdp, point, false, delta);
      double needed = identity == null ? Double.NaN : needs(identity);
      if (identity != null && needed <= delta) {
        return Outward.sumDown(identity.value(), -Outward.productUp(needed, constants));
      }
      delta = 2 * needed;
    }
    return Double.NEGATIVE_INFINITY;
  }
}
