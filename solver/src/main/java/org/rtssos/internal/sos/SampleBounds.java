package org.rtssos.internal.sos;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.Sample;

/**
 * Bounds a program without its full basis. A constraint p + t·q whose only variable is the
 * objective's t must hold at every place of its set, and a local search finds the place that says
 * most. So a restriction of "maximise t: f − t is a sum of squares" can be shown to be optimal.
 */
final class SampleBounds {
  private static final int STARTS = 10;
  private static final int MOST_DIGITS = 12;

  /** Keeps a place inside the set when it is rounded. */
  private static final Rational MARGIN = Rational.of(1, 1_000_000_000);

  private SampleBounds() {}

  static void offer(Problem problem, MeanPlace guess, SosFindings findings, long seed, Stop stop) {
    Polynomial minimand = problem.objective().minimand();
    int[] variables = minimand.variables();
    List<SosConstraint> constraints = problem.extensions().sos().constraints();
    for (int o = 0; o < constraints.size() && variables.length == 1; o++) {
      SosConstraint constraint = constraints.get(o);
      Polynomial factor = constraint.body().factors().get(variables[0]);
      if (factor == null
          || constraint.body().factors().size() > 1
          || !constraint.equalities().isEmpty()) {
        continue;
      }
      Polynomial q = factor.times(minimand.leadingCoefficient().pow(-1));
      LocalSearch search = new LocalSearch(lowestPlace(problem, constraint, q), seed);
      double[] outward = guess.mean().clone();
      Arrays.setAll(outward, i -> outward[i] + guess.spread(i));
      search.polish(guess.mean(), stop);
      search.polish(outward, stop);
      SosProof.Subject subject = Obligations.subject(constraint);
      search.multistart(STARTS, stop).stream()
          .findFirst()
          .ifPresent(best -> offerRounded(subject, q, best.point(), findings));
    }
  }

  /** The bound is best where p/q is least; for forms, one may take q = 1. */
  private static Problem lowestPlace(Problem problem, SosConstraint constraint, Polynomial q) {
    List<Constraint> rows = new ArrayList<>();
    constraint.inequalities().forEach(g -> rows.add(new Constraint("", g, Range.atLeast(MARGIN))));
    if (!q.isConstant()) {
      rows.add(new Constraint("", q, Range.exactly(Rational.ONE)));
    }
    return new Problem(
        problem.extensions().sos().indeterminates().stream()
            .map(name -> Unknown.continuous(name, Range.ALL))
            .toList(),
        new Objective("", Sense.MINIMIZE, constraint.body().constant()),
        rows);
  }

  private static void offerRounded(
      SosProof.Subject subject, Polynomial q, double[] found, SosFindings findings) {
    for (int digits = 0; digits <= MOST_DIGITS && !findings.isSettled(); digits += 3) {
      Rational[] place = new Rational[found.length];
      Polynomial.Builder linear = new Polynomial.Builder();
      for (int i = 0; i < place.length; i++) {
        place[i] = Rational.of(new BigDecimal(found[i]).setScale(digits, RoundingMode.HALF_EVEN));
        linear.add(place[i], Monomial.of(i, 1));
      }
      Rational divisor = q.valueAt(place);
      if (divisor.signum() > 0) {
        Sample sample = new Sample(subject, divisor.pow(-1), linear.build());
        findings.offerFunctionals(List.of(new Functional(Map.of(), List.of(sample))));
      }
    }
  }
}
