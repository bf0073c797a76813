package org.rtssos.internal.conjugate;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * Polynomials in z and z̄ in place of x and y, for z = x + iy. The number of x stands for z, and
 * that of y for z̄; real variables keep theirs. On a circle, z·z̄ is replaced by its value.
 *
 * <p>A polynomial with real values is a real combination of <i>moments</i>, each named by a
 * monomial: of a monomial m and its conjugate, the earlier names Re m and the later Im m, where m
 * is the earlier.
 */
public final class ConjugateRing {
  private static final Rational HALF = Rational.of(1, 2);

  private final int variables;
  private final List<ComplexUnknown> complexes;
  private final Map<Integer, ComplexUnknown> owners = new HashMap<>();
  private final Map<Integer, Rational> circles;
  private final UnaryOperator<Polynomial> reduction;

  /**
   * A ring in which some of so many variables are complex.
   *
   * @param circles |z|², by the number of z
   * @param reduction the remainder by equalities in real variables
   */
  public ConjugateRing(
      int variables,
      List<ComplexUnknown> complexes,
      Map<Integer, Rational> circles,
      UnaryOperator<Polynomial> reduction) {
    this.variables = variables;
    this.complexes = List.copyOf(complexes);
    this.circles = Map.copyOf(circles);
    this.reduction = reduction;
    for (ComplexUnknown z : complexes) {
      owners.put(z.real(), z);
      owners.put(z.imaginary(), z);
    }
  }

  /** The same variables under other equalities. */
  public ConjugateRing with(Map<Integer, Rational> others, UnaryOperator<Polynomial> remainder) {
    return new ConjugateRing(variables, complexes, others, remainder);
  }

  public int variables() {
    return variables;
  }

  public List<ComplexUnknown> complexes() {
    return complexes;
  }

  /** The number of a variable's conjugate, which for a real one is its own. */
  public int partner(int variable) {
    ComplexUnknown z = owners.get(variable);
    return z == null ? variable : z.real() + z.imaginary() - variable;
  }

  /** The number of z, for z and for z̄. */
  public int owner(int variable) {
    ComplexUnknown z = owners.get(variable);
    return z == null ? variable : z.real();
  }

  /** |z|² for z or z̄ on a circle; else null. */
  public @Nullable Rational circle(int variable) {
    return circles.get(owner(variable));
  }

  public boolean hasCircles() {
    return !circles.isEmpty();
  }

  /** How many of a monomial's factors are conjugates. */
  public int conjugates(Monomial monomial) {
    int count = 0;
    for (int k = 0; k < monomial.size(); k++) {
      count += owner(monomial.variableAt(k)) == monomial.variableAt(k) ? 0 : monomial.exponentAt(k);
    }
    return count;
  }

  /** The least d for which the monomial is ā·b, with a and b free of conjugates and of degree d. */
  public int holomorphicOrder(Monomial monomial) {
    int half = monomial.degree() - monomial.degree() / 2;
    return Math.max(half, Math.max(conjugates(monomial), conjugates(conjugate(monomial))));
  }

  public Monomial conjugate(Monomial monomial) {
    Monomial conjugate = Monomial.ONE;
    for (int k = 0; k < monomial.size(); k++) {
      conjugate =
          conjugate.times(Monomial.of(partner(monomial.variableAt(k)), monomial.exponentAt(k)));
    }
    return conjugate;
  }

  public ConjugatePolynomial conjugate(ConjugatePolynomial polynomial) {
    return new ConjugatePolynomial(
        conjugate(polynomial.real()), conjugate(polynomial.imaginary()).negate());
  }

  private Polynomial conjugate(Polynomial polynomial) {
    Polynomial.Builder swapped = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      swapped.add(polynomial.coefficientAt(t), conjugate(polynomial.monomialAt(t)));
    }
    return swapped.build();
  }

  /** Whether the monomial names an imaginary part. */
  public boolean isImaginary(Monomial moment) {
    return moment.compareTo(conjugate(moment)) > 0;
  }

  /** The monomial without the factors z·z̄ of circles. */
  public Monomial cancelled(Monomial monomial) {
    Monomial rest = monomial;
    for (int k = 0; k < monomial.size() && hasCircles(); k++) {
      int z = monomial.variableAt(k);
      int pairs = circles.containsKey(z) ? pairs(monomial, z) : 0;
      if (pairs > 0) {
        Monomial modulus = Monomial.of(z, pairs).times(Monomial.of(partner(z), pairs));
        rest = requireNonNull(rest.dividedBy(modulus));
      }
    }
    return rest;
  }

  private int pairs(Monomial monomial, int z) {
    return Math.min(monomial.exponentOf(z), monomial.exponentOf(partner(z)));
  }

  /** The remainder by the circles and by the equalities in real variables. */
  public Polynomial reduce(Polynomial polynomial) {
    if (!hasCircles()) {
      return reduction.apply(polynomial);
    }
    Polynomial.Builder rest = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      Rational coefficient = polynomial.coefficientAt(t);
      for (int z : monomial.variables()) {
        Rational value = circles.get(z);
        if (value != null && !value.isOne()) {
          coefficient = coefficient.times(value.pow(pairs(monomial, z)));
        }
      }
      rest.add(coefficient, cancelled(monomial));
    }
    return reduction.apply(rest.build());
  }

  public ConjugatePolynomial reduce(ConjugatePolynomial polynomial) {
    return new ConjugatePolynomial(reduce(polynomial.real()), reduce(polynomial.imaginary()));
  }

  /** The real part, reduced, as a combination of moments. */
  public Polynomial moments(ConjugatePolynomial polynomial) {
    Polynomial.Builder sum = new Polynomial.Builder();
    Polynomial real = reduce(polynomial.real());
    for (int t = 0; t < real.size(); t++) {
      Monomial monomial = real.monomialAt(t);
      Monomial conjugate = conjugate(monomial);
      sum.add(real.coefficientAt(t), monomial.compareTo(conjugate) < 0 ? monomial : conjugate);
    }
    Polynomial imaginary = reduce(polynomial.imaginary());
    for (int t = 0; t < imaginary.size(); t++) {
      // Re(i·m) = −Im m = Im m̄.
      Monomial monomial = imaginary.monomialAt(t);
      Monomial conjugate = conjugate(monomial);
      int order = monomial.compareTo(conjugate);
      if (order < 0) {
        sum.add(imaginary.coefficientAt(t).negate(), conjugate);
      } else if (order > 0) {
        sum.add(imaginary.coefficientAt(t), monomial);
      }
    }
    return sum.build();
  }

  /** A polynomial in the real and imaginary parts, rewritten and reduced. */
  public ConjugatePolynomial fromParts(Polynomial polynomial, Stop stop) {
    // x = (z + z̄)/2 and y = i·(z̄ − z)/2.
    ConjugatePolynomial rewritten =
        substituted(
            new ConjugatePolynomial(polynomial, Polynomial.ZERO),
            (z, isFirst) ->
                isFirst
                    ? variable(z.real()).plus(variable(z.imaginary())).times(HALF)
                    : variable(z.imaginary())
                        .times(HALF)
                        .plus(variable(z.real()).times(HALF.negate()))
                        .timesI(),
            stop);
    return reduce(rewritten);
  }

  /** The polynomial in the real and imaginary parts. */
  public ConjugatePolynomial inParts(ConjugatePolynomial polynomial, Stop stop) {
    return substituted(
        polynomial,
        (z, isFirst) ->
            variable(z.real())
                .plus(variable(z.imaginary()).timesI().times(Rational.of(isFirst ? 1 : -1))),
        stop);
  }

  /** A moment's value at a point of real and imaginary parts. */
  public double valueAt(Monomial moment, double[] point) {
    double real = 1;
    double imaginary = 0;
    for (int k = 0; k < moment.size(); k++) {
      int j = moment.variableAt(k);
      double x = point[owner(j)];
      double y = partner(j) == j ? 0 : owner(j) == j ? point[partner(j)] : -point[j];
      for (int power = 0; power < moment.exponentAt(k); power++) {
        double next = real * x - imaginary * y;
        imaginary = real * y + imaginary * x;
        real = next;
      }
    }
    return isImaginary(moment) ? -imaginary : real;
  }

  /** What takes the place of the first or the second of a complex variable's two numbers. */
  private interface Image {
    ConjugatePolynomial of(ComplexUnknown z, boolean isFirst);
  }

  private ConjugatePolynomial substituted(ConjugatePolynomial polynomial, Image image, Stop stop) {
    Map<Integer, ConjugatePolynomial> images = new HashMap<>();
    Polynomial.Builder real = new Polynomial.Builder();
    Polynomial.Builder imaginary = new Polynomial.Builder();
    for (Monomial monomial : polynomial.support()) {
      stop.check();
      ConjugatePolynomial product =
          new ConjugatePolynomial(
              Polynomial.constant(polynomial.real().coefficientOf(monomial)),
              Polynomial.constant(polynomial.imaginary().coefficientOf(monomial)));
      for (int k = 0; k < monomial.size(); k++) {
        int j = monomial.variableAt(k);
        ComplexUnknown z = owners.get(j);
        ConjugatePolynomial factor =
            images.computeIfAbsent(j, key -> z == null ? variable(j) : image.of(z, j == z.real()));
        for (int power = 0; power < monomial.exponentAt(k); power++) {
          product = product.times(factor);
        }
      }
      real.add(product.real());
      imaginary.add(product.imaginary());
    }
    return new ConjugatePolynomial(real.build(), imaginary.build());
  }

  private static ConjugatePolynomial variable(int number) {
    return ConjugatePolynomial.of(Monomial.of(number, 1));
  }
}
