package org.rtssos.internal.sos;

import java.util.List;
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
  /** The whole program's proof is tried for a named restriction up to so many terms. */
  private static final double FEW_TERMS = 1e6;

  /** Who solves the SDPs, and who hears of the iterations, in the minimand's units. */
  public record Backend(SdpSolver solver, int threads, Consumer<SdpIteration> log) {}

  private final Problem problem;
  private final @Nullable Recipe named;
  private final Backend backend;
  private final SosPlanner planner;
  private final SosRungs rungs;
  private final SosFindings findings;
  private final Stop stop;
  private boolean exhausted;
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
    this.findings = new SosFindings(problem, planner.tags, gap, stop);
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
    planned = plan.shape();
    GramProgram program = named == null ? plan.program : withProofOfWhole(plan.program);
    Units units = planner.units(program, true);
    double gain = attempt(program, units);
    if (exhausted && !findings.isSettled() && units.scalesSymbols(planner.tags)) {
      double other = attempt(program, planner.units(program, false));
      gain = Double.isNaN(gain) ? other : gain;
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

  /** A restriction may have lost nothing, and then the checker accepts its functionals too. */
  private GramProgram withProofOfWhole(GramProgram program) {
    SosPlan whole =
        program.faces() == null && planner.wholeTerms() <= FEW_TERMS ? rungs.whole() : null;
    return whole == null
        ? program
        : new GramProgram(
            program.target(), program.columns(), program.blocks(), whole.program.faces());
  }

  private double attempt(GramProgram program, Units units) {
    double constant = problem.objective().minimand().constantTerm().toDouble();
    SosSolves solves = new SosSolves(backend, constant, units, stop);
    SosAttempt attempt = new SosAttempt(program, solves, findings, stop);
    attempt.run();
    lastSolution = solves.leading();
    return attempt.gain();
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
