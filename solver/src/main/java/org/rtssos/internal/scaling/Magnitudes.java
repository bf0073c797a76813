package org.rtssos.internal.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;

/** What a problem's coefficients say about the sizes of its variables. */
public final class Magnitudes {
  private static final int MAX_ITERATIONS = 60;
  private static final double RIDGE = 1e-3;

  private Magnitudes() {}

  /**
   * The scales that make each polynomial's coefficients most nearly equal: exp(t) for the t that
   * minimises Σ (log |c_α| + α·t − the polynomial's mean)², by conjugate gradients.
   */
  static double[] balancing(Problem problem) {
    List<Polynomial> polynomials = polynomials(problem);
    int n = problem.variables().size();
    double[] t = new double[n];
    double[] residual = gradient(polynomials, t, true);
    double[] direction = residual.clone();
    double norm = dot(residual, residual);
    for (int iteration = 0; iteration < MAX_ITERATIONS && norm > 1e-8; iteration++) {
      double[] image = gradient(polynomials, direction, false);
      double step = norm / dot(direction, image);
      for (int i = 0; i < n; i++) {
        t[i] -= step * direction[i];
        residual[i] -= step * image[i];
      }
      double ratio = dot(residual, residual) / norm;
      norm *= ratio;
      for (int i = 0; i < n; i++) {
        direction[i] = residual[i] + ratio * direction[i];
      }
    }
    return Arrays.stream(t).map(StrictMath::exp).toArray();
  }

  private static double[] gradient(
      List<Polynomial> polynomials, double[] t, boolean withCoefficients) {
    double[] gradient = Arrays.stream(t).map(value -> RIDGE * value).toArray();
    for (Polynomial polynomial : polynomials) {
      double[] logs = new double[polynomial.size()];
      double mean = 0;
      for (int term = 0; term < logs.length; term++) {
        Monomial monomial = polynomial.monomialAt(term);
        logs[term] = withCoefficients ? StrictMath.log(size(polynomial, term)) : 0;
        for (int k = 0; k < monomial.size(); k++) {
          logs[term] += monomial.exponentAt(k) * t[monomial.variableAt(k)];
        }
        mean += logs[term] / logs.length;
      }
      for (int term = 0; term < logs.length; term++) {
        Monomial monomial = polynomial.monomialAt(term);
        for (int k = 0; k < monomial.size(); k++) {
          gradient[monomial.variableAt(k)] += monomial.exponentAt(k) * (logs[term] - mean);
        }
      }
    }
    return gradient;
  }

  /**
   * For each variable, how far out its highest power in some polynomial can still be outweighed by
   * a lower one, the other variables being 1: max over k of (a_k / a_top)^(1 / (top − k)), as in
   * Fujiwara's bound on roots. A minimum or a feasible point can hide that far away.
   */
  public static double[] reach(Problem problem, double unit) {
    double[] reach = new double[problem.variables().size()];
    List<Polynomial> polynomials = polynomials(problem);
    for (int p = 0; p < polynomials.size(); p++) {
      Polynomial polynomial = polynomials.get(p);
      Map<Integer, TreeMap<Integer, Double>> largest = new HashMap<>();
      double overall = 0;
      for (int term = 0; term < polynomial.size(); term++) {
        Monomial monomial = polynomial.monomialAt(term);
        overall = Math.max(overall, size(polynomial, term));
        for (int k = 0; k < monomial.size(); k++) {
          largest
              .computeIfAbsent(monomial.variableAt(k), unused -> new TreeMap<>())
              .merge(monomial.exponentAt(k), size(polynomial, term), Math::max);
        }
      }
      for (Map.Entry<Integer, TreeMap<Integer, Double>> entry : largest.entrySet()) {
        TreeMap<Integer, Double> powers = entry.getValue();
        // It must also outweigh a constraint's other terms, or the objective's unit.
        powers.put(0, p > 0 ? overall : unit);
        Map.Entry<Integer, Double> top = powers.pollLastEntry();
        int i = entry.getKey();
        powers.forEach(
            (k, size) ->
                reach[i] =
                    Math.max(
                        reach[i], StrictMath.pow(size / top.getValue(), 1.0 / (top.getKey() - k))));
      }
    }
    return reach;
  }

  /**
   * The objective without its constant, then each constraint with its larger side moved in, and
   * each matrix entry.
   */
  private static List<Polynomial> polynomials(Problem problem) {
    List<Polynomial> polynomials = new ArrayList<>();
    Polynomial objective = problem.objective().polynomial();
    polynomials.add(objective.minus(Polynomial.constant(objective.constantTerm())));
    for (Constraint constraint : problem.constraints()) {
      Rational lower = constraint.range().lower();
      Rational upper = constraint.range().upper();
      Rational side =
          upper == null || (lower != null && lower.abs().compareTo(upper.abs()) > 0)
              ? lower
              : upper;
      if (side != null) {
        polynomials.add(constraint.body().minus(Polynomial.constant(side)));
      }
    }
    problem.matrices().stream().flatMap(MatrixConstraint::polynomials).forEach(polynomials::add);
    return polynomials;
  }

  private static double size(Polynomial polynomial, int term) {
    return Math.max(1e-300, Math.min(1e300, Math.abs(polynomial.coefficientAt(term).toDouble())));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
