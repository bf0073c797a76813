package org.rtssos.internal.notation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.notation.Typesetter.Term;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/** Writes a sum of squares as one term for each square. */
final class SquareTerms {
  private SquareTerms() {}

  static List<Term> terms(
      Rational weight,
      SumOfSquares squares,
      List<String> factors,
      String note,
      IntFunction<String> names,
      Typesetter out) {
    List<Term> terms = new ArrayList<>();
    for (List<BigInteger> row : squares.rows()) {
      Polynomial base = base(row, squares);
      if (!base.isZero() && !weight.isZero()) {
        List<String> all = new ArrayList<>(factors);
        if (!base.isConstant()) {
          all.add(0, out.power(out.factor(base, names), 2));
        }
        terms.add(
            out.term(
                base.isConstant() ? weight.times(base.constantTerm().pow(2)) : weight, all, note));
      }
    }
    return terms;
  }

  /** The polynomial row · basis. */
  static Polynomial base(List<BigInteger> row, SumOfSquares squares) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int i = 0; i < row.size(); i++) {
      sum.addProduct(Rational.of(row.get(i)), Monomial.ONE, squares.basis().get(i));
    }
    return sum.build();
  }
}
