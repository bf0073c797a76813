package org.rtssos.internal.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsv;

import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The calls into OpenBLAS. Each runs on the caller's thread alone, so that a solve uses exactly the
 * threads it was given. The matrices of one call have one precision. LAPACK's bindings take longer
 * to load than most solves, so they are apart, in {@link Lapack}.
 */
public final class OpenBlas {
  private OpenBlas() {}

  /** Loads the library when first touched; other threads wait for it. */
  private static final class Library {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        Bindings.load(openblas_nolapack.class);
        cblas_ddot(0, new double[1], 1, new double[1], 1);
        openblas_nolapack.blas_set_num_threads(1);
        return true;
      } catch (LinkageError missing) {
        return false;
      }
    }
  }

  /** Loads the library if need be. False on a platform for which there is none. */
  public static boolean available() {
    return Library.LOADED;
  }

  /** C = α A Bᵀ + β C, where C is m × n and A has k columns. */
  public static void multiply(
      int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    if (a.isSingle()) {
      cblas_sgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          m,
          n,
          k,
          (float) alpha,
          a.floats(),
          a.stride(),
          b.floats(),
          b.stride(),
          (float) beta,
          c.floats(),
          c.stride());
    } else {
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          CblasTrans,
          m,
          n,
          k,
          alpha,
          a.doubles(),
          a.stride(),
          b.doubles(),
          b.stride(),
          beta,
          c.doubles(),
          c.stride());
    }
  }

  /** The lower triangle of C = α A Aᵀ + β C, where A is n × k. */
  static void square(int n, int k, double alpha, View a, double beta, View c) {
    if (a.isSingle()) {
      cblas_ssyrk(
          CblasColMajor,
          CblasLower,
          CblasNoTrans,
          n,
          k,
          (float) alpha,
          a.floats(),
          a.stride(),
          (float) beta,
          c.floats(),
          c.stride());
    } else {
      cblas_dsyrk(
          CblasColMajor,
          CblasLower,
          CblasNoTrans,
          n,
          k,
          alpha,
          a.doubles(),
          a.stride(),
          beta,
          c.doubles(),
          c.stride());
    }
  }

  /** C = A B in doubles, m × n with the inner size k; either factor may be stored transposed. */
  public static void product(
      int m, int n, int k, View a, boolean transposeA, View b, boolean transposeB, View c) {
    cblas_dgemm(
        CblasColMajor,
        transposeA ? CblasTrans : CblasNoTrans,
        transposeB ? CblasTrans : CblasNoTrans,
        m,
        n,
        k,
        1,
        a.doubles(),
        a.stride(),
        b.doubles(),
        b.stride(),
        0,
        c.doubles(),
        c.stride());
  }

  /** B = B L⁻ᵀ, where B is m × n. */
  static void divide(int m, int n, View lower, View b) {
    if (lower.isSingle()) {
      cblas_strsm(
          CblasColMajor,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          m,
          n,
          1,
          lower.floats(),
          lower.stride(),
          b.floats(),
          b.stride());
    } else {
      cblas_dtrsm(
          CblasColMajor,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          m,
          n,
          1,
          lower.doubles(),
          lower.stride(),
          b.doubles(),
          b.stride());
    }
  }

  /** x = L⁻¹ x, or L⁻ᵀ x. */
  public static void solve(int n, View lower, boolean transposed, View x) {
    if (lower.isSingle()) {
      cblas_strsv(
          CblasColMajor,
          CblasLower,
          transposed ? CblasTrans : CblasNoTrans,
          CblasNonUnit,
          n,
          lower.floats(),
          lower.stride(),
          x.floats(),
          1);
    } else {
      cblas_dtrsv(
          CblasColMajor,
          CblasLower,
          transposed ? CblasTrans : CblasNoTrans,
          CblasNonUnit,
          n,
          lower.doubles(),
          lower.stride(),
          x.doubles(),
          1);
    }
  }

  /** y −= A x, or Aᵀ x, where A is m × n. */
  public static void subtractProduct(int m, int n, View a, boolean transposed, View x, View y) {
    if (a.isSingle()) {
      cblas_sgemv(
          CblasColMajor,
          transposed ? CblasTrans : CblasNoTrans,
          m,
          n,
          -1,
          a.floats(),
          a.stride(),
          x.floats(),
          1,
          1,
          y.floats(),
          1);
    } else {
      cblas_dgemv(
          CblasColMajor,
          transposed ? CblasTrans : CblasNoTrans,
          m,
          n,
          -1,
          a.doubles(),
          a.stride(),
          x.doubles(),
          1,
          1,
          y.doubles(),
          1);
    }
  }
}
