package org.rtssos.internal.backends.embedded;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.rtssos.internal.backends.Dimacs;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.backends.SdpSolver;
import org.rtssos.internal.linalg.NativeArray;
import org.rtssos.internal.linalg.OpenBlas;
import org.rtssos.internal.linalg.SparseFactor;
import org.rtssos.internal.linalg.Workers;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/**
 * The product's own SDP solver. It sets up {@link InteriorPoint} and keeps it within its limits.
 */
public final class EmbeddedSolver implements SdpSolver {

  /** How much larger X starts in further attempts. */
  private static final List<Double> FAR_STARTS = List.of(1e4, 1e2);

  private static final String STOPPED = "stopped before the solve was done";
  private static final String OUT_OF_MEMORY = "the SDP solver ran out of memory";

  /** Starts to load OpenBLAS in the background, for a caller that has other work to do first. */
  public static void warmUp() {
    Workers.daemon(OpenBlas::available).start();
  }

  @Override
  public SdpSolution solve(Sdp sdp, SdpSettings settings, Stop stop, Consumer<SdpIteration> log) {
    return solve(sdp, settings, stop, log, new Profile());
  }

  /** Solves a program, and fills in a new profile. */
  public SdpSolution solve(
      Sdp sdp, SdpSettings settings, Stop stop, Consumer<SdpIteration> log, Profile profile) {
    long start = System.nanoTime();
    DoubleSupplier clock = () -> (System.nanoTime() - start) * 1e-9;
    profile.start();
    if (sdp.blocks().stream().anyMatch(b -> !b.diagonal() && b.size() > NativeArray.LARGEST_SIDE)) {
      String refusal =
          "the SDP has a block with more rows than the limit of " + NativeArray.LARGEST_SIDE;
      return Dimacs.unmeasured(SdpStatus.LIMIT, null, 0, clock.getAsDouble(), refusal);
    }
    String limit;
    try {
      double need = Memory.withoutFactor(sdp, settings.threads());
      double allowed =
          Math.min(Memory.allowed(need, settings), (double) Runtime.getRuntime().maxMemory());
      if (need <= allowed) {
        if (Effort.blocksWantBlas(sdp) && settings.threads() > 1) {
          warmUp();
        }
        ArrangedSdp program = new ArrangedSdp(sdp, stop);
        Effort effort = Effort.of(program);
        need += program.pattern.bytes(settings.threads()) + effort.krylovBytes(program.unknowns());
        allowed = Memory.allowed(need, settings);
        profile.estimated(need);
        if (need <= allowed) {
          return iterate(program, effort, settings, stop, log, profile, clock);
        }
      }
      limit =
          String.format(
              Locale.ROOT,
              "the SDP needs about %,.0f MB of memory, and %,.0f MB are available",
              need / 1e6,
              allowed / 1e6);
    } catch (StoppedException stopped) {
      limit = STOPPED;
    } catch (OutOfMemoryError exhausted) {
      limit = OUT_OF_MEMORY;
    }
    return Dimacs.unmeasured(SdpStatus.LIMIT, null, 0, clock.getAsDouble(), limit);
  }

  private static SdpSolution iterate(
      ArrangedSdp program,
      Effort effort,
      SdpSettings settings,
      Stop stop,
      Consumer<SdpIteration> log,
      Profile profile,
      DoubleSupplier clock) {
    try (Workers workers = new Workers(settings.threads(), effort.usesBlas(), stop);
        SparseFactor factor = new SparseFactor(program.pattern, workers)) {
      Cones cones = new Cones(program.cones(effort.usesBlas()), workers);
      EmbeddingIterate iterate = new EmbeddingIterate(program, cones);
      SchurSystem schur = new SchurSystem(program, cones, iterate, factor);
      NewtonSystem newton = new NewtonSystem(program, cones, iterate, schur, effort);
      Progress progress = new Progress(program, cones, iterate, settings, log, clock);
      String limit = null;
      try {
        InteriorPoint method =
            new InteriorPoint(program, cones, iterate, newton, progress, profile);
        method.run(effort.correctors());
        // Where the optimum is approached but not attained, a start far out gets much closer to it.
        for (int k = 0;
            k < FAR_STARTS.size() && effort.isCheap() && progress.startsAgain(k > 0);
            k++) {
          iterate.start(FAR_STARTS.get(k));
          schur.resetShift();
          method.run(effort.correctors());
        }
      } catch (StoppedException stopped) {
        limit = STOPPED;
      } catch (OutOfMemoryError exhausted) {
        limit = OUT_OF_MEMORY;
      }
      profile.enter(Profile.Phase.CHECK);
      SdpSolution solution = progress.solution(limit);
      profile.finish();
      profile.factored(program.pattern.flops() * schur.factorisations(), factor.assemblyShare());
      return solution;
    }
  }
}
