package org.rtssos.internal.local;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.linalg.Spectrum;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;

/** From a start to a checked local minimum within a box, with no regard for grids. */
final class ContinuousSearch {
  /** The centring of a descent that is to stay near its start. */
  static final double NEAR = 1e-6;

  /** The centring of a descent that is to be as sure as possible to arrive. */
  static final double SAFE = 0.1;

  /** Within this share of its scale, a variable is tried exactly on its bound, or at 0. */
  private static final double SNAP = 1e-6;

  private static final double FAR = 100;

  private final Program program;
  private final PointCheck check;
  private final KktSystem system;
  private final Consumer<double[]> divergences;

  /** Prepares the search, which reports to {@code divergences} where a descent ran off. */
  ContinuousSearch(Program program, PointCheck check, Consumer<double[]> divergences, Stop stop) {
    this.program = program;
    this.check = check;
    this.divergences = divergences;
    system = new KktSystem(program, stop);
  }

  boolean isCostly() {
    return system.isCostly();
  }

  /** Where a descent ends, unless it diverges or ends clearly infeasible. */
  double @Nullable [] descend(SearchBox box, double[] start, double centring, Stop stop) {
    program.work += 6 * program.evaluation;
    boolean movable = IntStream.range(0, program.size).anyMatch(j -> !box.isFixed(j));
    double[] end =
        movable ? new Descent(program, system, box, start, centring).run(stop) : box.clamp(start);
    if (program.isAstronomical(end)) {
      divergences.accept(end);
      return null;
    }
    double[] scale = program.scaleAt(end);
    for (MatrixRows matrix : program.matrices) {
      double[] weighted =
          matrix.weighted(matrix.weights(program.rows, scale), row -> program.rows[row].value(end));
      if (!(Spectrum.negativePart(matrix.size, weighted) <= 1e-5)) {
        return null;
      }
    }
    for (int i = 0; i < program.scalars; i++) {
      double value = program.rows[i].value(end);
      double miss = program.equality[i] ? Math.abs(value) : -value;
      if (!(miss <= 1e-5 * program.rows[i].largestTerm(scale))) {
        return null;
      }
    }
    return end;
  }

  @Nullable Candidate minimise(SearchBox box, double[] start, double centring, Stop stop) {
    double[] end = descend(box, start, centring, stop);
    return end == null ? null : finish(box, end, stop);
  }

  /**
   * Makes a nearly feasible point feasible; on the bounds that it is close to, if that is no worse.
   */
  @Nullable Candidate finish(SearchBox box, double[] x, Stop stop) {
    SearchBox snapped = box.copy();
    boolean any = false;
    for (int j = 0; j < x.length; j++) {
      for (double target : new double[] {box.lower[j], box.upper[j], box.clamp(j, 0)}) {
        double near = SNAP * Math.min(box.width(j), Math.max(Math.abs(x[j]), program.typical[j]));
        if (!snapped.isFixed(j) && Math.abs(x[j] - target) <= near) {
          snapped.fix(j, target);
          any = true;
        }
      }
    }
    Candidate plain = project(box, x, stop);
    Candidate tidy = any ? project(snapped, x, stop) : null;
    if (plain != null && tidy != null && tidy.violation() <= plain.violation()) {
      return tidy.value() <= plain.value() + 1e-13 * Math.abs(plain.value()) ? tidy : plain;
    }
    return Candidate.better(tidy, plain);
  }

  /** Far out along a level ray, the last digits of the point are worth more than any gap. */
  private boolean owesItsValueToRounding(Candidate found) {
    if (found.violation() == 0) {
      return false;
    }
    double[] x = found.point();
    CompiledPolynomial f = program.objective;
    f.differentiate(x);
    double worth = 0;
    for (int k = 0; k < f.variables.length; k++) {
      int j = f.variables[k];
      boolean far = Math.abs(x[j]) > FAR * program.typical[j];
      worth += far ? Math.abs(f.gradient[k]) * Math.ulp(x[j]) : 0;
    }
    return worth > 1e-10 * Math.max(1, Math.abs(found.value()));
  }

  private @Nullable Candidate project(SearchBox box, double[] x, Stop stop) {
    try {
      double[] feasible = new Projection(program, system, box, x).run(stop);
      Candidate found =
          feasible == null || program.isAstronomical(feasible) ? null : check.check(feasible);
      return found == null || owesItsValueToRounding(found) ? null : found;
    } catch (StoppedException stopped) {
      return null;
    }
  }
}
