package org.rtssos.internal.bound;

import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;

/** The least and the greatest value of each of a relaxation's monomials, on a scaled box. */
record MomentRanges(double[] lower, double[] upper) {
  static MomentRanges of(Relaxation relaxation, Scaling scaling, Box box) {
    int variables = scaling.scale().size();
    double[] from = new double[variables];
    double[] to = new double[variables];
    for (int j = 0; j < variables; j++) {
      Rational shift = scaling.shift().get(j);
      double below = Outward.sumDown(box.lower(j), -shift.toDoubleAbove());
      double above = Outward.sumUp(box.upper(j), -shift.toDoubleBelow());
      double least = scaling.scale().get(j).toDoubleBelow();
      double most = scaling.scale().get(j).toDoubleAbove();
      from[j] = Outward.quotientDown(below, below < 0 ? least : most);
      to[j] = Outward.quotientUp(above, above > 0 ? least : most);
    }
    HermitianTerms hermitian = relaxation.hermitian();
    if (hermitian != null) {
      toModuli(hermitian.ring(), from, to);
    }
    double[] lower = new double[relaxation.moments().size()];
    double[] upper = new double[lower.length];
    for (int i = 0; i < lower.length; i++) {
      Monomial monomial = relaxation.moments().get(i);
      lower[i] = 1;
      upper[i] = 1;
      for (int k = 0; k < monomial.size(); k++) {
        int j = monomial.variableAt(k);
        int exponent = monomial.exponentAt(k);
        boolean even = exponent % 2 == 0;
        double a = power(even ? Math.max(0, Math.max(from[j], -to[j])) : from[j], exponent, false);
        double b = power(even ? Math.max(-from[j], to[j]) : to[j], exponent, true);
        double least = Outward.leastProduct(lower[i], upper[i], a, b);
        upper[i] = Outward.greatestProduct(lower[i], upper[i], a, b);
        lower[i] = least;
      }
      if (hermitian != null && !hermitian.ring().conjugate(monomial).equals(monomial)) {
        upper[i] = Math.max(-lower[i], upper[i]);
        lower[i] = -upper[i];
      }
    }
    return new MomentRanges(lower, upper);
  }

  /** Gives z and its conjugate the range of the modulus. */
  private static void toModuli(ConjugateRing ring, double[] from, double[] to) {
    for (ComplexUnknown z : ring.complexes()) {
      double x = Math.max(Math.abs(from[z.real()]), Math.abs(to[z.real()]));
      double y = Math.max(Math.abs(from[z.imaginary()]), Math.abs(to[z.imaginary()]));
      Rational circle = ring.circle(z.real());
      double square =
          circle == null
              ? Outward.sumUp(Outward.productUp(x, x), Outward.productUp(y, y))
              : circle.toDoubleAbove();
      for (int part : new int[] {z.real(), z.imaginary()}) {
        from[part] = 0;
        to[part] = Math.nextUp(Math.sqrt(square));
      }
    }
  }

  /** A negative base must have an odd exponent. */
  private static double power(double base, int exponent, boolean roundsUp) {
    if (base < 0) {
      return -power(-base, exponent, !roundsUp);
    }
    double power = base;
    for (int k = 1; k < exponent; k++) {
      power = roundsUp ? Outward.productUp(power, base) : Outward.productDown(power, base);
    }
    return power;
  }

  double radius(int moment) {
    return Math.max(Math.abs(lower[moment]), Math.abs(upper[moment]));
  }
}
