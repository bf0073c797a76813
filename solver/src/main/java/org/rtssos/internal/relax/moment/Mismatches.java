package org.rtssos.internal.relax.moment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.moments.Moments;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.transform.Cores;

/**
 * Ranks the constraints by how far the point that the moments suggest violates them, and the
 * definitions that they use. That point is the mean, stretched for each constraint to the length
 * that the second moments give, since the mean of points that differ by a rotation is too short.
 */
final class Mismatches {
  /** A larger core costs more at the next order than many small ones. */
  private static final int LARGEST_CORE = 8;

  /** A violation below this share of the largest is not worth a clique. */
  private static final double NEGLIGIBLE = 0.01;

  /** The sizes of the cores that a round adds come to at least this. */
  private static final int LEAST_ROUND = 128;

  /** The weight of the mean's own violation, which tells where stretching hides all others. */
  private static final double UNSTRETCHED = 0.01;

  /** Cores that are raised in Hermitian blocks cost so much less that a round takes more. */
  private static final int HERMITIAN_ROOM = 4;

  private final Problem problem;
  private final Cores cores;
  private final double[] means;
  private final double[] squares;
  private final double[] misfits;
  private final IdentityHashMap<Constraint, Double> violations = new IdentityHashMap<>();

  private record Ranked(String name, int[] core, double score) {}

  Mismatches(Problem problem, Scaling scaling, Moments moments) {
    this.problem = problem;
    cores = new Cores(problem);
    int size = problem.variables().size();
    means = scaling.toUser(IntStream.range(0, size).mapToDouble(moments::mean).toArray());
    squares = new double[size];
    // Without definitions to violate, a point is feasible however badly its phases fit.
    boolean defines = IntStream.range(0, size).anyMatch(cores::isDependent);
    misfits = IntStream.range(0, size).mapToDouble(j -> defines ? 0 : moments.misfit(j)).toArray();
    for (int j = 0; j < size; j++) {
      double variance = Math.pow(moments.magnitude(j), 2) - Math.pow(moments.mean(j), 2);
      squares[j] = means[j] * means[j] + variance * Math.pow(scaling.scale().get(j).toDouble(), 2);
    }
  }

  /** The constraints raised so far, then the most violated for their size that add a new core. */
  List<String> extend(List<String> raised) {
    Set<String> known = Set.copyOf(raised);
    List<int[]> taken = new ArrayList<>();
    List<Ranked> ranking = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      int[] core = cores.of(constraint.body());
      if (known.contains(constraint.name())) {
        taken.add(core);
      } else if (core.length > 0 && core.length <= LARGEST_CORE) {
        ranking.add(new Ranked(constraint.name(), core, score(constraint) / size(core)));
      }
    }
    ranking.sort(Comparator.comparingDouble(Ranked::score).reversed());
    List<String> names = new ArrayList<>(raised);
    // Each round solves the whole model again, so a larger one takes larger steps.
    int room =
        Math.max(
            Math.max(LEAST_ROUND, problem.variables().size() / 2),
            taken.stream().mapToInt(Mismatches::size).sum() / 2);
    room *= Arrays.stream(misfits).anyMatch(misfit -> misfit > 0) ? HERMITIAN_ROOM : 1;
    for (Ranked next : ranking) {
      if (room <= 0 || !(next.score() > NEGLIGIBLE * ranking.get(0).score())) {
        break;
      }
      if (taken.stream().noneMatch(core -> holds(core, next.core()))) {
        names.add(next.name());
        taken.add(next.core());
        room -= size(next.core());
      }
    }
    return names;
  }

  private double score(Constraint constraint) {
    double score = violations.computeIfAbsent(constraint, this::violation);
    score +=
        Arrays.stream(constraint.body().variables())
            .mapToDouble(j -> misfits[j])
            .average()
            .orElse(0);
    for (int variable : constraint.body().variables()) {
      Constraint definition = cores.definitionOf(variable);
      if (definition != null && !definition.name().equals(constraint.name())) {
        score += violations.computeIfAbsent(definition, this::violation);
      }
    }
    return score;
  }

  private double violation(Constraint constraint) {
    Polynomial body = constraint.body();
    int[] own = Arrays.stream(body.variables()).filter(j -> !cores.isDependent(j)).toArray();
    double length = Arrays.stream(own).mapToDouble(j -> means[j] * means[j]).sum();
    double stretch =
        length > 0 ? Math.sqrt(Arrays.stream(own).mapToDouble(j -> squares[j]).sum() / length) : 1;
    return miss(constraint, stretch) + UNSTRETCHED * miss(constraint, 1);
  }

  private double miss(Constraint constraint, double stretch) {
    Polynomial body = constraint.body();
    double value = 0;
    for (int t = 0; t < body.size(); t++) {
      value +=
          body.coefficientAt(t).toDouble()
              * body.monomialAt(t).valueAt(j -> means[j] * (cores.isDependent(j) ? 1 : stretch));
    }
    double below = constraint.range().lowerOrInfinity() - value;
    double above = value - constraint.range().upperOrInfinity();
    return Double.isFinite(value) ? Math.max(0, Math.max(below, above)) : 0;
  }

  private static int size(int[] core) {
    return core.length * core.length;
  }

  private static boolean holds(int[] set, int[] members) {
    return Arrays.stream(members).allMatch(j -> Arrays.binarySearch(set, j) >= 0);
  }
}
