package org.rtssos;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Argument;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Operations;
import org.rtssos.internal.parser.ModelPrinter;
import org.rtssos.internal.parser.ModelReader;
import org.rtssos.internal.parser.ReadModel;
import org.rtssos.internal.reformulate.Reformulation;

/**
 * An optimisation problem, built in code or read from a file. It may be changed between solves.
 * Several threads may solve one model at once, as long as none of them changes it.
 */
public final class Model {
  private final String name;
  private final List<String> notes;
  private final List<Unknown> unknowns = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> variablesByName = new HashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Set<String> constraintNames = new HashSet<>();

  /** Those of the variables of every kind, and of the indeterminates. */
  private final Set<String> variableNames = new HashSet<>();

  private final Operations operations;
  private final ModelExtensions extensions;

  /** The operations that have cancelled from the file or from a matrix, but must have a value. */
  private final Set<Integer> cancelled = new HashSet<>();

  private Set<Integer> cancelledInObjective = Set.of();
  private Objective objective = Objective.NONE;

  /** The reformulated problem, until the model is changed. */
  private volatile @Nullable Problem problem;

  /** Creates an empty model. */
  public Model(String name) {
    this.name = name;
    this.notes = List.of();
    this.operations = new Operations();
    this.extensions = new ModelExtensions(Extensions.NONE, unknowns::get);
  }

  private Model(String name, ReadModel read, Stop stop) {
    this.name = name;
    this.notes = List.copyOf(read.notes());
    Formulation model = read.formulation();
    this.operations = new Operations(model);
    this.extensions = new ModelExtensions(model.extensions(), unknowns::get);
    cancelled.addAll(model.cancelled());
    model.variables().forEach(this::add);
    CompoundVariable.byFirstPart(model.extensions()).values().forEach(this::enlist);
    variableNames.addAll(extensions.draft.indeterminates());
    constraintNames.addAll(psdConstraints());
    constraintNames.addAll(sosConstraints());
    model.constraints().forEach(constraint -> add(constraint, Set.of()));
    objective = model.objective();
    problem = Reformulation.of(model, stop);
  }

  /**
   * Reads a {@code .pop} or {@code .mod} file with any AMPL data files, or an {@code .nl}, {@code
   * .lp}, {@code .pip}, {@code .mps}, {@code .qps}, {@code .qplib} or scalar {@code .gms} file.
   * Each may be gzipped.
   *
   * @throws RtssosException with the file, line, column and cause of each fault
   */
  public static Model read(Path file, Path... data) {
    return read(file, List.of(data), Map.of(), Settings.defaults());
  }

  /**
   * Reads a model, with other values for some of its scalar parameters.
   *
   * @param parameters values by name, as they would stand in a data file
   * @param settings the seed of the model's random functions, a time limit and a cancellation
   * @throws RtssosException for a fault in the files, or if reading is cut short
   */
  public static Model read(
      Path file, List<Path> data, Map<String, String> parameters, Settings settings) {
    return RtssosException.translating(
        "the model was being read",
        settings,
        stop ->
            new Model(
                file.toString(),
                ModelReader.read(file, data, parameters, settings.seed(), stop),
                stop));
  }

  /**
   * Reads a {@code .pop} or {@code .mod} model from a stream, to its end. Files that the model
   * names are sought from the working folder.
   *
   * @param name stands for the file in error messages
   * @throws RtssosException as {@link #read(Path, List, Map, Settings)} does
   */
  public static Model read(
      String name,
      InputStream in,
      List<Path> data,
      Map<String, String> parameters,
      Settings settings) {
    return RtssosException.translating(
        "the model was being read",
        settings,
        stop ->
            new Model(
                name, ModelReader.read(name, in, data, parameters, settings.seed(), stop), stop));
  }

  /**
   * Reads a model from its text.
   *
   * @param name stands for the file in error messages
   * @throws RtssosException with the line, column and cause of each fault
   */
  public static Model parse(String name, String text) {
    return RtssosException.translating(
        () -> new Model(name, ModelReader.parse(name, text), Stop.NEVER));
  }

  /** Adds a continuous variable without bounds. */
  public Variable variable(String name) {
    return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds a continuous variable; either bound may be infinite. */
  public Variable variable(String name, double lower, double upper) {
    return declare(name, Numbers.range(name, lower, upper), false);
  }

  /** Adds an integer variable; either bound may be infinite. */
  public Variable integer(String name, double lower, double upper) {
    return declare(name, Numbers.range(name, lower, upper), true);
  }

  /** Adds a variable that is 0 or 1. */
  public Variable binary(String name) {
    return integer(name, 0, 1);
  }

  /** Adds continuous variables without bounds, named {@code name[0]}, {@code name[1]} and so on. */
  public Variable[] variables(String name, int count) {
    return variables(name, count, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds continuous variables, named {@code name[0]}, {@code name[1]} and so on. */
  public Variable[] variables(String name, int count, double lower, double upper) {
    return declare(name, count, Numbers.range(name, lower, upper), false);
  }

  /** Returns the variables, in the order of their declaration. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** Adds integer variables, named {@code name[0]}, {@code name[1]} and so on. */
  public Variable[] integers(String name, int count, double lower, double upper) {
    return declare(name, count, Numbers.range(name, lower, upper), true);
  }

  /** Adds variables that are 0 or 1, named {@code name[0]}, {@code name[1]} and so on. */
  public Variable[] binaries(String name, int count) {
    return integers(name, count, 0, 1);
  }

  /** Adds a complex variable, as two real ones. */
  public ComplexVariable complex(String name) {
    declare(CompoundVariable.complex(name, unknowns.size()));
    return extensions.complexes.get(extensions.complexes.size() - 1);
  }

  /** Adds an indeterminate: a symbol that polynomials are written in, which takes no value. */
  public Expression indeterminate(String name) {
    requireNew("variable", name, variableNames);
    variableNames.add(name);
    problem = null;
    return new Expression(this, new Argument(extensions.draft.addIndeterminate(name)), Set.of());
  }

  /** Adds a polynomial of at most this degree, with a variable for each of its coefficients. */
  public PolynomialVariable polynomial(String name, int degree, Expression... indeterminates) {
    List<Integer> keys = Arrays.stream(indeterminates).map(x -> x.keyIn(this)).distinct().toList();
    declare(
        new CompoundVariable(name, unknowns.size(), ModelExtensions.monomials(name, keys, degree)));
    return extensions.polynomials.get(extensions.polynomials.size() - 1);
  }

  /** Gives a variable the value from which the first local search starts. */
  public void startAt(Variable variable, double value) {
    variable.requireUsableIn(this);
    Unknown old = unknowns.get(variable.index());
    unknowns.set(
        variable.index(),
        new Unknown(old.name(), old.range(), old.integer(), Numbers.decimal(value)));
    problem = null;
  }

  /** Sets the objective, to be minimised, in place of any earlier one. */
  public void minimize(Expression expression) {
    setObjective(org.rtssos.internal.model.Sense.MINIMIZE, expression);
  }

  /** Sets the objective, to be maximised, in place of any earlier one. */
  public void maximize(Expression expression) {
    setObjective(org.rtssos.internal.model.Sense.MAXIMIZE, expression);
  }

  /**
   * Adds a constraint, under a name that no other constraint has. For an equality that is complex
   * or holds indeterminates, {@link #constraints} lists one real equation for each part or
   * coefficient.
   */
  public Constraint subjectTo(String name, Relation relation) {
    requireNew("constraint", name, constraintNames);
    Expression body = relation.body();
    var written =
        new org.rtssos.internal.model.Constraint(
            name, body.polynomialIn(this), relation.range(), body.squares());
    var rows =
        RtssosException.about(
            name, () -> extensions.draft.rows(operations.withoutModulus(written)));
    rows.forEach(row -> requireNew("constraint", row.name(), constraintNames));
    constraintNames.add(name);
    List<Constraint> added = rows.stream().map(row -> add(row, body.cancelled())).toList();
    return added.size() == 1 ? added.get(0) : new Constraint(this, written, body.cancelled());
  }

  /** Requires a symmetric or Hermitian matrix, given row by row, to be positive semidefinite. */
  public void subjectToPsd(String name, Expression[][] matrix) {
    require(
        name, () -> extensions.addMatrix(this, name, matrix).forEach(row -> add(row, Set.of())));
    Arrays.stream(matrix).flatMap(Arrays::stream).forEach(e -> cancelled.addAll(e.cancelled()));
  }

  /**
   * Requires a polynomial in indeterminates to be a sum of squares, plus such sums times the
   * inequalities and any multiples of the equalities. The whole model must then be linear in its
   * variables, and these continuous.
   */
  public void subjectToSos(String name, Expression polynomial, Relation... where) {
    require(name, () -> extensions.addSos(this, name, polynomial, where));
    cancelled.addAll(polynomial.cancelled());
  }

  /** Returns the model's name; for one that was read, its file. */
  public String name() {
    return name;
  }

  /** Returns what is wanted of the objective. */
  public Sense sense() {
    return Sense.valueOf(objective.sense().name());
  }

  /** Returns the objective; zero where there is none. */
  public Expression objective() {
    return new Expression(
        this, new Argument(objective.polynomial(), objective.squares()), cancelledInObjective);
  }

  /** Returns the variable of this name, such as {@code x[1]}. */
  public Optional<Variable> findVariable(String name) {
    return Optional.ofNullable(variablesByName.get(name));
  }

  /** Returns the constraints, in the order of their declaration, without variables' bounds. */
  public List<Constraint> constraints() {
    return Collections.unmodifiableList(constraints);
  }

  /** Returns the complex variables. Their parts are among the {@link #variables()}. */
  public List<ComplexVariable> complexVariables() {
    return Collections.unmodifiableList(extensions.complexes);
  }

  /** Returns the unknown polynomials. Their coefficients are among the {@link #variables()}. */
  public List<PolynomialVariable> polynomialVariables() {
    return Collections.unmodifiableList(extensions.polynomials);
  }

  /** Returns the names of the matrix inequalities, which are not among the {@link #constraints}. */
  public List<String> psdConstraints() {
    return extensions.draft.extensions().matrices().stream().map(MatrixConstraint::name).toList();
  }

  /** Returns the names of the SOS constraints, which are not among the {@link #constraints}. */
  public List<String> sosConstraints() {
    return extensions.draft.extensions().sos().constraints().stream()
        .map(SosConstraint::name)
        .toList();
  }

  /**
   * Returns the highest degree of the objective and the constraints, once they are reformulated. An
   * SOS constraint has its degree in the indeterminates.
   */
  public int degree() {
    Problem all = problem();
    return all.extensions().sos().constraints().stream()
        .mapToInt(SosConstraint::degree)
        .reduce(all.degree(), Math::max);
  }

  /** Returns what the reader had to say, such as which commands it skipped. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Writes the model as flat {@code .pop} text, which reads back as the same problem.
   *
   * @throws IOException if the destination throws it
   */
  public void print(Appendable out) throws IOException {
    ModelPrinter.print(formulation(), out);
  }

  /**
   * Returns the polynomial model that is solved in place of this one. It has a new variable for
   * each quotient, root and the like, after this model's own, and the constraints that define them.
   */
  public Model reformulated() {
    return new Model(name, new ReadModel(Formulation.of(problem()), notes), Stop.NEVER);
  }

  /** Returns the text that {@link #print} writes. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    ModelPrinter.print(asItIs(), text);
    return text.toString();
  }

  Operations operations() {
    return operations;
  }

  ExtensionsDraft extensions() {
    return extensions.draft;
  }

  /** The model as it is now, as a polynomial problem. */
  Problem problem() {
    Problem known = problem;
    if (known == null) {
      known = Reformulation.of(formulation(), Stop.NEVER);
      problem = known;
    }
    return known;
  }

  Formulation formulation() {
    if (!sosConstraints().isEmpty()) {
      return extensions.linear(asItIs());
    }
    if (unknowns.isEmpty()) {
      throw RtssosException.input("the model '" + name + "' has no variables");
    }
    return asItIs();
  }

  private Formulation asItIs() {
    Set<Integer> required = new HashSet<>(cancelled);
    required.addAll(cancelledInObjective);
    constraints.forEach(constraint -> required.addAll(constraint.cancelled()));
    return operations.formulation(
        unknowns,
        objective,
        constraints.stream().map(Constraint::internal).toList(),
        extensions.draft.extensions(),
        required);
  }

  private void setObjective(org.rtssos.internal.model.Sense sense, Expression expression) {
    Polynomial value = expression.polynomialIn(this);
    RtssosException.about("objective", () -> extensions.draft.plain(value, "an objective"));
    objective = new Objective("objective", sense, value, expression.squares());
    cancelledInObjective = expression.cancelled();
    problem = null;
  }

  private Variable declare(String name, Range range, boolean integer) {
    requireNew("variable", name, variableNames);
    return add(new Unknown(name, range, integer, null));
  }

  /** Adds all the variables, or none if a name is taken. */
  private Variable[] declare(String name, int count, Range range, boolean integer) {
    requireNew("variable", name, Set.of());
    if (count < 0) {
      throw RtssosException.input("the array " + name + " cannot have " + count + " variables");
    }
    List<String> names = IntStream.range(0, count).mapToObj(i -> name + "[" + i + "]").toList();
    names.forEach(member -> requireNew("variable", member, variableNames));
    return names.stream().map(member -> declare(member, range, integer)).toArray(Variable[]::new);
  }

  private void declare(CompoundVariable compound) {
    List<String> parts = compound.partNames(extensions.draft::nameOf);
    requireNew("variable", compound.name(), variableNames);
    parts.forEach(part -> requireNew("variable", part, variableNames));
    parts.forEach(part -> declare(part, Range.ALL, false));
    extensions.draft.add(compound);
    enlist(compound);
  }

  private void enlist(CompoundVariable compound) {
    variableNames.add(compound.name());
    extensions.enlist(this, compound);
  }

  private void require(String name, Runnable addition) {
    requireNew("constraint", name, constraintNames);
    RtssosException.about(
        name,
        () -> {
          addition.run();
          return constraintNames.add(name);
        });
    problem = null;
  }

  private static void requireNew(String kind, String name, Set<String> taken) {
    if (name.isBlank()) {
      throw RtssosException.input("a " + kind + " needs a name");
    }
    if (taken.contains(name)) {
      throw RtssosException.input("the model already has a " + kind + " named " + name);
    }
  }

  private Variable add(Unknown unknown) {
    Variable variable = new Variable(this, unknowns.size(), unknown);
    problem = null;
    unknowns.add(unknown);
    variables.add(variable);
    variablesByName.put(unknown.name(), variable);
    variableNames.add(unknown.name());
    return variable;
  }

  private Constraint add(org.rtssos.internal.model.Constraint internal, Set<Integer> lost) {
    Constraint constraint = new Constraint(this, internal, lost);
    problem = null;
    constraints.add(constraint);
    constraintNames.add(internal.name());
    return constraint;
  }
}
