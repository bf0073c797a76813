package org.rtssos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Imaginary;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.Operations;
import org.rtssos.internal.parser.ExpressionPrinter;

/**
 * An immutable expression in the variables of one model. Arithmetic is exact, and a double counts
 * as the decimal that it prints as: 0.1 is 1/10. A point is feasible only where each expression of
 * the model has a value: no divisor is 0, and no root's argument is negative. An expression may be
 * complex, and may hold indeterminates.
 */
public sealed class Expression permits Variable, ComplexVariable, PolynomialVariable {
  /** Null for a constant. */
  private final @Nullable Model model;

  /** In the variables and in the model's operations. */
  private final Argument value;

  /** The operations that were used and have cancelled, as in 0·sqrt(x), but must have a value. */
  private final Set<Integer> cancelled;

  Expression(@Nullable Model model, Argument value, Set<Integer> cancelled) {
    this.model = model;
    this.value = value;
    this.cancelled = cancelled;
  }

  /** Returns a constant. */
  public static Expression of(double value) {
    return new Expression(
        null, new Argument(Polynomial.constant(Numbers.decimal(value))), Set.of());
  }

  /** Returns the constant real + imaginary·i. */
  public static Expression of(double real, double imaginary) {
    Polynomial value = Imaginary.of(of(real).polynomial(), of(imaginary).polynomial());
    return new Expression(null, new Argument(value), Set.of());
  }

  /** Returns the sum. For many terms this is far quicker than a chain of {@link #plus}. */
  public static Expression sum(Iterable<? extends Expression> terms) {
    List<Expression> all = listOf(terms);
    Polynomial.Builder sum = new Polynomial.Builder();
    List<Square> squares = new ArrayList<>();
    for (Expression term : all) {
      sum.add(term.polynomial());
      squares.addAll(term.squares());
    }
    return from(all, new Argument(sum.build(), squares));
  }

  /** Returns the sum, such as that of an array of variables. */
  public static Expression sum(Expression... terms) {
    return sum(Arrays.asList(terms));
  }

  /** Returns term(0) + … + term(count − 1). */
  public static Expression sum(int count, IntFunction<? extends Expression> term) {
    return sum(IntStream.range(0, count).<Expression>mapToObj(term).toList());
  }

  /** Returns Σ coefficients[i] · terms[i], for arrays of one length. */
  public static Expression dot(double[] coefficients, Expression... terms) {
    if (coefficients.length != terms.length) {
      throw RtssosException.input(
          "there are " + coefficients.length + " coefficients for " + terms.length + " terms");
    }
    return sum(terms.length, i -> terms[i].times(coefficients[i]));
  }

  /** Returns the largest of one or more expressions. */
  public static Expression max(Expression... arguments) {
    return max(Arrays.asList(arguments));
  }

  /** Returns the largest of one or more expressions. */
  public static Expression max(Iterable<? extends Expression> arguments) {
    return extreme(Operation.Kind.MAX, listOf(arguments));
  }

  /** Returns the smallest of one or more expressions. */
  public static Expression min(Expression... arguments) {
    return min(Arrays.asList(arguments));
  }

  /** Returns the smallest of one or more expressions. */
  public static Expression min(Iterable<? extends Expression> arguments) {
    return extreme(Operation.Kind.MIN, listOf(arguments));
  }

  /** Returns this + other. */
  public Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /** Returns this + value. */
  public Expression plus(double value) {
    return plus(of(value));
  }

  /** Returns this − other. */
  public Expression minus(Expression other) {
    return plus(other.negate());
  }

  /** Returns this − value. */
  public Expression minus(double value) {
    return plus(-value);
  }

  /** Returns −this. */
  public Expression negate() {
    return times(-1);
  }

  /** Returns this · other. */
  public Expression times(Expression other) {
    Argument product;
    if (other.polynomial().isConstant()) {
      product = value.times(other.polynomial().constantTerm());
    } else if (polynomial().isConstant()) {
      product = other.value.times(polynomial().constantTerm());
    } else if (polynomial().equals(other.polynomial())) {
      product = squared(polynomial());
    } else {
      product = new Argument(product(polynomial(), other.polynomial()));
    }
    return from(List.of(this, other), product);
  }

  /** Returns this · value. */
  public Expression times(double value) {
    return times(of(value));
  }

  /** Returns this / value, for a value that is not zero. */
  public Expression dividedBy(double value) {
    return dividedBy(of(value));
  }

  /** Returns this / divisor, which has no value where the divisor is 0. */
  public Expression dividedBy(Expression divisor) {
    if (!isPlainAndVaries() || !divisor.isPlainAndVaries()) {
      return times(divisor.pow(-1));
    }
    return operation(List.of(this, divisor), table -> table.quotient(value, divisor.value));
  }

  /** Returns this to a whole power. A negative one has no value at 0. */
  public Expression pow(int exponent) {
    if (exponent < 0) {
      return power(Rational.of(exponent));
    }
    if (exponent == 1) {
      return this;
    }
    Argument square = model == null ? null : model.operations().squareOfModulus(polynomial());
    if (square != null && exponent % 2 == 0) {
      return new Expression(model, square, cancelled).pow(exponent / 2);
    }
    return from(
        List.of(this),
        exponent % 2 == 0
            ? squared(Imaginary.reduced(polynomial().pow(exponent / 2)))
            : new Argument(Imaginary.reduced(polynomial().pow(exponent))));
  }

  /**
   * Returns this to a power that is a fraction with a denominator of at most 1,000, such as 0.75 or
   * 2.0/3. Unless the power is whole, it has no value where this is negative.
   */
  public Expression pow(double exponent) {
    return power(Numbers.decimal(exponent));
  }

  /** Returns the square root, which has no value where this is negative. */
  public Expression sqrt() {
    return power(Rational.of(1, 2));
  }

  /** Returns the absolute value, or the modulus, whose even powers are polynomials. */
  public Expression abs() {
    if (Imaginary.occursIn(polynomial())) {
      Expression norm = norm();
      return norm.polynomial().isConstant()
          ? norm.sqrt()
          : operation(List.of(norm), table -> table.modulus(norm.value));
    }
    if (polynomial().isConstant()) {
      return polynomial().constantTerm().signum() < 0 ? negate() : this;
    }
    return operation(List.of(this), table -> table.abs(value));
  }

  /** Returns the real part. */
  public Expression real() {
    return mapped(Imaginary::realPart);
  }

  /** Returns the imaginary part. */
  public Expression imag() {
    return mapped(Imaginary::imaginaryPart);
  }

  /** Returns the complex conjugate. */
  public Expression conj() {
    return mapped(Imaginary::conjugate);
  }

  /** Returns the derivative by an indeterminate. */
  public Expression derivative(Expression indeterminate) {
    int key = indeterminate.keyIn(model);
    return mapped(polynomial -> Indeterminates.derivative(polynomial, key));
  }

  /** Returns the integral over an indeterminate, between limits that may hold indeterminates. */
  public Expression integral(Expression indeterminate, Expression from, Expression to) {
    int key = indeterminate.keyIn(model);
    Polynomial integral =
        Indeterminates.integral(
            polynomial(), key, from.polynomial(), to.polynomial(), Expression::product);
    return from(List.of(this, indeterminate, from, to), new Argument(integral));
  }

  /**
   * Returns the continuous piecewise-linear function of this that is 0 at 0, as AMPL's {@code
   * <<breakpoints; slopes>>} does.
   *
   * @param breakpoints in rising order
   * @param slopes before, between and after the breakpoints
   */
  public Expression piecewise(double[] breakpoints, double[] slopes) {
    if (slopes.length != breakpoints.length + 1) {
      throw RtssosException.input(
          "a piecewise-linear term needs one slope more than it has breakpoints");
    }
    List<Expression> terms = new ArrayList<>(List.of(times(slopes[0])));
    for (int k = 0; k < breakpoints.length; k++) {
      if (k > 0 && breakpoints[k] < breakpoints[k - 1]) {
        throw RtssosException.input("the breakpoints must not fall");
      }
      if (slopes[k + 1] != slopes[k]) {
        Expression hinge = max(minus(breakpoints[k]), of(0)).plus(Math.min(breakpoints[k], 0));
        terms.add(hinge.times(of(slopes[k + 1]).minus(slopes[k])));
      }
    }
    return sum(terms);
  }

  /** Returns the relation this ≤ value. */
  public Relation le(double value) {
    return between(Double.NEGATIVE_INFINITY, value);
  }

  /** Returns the relation this ≤ other. */
  public Relation le(Expression other) {
    return minus(other).le(0);
  }

  /** Returns the relation this ≥ value. */
  public Relation ge(double value) {
    return between(value, Double.POSITIVE_INFINITY);
  }

  /** Returns the relation this ≥ other. */
  public Relation ge(Expression other) {
    return minus(other).ge(0);
  }

  /** Returns the relation this = value. */
  public Relation eq(double value) {
    return between(value, value);
  }

  /** Returns the relation this = other. */
  public Relation eq(Expression other) {
    return minus(other).eq(0);
  }

  /** Returns the relation lower ≤ this ≤ upper; either bound may be infinite. */
  public Relation between(double lower, double upper) {
    return new Relation(this, Numbers.range("a relation", lower, upper));
  }

  /** Returns the degree; 0 for a constant. A quotient, root or the like counts as a variable. */
  public int degree() {
    return Math.max(
        Imaginary.realPart(polynomial()).degree(), Imaginary.imaginaryPart(polynomial()).degree());
  }

  /** Returns the expression, expanded, as a model file would have it. */
  @Override
  public String toString() {
    ExpressionPrinter printer =
        new ExpressionPrinter(j -> Objects.requireNonNull(model).extensions().nameOf(j));
    if (model != null) {
      model.operations().closure(usedOperations()).forEach(printer::defineBriefly);
    }
    return printer.text(polynomial());
  }

  /** The polynomial, for use in the given model. */
  Polynomial polynomialIn(Model user) {
    requireUsableIn(user);
    return polynomial();
  }

  void requireUsableIn(@Nullable Model user) {
    if (model != null && user != null && !model.equals(user)) {
      throw RtssosException.input(
          "a variable of the model '" + model.name() + "' was used with '" + user.name() + "'");
    }
  }

  /** The key of the indeterminate that this must be, for use in the given model. */
  int keyIn(@Nullable Model user) {
    requireUsableIn(user);
    return RtssosException.about(toString(), () -> Indeterminates.keyOf(polynomial()));
  }

  List<Square> squares() {
    return value.squares();
  }

  Set<Integer> cancelled() {
    return cancelled;
  }

  /** The operations that must have a value for this to have one, without those inside them. */
  Set<Integer> usedOperations() {
    Set<Integer> used = new HashSet<>(cancelled);
    Operations.in(polynomial()).forEach(used::add);
    return used;
  }

  private Polynomial polynomial() {
    return value.polynomial();
  }

  private boolean isPlainAndVaries() {
    return !polynomial().isConstant() && ExtensionsDraft.isPlain(polynomial());
  }

  private Expression mapped(UnaryOperator<Polynomial> map) {
    return from(List.of(this), new Argument(map.apply(polynomial())));
  }

  private Expression norm() {
    return real().pow(2).plus(imag().pow(2));
  }

  private Expression power(Rational written) {
    if (written.isInteger() && written.signum() < 0 && Imaginary.occursIn(polynomial())) {
      return conj().times(norm().pow(-1)).power(written.negate());
    }
    if (polynomial().isConstant()) {
      Rational power = Numbers.power(polynomial().constantTerm(), written);
      return from(List.of(this), new Argument(Polynomial.constant(power)));
    }
    Rational exponent = Numbers.exponent(written);
    return exponent.isInteger() && exponent.signum() >= 0
        ? pow(exponent.numerator().intValueExact())
        : operation(List.of(this), table -> table.power(value, exponent));
  }

  private static Expression extreme(Operation.Kind kind, List<Expression> arguments) {
    if (arguments.isEmpty()) {
      throw RtssosException.input("a maximum or minimum needs at least one argument");
    }
    List<Argument> values = arguments.stream().map(argument -> argument.value).toList();
    return operation(arguments, table -> table.extreme(kind, values));
  }

  private static Expression operation(
      List<Expression> operands, Function<Operations, Polynomial> operation) {
    if (!operands.stream().allMatch(operand -> ExtensionsDraft.isPlain(operand.polynomial()))) {
      throw RtssosException.input(
          "a divisor, root, abs, min or max cannot hold indeterminates, nor a root, min or max a"
              + " complex value");
    }
    Model model = modelOf(operands);
    Operations table = model == null ? new Operations() : model.operations();
    Expression made = from(operands, new Argument(operation.apply(table)));
    // What has become an argument is not lost; keeping it would make deep nesting quadratic.
    Set<Integer> lost = new HashSet<>(made.cancelled);
    Operations.in(made.polynomial()).forEach(key -> table.inside(key).forEach(lost::remove));
    return new Expression(model, made.value, Set.copyOf(lost));
  }

  /** The result of working on these operands, which remembers the operations that it has lost. */
  private static Expression from(List<Expression> operands, Argument result) {
    Model model = modelOf(operands);
    if (model == null || model.operations().isEmpty()) {
      return new Expression(model, result, Set.of());
    }
    Set<Integer> lost = new HashSet<>();
    operands.forEach(operand -> lost.addAll(operand.usedOperations()));
    Operations.in(result.polynomial()).forEach(lost::remove);
    return new Expression(model, result, Set.copyOf(lost));
  }

  private static Argument squared(Polynomial base) {
    return new Argument(
        product(base, base),
        ExtensionsDraft.isPlain(base) ? List.of(new Square(Rational.ONE, base)) : List.of());
  }

  private static Polynomial product(Polynomial left, Polynomial right) {
    return Imaginary.reduced(left.times(right));
  }

  private static List<Expression> listOf(Iterable<? extends Expression> expressions) {
    List<Expression> list = new ArrayList<>();
    expressions.forEach(list::add);
    return list;
  }

  private static @Nullable Model modelOf(List<Expression> operands) {
    Model model = null;
    for (Expression operand : operands) {
      model = operand.modelWith(model);
    }
    return model;
  }

  private @Nullable Model modelWith(@Nullable Model other) {
    requireUsableIn(other);
    return model == null ? other : model;
  }
}
