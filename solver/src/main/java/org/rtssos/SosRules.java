package org.rtssos;

import java.util.List;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.ExtensionsDraft;
import org.rtssos.internal.model.expr.Formulation;

/** Holds a model that was built in code to what the reader demands of an SOS program. */
final class SosRules {
  private SosRules() {}

  /** The same model, linear in its variables; or an error that names what is not. */
  static Formulation applied(Formulation model, ExtensionsDraft rules) {
    for (Unknown variable : model.variables()) {
      RtssosException.about("the model", () -> ExtensionsDraft.continuous(variable));
    }
    Objective goal = model.objective();
    Polynomial objective = linear(goal.name(), goal.polynomial(), rules);
    List<Constraint> constraints =
        model.constraints().stream()
            .map(
                row ->
                    new Constraint(row.name(), linear(row.name(), row.body(), rules), row.range()))
            .toList();
    Extensions extensions = model.extensions();
    List<MatrixConstraint> matrices =
        extensions.matrices().stream()
            .map(matrix -> matrix.map(entry -> linear(matrix.name(), entry, rules)))
            .toList();
    for (int key : model.operations().keySet()) {
      linear("the model", Polynomial.variable(key), rules);
    }
    return new Formulation(
        model.variables(),
        new Objective(goal.name(), goal.sense(), objective),
        constraints,
        model.operations(),
        new Extensions(matrices, extensions.complexes(), extensions.sos()),
        model.squaredRows());
  }

  private static Polynomial linear(String owner, Polynomial polynomial, ExtensionsDraft rules) {
    return RtssosException.about(owner, () -> rules.linear(polynomial));
  }
}
