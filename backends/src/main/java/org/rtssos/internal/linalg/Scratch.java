package org.rtssos.internal.linalg;

import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Stop;

/**
 * One thread's scratch arrays, kept between calls so that the solver's loop allocates next to
 * nothing. A slot's content lasts until the slot is asked for again.
 */
public final class Scratch implements AutoCloseable {
  private static final int SLOTS = 4;

  /** The most work between two looks at the stop: a fraction of a second. */
  private static final double FLOPS_PER_CALL = 2e9;

  /** The size from which a product of squares is worth another thread's help. */
  private static final int SHARED_SIZE = 150;

  /** The width from which it pays to leave out the part of a product above the diagonal. */
  private static final int TRIANGLE = 48;

  /** Numbers change their precision in runs of this length, which stay in the cache. */
  private static final int PASSAGE = 1024;

  private final boolean useBlas;
  private final Stop stop;
  private final Team team;
  private final double[][] doubles = new double[SLOTS][0];
  private final int[][] integers = new int[SLOTS][0];
  private final @Nullable NativeArray[] natives = new NativeArray[SLOTS];
  private double[][] rows = {};
  private float[] passage = {};

  /** Runs numbered pieces of work, with the help of any threads that are idle. */
  @FunctionalInterface
  interface Team {
    void share(int count, IntConsumer piece);
  }

  Scratch(boolean useBlas, Stop stop, Team team) {
    this.team = team;
    this.useBlas = useBlas;
    this.stop = stop;
  }

  /** Whether OpenBLAS and native arrays may be used. */
  public boolean usesBlas() {
    return useBlas;
  }

  /** Abandons the work if a stop is requested or another thread has failed. */
  public void check() {
    stop.check();
  }

  /** Waits for another thread, unless the work is abandoned. */
  void await(BooleanSupplier condition) {
    Workers.await(condition, stop);
  }

  /** An array of at least the given length. */
  public double[] doubles(int slot, int length) {
    if (doubles[slot].length < length) {
      doubles[slot] = new double[roomy(length)];
    }
    return doubles[slot];
  }

  /** An array of at least the given length. */
  public int[] integers(int slot, int length) {
    if (integers[slot].length < length) {
      integers[slot] = new int[roomy(length)];
    }
    return integers[slot];
  }

  /** At least so many arrays, each of at least the given length. */
  public double[][] rows(int count, int length) {
    if (rows.length < count || rows[0].length < length) {
      int longest = Math.max(length, rows.length == 0 ? 0 : rows[0].length);
      rows = new double[Math.max(count, rows.length)][longest];
    }
    return rows;
  }

  /** A native array of at least the given length. */
  public NativeArray natives(int slot, int length) {
    NativeArray old = natives[slot];
    if (old != null && old.buffer().capacity() >= length) {
      return old;
    }
    NativeArray larger = new NativeArray(roomy(length));
    natives[slot] = larger;
    if (old != null) {
      old.close();
    }
    return larger;
  }

  private static int roomy(int length) {
    return Math.max(length, Math.min(NativeArray.LONGEST, length + Math.min(length / 2, 1 << 18)));
  }

  /** Copies a run of an array to where a matrix starts, and returns the matrix. */
  public View store(double[] source, int from, int length, View target) {
    if (!target.isSingle()) {
      target.array().buffer().put(target.offset(), source, from, length);
      return target;
    }
    for (int done = 0; done < length; done += PASSAGE) {
      int count = Math.min(PASSAGE, length - done);
      narrow(count, source, from + done, passage());
      target.array().floats().put(target.offset() + done, passage, 0, count);
    }
    return target;
  }

  /** Copies from where a matrix starts to a run of an array. */
  public void fetch(View source, double[] target, int to, int length) {
    if (!source.isSingle()) {
      source.array().buffer().get(source.offset(), target, to, length);
      return;
    }
    for (int done = 0; done < length; done += PASSAGE) {
      int count = Math.min(PASSAGE, length - done);
      source.array().floats().get(source.offset() + done, passage(), 0, count);
      widen(count, passage, target, to + done);
    }
  }

  private float[] passage() {
    if (passage.length == 0) {
      passage = new float[PASSAGE];
    }
    return passage;
  }

  private static void narrow(int count, double[] source, int from, float[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = (float) source[from + i];
    }
  }

  private static void widen(int count, float[] source, double[] target, int to) {
    for (int i = 0; i < count; i++) {
      target[to + i] = source[i];
    }
  }

  /** {@link OpenBlas#multiply}, in pieces between which it can be stopped. */
  public void multiply(int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    int width = (int) Math.max(32, Math.min(n, FLOPS_PER_CALL / (2.0 * m * k)));
    for (int j = 0; j < n; j += width) {
      if ((double) m * n * k > 1e6) {
        check();
      }
      OpenBlas.multiply(m, Math.min(width, n - j), k, alpha, a, b.at(j, 0), beta, c.at(0, j));
    }
  }

  /** The first n columns of C = α A Aᵀ + β C, from the diagonal down. A is m × k. */
  void multiplyLower(int m, int n, int k, double alpha, View a, double beta, View c) {
    if (n < TRIANGLE || (double) n * n * k > FLOPS_PER_CALL) {
      multiply(m, n, k, alpha, a, a, beta, c);
      return;
    }
    check();
    OpenBlas.square(n, k, alpha, a, beta, c);
    if (m > n) {
      multiply(m - n, n, k, alpha, a.at(n, 0), a, beta, c.at(n, 0));
    }
  }

  /** Runs numbered pieces of work with the help of idle threads. They must not use the slots. */
  public void share(int count, IntConsumer piece) {
    team.share(count, piece);
  }

  /** C = A Bᵀ for n × n matrices, in strips that depend on n alone. */
  void multiplySquares(int n, View a, View b, View c) {
    if (n < SHARED_SIZE) {
      multiply(n, n, n, 1, a, b, 0, c);
      return;
    }
    int strips = 2 * (1 + n / 600);
    team.share(
        strips,
        strip -> {
          int from = n * strip / strips;
          multiply(n, n * (strip + 1) / strips - from, n, 1, a, b.at(from, 0), 0, c.at(0, from));
        });
  }

  @Override
  public void close() {
    for (NativeArray array : natives) {
      if (array != null) {
        array.close();
      }
    }
  }
}
