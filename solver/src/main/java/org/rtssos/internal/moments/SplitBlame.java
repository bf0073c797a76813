package org.rtssos.internal.moments;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;

/** Finds the variable to split where a relaxation leaves a gap. */
public final class SplitBlame {
  private static final double NEGLIGIBLE = 1e-12;

  private SplitBlame() {}

  /**
   * How much each variable is to blame for the moments not being those of a point. Each term's |c|
   * · |L(m) − m(mean)| is shared among its variables by their spread.
   */
  public static double[] of(Problem scaled, Moments moments) {
    int n = scaled.variables().size();
    double[] mean = IntStream.range(0, n).mapToDouble(moments::mean).toArray();
    double[] spread =
        IntStream.range(0, n)
            .mapToDouble(
                i ->
                    Math.sqrt(
                        Math.max(
                            NEGLIGIBLE, Math.pow(moments.magnitude(i), 2) - mean[i] * mean[i])))
            .toArray();
    double[] blame = new double[n];
    for (Polynomial polynomial : scaled.polynomials().toList()) {
      double[] sizes =
          IntStream.range(0, polynomial.size())
              .mapToDouble(
                  t ->
                      polynomial.monomialAt(t).isOne()
                          ? 0
                          : Math.abs(polynomial.coefficientAt(t).toDouble()))
              .toArray();
      double largest = Arrays.stream(sizes).max().orElse(1);
      for (int term = 0; term < sizes.length; term++) {
        Monomial monomial = polynomial.monomialAt(term);
        double error =
            sizes[term] / largest * Math.abs(moments.of(monomial) - monomial.valueAt(mean));
        for (int k = 0; k < monomial.size() && error > 0; k++) {
          blame[monomial.variableAt(k)] += error * spread[monomial.variableAt(k)];
        }
      }
    }
    return blame;
  }
}
