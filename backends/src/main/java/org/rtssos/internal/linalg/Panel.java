package org.rtssos.internal.linalg;

/**
 * Neighbouring columns of the factor that share their rows: a supernode, or a strip of a wide one.
 *
 * @param rows the supernode's rows, rising, of which the panel has those from index {@code from}
 * @param sign of the pivots
 */
record Panel(int[] rows, int from, int width, int sign) {
  /** Wide enough for OpenBLAS's full speed, narrow enough to share a supernode among threads. */
  static final int WIDEST = 192;

  int height() {
    return rows.length - from;
  }

  /** The place in the matrix of row i; for i below the width, also of column i. */
  int row(int i) {
    return rows[from + i];
  }

  /** Copies the entries of x in a run of the panel's rows to the start of a part. */
  void gather(double[] x, int first, int count, double[] part) {
    for (int i = 0; i < count; i++) {
      part[i] = x[rows[from + first + i]];
    }
  }

  /** Copies them back. */
  void spread(double[] part, int first, int count, double[] x) {
    for (int i = 0; i < count; i++) {
      x[rows[from + first + i]] = part[i];
    }
  }

  /** Looks up the places of the rows from the first on. */
  void locate(int first, int[] place, int[] found) {
    for (int i = from + first; i < rows.length; i++) {
      found[i - from - first] = place[rows[i]];
    }
  }

  boolean suitsBlas() {
    return suitsBlas(width, height() - width);
  }

  private static boolean suitsBlas(int width, int below) {
    return width >= 4 && flops(width, below) >= 1e4;
  }

  /** The flops of factoring a supernode and updating the columns after it. */
  static double flops(double width, double below) {
    return width * (width * width / 3 + width * below + below * below);
  }

  /** A supernode's rough cost in an iteration: arithmetic, scattering, storage and overhead. */
  static double nanoseconds(int width, int below) {
    double rate = suitsBlas(width, below) ? 35 : 4;
    return flops(width, below) / rate
        + 0.6 * below * below
        + 4 * width * (0.5 * width + below)
        + 400;
  }
}
