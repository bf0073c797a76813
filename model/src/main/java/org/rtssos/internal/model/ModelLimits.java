package org.rtssos.internal.model;

/** The limits on a model that is read, whatever its format. */
public final class ModelLimits {
  public static final int FILE_MEGABYTES = 64;
  public static final int NESTING = 1_000;
  public static final int VARIABLES = 1_000_000;
  public static final int CONSTRAINTS = 1_000_000;
  public static final int TERMS = 2_000_000;
  public static final int DEGREE = 10_000;
  public static final int INDETERMINATES = 100_000;
  public static final int MATRIX_ROWS = 1_000;
  public static final int NUMBER_DIGITS = 1_240;
  public static final int STRING_LENGTH = 10_000;

  private ModelLimits() {}
}
