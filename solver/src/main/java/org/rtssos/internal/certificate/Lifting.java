package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rtssos.internal.certificate.ScaledIdentity.Part;
import org.rtssos.internal.checker.MeteredArithmetic;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.RowBalance;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.Fact;
import org.rtssos.internal.proof.Proof.Multiple;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;

/**
 * Restates a {@link ScaledIdentity} in the user's variables and constraints. It undoes, exactly,
 * the normalisation of constraints, the reductions, the pairing of inequalities and the scaling.
 */
final class Lifting {
  private static final Rational QUARTER = Rational.of(1, 4);

  private final Evidence.Solved solved;
  private final Division reductions;
  private final Scaling inverse;
  private final Stop stop;

  /** What the whole identity is multiplied by. */
  private final Rational unit;

  /** The left side, less the summands so far: in the end a multiple of the reductions. */
  private Polynomial.Builder difference = new Polynomial.Builder();

  private final List<Polynomial.Builder> quotients = new ArrayList<>();
  private final List<SumOfSquares> squares = new ArrayList<>();
  private final List<Multiple> multiples = new ArrayList<>();

  private Lifting(Evidence.Solved solved, Rational unit, Stop stop) {
    this.solved = solved;
    this.reductions = new Division(divisors(solved.relaxation()));
    this.inverse = inverse(solved.scaling());
    this.unit = unit;
    this.stop = stop;
    reductions.equalities().forEach(reduction -> quotients.add(new Polynomial.Builder()));
  }

  /** An identity for f − λ·unit; or, from one with the target 0, an identity for −1. */
  static Proof.Identity of(
      Evidence.Solved solved, Polynomial target, ScaledIdentity found, Stop stop) {
    HermitianTerms hermitian = solved.relaxation().hermitian();
    ScaledIdentity identity =
        hermitian == null ? found : new HermitianAnsatz(hermitian, stop).inParts(found);
    boolean infeasible = solved.isInfeasible();
    Lifting lifting =
        new Lifting(solved, infeasible ? identity.lambda().pow(-1) : solved.scaling().unit(), stop);
    lifting.difference.add(target).add(identity.lambda().negate(), Monomial.ONE);
    identity.parts().forEach(lifting::addPart);
    identity.multiples().forEach(lifting::addMultiple);
    lifting.addReductions();
    return new Proof.Identity(infeasible, lifting.squares, lifting.multiples);
  }

  /** The reductions, then the circles, each made monic. */
  private static List<Equality> divisors(Relaxation relaxation) {
    HermitianTerms hermitian = relaxation.hermitian();
    List<Equality> all = new ArrayList<>(relaxation.reductions());
    if (hermitian != null) {
      hermitian.circles().forEach(circle -> all.add(circle.monic()));
    }
    return all;
  }

  private void addPart(Part part) {
    Polynomial product = Polynomial.ONE;
    for (Premise factor : part.factors()) {
      product = product.times(scaled(factor));
    }
    Localizer localizer = new Localizer(product);
    UnaryOperator<Polynomial> balance =
        Localizer.hasUnits(part.multiplier())
            ? new RowBalance(reductions.remainder(product, quotients.size()))::apply
            : UnaryOperator.identity();
    Rational ratio = ratio(part.multiplier(), balance.apply(product), quotients.size());
    for (SumOfSquares sum : part.sums()) {
      List<Polynomial> basis = sum.basis().stream().map(balance).toList();
      addSquares(
          new SumOfSquares(sum.weight(), List.of(), basis, sum.rows()),
          ratio,
          part.factors(),
          localizer);
    }
  }

  private void addSquares(
      SumOfSquares sum, Rational ratio, List<Premise> factors, Localizer product) {
    stop.check();
    Rational weight = sum.weight().times(ratio);
    if (weight.isZero()) {
      return;
    }
    if (!quotients.isEmpty()) {
      Polynomial expanded = MeteredArithmetic.unlimited(stop).expand(sum);
      difference.addProduct(weight.negate(), Monomial.ONE, product.times(expanded));
    }
    squares.add(
        new SumOfSquares(
            weight.times(unit),
            factors.stream().map(factor -> Fact.of(factor, solved.problem())).toList(),
            sum.basis().stream().map(inverse::apply).toList(),
            sum.rows()));
  }

  private void addMultiple(Equality equality, Polynomial multiplier) {
    addMultiple(equality, multiplier, quotients.size());
  }

  /** Adds multiplier · equality, up to multiples of the first {@code modulo} reductions. */
  private void addMultiple(Equality equality, Polynomial multiplier, int modulo) {
    stop.check();
    if (multiplier.isZero()) {
      return;
    }
    List<Premise> premises = equality.premises();
    if (premises.size() == 1) {
      Polynomial zero = scaled(premises.get(0));
      Polynomial times = multiplier.times(ratio(equality.polynomial(), zero, modulo));
      difference.add(times.negate().times(zero));
      multiples.add(
          new Multiple(
              Fact.of(premises.get(0), solved.problem()), inverse.apply(times.times(unit))));
      return;
    }
    // With h ≥ 0 and −h ≥ 0: 4c·m·h = |c|·(m ± 1)²·h + |c|·(m ∓ 1)²·(−h).
    for (Premise side : premises) {
      Polynomial slack = scaled(side);
      Rational ratio = ratio(equality.polynomial(), slack, modulo);
      for (int term = 0; term < multiplier.size(); term++) {
        Rational c = multiplier.coefficientAt(term).times(ratio);
        Polynomial base =
            Polynomial.term(Rational.of(c.signum()), multiplier.monomialAt(term))
                .plus(Polynomial.ONE);
        addSquares(
            SumOfSquares.of(c.abs(), base, List.of()),
            QUARTER,
            List.of(side),
            new Localizer(slack));
      }
    }
  }

  /** From the last reduction to the first, since each holds only modulo those before it. */
  private void addReductions() {
    for (int k = quotients.size() - 1; k >= 0; k--) {
      Polynomial rest = difference.build();
      difference = new Polynomial.Builder();
      reductions.divide(rest, k + 1, (index, c, monomial) -> quotients.get(index).add(c, monomial));
      Equality reduction = reductions.equalities().get(k);
      Polynomial quotient = quotients.get(k).build();
      difference.add(quotient.times(reduction.polynomial()));
      addMultiple(reduction, quotient, k);
    }
  }

  /** The number c with multiple = c · original, modulo the first reductions. */
  private Rational ratio(Polynomial multiple, Polynomial original, int modulo) {
    Polynomial top = reductions.remainder(multiple, modulo);
    Polynomial bottom = reductions.remainder(original, modulo);
    return top.isZero() || bottom.isZero()
        ? Rational.ZERO
        : top.leadingCoefficient().dividedBy(bottom.leadingCoefficient());
  }

  private Polynomial scaled(Premise premise) {
    return solved.scaling().apply(premise.polynomial(solved.problem()));
  }

  private static Scaling inverse(Scaling scaling) {
    List<Rational> scale = scaling.scale().stream().map(factor -> factor.pow(-1)).toList();
    List<Rational> shift =
        IntStream.range(0, scale.size())
            .mapToObj(i -> scaling.shift().get(i).times(scale.get(i)).negate())
            .toList();
    return new Scaling(shift, scale, Rational.ONE);
  }
}
