package org.rtssos.internal.relax.phasor;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.model.Rational;

/**
 * A form: a linear combination of moments. Each true coefficient lies within a known error of the
 * stored one, so that a check can pay for all rounding. A form is changed only while it is being
 * built.
 */
final class MomentSum {
  /** A little more than the relative error of one rounding. */
  private static final double ROUNDING = 0.51 * Math.ulp(1.0);

  /** Covers the roundings in computing an error. */
  private static final double CAUTION = 1 + 8 * Math.ulp(1.0);

  private static final double UNDERFLOW = 1e-290;

  private final Map<Moment, Ball> terms = new LinkedHashMap<>();

  /** A number within an error of a value. */
  record Ball(double value, double error) {
    static Ball exactly(double value) {
      return new Ball(value, 0);
    }

    static Ball of(Rational number) {
      return between(number.toDoubleBelow(), number.toDoubleAbove());
    }

    /** The square root of a positive number. */
    static Ball root(Rational number) {
      return between(
          Outward.rootDown(number.toDoubleBelow()), Outward.rootUp(number.toDoubleAbove()));
    }

    private static Ball between(double below, double above) {
      return new Ball(below, below == above ? 0 : Outward.sumUp(above, -below));
    }

    private static Ball rounded(double value, double error) {
      return new Ball(value, CAUTION * error + ROUNDING * Math.abs(value) + UNDERFLOW);
    }

    Ball plus(Ball other) {
      return rounded(value + other.value, error + other.error);
    }

    Ball times(Ball other) {
      double carried = size() * other.error + error * Math.abs(other.value);
      return isPowerOfTwo() || other.isPowerOfTwo()
          ? new Ball(value * other.value, CAUTION * carried + UNDERFLOW)
          : rounded(value * other.value, carried);
    }

    private boolean isPowerOfTwo() {
      return Math.abs(value) == Math.scalb(1.0, Math.getExponent(value));
    }

    double size() {
      return Outward.sumUp(Math.abs(value), error);
    }
  }

  static MomentSum of(Moment moment, Ball coefficient) {
    return new MomentSum().add(moment, coefficient);
  }

  static MomentSum constant(double value) {
    return of(Moment.ONE, Ball.exactly(value));
  }

  /** A part of z_a·conj(z_c). */
  static MomentSum part(int a, int c, boolean imaginary) {
    return part(a, -1, c, -1, imaginary);
  }

  /** A part of z_a·z_b·conj(z_c·z_d). */
  static MomentSum part(int a, int b, int c, int d, boolean imaginary) {
    return new MomentSum().addPart(a, b, c, d, imaginary, Ball.exactly(1));
  }

  Map<Moment, Ball> terms() {
    return terms;
  }

  private MomentSum add(Moment moment, Ball coefficient) {
    if (coefficient.size() != 0) {
      terms.merge(moment, coefficient, Ball::plus);
    }
    return this;
  }

  /** Adds a multiple of another form to this one. */
  MomentSum add(MomentSum other, Ball factor) {
    if (factor.size() != 0) {
      other.terms.forEach((moment, coefficient) -> add(moment, coefficient.times(factor)));
    }
    return this;
  }

  /** Of a moment and its conjugate, the one whose first factors are the lower is kept. */
  private MomentSum addPart(int a, int b, int c, int d, boolean imaginary, Ball coefficient) {
    int first = Math.max(a, b);
    int second = Math.min(a, b);
    int third = Math.max(c, d);
    int fourth = Math.min(c, d);
    int order = first != third ? first - third : second - fourth;
    if (order > 0) {
      return add(
          new Moment(third, fourth, first, second, imaginary),
          imaginary ? new Ball(-coefficient.value, coefficient.error) : coefficient);
    }
    return order == 0 && imaginary
        ? this
        : add(new Moment(first, second, third, fourth, imaginary), coefficient);
  }

  MomentSum plus(MomentSum other, double factor) {
    return times(1).add(other, Ball.exactly(factor));
  }

  MomentSum times(double factor) {
    return new MomentSum().add(this, Ball.exactly(factor));
  }

  /** The product of two forms of order 1 without scalars. */
  MomentSum times(MomentSum other) {
    MomentSum product = new MomentSum();
    terms.forEach((x, s) -> other.terms.forEach((y, t) -> product.addProduct(x, y, s.times(t))));
    return product;
  }

  private void addProduct(Moment x, Moment y, Ball coefficient) {
    if (x.equals(Moment.ONE) || y.equals(Moment.ONE)) {
      add(x.equals(Moment.ONE) ? y : x, coefficient);
      return;
    }
    // Re x·Re y = Re(xy + xȳ)/2, Im x·Im y = Re(xȳ − xy)/2, Re x·Im y = Im(xy − xȳ)/2.
    boolean imaginary = x.imaginary() != y.imaginary();
    double plain = x.imaginary() && y.imaginary() ? -0.5 : 0.5;
    double conjugated = !x.imaginary() && y.imaginary() ? -0.5 : 0.5;
    addPart(x.a(), y.a(), x.c(), y.c(), imaginary, coefficient.times(Ball.exactly(plain)));
    addPart(x.a(), y.c(), x.c(), y.a(), imaginary, coefficient.times(Ball.exactly(conjugated)));
  }

  /** Whether it holds no scalar variable. */
  boolean isPure() {
    return terms.keySet().stream().noneMatch(Moment::isScalar);
  }

  /** The phasors that it holds, rising. */
  int[] support() {
    return terms.keySet().stream().flatMapToInt(Moment::phasors).distinct().sorted().toArray();
  }

  /** The size of the largest coefficient. */
  double norm() {
    return terms.values().stream().mapToDouble(Ball::size).max().orElse(0);
  }

  double valueAt(ToDoubleFunction<Moment> moments) {
    double sum = 0;
    for (Map.Entry<Moment, Ball> term : terms.entrySet()) {
      sum += term.getValue().value * moments.applyAsDouble(term.getKey());
    }
    return sum;
  }

  /** The power of two that is nearest to a size; 1 if that is 0 or extreme. */
  static double unit(double size) {
    return size > 1e-30 && size < 1e30 ? Math.scalb(1.0, Math.getExponent(size * Math.sqrt(2))) : 1;
  }
}
