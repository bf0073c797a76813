package org.rtssos.internal.model.expr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.SosProgram;
import org.rtssos.internal.model.Unknown;

/**
 * Gathers a model's {@link Extensions}, and turns what holds the imaginary unit or indeterminates
 * into real polynomials in the variables. The reader and the Java API share these rules. Whatever
 * breaks one is an {@link UnfitException}.
 */
public final class ExtensionsDraft {
  public static final String NOT_LINEAR =
      "an SOS program must be linear in its unknowns, but this has ";
  public static final String AN_OPERATION = "a quotient, root, abs, min or max of an unknown";

  /** The longest exact value of a product of fixed variables. */
  private static final int FIXED_BITS = 4_096;

  private static final int MOST_ROOTS = 32;

  private final IntFunction<Unknown> variables;
  private final List<MatrixConstraint> matrices = new ArrayList<>();
  private final List<ComplexUnknown> complexes = new ArrayList<>();
  private final List<String> indeterminates = new ArrayList<>();
  private final List<SosProgram.UnknownPolynomial> polynomials = new ArrayList<>();
  private final List<SosConstraint> sosConstraints = new ArrayList<>();

  /** Goes on from the given extensions, for a model whose variables may still grow in number. */
  public ExtensionsDraft(Extensions start, IntFunction<Unknown> variables) {
    this.variables = variables;
    matrices.addAll(start.matrices());
    complexes.addAll(start.complexes());
    indeterminates.addAll(start.sos().indeterminates());
    polynomials.addAll(start.sos().polynomials());
    sosConstraints.addAll(start.sos().constraints());
  }

  public Extensions extensions() {
    return new Extensions(
        matrices, complexes, new SosProgram(indeterminates, polynomials, sosConstraints));
  }

  public List<String> indeterminates() {
    return Collections.unmodifiableList(indeterminates);
  }

  /** Returns the new indeterminate as a polynomial. */
  public Polynomial addIndeterminate(String name) {
    indeterminates.add(name);
    return Polynomial.variable(Indeterminates.FIRST + indeterminates.size() - 1);
  }

  /** The name of a variable or an indeterminate. */
  public String nameOf(int key) {
    return Indeterminates.isKey(key)
        ? indeterminates.get(key - Indeterminates.FIRST)
        : variables.apply(key).name();
  }

  /** The names of a complex value's two parts, as expressions of the language. */
  static List<String> partNames(String name) {
    return List.of("real(" + name + ")", "imag(" + name + ")");
  }

  /** The name of a polynomial's coefficient, likewise. */
  static String coefficientName(String name, Monomial monomial, IntFunction<String> names) {
    return "coefficient(" + name + ", " + text(monomial, names) + ")";
  }

  /** A monomial as the language writes it. */
  public static String text(Monomial monomial, IntFunction<String> names) {
    StringJoiner text = new StringJoiner("*").setEmptyValue("1");
    for (int k = 0; k < monomial.size(); k++) {
      int exponent = monomial.exponentAt(k);
      text.add(names.apply(monomial.variableAt(k)) + (exponent == 1 ? "" : "^" + exponent));
    }
    return text.toString();
  }

  /** Notes that some of the model's variables are the parts of this one. */
  public void add(CompoundVariable variable) {
    if (variable.isComplex()) {
      complexes.add(new ComplexUnknown(variable.name(), variable.first(), variable.first() + 1));
    } else {
      polynomials.add(
          new SosProgram.UnknownPolynomial(
              variable.name(), Indeterminates.affine(variable.value())));
    }
  }

  /** Whether a polynomial holds neither the imaginary unit nor indeterminates. */
  public static boolean isPlain(Polynomial polynomial) {
    return !Imaginary.occursIn(polynomial) && !Indeterminates.occurIn(polynomial);
  }

  /** What multiplies each monomial in the imaginary unit and the indeterminates. */
  public static SortedMap<Monomial, Polynomial> plainFactors(Polynomial polynomial) {
    return Indeterminates.grouped(polynomial, ExtensionsDraft::isSymbol);
  }

  private static boolean isSymbol(int key) {
    return key == Imaginary.KEY || Indeterminates.isKey(key);
  }

  /**
   * The polynomial, which must be real and free of indeterminates.
   *
   * @param use such as "an objective"
   */
  public Polynomial plain(Polynomial polynomial, String use) {
    requireReal(polynomial, use);
    if (Indeterminates.occurIn(polynomial)) {
      int key =
          Arrays.stream(polynomial.variables()).filter(Indeterminates::isKey).min().orElseThrow();
      throw new UnfitException(
          use
              + " cannot hold the indeterminate "
              + nameOf(key)
              + "; only sos constraints and equalities can");
    }
    return polynomial;
  }

  private static void requireReal(Polynomial polynomial, String use) {
    if (Imaginary.occursIn(polynomial)) {
      throw new UnfitException(
          use + " must be real, but this has an imaginary part; take real(), imag() or abs()");
    }
  }

  /** The real constraints that say the same: for an equality, one for each part and coefficient. */
  public List<Constraint> rows(Constraint written) {
    Polynomial body = written.body();
    if (!written.isEquality()) {
      plain(body, "an inequality");
    }
    if (isPlain(body)) {
      return List.of(written);
    }
    Polynomial zero = body.minus(Polynomial.constant(requireNonNull(written.range().lower())));
    boolean byCoefficients = Indeterminates.occurIn(zero);
    List<Constraint> rows = new ArrayList<>();
    for (var term : Indeterminates.coefficients(zero).entrySet()) {
      String name =
          byCoefficients
              ? coefficientName(written.name(), term.getKey(), this::nameOf)
              : written.name();
      if (Imaginary.occursIn(zero)) {
        addEquation(partNames(name).get(0), Imaginary.realPart(term.getValue()), rows);
        addEquation(partNames(name).get(1), Imaginary.imaginaryPart(term.getValue()), rows);
      } else {
        addEquation(name, term.getValue(), rows);
      }
    }
    addCircle("abs(" + written.name() + ")", zero, rows);
    return rows;
  }

  /** zᵏ = c with |c| = 1 puts z on the unit circle, which bounds on its parts would never show. */
  private void addCircle(String name, Polynomial zero, List<Constraint> rows) {
    int[] parts = Arrays.stream(zero.variables()).filter(key -> key != Imaginary.KEY).toArray();
    if (parts.length != 2 || parts[1] >= Indeterminates.FIRST || zero.size() > MOST_ROOTS + 3) {
      return;
    }
    Polynomial constant = zero.terms(term -> term.without(Imaginary.KEY).isOne());
    Polynomial circle =
        Polynomial.variable(parts[0]).pow(2).plus(Polynomial.variable(parts[1]).pow(2));
    Polynomial power = norm(zero.minus(constant));
    int count = power.degree() / 2;
    if (count > 1 && count <= MOST_ROOTS && power.equals(circle.pow(count).times(norm(constant)))) {
      addEquation(name, circle.minus(Polynomial.ONE), rows);
    }
  }

  private static Polynomial norm(Polynomial value) {
    return Imaginary.realPart(value).pow(2).plus(Imaginary.imaginaryPart(value).pow(2));
  }

  private static void addEquation(String name, Polynomial zero, List<Constraint> rows) {
    if (!zero.isZero()) {
      Rational side = zero.constantTerm().negate();
      rows.add(new Constraint(name, zero.plus(Polynomial.constant(side)), Range.exactly(side)));
    }
  }

  /**
   * Requires a square matrix to be positive semidefinite. A Hermitian one, A + iB, is so just if
   * the real matrix [[A, −B], [B, A]] is.
   *
   * @param labels what messages call each row and its column
   * @param entries by row and then by column; those left out are 0
   * @return equations that go with it: beside a 0 on the diagonal all entries are 0, which no cut
   *     or tolerance on eigenvalues would enforce
   */
  public List<Constraint> addMatrix(
      String name, List<String> labels, List<SortedMap<Integer, Polynomial>> entries) {
    boolean complex =
        entries.stream().flatMap(row -> row.values().stream()).anyMatch(Imaginary::occursIn);
    int size = labels.size();
    List<MatrixConstraint.Entry> upper = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      for (Map.Entry<Integer, Polynomial> entry : entries.get(row).entrySet()) {
        int column = entry.getKey();
        Polynomial value = entry.getValue();
        Polynomial mirror = entries.get(column).getOrDefault(row, Polynomial.ZERO);
        if (!value.equals(complex ? Imaginary.conjugate(mirror) : mirror)) {
          throw unsymmetric(labels.get(row), labels.get(column), complex);
        }
        Polynomial real = complex ? Imaginary.realPart(value) : value;
        Polynomial imaginary = complex ? Imaginary.imaginaryPart(value) : Polynomial.ZERO;
        upper.add(new MatrixConstraint.Entry(row, column, real));
        if (complex) {
          upper.add(new MatrixConstraint.Entry(size + row, size + column, real));
          upper.add(new MatrixConstraint.Entry(row, size + column, imaginary.negate()));
        }
      }
    }
    upper.removeIf(entry -> entry.row() > entry.column() || entry.value().isZero());
    upper.forEach(entry -> plain(entry.value(), "a matrix"));
    upper.sort(
        Comparator.comparingInt(MatrixConstraint.Entry::row)
            .thenComparingInt(MatrixConstraint.Entry::column));
    if (size > 0) {
      matrices.add(new MatrixConstraint(name, complex ? 2 * size : size, upper));
    }
    List<Constraint> equations = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      for (Map.Entry<Integer, Polynomial> entry : entries.get(row).tailMap(row + 1).entrySet()) {
        if (!entry.getValue().isZero()
            && IntStream.of(row, entry.getKey())
                .anyMatch(i -> entries.get(i).getOrDefault(i, Polynomial.ZERO).isZero())) {
          String place =
              "entry(" + name + ", " + labels.get(row) + ", " + labels.get(entry.getKey()) + ")";
          equations.addAll(
              rows(new Constraint(place, entry.getValue(), Range.exactly(Rational.ZERO))));
        }
      }
    }
    return equations;
  }

  private static UnfitException unsymmetric(String row, String column, boolean complex) {
    String entry = "the entry [" + row + "," + column + "]";
    String mirror = "the entry [" + column + "," + row + "]";
    if (!complex) {
      return new UnfitException(
          "the matrix is not symmetric: " + entry + " differs from " + mirror);
    }
    return new UnfitException(
        "the matrix is not Hermitian: "
            + entry
            + (row.equals(column) ? " is not real" : " is not the conjugate of " + mirror));
  }

  /**
   * Requires a sum of squares where the conditions hold.
   *
   * @param conditions each passed through {@link #condition}
   */
  public void addSos(String name, Polynomial body, List<Constraint> conditions) {
    requireReal(body, "a sum of squares");
    List<Polynomial> inequalities = new ArrayList<>();
    List<Polynomial> equalities = new ArrayList<>();
    for (Constraint condition : conditions) {
      Polynomial value = Indeterminates.byPlaces(condition.body());
      Rational lower = condition.range().lower();
      Rational upper = condition.range().upper();
      if (lower != null) {
        (condition.isEquality() ? equalities : inequalities)
            .add(value.minus(Polynomial.constant(lower)));
      }
      if (upper != null && !condition.isEquality()) {
        inequalities.add(Polynomial.constant(upper).minus(value));
      }
    }
    sosConstraints.add(
        new SosConstraint(name, Indeterminates.affine(linear(body)), inequalities, equalities));
  }

  /** A condition of an SOS constraint, which may hold only indeterminates and fixed variables. */
  public Constraint condition(Polynomial body, Range range) {
    requireReal(body, "a condition");
    Polynomial known = withFixedValues(body);
    for (int key : known.variables()) {
      if (!Indeterminates.isKey(key)) {
        throw new UnfitException(
            "a condition can hold only indeterminates, but this has "
                + describe(Monomial.of(key, 1)));
      }
    }
    return new Constraint("", known, range);
  }

  /** A polynomial of an SOS program: linear in the variables, if need be by fixed ones' values. */
  public Polynomial linear(Polynomial polynomial) {
    if (nonlinearTerm(polynomial) == null) {
      return polynomial;
    }
    Polynomial rest = withFixedValues(polynomial);
    Monomial term = nonlinearTerm(rest);
    if (term != null) {
      throw new UnfitException(NOT_LINEAR + describe(term));
    }
    return rest;
  }

  private static @Nullable Monomial nonlinearTerm(Polynomial polynomial) {
    return Indeterminates.grouped(polynomial, key -> !isSymbol(key)).keySet().stream()
        .filter(term -> term.degree() > 1 || isOperation(term))
        .findFirst()
        .orElse(null);
  }

  private static boolean isOperation(Monomial term) {
    return !term.isOne() && term.variableAt(term.size() - 1) >= Operations.FIRST;
  }

  private String describe(Monomial term) {
    return isOperation(term) ? AN_OPERATION : text(term, this::nameOf);
  }

  private Polynomial withFixedValues(Polynomial polynomial) {
    IntPredicate fixed =
        key -> key < Indeterminates.FIRST && variables.apply(key).range().isPoint();
    Polynomial.Builder sum = new Polynomial.Builder();
    for (var term : Indeterminates.grouped(polynomial, fixed).entrySet()) {
      Monomial monomial = term.getKey();
      Rational factor = Rational.ONE;
      for (int k = 0; k < monomial.size(); k++) {
        Rational value = requireNonNull(variables.apply(monomial.variableAt(k)).range().lower());
        if (factor.bitLength() + (value.bitLength() - 1.0) * monomial.exponentAt(k) > FIXED_BITS) {
          throw new UnfitException(
              "the value of " + text(monomial, this::nameOf) + " has too many digits");
        }
        factor = factor.times(value.pow(monomial.exponentAt(k)));
      }
      sum.addProduct(factor, Monomial.ONE, term.getValue());
    }
    return sum.build();
  }

  /** Refuses an integer variable, which an SOS program cannot have. */
  public static Unknown continuous(Unknown variable) {
    if (variable.integer()) {
      throw new UnfitException(
          "the unknowns of an SOS program must be continuous, but "
              + variable.name()
              + " is discrete");
    }
    return variable;
  }
}
