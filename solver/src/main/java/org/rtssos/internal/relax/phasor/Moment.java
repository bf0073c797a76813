package org.rtssos.internal.relax.phasor;

import java.util.stream.IntStream;

/**
 * The real or imaginary part of z_a·z_b·conj(z_c·z_d), where −1 stands for a missing factor. With
 * only a, it is the scalar variable of that number; with none, the constant 1.
 */
record Moment(int a, int b, int c, int d, boolean imaginary) {
  static final Moment ONE = scalar(-1);

  static Moment scalar(int variable) {
    return new Moment(variable, -1, -1, -1, false);
  }

  boolean isScalar() {
    return a >= 0 && c < 0;
  }

  IntStream phasors() {
    return c < 0 ? IntStream.empty() : IntStream.of(a, b, c, d).filter(k -> k >= 0);
  }

  /** Whether it is a squared modulus. */
  boolean isDiagonal() {
    return a == c && b == d;
  }
}
