package org.rtssos.internal.parser;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Rational;

/** Numbers and strings to and from their written form. */
final class Literals {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?+\\d++)?+");
  private static final Pattern COMPLEX =
      Pattern.compile("(?:(" + NUMBER + ")(?=[-+]))?(" + NUMBER + ")i");
  private static final int LONG_DIGITS = 18;
  private static final MathContext SHORT_DECIMAL = new MathContext(20);

  private Literals() {}

  /** The number that the text spells, or null if it spells none. */
  static @Nullable Object number(String written) {
    if (isSmallWhole(written)) {
      return Rational.of(Long.parseLong(written));
    }
    String text = withPlainDashes(written);
    if (!NUMBER.matcher(text).matches()) {
      return switch (text) {
        case "Infinity", "+Infinity" -> Infinite.POSITIVE;
        case "-Infinity" -> Infinite.NEGATIVE;
        default -> null;
      };
    }
    String subject = "the number has more digits";
    Budget.require(text.length(), Budget.NUMBER_DIGITS, subject);
    String[] parts = text.toLowerCase(Locale.ROOT).replace('d', 'e').split("e", 2);
    double exponent = parts.length == 1 ? 0 : Double.parseDouble(parts[1]);
    Budget.require(Math.abs(exponent), Budget.NUMBER_DIGITS, subject);
    return Rational.of(new BigDecimal(parts[0]).scaleByPowerOfTen((int) exponent));
  }

  /** The complex number that a word such as 2i or 1.5-2i spells, or null if it spells none. */
  static @Nullable Object complex(String written) {
    Matcher parts = COMPLEX.matcher(withPlainDashes(written));
    if (!parts.matches()) {
      return null;
    }
    Object real = parts.group(1) == null ? Rational.ZERO : word(parts.group(1));
    return ComplexAlgebra.number(Values.finite(real), Values.finite(word(parts.group(2))));
  }

  /** A word of data: a number if it spells one, and otherwise a string. */
  static Object word(String written) {
    Object number = number(written);
    return number == null ? limited(withPlainDashes(written)) : number;
  }

  private static boolean isSmallWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= LONG_DIGITS;
  }

  private static String withPlainDashes(String text) {
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      if ((plain[i] >= '‐' && plain[i] <= '–') || plain[i] == '−') {
        plain[i] = '-';
      }
    }
    return new String(plain);
  }

  /** The text between the quotes, in which a doubled quote stands for one. */
  static String unquote(String quoted) {
    String quote = quoted.substring(0, 1);
    return limited(
        quoted.substring(1, quoted.length() - 1).replace(quote + quote, quote).replace("\\\n", ""));
  }

  /** A word such as a file's name, which may stand in quotes. */
  static String unquoteIfQuoted(String word) {
    return word.matches("'.*'|\".*\"|‘.*’|“.*”") ? unquote(word) : word;
  }

  static String limited(String text) {
    Budget.require(text.length(), Budget.STRING_LENGTH, "the text has more characters");
    return text;
  }

  /** The exact value as an integer, a short decimal, or else a/b. */
  static String print(Rational number) {
    if (!number.isInteger() && number.bitLength() <= 2 * Long.SIZE) {
      BigDecimal decimal =
          new BigDecimal(number.numerator())
              .divide(new BigDecimal(number.denominator()), SHORT_DECIMAL);
      if (Rational.of(decimal).equals(number)) {
        return decimal.stripTrailingZeros().toPlainString();
      }
    }
    return number.toString();
  }
}
