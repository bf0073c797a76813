package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.List;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.sparsity.VariableGroups;

/**
 * Splits the blocks of a dense or block relaxation along the parts of a model that share no term
 * and no constraint. The bound stays: the product of the parts' moment sequences is feasible for
 * the whole, since each whole block is a principal submatrix of a Kronecker product of split ones.
 */
final class IndependentParts {
  private final VariableGroups parts;

  IndependentParts(VariableGroups parts) {
    this.parts = parts;
  }

  /** The block's rows in each part that its multiplier may lie in. */
  List<GramBlock> split(GramBlock block) {
    int home = parts.home(Localizer.variables(block.multiplier()));
    List<Monomial> constant =
        block.basis().stream().filter(row -> Localizer.scalarPart(row).isOne()).toList();
    List<GramBlock> pieces = new ArrayList<>();
    List<List<Monomial>> rows =
        parts.inside(block.basis(), row -> Localizer.scalarPart(row).variables());
    for (int part = 0; part < rows.size(); part++) {
      List<Monomial> basis = new ArrayList<>(rows.get(part));
      basis.addAll(0, constant);
      if ((home < 0 || home == part) && !basis.isEmpty()) {
        pieces.add(new GramBlock(block.factors(), block.multiplier(), List.copyOf(basis)));
      }
    }
    return pieces;
  }

  /** Whether the equation lies in one part. */
  boolean keeps(MomentEquation equation) {
    Monomial shift = equation.shift();
    return shift.isOne()
        || parts.home(shift.variables())
            == parts.home(equation.equality().polynomial().variables());
  }
}
