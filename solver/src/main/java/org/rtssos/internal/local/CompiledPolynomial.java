package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * A polynomial in flat arrays, with its first and second derivatives. Values and gradients are
 * summed in double-double arithmetic (Dekker, 1971), about 32 digits, since an expanded polynomial
 * cancels heavily near its minimisers. Not thread-safe.
 *
 * <p>The derivative of a term t by a variable x with exponent e is e·t/x, so one evaluation of each
 * term serves all derivatives. For that, a zero coordinate is taken to be {@link #TINY}.
 */
public final class CompiledPolynomial {
  private static final double TINY = 0x1p-250;
  private static final double SPLITTER = 0x1p27 + 1;

  /** The variables that occur, rising. */
  public final int[] variables;

  /** By place in {@link #variables}, as of the last {@link #differentiate}. */
  public final double[] gradient;

  /** Term t has the factors from {@code firstFactor[t]} to before {@code firstFactor[t + 1]}. */
  private final int[] firstFactor;

  private final int[] place;
  private final int[] exponent;
  private final double[] coefficientHigh;
  private final double[] coefficientLow;
  private final double[] termHigh;
  private final double[] termLow;
  private final double[] gradientLow;
  private final double[] at;

  public CompiledPolynomial(Polynomial polynomial) {
    int terms = polynomial.size();
    variables = polynomial.variables();
    firstFactor = new int[terms + 1];
    for (int t = 0; t < terms; t++) {
      firstFactor[t + 1] = firstFactor[t] + polynomial.monomialAt(t).size();
    }
    place = new int[firstFactor[terms]];
    exponent = new int[place.length];
    coefficientHigh = new double[terms];
    coefficientLow = new double[terms];
    for (int t = 0; t < terms; t++) {
      Monomial monomial = polynomial.monomialAt(t);
      for (int k = 0; k < monomial.size(); k++) {
        place[firstFactor[t] + k] = Arrays.binarySearch(variables, monomial.variableAt(k));
        exponent[firstFactor[t] + k] = monomial.exponentAt(k);
      }
      Rational coefficient = polynomial.coefficientAt(t);
      coefficientHigh[t] = coefficient.toDouble();
      if (Double.isFinite(coefficientHigh[t])) {
        coefficientLow[t] = coefficient.minus(Rational.exactly(coefficientHigh[t])).toDouble();
      }
    }
    termHigh = new double[terms];
    termLow = new double[terms];
    gradient = new double[variables.length];
    gradientLow = new double[variables.length];
    at = new double[variables.length];
  }

  /** The value; not finite after an overflow. */
  public double value(double[] x) {
    for (int k = 0; k < at.length; k++) {
      at[k] = x[variables[k]];
    }
    return sumTerms();
  }

  /** The sum of the terms' absolute values at the point last evaluated. */
  public double magnitude() {
    double sum = 0;
    for (double term : termHigh) {
      sum += Math.abs(term);
    }
    return sum;
  }

  /** Sets {@link #gradient}, prepares {@link #writeHessian}, and returns the value. */
  public double differentiate(double[] x) {
    for (int k = 0; k < at.length; k++) {
      at[k] = Math.abs(x[variables[k]]) < TINY ? TINY : x[variables[k]];
      gradient[k] = 0;
      gradientLow[k] = 0;
    }
    double value = sumTerms();
    for (int t = 0; t < termHigh.length; t++) {
      for (int f = firstFactor[t]; f < firstFactor[t + 1]; f++) {
        int k = place[f];
        for (int e = 0; e < exponent[f]; e++) {
          double sum = gradient[k] + termHigh[t];
          gradientLow[k] += sumError(gradient[k], termHigh[t], sum) + termLow[t];
          gradient[k] = sum;
        }
      }
    }
    for (int k = 0; k < at.length; k++) {
      gradient[k] = (gradient[k] + gradientLow[k]) / at[k];
    }
    return value;
  }

  /** Lists the places of one triangle of the Hessian, term by term, so with repeats. */
  void listHessian(IntStream.Builder rows, IntStream.Builder columns) {
    for (int t = 0; t < termHigh.length; t++) {
      for (int f = firstFactor[t]; f < firstFactor[t + 1]; f++) {
        for (int g = exponent[f] > 1 ? f : f + 1; g < firstFactor[t + 1]; g++) {
          rows.add(variables[place[f]]);
          columns.add(variables[place[g]]);
        }
      }
    }
  }

  /**
   * Writes weight times the Hessian in the order of {@link #listHessian}; returns where it ends.
   */
  int writeHessian(double weight, double[] entries, int from) {
    int next = from;
    for (int t = 0; t < termHigh.length; t++) {
      for (int f = firstFactor[t]; f < firstFactor[t + 1]; f++) {
        double first = weight * exponent[f] * termHigh[t] / at[place[f]];
        for (int g = exponent[f] > 1 ? f : f + 1; g < firstFactor[t + 1]; g++) {
          entries[next++] = first * (g == f ? exponent[g] - 1 : exponent[g]) / at[place[g]];
        }
      }
    }
    return next;
  }

  /** The largest term other than the constant, when each variable has the given positive size. */
  double largestTerm(double[] size) {
    double largest = 0;
    for (int t = 0; t < termHigh.length; t++) {
      double term = firstFactor[t] == firstFactor[t + 1] ? 0 : Math.abs(coefficientHigh[t]);
      for (int f = firstFactor[t]; f < firstFactor[t + 1]; f++) {
        for (int e = 0; e < exponent[f]; e++) {
          term *= size[variables[place[f]]];
        }
      }
      largest = Math.max(largest, term);
    }
    return largest;
  }

  /** The gradient's entry for any variable. */
  double derivative(int variable) {
    int k = Arrays.binarySearch(variables, variable);
    return k < 0 ? 0 : gradient[k];
  }

  /** The gradient's product with a vector over all variables. */
  double slope(double[] direction) {
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += gradient[k] * direction[variables[k]];
    }
    return sum;
  }

  private double sumTerms() {
    double sumHigh = 0;
    double sumLow = 0;
    for (int t = 0; t < termHigh.length; t++) {
      double high = coefficientHigh[t];
      double low = coefficientLow[t];
      for (int f = firstFactor[t]; f < firstFactor[t + 1]; f++) {
        double factor = at[place[f]];
        for (int e = 0; e < exponent[f]; e++) {
          double product = high * factor;
          low = low * factor + productError(high, factor, product);
          high = product;
        }
      }
      termHigh[t] = high;
      termLow[t] = low;
      double sum = sumHigh + high;
      sumLow += sumError(sumHigh, high, sum) + low;
      sumHigh = sum;
    }
    return sumHigh + sumLow;
  }

  private static double sumError(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /** By splitting, since Math.fma is very slow on a processor without the instruction. */
  private static double productError(double a, double b, double product) {
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }
}
