package org.rtssos.internal.engine;

import java.util.List;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.backends.embedded.EmbeddedSolver;
import org.rtssos.internal.backends.lp.HighsModel;
import org.rtssos.internal.backends.outside.CsdpSolver;
import org.rtssos.internal.backends.outside.SdpaSolver;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.relax.moment.Homogenisation;
import org.rtssos.internal.relax.moment.Machine;
import org.rtssos.internal.relaxation.Outline;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sos.SosPlan;
import org.rtssos.internal.sos.SosPlanner;
import org.rtssos.internal.transform.Plan;
import org.rtssos.internal.transform.Relaxer;
import org.rtssos.internal.tree.History;

/** The way in: solves a problem, or plans or exports one of its relaxations. */
public final class Engine {
  /** Planning takes far less memory than the solve that the estimate is for. */
  private static final double WITHOUT_SOLVING = 1000;

  private Engine() {}

  /** Solves a problem. Limits and numerical failures are verdicts; bad options throw. */
  public static Outcome solve(Problem problem, Request request, Stop cancelled, Observer observer) {
    Stop stop = cancelled.orAfter(request.timeLimit());
    History history = new History(problem.objective().sense(), observer::step);
    Recipe recipe = request.recipe();

    if (recipe == null) {
      HighsModel.warmUp();
    }
    try {
      if (problem.extensions().isSosProgram()) {
        return new SosSolve(problem, request, stop, history, observer).solve(cancelled);
      }
      Run run = new Run(problem, request, stop, history);
      if (recipe != null) {
        return new NamedSolve(run, recipe, observer).solve();
      }
      AutoSolve auto = new AutoSolve(run, cancelled);
      Outcome outcome = auto.solve(work -> false);
      return outcome.verdict() == Outcome.Verdict.INFEASIBLE
          ? new WidenedSolve(run, history).solve(outcome, cancelled, auto.work())
          : outcome;
    } catch (StoppedException stopped) {
      return Run.bare(Outcome.Verdict.LIMIT, Run.STOPPED, null, history);
    } catch (OutOfMemoryError exhausted) {
      return Run.bare(Outcome.Verdict.LIMIT, Run.OUT_OF_MEMORY, null, history);
    }
  }

  /** The plan of a relaxation, also of one that this machine could not solve. */
  public static Outline inspect(Problem problem, Recipe recipe, Stop stop) {
    Shape.Cost budget = Machine.budget();
    Shape.Cost wide = new Shape.Cost(WITHOUT_SOLVING * budget.bytes(), budget.seconds());
    return problem.extensions().isSosProgram()
        ? new SosPlanner(problem, stop).plan(recipe, wide)
        : Relaxer.plan(Homogenisation.of(problem, recipe, j -> 1).multiplied(), recipe, wide, stop);
  }

  /**
   * The relaxation to export. Its variables are scaled as for a solve but its objective is not, so
   * the SDP's value is the bound on the minimand in the user's units.
   */
  public static Relaxation export(Problem problem, Recipe recipe, long seed, Stop stop) {
    if (problem.extensions().isSosProgram()) {
      SosPlan plan = new SosPlanner(problem, stop).plan(recipe, Machine.budget());
      Sdp sdp = plan.export(problem.objective().minimand().constantTerm().toDouble(), stop);
      return new Relaxation(plan.shape(), sdp, List.of(), List.of(), List.of(), List.of());
    }
    Homogenisation homogenisation = Homogenisation.of(problem, recipe, j -> 1);
    Plan plan = Relaxer.plan(homogenisation.multiplied(), recipe, Machine.budget(), stop);
    Request request =
        new Request(
            recipe,
            Request.Backend.EMBEDDED,
            0,
            Double.POSITIVE_INFINITY,
            1,
            seed,
            Rigour.TOLERANCE,
            false);
    Run run = new Run(problem, request, stop, new History(problem.objective().sense(), row -> {}));
    run.searchLocally();
    stop.check();
    Scaling scaling = run.plainScaling(plan);
    return homogenisation.applies()
        ? homogenisation.normalised(plan, scaling, stop)
        : plan.assemble(scaling.apply(problem), stop);
  }

  /** The SDP solver of a back end. */
  public static SdpSolver solver(Request.Backend backend) {
    return switch (backend) {
      case EMBEDDED -> new EmbeddedSolver();
      case CSDP -> new CsdpSolver();
      case SDPA -> new SdpaSolver();
    };
  }
}
