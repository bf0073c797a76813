package org.rtssos.internal.model.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Operation.Kind;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;

/**
 * The operations of one model, each kept once however often it is written. A method returns a
 * polynomial in which the operation stands as a variable. Thread-safe.
 */
public final class Operations {
  /** The key of the first operation, far past the place of any variable. */
  public static final int FIRST = 1 << 30;

  private final SortedMap<Integer, Operation> byKey = new TreeMap<>();
  private final Map<Operation, Integer> keys = new HashMap<>();

  /** Each divisor as it was first written, under its multiple with leading coefficient 1. */
  private final Map<Polynomial, Argument> divisors = new HashMap<>();

  /** The square of each complex modulus, by its key. */
  private final Map<Integer, Argument> norms = new HashMap<>();

  private final Set<String> squaredRows = new HashSet<>();

  public Operations() {}

  /** Goes on from the operations of a model that was read. */
  public Operations(Formulation model) {
    byKey.putAll(model.operations());
    squaredRows.addAll(model.squaredRows());
    byKey.forEach((key, operation) -> keys.put(operation.withoutSquares(), key));
  }

  /** The keys of the operations that occur in a polynomial, rising. */
  public static IntStream in(Polynomial polynomial) {
    return occurIn(polynomial)
        ? Arrays.stream(polynomial.variables()).filter(variable -> variable >= FIRST)
        : IntStream.empty();
  }

  /** Whether any operation occurs in a polynomial. */
  public static boolean occurIn(Polynomial polynomial) {
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      if (!monomial.isOne() && monomial.variableAt(monomial.size() - 1) >= FIRST) {
        return true;
      }
    }
    return false;
  }

  /** a / b, where a is not 0 and b is not constant. All powers of one divisor share 1/b. */
  public synchronized Polynomial quotient(Argument dividend, Argument divisor) {
    PerfectPower power = PerfectPower.of(divisor.polynomial());
    Argument base = shared(power.exponent() == 1 ? divisor : new Argument(power.base()));
    Rational factor =
        base.polynomial()
            .leadingCoefficient()
            .pow(power.exponent())
            .dividedBy(divisor.polynomial().leadingCoefficient());
    Polynomial a = dividend.polynomial();
    if (power.exponent() > 1) {
      return a.times(factor).times(inversePower(base, power.exponent()));
    }
    Rational scale = a.size() == 1 ? a.leadingCoefficient() : Rational.ONE;
    Operation quotient = Operation.of(Kind.QUOTIENT, dividend.times(scale.pow(-1)), base);
    return Polynomial.variable(keyOf(quotient)).times(factor.times(scale));
  }

  /**
   * A negative or fractional power that {@link Exponents} allows, of a base that is no constant.
   */
  public synchronized Polynomial power(Argument base, Rational exponent) {
    if (!exponent.isInteger()) {
      return Polynomial.variable(keyOf(Operation.power(base, exponent)));
    }
    return inversePower(base, -exponent.numerator().intValueExact());
  }

  public synchronized Polynomial abs(Argument argument) {
    Polynomial a = argument.polynomial();
    Rational lead = a.leadingCoefficient();
    Rational scale = a.size() == 1 ? lead : Rational.ONE;
    Operation mirrored = Operation.of(Kind.ABS, new Argument(a.negate()));
    Operation abs =
        keys.containsKey(mirrored) && a.size() > 1
            ? mirrored
            : Operation.of(Kind.ABS, argument.times(scale.pow(-1)));
    return Polynomial.variable(keyOf(abs)).times(scale.abs());
  }

  /** The modulus of a complex value: the root of the sum of the squares of its parts. */
  public synchronized Polynomial modulus(Argument norm) {
    int key = keyOf(Operation.power(norm, Rational.of(1, 2)));
    norms.put(key, norm);
    return Polynomial.variable(key);
  }

  /** For a multiple of a {@link #modulus}, its square without the root; otherwise null. */
  public synchronized @Nullable Argument squareOfModulus(Polynomial polynomial) {
    boolean single = polynomial.size() == 1 && polynomial.degree() == 1;
    Argument norm = single ? norms.get(polynomial.leadingMonomial().variableAt(0)) : null;
    return norm == null ? null : norm.times(polynomial.leadingCoefficient().pow(2));
  }

  /** Bounds on a modulus as bounds on its square, which needs no root; any other row as it is. */
  public synchronized Constraint withoutModulus(Constraint row) {
    Polynomial constant = Polynomial.constant(row.body().constantTerm());
    Polynomial term = row.body().size() <= 2 ? row.body().minus(constant) : Polynomial.ZERO;
    Argument square = squareOfModulus(term);
    if (square == null) {
      return row;
    }
    Rational lower = row.range().lower();
    Rational upper = row.range().upper();
    Rational sign = Rational.of(term.leadingCoefficient().signum());
    Range range =
        new Range(
            lower == null ? null : signedSquare(lower.minus(constant.constantTerm())),
            upper == null ? null : signedSquare(upper.minus(constant.constantTerm())));
    squaredRows.add(row.name());
    Argument body = square.times(sign);
    return new Constraint(row.name(), body.polynomial(), range, body.squares());
  }

  /** Whether {@link #withoutModulus} has squared the constraint of this name. */
  public synchronized boolean isSquared(String row) {
    return squaredRows.contains(row);
  }

  /** t·|t|, which rises with t, and so keeps every inequality. */
  private static Rational signedSquare(Rational value) {
    return value.times(value.abs());
  }

  /** The {@link Kind#MAX} or the {@link Kind#MIN} of one or more arguments. */
  public synchronized Polynomial extreme(Kind kind, List<Argument> arguments) {
    // Of arguments that differ by a constant, only one can be the extreme.
    Map<Polynomial, Integer> places = new HashMap<>();
    List<Argument> kept = new ArrayList<>();
    for (Argument argument : arguments) {
      Rational constant = argument.polynomial().constantTerm();
      Polynomial varying = argument.polynomial().minus(Polynomial.constant(constant));
      Integer place = places.putIfAbsent(varying, kept.size());
      if (place == null) {
        kept.add(argument);
      } else if (constant.compareTo(kept.get(place).polynomial().constantTerm()) > 0
          == (kind == Kind.MAX)) {
        kept.set(place, argument);
      }
    }
    return kept.size() == 1
        ? kept.get(0).polynomial()
        : Polynomial.variable(keyOf(new Operation(kind, kept, Rational.ZERO)));
  }

  /**
   * A model with the operations that it uses.
   *
   * @param required the keys of further operations that must have a value
   */
  public synchronized Formulation formulation(
      List<Unknown> variables,
      Objective objective,
      List<Constraint> constraints,
      Extensions extensions,
      Collection<Integer> required) {
    List<Integer> used = new ArrayList<>(required);
    if (!isEmpty()) {
      in(objective.polynomial()).forEach(used::add);
      constraints.forEach(constraint -> in(constraint.body()).forEach(used::add));
      extensions.matrixEntries().forEach(entry -> in(entry).forEach(used::add));
    }
    return new Formulation(
        variables, objective, constraints, closure(used), extensions, squaredRows);
  }

  public synchronized boolean isEmpty() {
    return byKey.isEmpty();
  }

  /** The operations that occur in the arguments of this one. */
  public synchronized IntStream inside(int key) {
    return Objects.requireNonNull(byKey.get(key)).arguments().stream()
        .flatMapToInt(argument -> in(argument.polynomial()));
  }

  /** These operations, and all that their arguments use. */
  public synchronized SortedMap<Integer, Operation> closure(Collection<Integer> wanted) {
    SortedMap<Integer, Operation> found = new TreeMap<>();
    Deque<Integer> open = new ArrayDeque<>(wanted);
    while (!open.isEmpty()) {
      Integer key = open.pop();
      Operation operation = byKey.get(key);
      if (operation != null && found.put(key, operation) == null) {
        inside(key).forEach(open::push);
      }
    }
    return found;
  }

  /**
   * The value of a polynomial in floating point; NaN if one of the given operations has none.
   *
   * @param used at least the operations that occur in the polynomial
   */
  public double valueAt(
      Polynomial polynomial, Collection<Integer> used, IntToDoubleFunction point) {
    Map<Integer, Double> values = new HashMap<>();
    IntToDoubleFunction all =
        j -> j < FIRST ? point.applyAsDouble(j) : values.getOrDefault(j, Double.NaN);
    for (Map.Entry<Integer, Operation> entry : closure(used).entrySet()) {
      Operation operation = entry.getValue();
      double value =
          operation.valueAt(
              operation.arguments().stream()
                  .mapToDouble(a -> exactly(a.polynomial(), all))
                  .toArray());
      if (!Double.isFinite(value)) {
        return Double.NaN;
      }
      values.put(entry.getKey(), value);
    }
    return polynomial.valueAt(all);
  }

  /** Rounded only once, so that an argument at the edge of its domain keeps its sign. */
  private static double exactly(Polynomial polynomial, IntToDoubleFunction point) {
    Rational sum = Rational.ZERO;
    for (int t = 0; t < polynomial.size(); t++) {
      Monomial monomial = polynomial.monomialAt(t);
      Rational term = polynomial.coefficientAt(t);
      for (int k = 0; k < monomial.size(); k++) {
        double factor = point.applyAsDouble(monomial.variableAt(k));
        term = term.times(Rational.exactly(factor).pow(monomial.exponentAt(k)));
      }
      sum = sum.plus(term);
    }
    return sum.toDouble();
  }

  private Polynomial inversePower(Argument base, int exponent) {
    Polynomial inverse = quotient(Argument.ONE, base);
    Monomial factor = inverse.leadingMonomial();
    return Polynomial.term(
        inverse.leadingCoefficient().pow(exponent),
        Monomial.of(factor.variableAt(0), factor.exponentAt(0) * exponent));
  }

  private Argument shared(Argument divisor) {
    Polynomial b = divisor.polynomial();
    Polynomial monic = b.times(b.leadingCoefficient().pow(-1));
    return divisors.computeIfAbsent(monic, key -> b.size() == 1 ? new Argument(monic) : divisor);
  }

  private int keyOf(Operation operation) {
    return keys.computeIfAbsent(
        operation.withoutSquares(),
        plain -> {
          int key = byKey.isEmpty() ? FIRST : byKey.lastKey() + 1;
          byKey.put(key, operation);
          return key;
        });
  }
}
