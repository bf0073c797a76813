package org.rtssos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.backends.embedded.EmbeddedSolver;
import org.rtssos.internal.backends.files.SdpFile;
import org.rtssos.internal.backends.files.SdpFiles;
import org.rtssos.internal.certificate.CertificateMaker;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.engine.Engine;
import org.rtssos.internal.engine.Observer;
import org.rtssos.internal.engine.Outcome;
import org.rtssos.internal.engine.Request;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.notation.Exposition;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.solutions.Enumeration;
import org.rtssos.internal.solutions.Solutions;
import org.rtssos.internal.tree.HistoryRow;

/**
 * Solves, inspects and exports models, makes and checks certificates, and solves SDP files.
 *
 * <p>Each method throws {@link RtssosException} for bad input. A solve that reaches a limit returns
 * what it has; other work that does so throws, and leaves no file half written.
 */
public final class Rtssos {
  private Rtssos() {}

  /** Returns this release's version, such as {@code 1.2.3}. */
  public static String version() {
    try (InputStream in = requireNonNull(Rtssos.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }

  /** Seeks the global optimum and a bound that proves it, with the default settings. */
  public static Result solve(Model model) {
    return solve(model, Settings.defaults());
  }

  /** Seeks the global optimum and a bound that proves it. */
  public static Result solve(Model model, Settings settings) {
    return solve(model, model.formulation(), model.problem(), settings);
  }

  private static Result solve(
      Model model, Formulation written, Problem problem, Settings settings) {
    long start = System.nanoTime();
    Stop stop = settings.cancellation().orAfter(settings.request().timeLimit());
    Observer observer = observer(settings.listener());
    Outcome outcome =
        RtssosException.translating(
            () -> Engine.solve(problem, settings.request(), settings.cancellation(), observer));
    Solutions solutions =
        settings.solutions() == 0
            ? null
            : RtssosException.translating(() -> solutions(problem, outcome, settings, stop));
    return new Result(
        model, written, problem, settings, outcome, solutions, (System.nanoTime() - start) * 1e-9);
  }

  private static Solutions solutions(
      Problem problem, Outcome outcome, Settings settings, Stop stop) {
    double[] point = outcome.point();
    if (outcome.verdict() == Outcome.Verdict.OPTIMAL && point != null) {
      return problem.extensions().isSosProgram()
          ? new Solutions(List.of(point), "the solutions of an SOS program are not listed")
          : Enumeration.find(problem, point, settings.solutions(), settings.seed(), stop);
    }
    if (outcome.verdict() != Outcome.Verdict.INFEASIBLE) {
      return new Solutions(List.of(), "no point is known to be optimal");
    }
    boolean checked = outcome.rigour() != org.rtssos.internal.evidence.Rigour.TOLERANCE;
    return new Solutions(List.of(), checked ? "" : "that there is none rests on a tolerance");
  }

  /** Returns a relaxation's shape and estimated cost, also where it is too large to solve here. */
  public static Relaxation inspect(Model model, Settings settings) {
    return RtssosException.translating(
        "the blocks were being found",
        settings,
        stop ->
            new Relaxation(Engine.inspect(model.problem(), recipe(model, settings), stop).shape()));
  }

  /** Returns how a relaxation of the model cuts its moment matrix. The blocks are found anew. */
  public static Sparsity sparsity(Model model, Relaxation relaxation, Settings settings) {
    return RtssosException.translating(
        "the blocks were being found",
        settings,
        stop ->
            new Sparsity(Engine.inspect(model.problem(), relaxation.recipe(), stop).pattern(stop)));
  }

  /**
   * Writes a relaxation as an SDP file whose optimal value is the bound. SDPA files always
   * minimise, so there a maximisation is negated, and the relaxation's notes say so.
   *
   * @param file ends in {@code .dat-s} for SDPA's sparse format, or in {@code .cbf}
   */
  public static Relaxation export(Model model, Path file, Settings settings) {
    return RtssosException.translating(
        "the relaxation was being exported",
        settings,
        stop -> {
          SdpFiles.checkName(file);
          Problem problem = model.problem();
          var built = Engine.export(problem, recipe(model, settings), settings.seed(), stop);
          List<String> header =
              List.of(
                  "Written by rtssos " + version() + " from " + shortName(model),
                  "Moment relaxation: " + new Relaxation(built.shape()));
          List<String> notes =
              SdpFiles.write(file, built.sdp(), problem.objective().sense(), header, stop);
          return new Relaxation(built.shape(), notes);
        });
  }

  /**
   * Proves a result's bound, or its infeasibility, in exact arithmetic, and writes the certificate.
   * Where that fails or is cut short, no file is written and the proof's message says why. Unless
   * the solve was {@linkplain Settings.Builder#certifiable certifiable}, it may have to be
   * repeated.
   */
  public static Proof certify(Result result, Path file, Settings settings) {
    if (lacksEvidence(result)) {
      Settings again = result.settings().toSolveAgain(settings);
      return certify(
          solve(result.model(), result.formulation(), result.problem(), again), file, settings);
    }
    Evidence evidence = result.outcome().evidence();
    if (evidence == null) {
      return new Proof(new Checker.Finding(null, "the solve gave no bound to prove"), null);
    }
    return RtssosException.translating(
        "the certificate was being made",
        settings,
        stop -> {
          Request request = settings.request();
          SdpSolver solver = Engine.solver(request.backend());
          CertificateMaker maker =
              new CertificateMaker(
                  result.formulation(),
                  result.problem(),
                  evidence,
                  solver,
                  sdpSettings(request),
                  stop);
          Exposition exposition = new Exposition(result.formulation());
          return new Proof(maker.write(file, exposition), exposition);
        });
  }

  /**
   * Checks a certificate against a model, in exact arithmetic. One that is well formed but does not
   * hold gives a proof that is not valid; a malformed one throws.
   */
  public static Proof verify(Model model, Path file, Settings settings) {
    return RtssosException.translating(
        "the certificate was being checked",
        settings,
        stop -> {
          Formulation written = model.formulation();
          Exposition exposition = new Exposition(written);
          return new Proof(Checker.check(written, file, exposition, stop), exposition);
        });
  }

  /** Solves a semidefinite program in SDPA's sparse format or in CBF. */
  public static SdpResult solveSdp(Path file, Settings settings) {
    return RtssosException.translating(
        "the SDP was being solved",
        settings,
        stop -> {
          Request request = settings.request();
          SdpSolver solver = Engine.solver(request.backend());
          if (request.backend() == Request.Backend.EMBEDDED) {
            EmbeddedSolver.warmUp();
          }
          SdpFile problem = SdpFiles.read(file);
          Consumer<SdpIteration> log =
              row -> settings.listener().onIteration(new Iteration(problem.inFileTerms(row)));
          return new SdpResult(
              problem, solver.solve(problem.sdp(), sdpSettings(request), stop, log));
        });
  }

  /** Any other method would restrict an SOS program, so it must be asked for. */
  private static Recipe recipe(Model model, Settings settings) {
    return model.problem().extensions().isSosProgram() && settings.method() == Method.AUTO
        ? settings.recipe().withMethod(Recipe.Method.DENSE)
        : settings.recipe();
  }

  private static boolean lacksEvidence(Result result) {
    Evidence evidence = result.outcome().evidence();
    boolean suffices = evidence instanceof Evidence.Solved || evidence instanceof Evidence.Squares;
    return !result.settings().request().keepsEvidence()
        && !(evidence instanceof Evidence.Sos)
        && result.rigour().isPresent()
        && (!suffices || result.rigour().get() == Rigour.TOLERANCE);
  }

  /** Without its folder, so that an export has the same bytes from wherever it is made. */
  private static String shortName(Model model) {
    return model.name().replaceFirst("(?s).*[/\\\\]", "");
  }

  private static SdpSettings sdpSettings(Request request) {
    return SdpSettings.defaults().withThreads(request.threads());
  }

  private static Observer observer(ProgressListener listener) {
    return new Observer() {
      @Override
      public void step(HistoryRow step) {
        listener.onStep(new Step(step));
      }

      @Override
      public void iteration(SdpIteration iteration) {
        listener.onIteration(new Iteration(iteration));
      }
    };
  }
}
