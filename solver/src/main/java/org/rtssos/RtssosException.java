package org.rtssos;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.model.expr.UnfitException;
import org.rtssos.internal.relaxation.TooLargeException;

/**
 * Work that could not be done. The message is complete, and fit to show to a user. A solve that is
 * infeasible, stalls or reaches a limit does not throw: it returns a {@link Status}.
 */
public final class RtssosException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why the work was not done. */
  public enum Kind {
    /** A fault in a model, a file or the settings. */
    INPUT,
    /** Time or memory would not suffice, or the work was cancelled. */
    LIMIT
  }

  private final Kind kind;

  private RtssosException(Kind kind, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Returns why the work was not done. */
  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  static RtssosException input(String message) {
    return new RtssosException(Kind.INPUT, message, null);
  }

  /** Applies a rule of models, and names what was being added if that breaks it. */
  static <T> T about(String subject, Supplier<T> rule) {
    try {
      return rule.get();
    } catch (UnfitException unfit) {
      throw input(subject + ": " + unfit.reason());
    }
  }

  /** Does work that a stop abandons, and then says why it stopped, and during what. */
  static <T> T translating(String activity, Settings settings, Function<Stop, T> work) {
    try {
      return translating(() -> work.apply(settings.stop()));
    } catch (StoppedException stopped) {
      String cause = settings.cancellation().requested() ? "cancelled" : "the time limit passed";
      throw new RtssosException(Kind.LIMIT, cause + " while " + activity, stopped);
    }
  }

  /** Does the work, and turns the internal exceptions into this one. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw new RtssosException(Kind.INPUT, fault.getMessage(), fault);
    } catch (TooLargeException limit) {
      throw new RtssosException(Kind.LIMIT, limit.getMessage(), limit);
    }
  }
}
