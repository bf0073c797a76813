package org.rtssos.internal.parser;

import org.jspecify.annotations.Nullable;

/** An error in a model. Code that knows no place throws it bare; the nearest caller adds one. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What an error means for the rest of the run. */
  enum Kind {
    ORDINARY,
    /** The statement is not written as the language has it, and a slip may be the cause. */
    SPELLING,
    /** A value is missing, which is said once however often it is used. */
    MISSING,
    /** A limit was passed, so reading ends at once. */
    LIMIT,
    /** Follows from an error that has been reported, so it is not shown. */
    CONSEQUENCE
  }

  final Kind kind;
  private final String reason;
  private transient @Nullable Place place;
  private String indices = "";
  private String advice = "";

  Fault(String reason) {
    this(Kind.ORDINARY, reason);
  }

  Fault(Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
    this.reason = reason;
  }

  static Fault limit(String reason) {
    return new Fault(Kind.LIMIT, reason);
  }

  static Fault notPolynomial(String construct) {
    return new Fault(construct + " is not polynomial");
  }

  /** Sets the place, unless a more exact one is known. */
  Fault at(@Nullable Place where) {
    return at(where, Scope.CONSTANT);
  }

  /** Sets the place and the index values, unless more exact ones are known. */
  Fault at(@Nullable Place where, Scope scope) {
    if (place == null) {
      place = where;
      indices = scope.describe();
    }
    return this;
  }

  /** The same error, with perhaps a better reason, and the statement that was most likely meant. */
  Fault meaning(@Nullable String betterReason, String statement) {
    return new Fault(betterReason == null ? reason : betterReason)
        .at(place)
        .advising("\ndid you mean: " + statement);
  }

  /** Sets the lines that follow the message. */
  Fault advising(String lines) {
    advice = lines;
    return this;
  }

  Fault asSpelling() {
    return new Fault(Kind.SPELLING, reason).at(place);
  }

  String reason() {
    return reason;
  }

  /** The same for errors that need only one message, such as each use of a missing value. */
  String identity() {
    return kind == Kind.MISSING || place == null
        ? reason
        : place.source().name + ":" + place.offset() + reason;
  }

  String render(String file) {
    return place == null
        ? file + ": " + reason
        : place.diagnostic(reason + indices).render() + advice;
  }
}
