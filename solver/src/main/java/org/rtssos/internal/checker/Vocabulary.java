package org.rtssos.internal.checker;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Operation.Kind;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.proof.Proof.Fact;

/**
 * The variables of a proof, and what may be taken for granted of them. Each is a function on the
 * model's feasible points: one of the user's variables, one of the model's operations, or a further
 * operation that has a value at all those points. So a new variable removes no point.
 */
public final class Vocabulary {
  private static final int MAX_ROOT = 10_000;

  private final Formulation model;
  private final MeteredArithmetic arithmetic;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, Constraint> constraints = new HashMap<>();
  private final Map<String, MatrixConstraint> matrices = new HashMap<>();
  private final Map<Integer, Operation> operations = new HashMap<>();
  private final Map<Operation, Integer> byOperation = new HashMap<>();
  private final Set<Integer> integers = new HashSet<>();
  private final Set<Integer> binaries = new HashSet<>();

  /** What the model divides by, and what it takes roots of. */
  private final Set<Polynomial> nonzero = new HashSet<>();

  private final Set<Polynomial> nonnegative = new HashSet<>();
  private final Map<Integer, List<Property>> properties = new HashMap<>();
  private int next;

  /** A polynomial and its sign. */
  public record Property(Polynomial polynomial, Sign sign) {}

  Vocabulary(Formulation model, MeteredArithmetic arithmetic) {
    this.model = model;
    this.arithmetic = arithmetic;
    for (Unknown variable : model.variables()) {
      byName.putIfAbsent(variable.name(), next);
      names.put(next, variable.name());
      if (variable.integer()) {
        integers.add(next);
        if (variable.tightRange().equals(new Range(Rational.ZERO, Rational.ONE))) {
          binaries.add(next);
        }
      }
      next++;
    }
    model
        .constraints()
        .forEach(constraint -> constraints.putIfAbsent(constraint.name(), constraint));
    model.extensions().matrices().forEach(matrix -> matrices.putIfAbsent(matrix.name(), matrix));
    model
        .operations()
        .forEach(
            (key, operation) -> {
              operations.put(key, operation);
              byOperation.put(operation.withoutSquares(), key);
              if (operation.kind() == Kind.QUOTIENT) {
                nonzero.add(operation.polynomial(1));
              } else if (operation.kind() == Kind.POWER) {
                nonnegative.add(operation.polynomial(0));
              }
            });
  }

  public int variable(String name) {
    Integer index = byName.get(name);
    if (index == null) {
      throw new Flaw("the model has no variable " + Flaw.printable(name));
    }
    return index;
  }

  public boolean isTaken(String name) {
    return byName.containsKey(name);
  }

  /** A variable's name; null for an operation that no step has named. */
  public @Nullable String name(int variable) {
    return names.get(variable);
  }

  /** What a variable stands for; null for one of the user's. */
  public @Nullable Operation operation(int variable) {
    return operations.get(variable);
  }

  /** The variable of an operation other than a plain value, if it has one yet. */
  public @Nullable Integer find(Operation operation) {
    return byOperation.get(operation);
  }

  public boolean isInteger(int variable) {
    return integers.contains(variable);
  }

  public boolean isBinary(int variable) {
    return binaries.contains(variable);
  }

  /** A matrix that the model says is semidefinite. */
  public MatrixConstraint matrix(String name) {
    MatrixConstraint matrix = matrices.get(name);
    if (matrix == null) {
      throw new Flaw("the model has no matrix " + Flaw.printable(name));
    }
    return matrix;
  }

  Property given(Fact fact) {
    String subject =
        (fact.isOfVariable() ? "variable " : "constraint ") + Flaw.printable(fact.name());
    Constraint constraint = constraints.get(fact.name());
    int index = byName.getOrDefault(fact.name(), Integer.MAX_VALUE);
    if (fact.isOfVariable()) {
      constraint =
          index >= model.variables().size()
              ? null
              : new Constraint(
                  "", Polynomial.variable(index), model.variables().get(index).tightRange());
    }
    if (constraint == null) {
      throw new Flaw("the model has no " + subject);
    }
    Range range = constraint.range();
    Rational side =
        switch (fact.kind()) {
          case CONSTRAINT_LOWER, VARIABLE_LOWER -> range.lower();
          case CONSTRAINT_UPPER, VARIABLE_UPPER -> range.upper();
          case CONSTRAINT_EQUAL -> range.isPoint() ? range.lower() : null;
          case VARIABLE_VALUES, MATRIX -> null;
        };
    if (side == null) {
      throw new Flaw("the model does not say this of the " + subject);
    }
    Polynomial slack = constraint.body().minus(Polynomial.constant(side));
    return switch (fact.kind()) {
      case CONSTRAINT_EQUAL -> new Property(slack, Sign.ZERO);
      case CONSTRAINT_UPPER, VARIABLE_UPPER -> new Property(slack.negate(), Sign.NONNEGATIVE);
      default -> new Property(slack, Sign.NONNEGATIVE);
    };
  }

  /** Names an operation, and returns its variable. */
  int let(String name, Operation operation) {
    int variable = variableOf(operation);
    if (isTaken(name) || names.containsKey(variable)) {
      throw new Flaw("the name " + Flaw.printable(name) + " is taken, or its operation has one");
    }
    byName.put(name, variable);
    names.put(variable, name);
    properties.put(variable, propertiesOf(variable, operation));
    return variable;
  }

  private int variableOf(Operation operation) {
    Integer known = byOperation.get(operation);
    if (known != null) {
      return known;
    }
    if (!hasAValue(operation)) {
      throw new Flaw("this operation need not have a value at every feasible point of the model");
    }
    return add(operation);
  }

  private int add(Operation operation) {
    operations.put(next, operation);
    if (operation.kind() != Kind.VALUE) {
      byOperation.put(operation, next);
    }
    if (operation.kind() == Kind.CHOICE) {
      binaries.add(next);
    }
    if (operation.kind() == Kind.CHOICE
        || (operation.kind() == Kind.VALUE && isWhole(operation.polynomial(0)))) {
      integers.add(next);
    }
    return next++;
  }

  private boolean hasAValue(Operation operation) {
    int count = operation.arguments().size();
    Rational parameter = operation.parameter();
    return switch (operation.kind()) {
      case VALUE, ABS -> count == 1;
      case MAX, MIN -> count >= 1;
      case QUOTIENT -> count == 2 && nonzero.contains(operation.polynomial(1));
      case POWER ->
          count == 1
              && nonnegative.contains(operation.polynomial(0))
              && parameter.numerator().equals(BigInteger.ONE)
              && parameter.compareTo(Rational.of(1, MAX_ROOT)) >= 0;
      // The choices come into being when their maximum or minimum is named.
      case CHOICE -> false;
    };
  }

  boolean isWhole(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables()).allMatch(integers::contains)
        && IntStream.range(0, polynomial.size())
            .allMatch(t -> polynomial.coefficientAt(t).isInteger());
  }

  /** What a maximum, minimum or absolute value is one of. */
  public static List<Polynomial> candidates(Operation extreme) {
    return extreme.kind() == Kind.ABS
        ? List.of(extreme.polynomial(0), extreme.polynomial(0).negate())
        : extreme.arguments().stream().map(Argument::polynomial).toList();
  }

  /** What holds of an operation's value by its meaning; docs/certificates.md has the table. */
  public List<Property> properties(int variable) {
    return properties.getOrDefault(variable, List.of());
  }

  private List<Property> propertiesOf(int variable, Operation operation) {
    Polynomial t = Polynomial.variable(variable);
    Polynomial a = operation.polynomial(0);
    return switch (operation.kind()) {
      case VALUE -> List.of(zero(t.minus(a)));
      case QUOTIENT -> List.of(zero(t.times(operation.polynomial(1)).minus(a)));
      case POWER -> ofPower(variable, a, operation.parameter());
      case ABS, MAX, MIN -> ofExtreme(t, candidates(operation), operation.kind() == Kind.MIN);
      case CHOICE -> List.of(atLeastZero(t), atLeastZero(Polynomial.ONE.minus(t)));
    };
  }

  private List<Property> ofPower(int variable, Polynomial base, Rational exponent) {
    Polynomial t = Polynomial.variable(variable);
    int p = exponent.numerator().intValueExact();
    int q = exponent.denominator().intValueExact();
    if (p == 1) {
      Polynomial raised = Polynomial.term(Rational.ONE, Monomial.of(variable, q));
      return List.of(zero(raised.minus(base)), atLeastZero(t), atLeastZero(base));
    }
    int root = variableOf(Operation.power(new Argument(base), Rational.of(1, q)));
    Polynomial raised = Polynomial.term(Rational.ONE, Monomial.of(root, Math.abs(p)));
    return List.of(zero(p > 0 ? t.minus(raised) : t.times(raised).minus(Polynomial.ONE)));
  }

  private List<Property> ofExtreme(Polynomial t, List<Polynomial> candidates, boolean isLeast) {
    List<Property> found = new ArrayList<>();
    Polynomial.Builder missed = new Polynomial.Builder().add(t.minus(candidates.get(0)));
    Polynomial.Builder unchosen = new Polynomial.Builder().add(Polynomial.ONE);
    for (int i = 0; i < candidates.size(); i++) {
      Polynomial lead = t.minus(candidates.get(i));
      found.add(atLeastZero(isLeast ? lead.negate() : lead));
      if (i > 0) {
        Operation choice = new Operation(Kind.CHOICE, List.of(new Argument(t)), Rational.of(i));
        Polynomial z = Polynomial.variable(add(choice));
        missed.add(arithmetic.times(z, candidates.get(0).minus(candidates.get(i))));
        unchosen.add(z.negate());
      }
    }
    found.add(zero(missed.build()));
    found.add(atLeastZero(unchosen.build()));
    return found;
  }

  private static Property zero(Polynomial polynomial) {
    return new Property(polynomial, Sign.ZERO);
  }

  private static Property atLeastZero(Polynomial polynomial) {
    return new Property(polynomial, Sign.NONNEGATIVE);
  }
}
