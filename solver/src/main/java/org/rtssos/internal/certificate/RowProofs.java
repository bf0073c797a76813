package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.lift.Columns;
import org.rtssos.internal.lift.Definition;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.lift.Origin;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Summand;

/** The columns of a lift as monomials of a proof, and its rows as facts. */
final class RowProofs {
  final Columns columns;
  private final Lift lift;
  private final Premises premises;
  private final Derivation proof;
  private final ToIntFunction<BoundChange> bounds;
  private final Monomial[] monomials;
  private final Map<Monomial, Integer> byMonomial = new HashMap<>();
  private final IdentityHashMap<LinearRow, Integer> facts = new IdentityHashMap<>();

  RowProofs(
      Lift lift,
      int minimand,
      Premises premises,
      Derivation proof,
      ToIntFunction<BoundChange> bounds) {
    this.lift = lift;
    this.premises = premises;
    this.proof = proof;
    this.bounds = bounds;
    columns = lift.columns();
    monomials = new Monomial[columns.count()];
    for (int column = 0; column < monomials.length; column++) {
      Definition definition = columns.definition(column);
      if (definition instanceof Definition.OfProduct product) {
        monomials[column] = monomials[product.left()].times(monomials[product.right()]);
      } else if (definition instanceof Definition.OfSum sum) {
        monomials[column] = Monomial.of(proof.define(polynomial(sum.sum())), 1);
      } else {
        monomials[column] =
            Monomial.of(column < columns.variables() ? premises.variable(column) : minimand, 1);
      }
      byMonomial.put(monomials[column], column);
    }
  }

  Polynomial column(int column) {
    return Polynomial.term(Rational.ONE, monomials[column]);
  }

  /** The column of a monomial, or −1. */
  int columnOf(Monomial monomial) {
    return byMonomial.getOrDefault(monomial, -1);
  }

  /** The row's exact polynomial as a fact. */
  int fact(LinearRow row) {
    if (row.origin instanceof Origin.OfBound bound) {
      return bounds.applyAsInt(bound.bound());
    }
    Integer fact = facts.get(row);
    if (fact == null || !proof.checker.isInForce(fact)) {
      fact = derived(row);
      facts.put(row, fact);
    }
    return fact;
  }

  private int derived(LinearRow row) {
    List<Summand> sum = new ArrayList<>();
    if (row.origin instanceof Origin.Stated stated) {
      return stated(stated);
    } else if (row.origin instanceof Origin.Combined combined) {
      for (int i = 0; i < combined.rows().size(); i++) {
        add(Rational.exactly(combined.multipliers()[i]), combined.rows().get(i), sum);
      }
    } else if (row.origin instanceof Origin.CombinedExactly combined) {
      for (int i = 0; i < combined.rows().size(); i++) {
        add(combined.multipliers().get(i), combined.rows().get(i), sum);
      }
    } else if (row.origin instanceof Origin.OfMatrix cut) {
      return ofMatrix(cut);
    } else if (row.origin instanceof Origin.ConeTangent tangent) {
      return new TangentProof(this, proof, bounds).of(row, tangent);
    } else if (row.origin instanceof Origin.Between between) {
      // (x − k − 1/2)² is the row plus a quarter, which rounding takes off.
      Rational middle = Rational.exactly(between.k()).plus(Rational.of(1, 2));
      Polynomial base = Derivation.slack(column(between.variable()), false, middle);
      return proof.take(new Inference.Round(proof.sum(Summand.square(Rational.ONE, base))));
    } else if (row.origin instanceof Origin.Perspective cut) {
      Rational a = Rational.exactly(cut.a());
      int link = fact(cut.link());
      Rational c = proof.polynomial(link).coefficientOf(monomials[cut.variable()]).negate();
      sum.add(
          Summand.square(
              Rational.ONE, column(cut.variable()).minus(column(cut.binary()).times(a))));
      sum.add(
          Summand.of(
              a.plus(a).dividedBy(c), premises.fact(Premises.bound(cut.binary(), true)), link));
    } else if (row.origin instanceof Origin.Unrecorded) {
      throw new NoProof("the search kept no record of a cut that its bound rests on");
    } else {
      add(Rational.ONE, row, sum);
    }
    return proof.sum(sum);
  }

  /** Squares and products are written in place, so that the checker need not keep them. */
  private void add(Rational weight, LinearRow row, List<Summand> sum) {
    if (weight.isZero()) {
      return;
    }
    if (row.origin instanceof Origin.Squared squared) {
      sum.add(
          Summand.square(
              weight, linear(squared.columns(), squared.coefficients(), squared.constant())));
    } else if (row.origin instanceof Origin.Multiplied product) {
      sum.add(Summand.of(weight, fact(product.left()), fact(product.right())));
    } else if (row.origin instanceof Origin.Shifted shifted) {
      sum.add(Summand.multiple(column(shifted.column()), fact(shifted.equation())).scaled(weight));
    } else {
      sum.add(Summand.of(weight, fact(row)));
    }
  }

  Polynomial linear(int[] used, double[] coefficients, double constant) {
    Polynomial.Builder sum = new Polynomial.Builder().add(Rational.exactly(constant), Monomial.ONE);
    for (int k = 0; k < used.length; k++) {
      sum.add(Rational.exactly(coefficients[k]), monomials[used[k]]);
    }
    return sum.build();
  }

  private int ofMatrix(Origin.OfMatrix cut) {
    Polynomial.Builder vector = new Polynomial.Builder();
    for (int row = 0; row < cut.matrix.size; row++) {
      vector.add(Rational.exactly(cut.at(row)), Localizer.unit(row));
    }
    return premises.ofMatrix(
        lift.problem().matrices().get(cut.matrix.index).name(),
        Proof.SumOfSquares.of(Rational.ONE, vector.build(), List.of()));
  }

  private int stated(Origin.Stated stated) {
    List<Summand> sum = new ArrayList<>();
    Polynomial.Builder rest = new Polynomial.Builder().add(polynomial(stated.exact()));
    Premise premise = stated.premise();
    if (premise != null) {
      sum.add(Summand.of(Rational.ONE, premises.fact(premise, lift.problem())));
      rest.add(polynomial(premise.polynomial(lift.problem())).negate());
    }
    for (Square square : stated.squares()) {
      Polynomial base = polynomial(square.base());
      sum.add(Summand.square(square.weight(), base));
      rest.addProduct(square.weight().negate(), Monomial.ONE, base.times(base));
    }
    proof.unfolded(rest.build(), sum);
    return proof.sum(sum);
  }

  private Polynomial polynomial(Polynomial inColumns) {
    return Derivation.renamed(inColumns, column -> monomials[column]);
  }
}
