package org.rtssos.internal.local;

import java.util.function.IntPredicate;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/** Evaluates one polynomial free of cancellation, and judges it as the side g ≥ 0 of a row. */
final class SideCheck {
  /** Terms this much larger than their sum would leave double-double arithmetic too few digits. */
  private static final double MOST_CANCELLATION = 1e15;

  /**
   * Below this share of its terms, a sum is rounding error; a sum of squares must not look
   * negative.
   */
  private static final double NOISE = 1e-27;

  /** Where all terms may vanish together, as in x·y = 0, this share of the usual ones is zero. */
  private static final double VANISHING = 1e-15;

  /** By how many units in the last place rounding may have moved each variable. */
  private static final int ULPS = 4;

  /** A violation below this is not worth the gradient that might explain it. */
  private static final double SLIGHT = 1e-13;

  private final Polynomial exact;
  private final CompiledPolynomial compiled;

  SideCheck(Polynomial exact) {
    this.exact = exact;
    compiled = new CompiledPolynomial(exact);
  }

  double valueAt(double[] x) {
    double value = compiled.value(x);
    if (!Double.isFinite(value)
        || compiled.magnitude() <= MOST_CANCELLATION * Math.max(1, Math.abs(value))) {
      return Math.abs(value) < NOISE * compiled.magnitude() ? 0 : value;
    }
    Rational[] point = new Rational[x.length];
    for (int j : compiled.variables) {
      point[j] = Rational.exactly(x[j]);
    }
    return exact.valueAt(point).toDouble();
  }

  /**
   * By how much g is negative: as it is for terms of size 1 or more, and as a share of the terms if
   * they are smaller, or if no nearby doubles could do much better.
   *
   * @param usual for each variable, a size; with zeros, no miss is forgiven for being tiny
   * @param isRounded whether a variable's value has been rounded to a double
   */
  double violation(double[] x, double[] usual, IntPredicate isRounded) {
    double miss = -valueAt(x);
    if (miss <= 0) {
      return 0;
    }
    double terms = compiled.magnitude();
    double violation = miss / Math.min(1, terms);
    if (!(violation > SLIGHT) || Double.isInfinite(miss)) {
      return violation;
    }
    if (miss <= negligible(usual)) {
      return miss / usualTerm(usual);
    }
    return miss <= resolution(x, isRounded) ? miss / terms : violation;
  }

  /** The sum of the terms' sizes at the point last evaluated. */
  double terms() {
    return compiled.magnitude();
  }

  /** A miss that is forgiven for being tiny. */
  double negligible(double[] usual) {
    return exact.constantTerm().isZero() ? VANISHING * usualTerm(usual) : 0;
  }

  /** The largest term where each variable has its usual size, but at most 1. */
  double usualTerm(double[] usual) {
    return Math.min(1, compiled.largestTerm(usual));
  }

  /** By how much rounding the point to doubles can change g, with room to spare. */
  double resolution(double[] x, IntPredicate isRounded) {
    compiled.differentiate(x);
    double sum = 0;
    for (int k = 0; k < compiled.variables.length; k++) {
      int j = compiled.variables[k];
      sum += isRounded.test(j) ? Math.abs(compiled.gradient[k]) * Math.ulp(x[j]) : 0;
    }
    return ULPS * sum;
  }
}
