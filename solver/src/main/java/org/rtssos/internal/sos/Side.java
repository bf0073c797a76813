package org.rtssos.internal.sos;

/** The two sides of a {@link GramProgram}. */
enum Side {
  /** The coefficients and the Gram matrices: a point. */
  GRAM,
  /** The functional: a bound. */
  MOMENT
}
