package org.rtssos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.duals.Duals;
import org.rtssos.internal.engine.Outcome;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.solutions.Solutions;
import org.rtssos.internal.sos.SosDuals;

/** What a solve found. All values are in the model's own units and sense. */
public final class Result {
  /** The least time that finding the duals gets, after the solve has used up its own. */
  private static final double SECONDS_FOR_DUALS = 1.5;

  private final Model model;
  private final Formulation formulation;
  private final Problem problem;
  private final Settings settings;
  private final Outcome outcome;
  private final @Nullable Solutions solutions;
  private final double seconds;
  private @Nullable Map<String, OptionalDouble> duals;

  Result(
      Model model,
      Formulation formulation,
      Problem problem,
      Settings settings,
      Outcome outcome,
      @Nullable Solutions solutions,
      double seconds) {
    this.model = model;
    this.formulation = formulation;
    this.problem = problem;
    this.settings = settings;
    this.outcome = outcome;
    this.solutions = solutions;
    this.seconds = seconds;
  }

  /** Returns the model that was solved. */
  public Model model() {
    return model;
  }

  /** Returns what is known of the model. */
  public Status status() {
    return Status.valueOf(outcome.verdict().name());
  }

  /**
   * Returns a value that no feasible point improves on. {@link #rigour} says how it was checked,
   * and {@link Rtssos#certify} proves one in exact arithmetic.
   */
  public OptionalDouble bound() {
    return Numbers.ifFinite(outcome.bound());
  }

  /** Returns how the bound, or the verdict of infeasibility, was checked. */
  public Optional<Rigour> rigour() {
    return Optional.ofNullable(outcome.rigour()).map(rigour -> Rigour.valueOf(rigour.name()));
  }

  /** Returns an SDP's value that could not be checked. It is no bound: a point may pass it. */
  public OptionalDouble estimate() {
    return Numbers.ifFinite(outcome.estimate());
  }

  /** Returns how many nodes of the search tree were solved. */
  public long nodes() {
    return outcome.nodes();
  }

  /** Returns the objective's value at the {@link #point}. */
  public OptionalDouble objective() {
    return Numbers.ifFinite(outcome.objective());
  }

  /** Returns |objective − bound| / max(1, |objective|). */
  public OptionalDouble gap() {
    return Numbers.ifFinite(outcome.gap());
  }

  /** Returns the best feasible point that was found. */
  public Optional<Point> point() {
    return Optional.ofNullable(outcome.point()).map(this::ownPart);
  }

  /**
   * Returns distinct global minimisers, or solutions of a system, up to the number in {@link
   * Settings.Builder#solutions}. There are none unless the status is optimal and they were asked
   * for.
   */
  public List<Point> solutions() {
    return solutions == null ? List.of() : solutions.points().stream().map(this::ownPart).toList();
  }

  /**
   * Returns whether it is proved that each of the {@link #solutions} is the only one near it, and
   * that there are no others. If not, the {@link #notes} say why.
   */
  public boolean solutionsComplete() {
    return solutions != null && solutions.isComplete();
  }

  private Point ownPart(double[] values) {
    return new Point(model, Arrays.copyOf(values, problem.ownVariables().size()));
  }

  /**
   * Returns, by each constraint's name, the derivative of the optimal value by the constraint's
   * constant side (of a range, the active one), with the integer variables fixed. It is 0 for an
   * inactive constraint, and empty where no multiplier exists, as at a cusp. Unless the status is
   * optimal, these describe the local optimum at the point.
   *
   * <p>They are worked out on the first call. The map is empty without a point, or if that work
   * would pass the time limit by more than a second or two.
   */
  public synchronized Map<String, OptionalDouble> duals() {
    if (duals == null) {
      duals = Collections.unmodifiableMap(findDuals());
    }
    return duals;
  }

  private Map<String, OptionalDouble> findDuals() {
    double[] point = outcome.point();
    if (point == null) {
      return Map.of();
    }
    Stop grace = Stop.NEVER.orAfter(SECONDS_FOR_DUALS);
    Stop limit = settings.cancellation().orAfter(settings.request().timeLimit() - seconds());
    try {
      double[] values =
          outcome.evidence() instanceof Evidence.Sos proved
              ? SosDuals.of(problem, proved)
              : Duals.at(problem, point, () -> grace.requested() && limit.requested());
      Map<String, OptionalDouble> named = new LinkedHashMap<>();
      List<org.rtssos.internal.model.Constraint> rows = problem.ownConstraints();
      for (int i = 0; i < rows.size(); i++) {
        String name = rows.get(i).name();
        // A side s of a modulus stands as s² in the problem.
        double slope =
            formulation.squaredRows().contains(name)
                ? 2 * Math.sqrt(Math.abs(rows.get(i).body().valueAt(point)))
                : 1;
        named.put(name, Numbers.ifFinite(slope * values[i]));
      }
      return named;
    } catch (StoppedException tooLong) {
      return Map.of();
    }
  }

  /** Returns the relaxation that gave the bound, or else the last one that was tried, if any. */
  public Optional<Relaxation> relaxation() {
    return Optional.ofNullable(outcome.shape()).map(Relaxation::new);
  }

  /** Returns how the solve of that relaxation ended. */
  public Optional<SdpStatus> sdpStatus() {
    return Optional.ofNullable(outcome.sdpStatus()).map(status -> SdpStatus.valueOf(status.name()));
  }

  /** Returns the steps of the solve, in their order. */
  public List<Step> history() {
    return outcome.history().stream().map(Step::new).toList();
  }

  /** Returns why the gap is open and what to try, and what an SOS program's status is about. */
  public String message() {
    if (!problem.extensions().isSosProgram()) {
      return outcome.message();
    }
    return (outcome.message().isEmpty() ? "" : outcome.message() + " ")
        + "The status is about the SOS program at these degrees, not about non-negativity itself.";
  }

  /** Returns what else the solve had to say; the reader's remarks are in {@link Model#notes}. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(outcome.notes());
    if (solutions != null && !solutions.isComplete()) {
      notes.add("the list of solutions may be incomplete: " + solutions.doubt());
    }
    return List.copyOf(notes);
  }

  /** Returns how long the solve took. */
  public double seconds() {
    return seconds;
  }

  /** Returns where that time went, by activities named for people. They may add up to less. */
  public Map<String, Double> secondsByActivity() {
    Map<String, Double> times = new LinkedHashMap<>();
    outcome.history().forEach(row -> times.putAll(row.spent()));
    if (solutions != null) {
      times.put("listing the solutions", seconds - outcome.seconds());
    }
    return Collections.unmodifiableMap(times);
  }

  /** The model as it was when it was solved. */
  Formulation formulation() {
    return formulation;
  }

  Problem problem() {
    return problem;
  }

  Settings settings() {
    return settings;
  }

  Outcome outcome() {
    return outcome;
  }

  @Override
  public String toString() {
    return status() + ", objective " + outcome.objective() + ", bound " + outcome.bound();
  }
}
