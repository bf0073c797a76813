package org.rtssos.internal.checker;

import java.util.List;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.GramForm;

/** Checks that a point meets an obligation: an identity, with its signs and its degrees. */
final class DecompositionChecker {
  private final Obligation obligation;
  private final MeteredArithmetic arithmetic;
  private final String place;

  DecompositionChecker(Obligation obligation, MeteredArithmetic arithmetic) {
    this.obligation = obligation;
    this.arithmetic = arithmetic;
    this.place = "the identity of " + Flaw.printable(obligation.subject().name());
  }

  /** The body's constant part counts with a given weight. */
  void check(Decomposition identity, Rational[] point, Rational ofConstant) {
    MeteredArithmetic.Sum difference = arithmetic.new Sum();
    difference.addProduct(Polynomial.constant(ofConstant.negate()), obligation.body().constant());
    obligation
        .body()
        .factors()
        .forEach((k, p) -> difference.addProduct(Polynomial.constant(point[k].negate()), p));
    for (GramForm form : identity.forms()) {
      arithmetic.allow((long) form.basis().size() * form.basis().size());
      if (!new Semidefinite(form.gram(), arithmetic).holds()) {
        throw new Flaw(place, "a Gram matrix is not positive semidefinite");
      }
      add(difference, expanded(form), obligation.multipliers(), form.multiplier());
    }
    for (Cofactor cofactor : identity.cofactors()) {
      arithmetic.allow(cofactor.polynomial().size());
      add(difference, cofactor.polynomial(), obligation.equalities(), cofactor.equality());
    }
    int differing = difference.total().size();
    if (differing > 0) {
      throw new Flaw(place, "its two sides differ in " + differing + " of their coefficients");
    }
  }

  private void add(MeteredArithmetic.Sum sum, Polynomial factor, List<Polynomial> given, int at) {
    if (at >= given.size()) {
      throw new Flaw(place, "it cites a condition that the constraint does not have");
    }
    if (factor.degree() + given.get(at).degree() > obligation.degree()) {
      throw new Flaw(place, "a summand's degree is above " + obligation.degree());
    }
    sum.addProduct(factor, given.get(at));
  }

  private Polynomial expanded(GramForm form) {
    MeteredArithmetic.Sum sum = arithmetic.new Sum();
    for (int i = 0; i < form.basis().size(); i++) {
      MeteredArithmetic.Sum partner = arithmetic.new Sum();
      for (int j = 0; j <= i; j++) {
        Rational entry = form.gram().get(i).get(j);
        partner.addProduct(
            Polynomial.constant(i == j ? entry : entry.plus(entry)), form.basis().get(j));
      }
      sum.addProduct(form.basis().get(i), partner.total());
    }
    return sum.total();
  }
}
