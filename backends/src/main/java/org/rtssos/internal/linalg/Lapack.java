package org.rtssos.internal.linalg;

import java.util.Arrays;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;

/**
 * The symmetric eigenproblem by LAPACK's divide and conquer, with its scratch memory. For one
 * thread. The first use loads the bindings, which takes {@link #LOADING_SECONDS}.
 */
public final class Lapack implements AutoCloseable {
  public static final double LOADING_SECONDS = 0.3;

  private final NativeArray values;
  private final NativeArray work;
  private final int workLength;
  private final IntPointer integers;

  /** Loads the bindings when first touched. */
  private static final class Library {
    static {
      Bindings.load(openblas.class);
    }

    static void load() {}
  }

  /** For matrices of up to the given size, where {@link OpenBlas#available} holds. */
  public Lapack(int size) {
    Library.load();
    workLength = 2 * size * size + 70 * size + 1;
    values = new NativeArray(size);
    work = new NativeArray(workLength);
    integers = new IntPointer(5L * size + 3);
  }

  /**
   * The eigenvalues in rising order, from the lower triangle; all NaN if they were not found. The
   * matrix is overwritten, on request with the eigenvectors as its columns.
   */
  public double[] eigenvalues(int n, View matrix, boolean withVectors) {
    int fault =
        openblas.LAPACKE_dsyevd_work(
            openblas.LAPACK_COL_MAJOR,
            (byte) (withVectors ? 'V' : 'N'),
            (byte) 'L',
            n,
            matrix.doubles(),
            matrix.stride(),
            values.doublePointer(0),
            work.doublePointer(0),
            workLength,
            integers,
            (int) integers.capacity());
    double[] result = new double[n];
    values.buffer().get(0, result);
    if (fault != 0) {
      Arrays.fill(result, Double.NaN);
    }
    return result;
  }

  @Override
  public void close() {
    values.close();
    work.close();
    integers.close();
  }
}
