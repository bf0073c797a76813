package org.rtssos.internal.relax.circuit;

import java.util.Arrays;
import org.rtssos.internal.relax.circuit.Fewnomial.Term;

/**
 * A convex function of y that lies below a term on a cell. It keeps its value and its gradient at
 * the last point.
 */
final class Minorant {
  /** How the term is bounded. */
  enum Kind {
    /** By itself. */
    LINEAR,
    /** By minus its size. */
    MEAN,
    /** A positive term in one variable, by its chord. */
    CHORD,
    /** A positive term, with each log y replaced by its chord. */
    CHORDS,
    /** A positive term of which a factor may vanish, by zero. */
    ZERO
  }

  final Term term;
  final Kind kind;

  /** For each of the term's variables, y times the derivative by y. */
  final double[] gradient;

  double value;

  private final double[] slopes;
  private double offset;

  Minorant(Term term, Cell cell) {
    this.term = term;
    int[] variables = term.variables();
    gradient = new double[variables.length];
    slopes = new double[variables.length];
    if (term.isLinear() || !cell.isPositive(term)) {
      kind = term.isLinear() ? Kind.LINEAR : Kind.MEAN;
    } else if (variables.length == 1) {
      kind = Kind.CHORD;
      double low = cell.low[variables[0]];
      double width = cell.high[variables[0]] - low;
      double first = Math.pow(low, term.shares()[0]);
      double last = Math.pow(low + width, term.shares()[0]);
      slopes[0] = width > 0 && Double.isFinite(width) ? Math.max(0, last - first) / width : 0;
      offset = first - slopes[0] * low;
    } else {
      for (int k = 0; k < variables.length; k++) {
        double low = cell.low[variables[k]];
        slopes[k] = term.shares()[k] * cell.chord(variables[k]);
        offset += term.shares()[k] * Math.log(low) - slopes[k] * low;
      }
      kind = Double.isFinite(offset) ? Kind.CHORDS : Kind.ZERO;
    }
  }

  /** Moves to a point, given with its logarithms, and returns the value there. */
  double evaluate(double[] y, double[] logs) {
    int[] variables = term.variables();
    double size = Math.abs(term.coefficient());
    switch (kind) {
      case LINEAR -> {
        value = term.coefficient() * (variables.length == 0 ? 1 : y[variables[0]]);
        Arrays.fill(gradient, value);
      }
      case MEAN -> {
        value = -sizeAt(logs);
        for (int k = 0; k < variables.length; k++) {
          gradient[k] = value * term.shares()[k];
        }
      }
      case CHORD -> {
        gradient[0] = size * slopes[0] * y[variables[0]];
        value = size * offset + gradient[0];
      }
      case CHORDS -> {
        double exponent = offset;
        for (int k = 0; k < variables.length; k++) {
          exponent += slopes[k] * y[variables[k]];
        }
        value = size * Math.exp(exponent);
        for (int k = 0; k < variables.length; k++) {
          gradient[k] = value * slopes[k] * y[variables[k]];
        }
      }
      case ZERO -> value = 0;
    }
    return value;
  }

  /** The absolute value of the term itself. */
  double sizeAt(double[] logs) {
    double exponent = 0;
    for (int k = 0; k < gradient.length; k++) {
      exponent += term.shares()[k] * logs[term.variables()[k]];
    }
    return Math.abs(term.coefficient()) * Math.exp(exponent);
  }

  /**
   * Adds a multiple of yᵢ·yⱼ times the second derivatives to a lower triangle, stored by columns.
   */
  void addCurvature(double weight, double[] matrix, int n) {
    if ((kind != Kind.MEAN && kind != Kind.CHORDS) || value == 0) {
      return;
    }
    int[] variables = term.variables();
    for (int a = 0; a < variables.length; a++) {
      double factor = weight * gradient[a] / value;
      for (int b = 0; b <= a; b++) {
        matrix[variables[b] * n + variables[a]] += factor * gradient[b];
      }
      matrix[variables[a] * (n + 1)] -= kind == Kind.MEAN ? weight * gradient[a] : 0;
    }
  }
}
