package org.rtssos.internal.part;

/**
 * Two cases: a variable, or the column of its square, is at most a value, or at least. For an
 * integer the value is a half.
 *
 * @param belowDistance how far the lower case moves the relaxed point, as pseudocosts count it
 * @param aboveFirst whether a dive takes the upper case
 */
public record Branch(
    int variable, double at, double belowDistance, double aboveDistance, boolean aboveFirst) {
  /** The lower bound of the upper case, or the upper bound of the lower one. */
  public double bound(boolean above, boolean isInteger) {
    return isInteger ? at + (above ? 0.5 : -0.5) : at;
  }
}
