package org.rtssos.internal.sos;

import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.proof.SosProof.Functional;

/** Reads the duals of an SOS program's scalar constraints from the functional of its bound. */
public final class SosDuals {
  private SosDuals() {}

  /** NaN without a bound, and for a constraint that takes the program's interior away. */
  public static double[] of(Problem problem, Evidence.Sos evidence) {
    List<Functional> functionals = evidence.proof().functionals();
    double[] duals = new double[problem.constraints().size()];
    Arrays.fill(duals, evidence.assertion().hasBound() ? 0 : Double.NaN);
    for (int i = 0; i < duals.length; i++) {
      for (Premise side : Premise.ofConstraint(i, problem.constraints().get(i))) {
        int sign =
            problem.objective().sense().sign()
                * (side.kind() == Premise.Kind.CONSTRAINT_UPPER ? -1 : 1);
        for (int k = 0; k < functionals.size(); k++) {
          Polynomial weight = functionals.get(k).moments().get(Obligations.subject(side, problem));
          if (weight != null) {
            duals[i] +=
                k + 1 < functionals.size() ? Double.NaN : sign * weight.constantTerm().toDouble();
          }
        }
      }
    }
    return duals;
  }
}
