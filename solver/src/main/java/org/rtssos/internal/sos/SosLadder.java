package org.rtssos.internal.sos;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.local.Candidate;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Heuristic;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.SdpReport;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.relax.moment.Labels;
import org.rtssos.internal.relax.moment.Machine;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/**
 * The part that solves an SOS program, one rung with each turn. As a relaxator it returns the
 * bounds, and as the heuristic for its own guesses the points. The checker has accepted both.
 */
public final class SosLadder implements Relaxator, Heuristic {
  /** Up to so many terms, the whole program is laid out to prove things of a smaller one. */
  private static final double FEW_TERMS = 1e6;

  /** Other coordinates fill in the polynomials. */
  private static final double FEW_TERMS_TO_MOVE = 1e4;

  /** So do Chebyshev polynomials, which pay only from this degree on. */
  private static final int HIGH_DEGREE = 10;

  private static final double FEW_TERMS_TO_EXPAND = 2e5;

  /** Who solves the SDPs, and who hears of the iterations, in the minimand's units. */
  public record Backend(SdpSolver solver, int threads, long seed, Consumer<SdpIteration> log) {}

  private final Problem problem;
  private final @Nullable Recipe named;
  private final Backend backend;
  private final SosPlanner planner;
  private final SosRungs rungs;
  private final SosFindings findings;
  private final Stop stop;
  private boolean exhausted;

  private double gain;
  private @Nullable Shape planned;
  private @Nullable SdpSolution lastSolution;

  /** With a recipe it has that one rung, and without one it climbs. */
  public SosLadder(
      Problem problem, @Nullable Recipe named, Backend backend, double gap, Stop stop) {
    this.problem = problem;
    this.named = named;
    this.backend = backend;
    this.stop = stop;
    this.planner = new SosPlanner(problem, stop);
    this.rungs = new SosRungs(planner, Machine.budget());
    this.findings = new SosFindings(problem, gap, stop);
  }

  @Override
  public double estimate(Box box) {
    return exhausted || findings.isUnbounded() ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    SosPlan plan = named == null ? rungs.next() : planner.plan(named, Machine.budget());
    exhausted = plan == null || named != null || plan.program.faces() != null;
    if (plan == null) {
      return relaxed("nothing left to try", 0, null);
    }
    boolean isFirst = planned == null;
    planned = plan.shape();

    GramProgram program = named == null ? plan.program : withProofOfWhole(plan.program);
    gain = Double.NaN;
    lastSolution = null;
    MeanPlace place = attempt(program, solves(planner.units(program, true), null), Coordinates.OWN);
    if (isFirst && !findings.hasPoint() && !findings.isSettled()) {
      Instabilities.refutation(problem, stop).ifPresent(findings::refutedBy);
    }
    if (SosCut.isWhole(planned.recipe())) {
      tryOtherwise(program, place);
    } else {
      boundCheaply(place, isFirst);
    }
    double value = problem.objective().minimand().constantTerm().toDouble() - gain;
    return relaxed(
        Labels.of(plan.shape().recipe()),
        plan.shape().cost().seconds(),
        new SdpReport(
            plan.shape(),
            lastSolution == null ? SdpStatus.DUAL_INFEASIBLE : lastSolution.status(),
            plan.program.faces() == null ? Double.NaN : value));
  }

  @Override
  public Found search(double @Nullable [] guess, Goal goal, double work) {
    return new Found(findings.candidate(), 0);
  }

  /** All that has been proved so far, also in a turn that was cut short; null if nothing. */
  public Evidence.@Nullable Sos evidence() {
    return findings.evidence();
  }

  public boolean isUnbounded() {
    return findings.isUnbounded();
  }

  /** What the last SDP's solver said, which counts for nothing. */
  public boolean seemsInfeasible() {
    return lastSolution != null && lastSolution.status() == SdpStatus.DUAL_INFEASIBLE;
  }

  /** The shape of the last rung that was begun. */
  public @Nullable Shape planned() {
    return planned;
  }

  /** Why the whole program was not solved, if it was too large for the machine; else empty. */
  public String refusal() {
    return lastSolution != null && lastSolution.status() == SdpStatus.LIMIT
        ? lastSolution.message()
        : rungs.refusal();
  }

  /** After a restriction, seeks a bound or a refutation that does not need the whole SDP. */
  private void boundCheaply(@Nullable MeanPlace place, boolean isFirst) {
    if (findings.hasPoint() && !findings.isSettled() && place != null) {
      SampleBounds.offer(problem, place, findings, backend.seed(), stop);
    }
    if (!findings.isSettled() && named == null && isFirst) {

      smallWhole().map(whole -> whole.program.quadraticPart()).ifPresent(this::boundBy);
    }
  }

  /** What could not be made exact may be in other coordinates, units or bases. */
  private void tryOtherwise(GramProgram whole, @Nullable MeanPlace place) {
    boolean high = findings.obligations().stream().anyMatch(each -> each.degree() >= HIGH_DEGREE);
    if (!findings.isSettled() && high && planner.wholeTerms() <= FEW_TERMS_TO_EXPAND) {
      Chebyshev frame = new Chebyshev(planner.tags, findings.obligations());
      attempt(frame.withBases(whole), solves(planner.units(whole, false), frame), Coordinates.OWN);
    }
    if (!findings.isSettled() && planner.wholeTerms() <= FEW_TERMS_TO_MOVE) {
      attemptIn(Coordinates.alongFlatDirections(problem));
      attemptIn(place == null ? Coordinates.OWN : Coordinates.centred(place));
    }
    if (!findings.isSettled() && planner.units(whole, true).scalesSymbols(planner.tags)) {
      attempt(whole, solves(planner.units(whole, false), null), Coordinates.OWN);
    }
  }

  private void attemptIn(Coordinates coordinates) {
    if (!findings.isSettled() && !coordinates.changesNothing()) {
      GramProgram moved =
          new SosPlanner(coordinates.of(problem), stop)
              .plan(SosRungs.WHOLE, Machine.budget())
              .program;
      attempt(moved, solves(planner.units(moved, true), null), coordinates);
    }
  }

  /** A restriction may have lost nothing, and then the checker accepts its functionals too. */
  private GramProgram withProofOfWhole(GramProgram program) {
    return program.faces() != null
        ? program
        : smallWhole()
            .map(
                whole ->
                    new GramProgram(
                        program.target(),
                        program.columns(),
                        program.blocks(),
                        whole.program.faces()))
            .orElse(program);
  }

  private Optional<SosPlan> smallWhole() {
    return Optional.ofNullable(planner.wholeTerms() <= FEW_TERMS ? rungs.whole() : null);
  }

  private @Nullable MeanPlace attempt(
      GramProgram program, SosSolves solves, Coordinates coordinates) {
    SosAttempt attempt = new SosAttempt(program, solves, translation(coordinates), findings, stop);
    attempt.run();
    lastSolution = lastSolution == null ? solves.leading() : lastSolution;
    gain = Double.isNaN(gain) ? attempt.gain() : gain;
    return attempt.place(planner.tags, problem.extensions().sos().indeterminates().size());
  }

  private void boundBy(GramProgram program) {
    SosSolves solves = solves(planner.units(program, true), null);
    new SosAttempt(program, solves, translation(Coordinates.OWN), findings, stop).runAsRelaxation();
  }

  private SosSolves solves(Units units, @Nullable Chebyshev frame) {
    double constant = problem.objective().minimand().constantTerm().toDouble();
    return new SosSolves(backend, constant, units, frame, stop);
  }

  private Translation translation(Coordinates coordinates) {
    return new Translation(problem, findings.obligations(), planner.tags, coordinates);
  }

  private Relaxed relaxed(String label, double work, @Nullable SdpReport report) {
    Evidence evidence = findings.evidence();
    Candidate best = findings.candidate();
    return new Relaxed(
        label,
        evidence == null ? Bound.NONE : Bound.of(Rigour.EXACT, evidence),
        List.of(),
        null,
        new double[problem.variables().size()],
        best == null ? List.of() : List.of(best.point()),
        null,
        work,
        report);
  }
}
