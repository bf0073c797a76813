package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.expr.Imaginary;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.Operations;

/** Writes polynomials, and the operations in them, as the language reads them. */
public final class ExpressionPrinter {
  private static final int LONGEST_SHOWN = 10_000;

  private final IntFunction<String> variables;
  private final Function<Rational, String> numbers;
  private final Map<Integer, Written> operations = new HashMap<>();

  /** How tightly a text holds together. */
  private enum Shape {
    QUOTIENT,
    POWER,
    WORD
  }

  private record Written(String text, Shape shape) {}

  /** A printer that takes the variables' names from their places. */
  public ExpressionPrinter(IntFunction<String> variables) {
    this(variables, Literals::print);
  }

  /** A printer with its own way to write the size of a coefficient. */
  public ExpressionPrinter(IntFunction<String> variables, Function<Rational, String> numbers) {
    this.variables = variables;
    this.numbers = numbers;
  }

  /** Makes an operation known, after those that it uses, and returns its text. */
  String define(int key, Operation operation) {
    Written written = written(operation);
    operations.put(key, written);
    return written.text();
  }

  /** Makes an operation known for a reader's eyes only: a very long one is cut short. */
  public void defineBriefly(int key, Operation operation) {
    String text = define(key, operation);
    if (text.length() > LONGEST_SHOWN) {
      abbreviate(key, "(" + Values.clip(text) + ")");
    }
  }

  /** Writes an operation as this name from now on. */
  void abbreviate(int key, String name) {
    operations.put(key, new Written(name, Shape.WORD));
  }

  public String text(Polynomial polynomial) {
    StringBuilder text = new StringBuilder(polynomial.isZero() ? "0" : "");
    for (int term = 0; term < polynomial.size(); term++) {
      Rational coefficient = polynomial.coefficientAt(term);
      boolean negative = coefficient.signum() < 0;
      text.append(term == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
      text.append(term(coefficient.abs(), polynomial.monomialAt(term)));
    }
    return text.toString();
  }

  public String text(SosConstraint constraint) {
    StringJoiner conditions = new StringJoiner(", ", " where ", "").setEmptyValue("");
    constraint
        .inequalities()
        .forEach(g -> conditions.add(text(Indeterminates.byKeys(g)) + " >= 0"));
    constraint.equalities().forEach(h -> conditions.add(text(Indeterminates.byKeys(h)) + " = 0"));
    return "sos " + text(Indeterminates.expanded(constraint.body())) + conditions;
  }

  /** A matrix inequality, with more text at the end of its first entry. */
  public String text(MatrixConstraint matrix, String afterFirst) {
    String[][] cells = new String[matrix.size()][matrix.size()];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, "0"));
    for (MatrixConstraint.Entry entry : matrix.entries()) {
      cells[entry.row()][entry.column()] = text(entry.value());
      cells[entry.column()][entry.row()] = cells[entry.row()][entry.column()];
    }
    cells[0][0] += afterFirst;
    return Arrays.stream(cells)
        .map(row -> String.join(", ", row))
        .collect(Collectors.joining("], [", "psd [[", "]]"));
  }

  /** A body with the sides of its range, such as {@code 0 <= x + y <= 4}. */
  public static String relation(String body, Range range) {
    Rational lower = range.lower();
    Rational upper = range.upper();
    if (upper == null) {
      return body + " >= " + (lower == null ? "-Infinity" : Literals.print(lower));
    }
    if (range.isPoint()) {
      return body + " = " + Literals.print(upper);
    }
    return (lower == null ? "" : Literals.print(lower) + " <= ")
        + body
        + " <= "
        + Literals.print(upper);
  }

  private String term(Rational size, Monomial whole) {
    List<String> factors = new ArrayList<>();
    Monomial monomial = whole.without(Imaginary.KEY);
    if (!monomial.equals(whole)) {
      String number = numbers.apply(size);
      factors.add(!number.contains("/") ? number + "i" : number + "*1i");
    } else if (monomial.isOne() || !size.isOne()) {
      factors.add(numbers.apply(size));
    }
    for (int i = 0; i < monomial.size(); i++) {
      Written factor = factor(monomial.variableAt(i));
      int exponent = monomial.exponentAt(i);
      boolean bare =
          switch (factor.shape()) {
            case QUOTIENT -> whole.degree() == 1;
            case POWER -> exponent == 1;
            case WORD -> true;
          };
      if (bare && factor.shape() == Shape.QUOTIENT && factor.text().startsWith("1/")) {
        return numbers.apply(size) + factor.text().substring(1);
      }
      factors.add(
          (bare ? factor.text() : "(" + factor.text() + ")")
              + (exponent == 1 ? "" : "^" + exponent));
    }
    return String.join("*", factors);
  }

  private Written factor(int variable) {
    return variable < Operations.FIRST
        ? new Written(variables.apply(variable), Shape.WORD)
        : Objects.requireNonNull(operations.get(variable));
  }

  private Written written(Operation operation) {
    Polynomial first = operation.polynomial(0);
    if (operation.kind() == Operation.Kind.QUOTIENT) {
      String dividend = first.size() == 1 ? text(first) : "(" + text(first) + ")";
      return new Written(dividend + "/" + operand(operation.polynomial(1)), Shape.QUOTIENT);
    }
    if (operation.kind() != Operation.Kind.POWER) {
      return call(operation.kind().name().toLowerCase(Locale.ROOT), operation);
    }
    if (operation.parameter().equals(Rational.of(1, 2))) {
      return call("sqrt", operation);
    }
    String exponent = Literals.print(operation.parameter());
    boolean plain = !exponent.contains("/") && !exponent.contains("-");
    return new Written(
        operand(first) + "^" + (plain ? exponent : "(" + exponent + ")"), Shape.POWER);
  }

  private Written call(String function, Operation operation) {
    return new Written(
        operation.arguments().stream()
            .map(argument -> text(argument.polynomial()))
            .collect(Collectors.joining(", ", function + "(", ")")),
        Shape.WORD);
  }

  private String operand(Polynomial polynomial) {
    boolean word =
        polynomial.size() == 1
            && polynomial.degree() == 1
            && polynomial.leadingCoefficient().isOne()
            && factor(polynomial.leadingMonomial().variableAt(0)).shape() == Shape.WORD;
    return word ? text(polynomial) : "(" + text(polynomial) + ")";
  }
}
