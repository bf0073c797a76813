package org.rtssos.internal.sos;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpIteration;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/** Encodes and solves the SDPs of one attempt, all in the same units. */
final class SosSolves {
  /** Rounding needs more digits than a value does. */
  private static final double TOLERANCE = 1e-10;

  private final SosLadder.Backend backend;
  private final Units units;
  private final @Nullable Chebyshev frame;
  private final Stop stop;
  private final double constant;
  private @Nullable SdpSolution first;

  /** The constant is the minimand's. */
  SosSolves(
      SosLadder.Backend backend,
      double constant,
      Units units,
      @Nullable Chebyshev frame,
      Stop stop) {
    this.frame = frame;
    this.backend = backend;
    this.units = units;
    this.constant = constant;
    this.stop = stop;
  }

  Encoding encode(GramProgram program) {
    return new Encoding(program, units, frame, stop);
  }

  SdpSolution optimal(Encoding encoding) {
    return solve(encoding.sdp(true, true), encoding);
  }

  /** A point of one side, of the highest rank; null if the solver finds none. */
  @Nullable SdpPoint feasible(Encoding encoding, Side side) {
    return pointOf(solve(encoding.sdp(side == Side.GRAM, side == Side.MOMENT), encoding));
  }

  /** The solution's point, unless it has none or it is a ray. */
  static @Nullable SdpPoint pointOf(SdpSolution solution) {
    return solution.status() == SdpStatus.OPTIMAL || solution.status() == SdpStatus.INACCURATE
        ? solution.point()
        : null;
  }

  /** The solve of the program as it was planned. */
  @Nullable SdpSolution leading() {
    return first;
  }

  private SdpSolution solve(Sdp sdp, Encoding encoding) {
    SdpSettings settings =
        SdpSettings.defaults().withThreads(backend.threads()).withTolerance(TOLERANCE);
    double unit = encoding.valueUnit();
    Consumer<SdpIteration> log =
        first != null
            ? row -> {}
            : row -> backend.log().accept(row.mapValues(value -> constant - unit * value));
    SdpSolution solution = backend.solver().solve(sdp, settings, stop, log);
    first = first == null ? solution : first;
    stop.check();
    return solution;
  }
}
