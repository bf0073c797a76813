package org.rtssos.internal.model.expr;

/** Says why an expression cannot stand where it was written. The caller adds the place. */
public final class UnfitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnfitException(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
