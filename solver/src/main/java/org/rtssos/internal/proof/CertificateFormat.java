package org.rtssos.internal.proof;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Premise;

/** The words and limits of the file format. A release may raise a limit, and never lower one. */
final class CertificateFormat {
  static final String NAME = "rtssos-certificate";

  /** The version that states one identity for each case, and the one that states steps. */
  static final int IDENTITIES = 1;

  static final int STEPS = 2;

  static final int MAX_MEGABYTES = 128;
  static final int MAX_VALUES = 8_000_000;

  /** Within what Python's {@code int} reads by default. */
  static final int MAX_DIGITS = 4_000;

  /** Reading a number takes time that grows with the square of its length. */
  static final long MAX_SQUARED_DIGITS = 20_000_000_000L;

  static final int MAX_DEGREE = 10_000;
  static final int MAX_SPLIT_DEPTH = 200;
  static final int MAX_BASIS = 4_000;
  static final int MAX_FACTORS = 16;

  /** Characters between two values of a file that is streamed. */
  static final int MAX_TOKEN = 1 << 20;

  /** A matrix is cited by a rule of its own. */
  static final List<Premise.Kind> PREMISES =
      Stream.of(Premise.Kind.values()).filter(kind -> kind != Premise.Kind.MATRIX).toList();

  static final List<Operation.Kind> OPERATIONS = List.of(Operation.Kind.values());

  static final List<String> RULES =
      List.of(
          "given", "matrix", "better", "let", "about", "sum", "show", "round", "values", "split",
          "close");

  private CertificateFormat() {}

  static boolean hasParameter(Operation.Kind kind) {
    return kind == Operation.Kind.POWER || kind == Operation.Kind.CHOICE;
  }

  static String side(boolean below) {
    return below ? "below" : "above";
  }

  static String word(Certificate.Claim claim) {
    return switch (claim) {
      case LOWER_BOUND -> "lower_bound";
      case UPPER_BOUND -> "upper_bound";
      case INFEASIBLE -> "infeasible";
      case FEASIBLE -> "feasible";
    };
  }

  static String word(Operation.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  static String word(Premise.Kind kind) {
    return switch (kind) {
      case CONSTRAINT_LOWER -> "constraint_lower";
      case CONSTRAINT_UPPER -> "constraint_upper";
      case CONSTRAINT_EQUAL -> "constraint_equal";
      case VARIABLE_LOWER -> "variable_lower";
      case VARIABLE_UPPER -> "variable_upper";
      case MATRIX -> "matrix";
      case VARIABLE_VALUES -> "variable_values";
    };
  }
}
