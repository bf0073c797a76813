package org.rtssos.internal.parser;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.UnfitException;

/** The built-in functions, of which most take constants only. */
final class Functions {
  /** For each function, the fewest and the most arguments. */
  private static final Map<String, List<Integer>> ARITIES = arities();

  private static final Set<String> ALGEBRAIC = Set.of("abs", "sqrt", "min", "max");
  private static final Set<String> LINEAR =
      Set.of("real", "imag", "conj", "derivative", "integral", "coefficient");

  private final Evaluator evaluator;
  private final Draws draws;

  Functions(Evaluator evaluator, Draws draws) {
    this.evaluator = evaluator;
    this.draws = draws;
  }

  private static Map<String, List<Integer>> arities() {
    Map<String, List<Integer>> arities = new LinkedHashMap<>();
    define(arities, 1, 1, "abs ceil floor sqrt exp log log10 sin cos tan asin acos atan");
    define(arities, 1, 1, "sinh cosh tanh asinh acosh atanh card first last");
    define(arities, 1, 1, "length num ichar char Gamma Poisson");
    define(arities, 2, 2, "atan2 precision member Uniform Normal Beta");
    define(arities, 1, 2, "round trunc ord ord0");
    define(arities, 1, 3, "next prev nextw prevw");
    define(arities, 2, 3, "substr");
    define(arities, 1, Integer.MAX_VALUE, "min max");
    define(arities, 1, 1, "real imag conj");
    define(arities, 2, 2, "derivative coefficient");
    define(arities, 4, 4, "integral");
    define(arities, 0, 0, "Uniform01 Normal01 Irand224 Exponential Cauchy");
    return Collections.unmodifiableMap(arities);
  }

  private static void define(
      Map<String, List<Integer>> arities, int fewest, int most, String names) {
    for (String name : names.split(" ", -1)) {
      arities.put(name, List.of(fewest, most));
    }
  }

  static boolean exists(String name) {
    return ARITIES.containsKey(name);
  }

  static void checkCall(String name, int arguments) {
    List<Integer> arity = ARITIES.get(name);
    if (arity == null) {
      throw new Fault(
          "there is no function " + Values.clip(name) + Symbols.suggestion(name, ARITIES.keySet()));
    }
    int fewest = arity.get(0);
    int most = arity.get(1);
    if (arguments < fewest || arguments > most) {
      String bound = fewest == most ? "" : arguments < fewest ? "at least " : "at most ";
      throw new Fault(
          name
              + " takes "
              + bound
              + Values.count(arguments < fewest ? fewest : most, "argument")
              + ", but has "
              + arguments);
    }
  }

  Object call(Expr.Call call, Scope scope) {
    String name = call.function();
    if (LINEAR.contains(name)) {
      return linear(call, scope);
    }
    List<Object> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      Object value = evaluator.value(argument, scope);
      arguments.add(
          ALGEBRAIC.contains(name)
              ? evaluator.folded(value)
              : evaluator.constant(value, name + " of"));
    }
    evaluator.budget.spend(4);
    if (Character.isUpperCase(name.charAt(0))) {
      return Arithmetic.nearest(
          draws.draw(name, arguments.stream().mapToDouble(Values::toDouble).toArray()));
    }
    Object first = arguments.get(0);
    return switch (name) {
      case "abs" -> evaluator.algebraic.abs(first);
      case "sqrt" ->
          first instanceof Form
              ? evaluator.algebraic.power(first, Rational.of(1, 2))
              : real(name, arguments);
      case "exp" ->
          first instanceof Form ? evaluator.algebraic.complex.exp(first) : real(name, arguments);
      case "ceil" -> first instanceof Infinite ? first : Values.finite(first).ceiling();
      case "floor" -> first instanceof Infinite ? first : Values.finite(first).floor();
      case "round", "trunc", "precision" ->
          first instanceof Infinite ? first : rounded(name, arguments);
      case "min", "max" -> evaluator.algebraic.extreme(name.equals("min") ? -1 : 1, arguments);
      case "card" -> Rational.of(Values.set(first).size());
      case "first" -> memberAt(Values.set(first), 1);
      case "last" -> memberAt(Values.set(first), Values.set(first).size());
      case "member" -> memberAt(Values.set(arguments.get(1)), Values.whole(first));
      case "ord", "ord0", "next", "prev", "nextw", "prevw" -> ordered(call, arguments, scope);
      case "length", "num", "ichar", "char", "substr" -> onText(name, arguments);
      default -> real(name, arguments);
    };
  }

  /** The functions that are linear in their first argument, which may be any polynomial. */
  private Object linear(Expr.Call call, Scope scope) {
    List<Object> values = call.arguments().stream().map(a -> evaluator.value(a, scope)).toList();
    ComplexAlgebra complex = evaluator.algebraic.complex;
    return switch (call.function()) {
      case "real" -> complex.real(values.get(0));
      case "imag" -> complex.imaginary(values.get(0));
      case "conj" -> complex.conjugate(values.get(0));
      default -> {
        try {
          yield Form.of(
              calculus(call.function(), values.stream().map(Form::polynomialOf).toList()));
        } catch (UnfitException unfit) {
          throw new Fault(unfit.reason()).at(call.arguments().get(1).place(), scope);
        }
      }
    };
  }

  private Polynomial calculus(String name, List<Polynomial> arguments) {
    Polynomial first = arguments.get(0);
    if (name.equals("coefficient")) {
      evaluator.budget.spend(first.size());
      return Indeterminates.coefficient(first, arguments.get(1));
    }
    evaluator.budget.spend((long) Algebra.TERM_STEPS * first.size());
    int key = Indeterminates.keyOf(arguments.get(1));
    return name.equals("derivative")
        ? Indeterminates.derivative(first, key)
        : Indeterminates.integral(
            first, key, arguments.get(2), arguments.get(3), evaluator.algebra::multiply);
  }

  private Rational rounded(String name, List<Object> arguments) {
    Rational number = Values.finite(arguments.get(0));
    int digits = arguments.size() == 1 ? 0 : Values.whole(arguments.get(1));
    Budget.require(Math.abs(digits), Budget.NUMBER_DIGITS, "the number has more digits");
    evaluator.budget.spend(Math.abs(digits) + number.bitLength() / 4L);
    BigDecimal numerator = new BigDecimal(number.numerator());
    BigDecimal denominator = new BigDecimal(number.denominator());
    if (name.equals("precision") && digits < 1) {
      return number;
    }
    BigDecimal result =
        switch (name) {
          case "precision" -> numerator.divide(denominator, new MathContext(digits, atTie(number)));
          case "round" -> numerator.divide(denominator, digits, atTie(number));
          default -> numerator.divide(denominator, digits, RoundingMode.DOWN);
        };
    return evaluator.arithmetic.bounded(Rational.of(result));
  }

  /**
   * AMPL's library rounds the nearest double, by dtoa: 2.5 goes to the even 2, and 2.675 to 2.67,
   * since its double lies below it.
   */
  private static RoundingMode atTie(Rational number) {
    double nearest = number.abs().toDouble();
    int side = Double.isFinite(nearest) ? Rational.exactly(nearest).compareTo(number.abs()) : 0;
    if (side == 0) {
      return RoundingMode.HALF_EVEN;
    }
    return side > 0 ? RoundingMode.HALF_UP : RoundingMode.HALF_DOWN;
  }

  private static Object memberAt(SetValue set, int position) {
    if (position < 1 || position > set.size()) {
      throw new Fault(
          "a set of " + Values.count(set.size(), "member") + " has none at position " + position);
    }
    Tuple member = set.get(position - 1);
    return member.size() == 1 ? member.get(0) : member;
  }

  private Object ordered(Expr.Call call, List<Object> arguments, Scope scope) {
    String name = call.function();
    Object last = arguments.get(arguments.size() - 1);
    boolean counted =
        arguments.size() == 3
            || (arguments.size() == 2 && !name.startsWith("ord") && !(last instanceof SetValue));
    SetValue set;
    if (arguments.size() > (counted ? 2 : 1)) {
      set = Values.set(arguments.get(1));
    } else if (call.arguments().get(0) instanceof Expr.Dummy dummy) {
      set = evaluator.sets.value(scope.lookUp(dummy.name()).set(), scope.outside(dummy.name()));
    } else {
      throw new Fault(name + " needs the set as its second argument here");
    }
    Tuple member = Values.member(arguments.get(0));
    int index = set.indexOf(member);
    if (index < 0 && !name.equals("ord0")) {
      throw new Fault(Values.clip(member.toString()) + " is not in the set");
    }
    if (name.startsWith("ord")) {
      return Rational.of(index + 1L);
    }
    int distance = counted ? Values.whole(last) : 1;
    int target = index + (name.startsWith("next") ? distance : -distance);
    boolean wraps = name.endsWith("w") || set.isCircular();
    return memberAt(set, (wraps ? Math.floorMod(target, set.size()) : target) + 1);
  }

  private static Object onText(String name, List<Object> arguments) {
    if (name.equals("char")) {
      int code = Values.whole(arguments.get(0));
      if (!Character.isValidCodePoint(code)) {
        throw undefined(name, arguments);
      }
      return Character.toString(code);
    }
    String text = Values.text(arguments.get(0));
    return switch (name) {
      case "length" -> Rational.of(text.length());
      case "ichar" -> Rational.of(text.isEmpty() ? 0 : text.codePointAt(0));
      case "num" -> Values.finite(Literals.word(text.strip()));
      default -> {
        int from = Math.min(Math.max(Values.whole(arguments.get(1)) - 1, 0), text.length());
        int length =
            arguments.size() > 2 ? Math.max(Values.whole(arguments.get(2)), 0) : text.length();
        yield text.substring(from, Math.min(text.length(), from + length));
      }
    };
  }

  private Object real(String name, List<Object> arguments) {
    if (name.equals("sqrt")
        && arguments.get(0) instanceof Rational number
        && number.signum() >= 0) {
      return evaluator.arithmetic.squareRoot(number);
    }
    evaluator.budget.spend(Budget.KEEP / 2);
    return elementary(name, arguments);
  }

  /** StrictMath gives the same digits on every machine. */
  static Object elementary(String name, List<Object> arguments) {
    double x = Values.toDouble(arguments.get(0));
    double size = Math.abs(x);
    double value =
        switch (name) {
          case "exp" -> StrictMath.exp(x);
          case "log" -> x > 0 ? StrictMath.log(x) : Double.NaN;
          case "log10" -> x > 0 ? StrictMath.log10(x) : Double.NaN;
          case "sin" -> StrictMath.sin(x);
          case "cos" -> StrictMath.cos(x);
          case "tan" -> StrictMath.tan(x);
          case "asin" -> StrictMath.asin(x);
          case "acos" -> StrictMath.acos(x);
          case "atan" -> StrictMath.atan(x);
          case "atan2" -> StrictMath.atan2(x, Values.toDouble(arguments.get(1)));
          case "sinh" -> StrictMath.sinh(x);
          case "cosh" -> StrictMath.cosh(x);
          case "tanh" -> StrictMath.tanh(x);
          case "asinh" ->
              Math.copySign(
                  StrictMath.log1p(size + size * (size / (1 + StrictMath.hypot(1, x)))), x);
          case "acosh" -> StrictMath.log1p(x - 1 + StrictMath.sqrt(x - 1) * StrictMath.sqrt(x + 1));
          case "atanh" -> size < 1 ? (StrictMath.log1p(x) - StrictMath.log1p(-x)) / 2 : Double.NaN;
          default -> Double.NaN;
        };
    if (Double.isNaN(value)) {
      throw undefined(name, arguments);
    }
    return Arithmetic.nearest(value);
  }

  private static Fault undefined(String name, List<Object> arguments) {
    return new Fault(name + "(" + Values.clip(Values.show(arguments.get(0))) + ") has no value");
  }
}
