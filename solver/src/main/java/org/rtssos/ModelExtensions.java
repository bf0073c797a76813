package org.rtssos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.ModelLimits;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Indeterminates;

/** A {@link Model}'s matrix inequalities, complex variables and SOS program. */
final class ModelExtensions {
  final ExtensionsDraft draft;
  final List<ComplexVariable> complexes = new ArrayList<>();
  final List<PolynomialVariable> polynomials = new ArrayList<>();

  ModelExtensions(Extensions start, IntFunction<Unknown> variables) {
    this.draft = new ExtensionsDraft(start, variables);
  }

  /** Makes the public variable, once the model has its parts. */
  void enlist(Model model, CompoundVariable compound) {
    if (compound.isComplex()) {
      complexes.add(new ComplexVariable(model, compound));
    } else {
      polynomials.add(new PolynomialVariable(model, compound));
    }
  }

  static List<Monomial> monomials(String name, List<Integer> keys, int degree) {
    if (keys.isEmpty()
        || degree < 0
        || Indeterminates.countMonomials(keys.size(), degree) > ModelLimits.VARIABLES) {
      throw RtssosException.input(
          name + " needs indeterminates, and a degree that gives 1 to 1,000,000 coefficients");
    }
    return Indeterminates.monomials(keys, degree);
  }

  /** Returns the equations that go with it. */
  List<Constraint> addMatrix(Model model, String name, Expression[][] matrix) {
    List<SortedMap<Integer, Polynomial>> rows = new ArrayList<>();
    for (Expression[] row : matrix) {
      if (row.length != matrix.length) {
        throw RtssosException.input(name + ": the matrix is not square, at row " + rows.size());
      }
      SortedMap<Integer, Polynomial> entries = new TreeMap<>();
      Arrays.stream(row).forEach(entry -> entries.put(entries.size(), entry.polynomialIn(model)));
      rows.add(entries);
    }
    return draft.addMatrix(
        name, IntStream.range(0, rows.size()).mapToObj(String::valueOf).toList(), rows);
  }

  void addSos(Model model, String name, Expression polynomial, Relation[] where) {
    List<Constraint> conditions =
        Arrays.stream(where)
            .map(relation -> draft.condition(relation.body().polynomialIn(model), relation.range()))
            .toList();
    draft.addSos(name, polynomial.polynomialIn(model), conditions);
  }

  /** The same SOS program, linear in its variables; or an error that names what is not. */
  Formulation linear(Formulation model) {
    for (Unknown variable : model.variables()) {
      RtssosException.about("the model", () -> ExtensionsDraft.continuous(variable));
    }
    Objective goal = model.objective();
    Polynomial objective = linear(goal.name(), goal.polynomial());
    List<Constraint> constraints =
        model.constraints().stream()
            .map(row -> new Constraint(row.name(), linear(row.name(), row.body()), row.range()))
            .toList();
    Extensions extensions = model.extensions();
    List<MatrixConstraint> matrices =
        extensions.matrices().stream()
            .map(matrix -> matrix.map(entry -> linear(matrix.name(), entry)))
            .toList();
    for (int key : model.operations().keySet()) {
      linear("the model", Polynomial.variable(key));
    }
    return new Formulation(
        model.variables(),
        new Objective(goal.name(), goal.sense(), objective),
        constraints,
        model.operations(),
        new Extensions(matrices, extensions.complexes(), extensions.sos()),
        model.squaredRows());
  }

  private Polynomial linear(String owner, Polynomial polynomial) {
    return RtssosException.about(owner, () -> draft.linear(polynomial));
  }
}
