package org.rtssos.internal.bound;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.linalg.Cholesky;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;
import org.rtssos.internal.sdp.SdpPoint;

/**
 * The identity that a dual point states, recomputed from the SDP's own data:
 *
 * <pre>f − value = Σ σ g + Σ p h + Σ residual_α · u^α</pre>
 *
 * <p>Every σ is a sum of squares: each Gram block has its diagonal raised until that is certain.
 *
 * @param value lowered by its own rounding error
 * @param low for each moment, at most its residual
 * @param high at least its residual
 */
record Identity(double value, double[] low, double[] high) {
  /** Covers a coefficient's rounding, two products, and the compensated sum's own error. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private static final double MOST_SHIFT = 1e-4;

  /** Between this and its inverse, a diagonal lets no product of the factorisation underflow. */
  private static final double LEAST_DIAGONAL = 1e-100;

  /**
   * The identity for the objective or, for a ray, for f = 0; null if a Gram block is indefinite.
   */
  static @Nullable Identity of(Sdp sdp, SdpPoint point, boolean ray) {
    return of(sdp, point, ray, 0);
  }

  /** The same with a further summand: a multiple of the blocks' traces. */
  static @Nullable Identity of(Sdp sdp, SdpPoint point, boolean ray, double ofTraces) {
    Totals sums = new Totals(sdp.variables() + 1);
    if (!ray) {
      sums.add(0, sdp.constant(), 1);
      for (int i = 0; i < sdp.variables(); i++) {
        sums.add(i + 1, sdp.cost()[i], -1);
      }
    }
    for (int b = 0; b < sdp.blocks().size(); b++) {
      SdpBlock block = sdp.blocks().get(b);
      int n = block.size();
      double[] gram = withoutFaintRows(point.gram().get(b), n);
      // At a unit diagonal, Cholesky's backward error has a norm below n·(n + 1)·u/(1 − 2(n + 1)·u)
      // (Higham, Accuracy and Stability of Numerical Algorithms, section 10.1.1); this is twice
      // that.
      double margin = (n + 2.0) * (n + 2) * Math.ulp(1.0);
      double shift = margin + Cholesky.definiteShift(gram, n, Math.ulp(1.0), MOST_SHIFT);
      if (shift >= MOST_SHIFT) {
        return null;
      }
      for (int e = 0; e < block.entries(); e++) {
        int row = block.row()[e];
        int column = block.column()[e];
        // The lower triangle is the one that was factored.
        double entry = gram[column * n + row] * (row == column ? 1 + shift : 2);
        sums.add(block.variable()[e] + 1, block.value()[e], entry);
        sums.add(block.variable()[e] + 1, block.value()[e], row == column ? ofTraces : 0);
      }
    }
    for (int q = 0; q < sdp.equations().size(); q++) {
      SdpEquation equation = sdp.equations().get(q);
      sums.add(0, equation.rightSide(), point.z()[q]);
      for (int k = 0; k < equation.variable().length; k++) {
        sums.add(equation.variable()[k] + 1, equation.value()[k], point.z()[q]);
      }
    }
    double[] low = new double[sdp.variables()];
    double[] high = new double[sdp.variables()];
    Arrays.setAll(low, i -> Outward.sumDown(-sums.total(i + 1), -sums.error(i + 1)));
    Arrays.setAll(high, i -> Outward.sumUp(-sums.total(i + 1), sums.error(i + 1)));
    double value = Outward.sumDown(sums.total(0), -sums.error(0));
    boolean finite = Double.isFinite(value + Arrays.stream(low).sum() + Arrays.stream(high).sum());
    return finite ? new Identity(value, low, high) : null;
  }

  private static double[] withoutFaintRows(double[] gram, int n) {
    double[] kept = gram;
    for (int i = 0; i < n; i++) {
      double diagonal = gram[i * n + i];
      if (!(diagonal > LEAST_DIAGONAL && diagonal < 1 / LEAST_DIAGONAL)) {
        kept = Arrays.copyOf(kept, kept.length);
        for (int j = 0; j < n; j++) {
          kept[i * n + j] = 0;
          kept[j * n + i] = 0;
        }
      }
    }
    return kept;
  }

  /** Compensated sums (Knuth's two-sum), so that only the terms' own rounding is left. */
  private static final class Totals {
    private final double[] sum;
    private final double[] lost;
    private final double[] size;

    Totals(int count) {
      sum = new double[count];
      lost = new double[count];
      size = new double[count];
    }

    void add(int i, double coefficient, double factor) {
      if (coefficient == 0 || factor == 0) {
        return;
      }
      double term = coefficient * factor;
      double next = sum[i] + term;
      double taken = next - sum[i];
      lost[i] += (sum[i] - (next - taken)) + (term - taken);
      sum[i] = next;
      // The second part covers a coefficient, or the product, that underflowed.
      size[i] += Math.abs(term) + 1e-290 * (1 + Math.abs(factor));
    }

    double total(int i) {
      return sum[i] + lost[i];
    }

    double error(int i) {
      return ROUNDING * size[i];
    }
  }
}
