package org.rtssos.internal.parser;

import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.expr.Indeterminates;

/**
 * Conversions and comparisons of what expressions evaluate to: a Rational, an {@link Infinite}, a
 * String, a {@link Tuple}, a {@link SetValue} or a {@link Form}. Truth is 1 and falsehood 0.
 */
final class Values {
  static final String DECIMAL_COMMA = "if the comma is a decimal comma, write a point instead";

  private static final int SHOWN_LENGTH = 60;

  private Values() {}

  static Rational of(boolean truth) {
    return truth ? Rational.ONE : Rational.ZERO;
  }

  static Rational finite(Object value) {
    if (value instanceof Rational number) {
      return number;
    }
    throw expected(value instanceof Infinite ? "a finite number" : "a number", value);
  }

  static int whole(Object value) {
    Rational number = finite(value);
    if (!number.isInteger() || number.bitLength() >= Integer.SIZE - 1) {
      throw expected("a whole number of at most nine digits", value);
    }
    return number.numerator().intValue();
  }

  static int signum(Object value) {
    return value instanceof Infinite infinite ? infinite.signum() : finite(value).signum();
  }

  static double toDouble(Object value) {
    return value instanceof Infinite infinite
        ? infinite.signum() * Double.POSITIVE_INFINITY
        : finite(value).toDouble();
  }

  static SetValue set(Object value) {
    if (value instanceof SetValue set) {
      return set;
    }
    throw expected("a set", value);
  }

  /** The value itself, if it can be a subscript or part of a set's member. */
  static Object atom(Object value) {
    if (value instanceof Rational || value instanceof String || value instanceof Infinite) {
      return value;
    }
    throw expected("a number or a string", value);
  }

  static Tuple member(Object value) {
    return value instanceof Tuple tuple ? tuple : new Tuple(atom(value));
  }

  /** Orders numbers by value, before strings, and strings by their characters. */
  static int compare(Object left, Object right) {
    if (left instanceof Rational a && right instanceof Rational b) {
      return a.compareTo(b);
    }
    if (left instanceof String a && right instanceof String b) {
      return a.compareTo(b);
    }
    return Integer.compare(rank(left), rank(right));
  }

  private static int rank(Object value) {
    if (value instanceof Infinite infinite) {
      return infinite.signum();
    }
    return atom(value) instanceof String ? 2 : 0;
  }

  /** A string's own characters, or a number's digits. */
  static String text(Object value) {
    return atom(value) instanceof String string ? string : show(value);
  }

  /** A number or string as a model would write it. */
  static String show(Object value) {
    if (value instanceof Rational number) {
      return Literals.print(number);
    }
    if (value instanceof Infinite) {
      return value == Infinite.POSITIVE ? "Infinity" : "-Infinity";
    }
    if (value instanceof Form number) {
      return new ExpressionPrinter(String::valueOf).text(number.polynomial());
    }
    return "'" + value.toString().replace("'", "''") + "'";
  }

  /** Text cut to a length that suits a message. */
  static String clip(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return line.codePointCount(0, line.length()) <= SHOWN_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, SHOWN_LENGTH)) + "...";
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static Fault expected(String wanted, Object value) {
    String found;
    if (ComplexAlgebra.isNumber(value)) {
      return new Fault("expected a real number, found " + clip(show(value)));
    } else if (value instanceof Form form) {
      found =
          Indeterminates.occurIn(form.polynomial())
              ? "a polynomial in indeterminates"
              : "an expression with variables";
    } else if (value instanceof SetValue) {
      found = "a set";
    } else if (value instanceof Tuple tuple) {
      boolean numbers = tuple.toString().matches("\\(-?\\d+,\\d+\\)");
      found = "the tuple " + clip(tuple.toString()) + (numbers ? "; " + DECIMAL_COMMA : "");
    } else {
      found = (value instanceof String ? "the string " : "") + clip(show(value));
    }
    return new Fault("expected " + wanted + ", found " + found);
  }
}
