package org.rtssos.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Proof.Fact;

/**
 * One step of a certificate of format 2. Steps are numbered from 1, and each yields one fact, which
 * later steps cite by that number. docs/certificates.md defines what each means.
 */
public sealed interface Inference {
  /** The number by which a {@link Show} cites the opposite of its claim. */
  int SUPPOSITION = 0;

  /** What the model says of a constraint or variable. */
  record Given(Fact fact) implements Inference {}

  /**
   * Σ vᵀGv ≥ 0 over the rows, for a matrix G of the model and v = row · basis. Each member of the
   * basis is a vector. Short rows and vectors end in zeros.
   */
  record OfMatrix(String name, List<List<Polynomial>> basis, List<List<BigInteger>> rows)
      implements Inference {
    /** For squares of vectors as a {@link Localizer} has them. */
    public static OfMatrix of(
        String name, Proof.SumOfSquares squares, UnaryOperator<Polynomial> renamed) {
      List<List<Polynomial>> basis = new ArrayList<>();
      for (Polynomial member : squares.basis()) {
        List<Polynomial> vector = new ArrayList<>();
        Localizer.byUnits(member)
            .forEach(
                (unit, entry) -> {
                  int row = Localizer.rowOf(unit);
                  vector.addAll(
                      Collections.nCopies(Math.max(0, row + 1 - vector.size()), Polynomial.ZERO));
                  vector.set(row, renamed.apply(entry));
                });
        basis.add(vector);
      }
      return new OfMatrix(name, basis, squares.rows());
    }

    /** The squares, with each vector as one polynomial in the units of a {@link Localizer}. */
    public Proof.SumOfSquares squares() {
      List<Polynomial> members = new ArrayList<>();
      for (List<Polynomial> vector : basis) {
        Polynomial.Builder member = new Polynomial.Builder();
        for (int row = 0; row < vector.size(); row++) {
          member.addProduct(Rational.ONE, Localizer.unit(row), vector.get(row));
        }
        members.add(member.build());
      }
      return new Proof.SumOfSquares(Rational.ONE, List.of(), members, rows);
    }
  }

  /** The objective is better than the certificate's bound: what the steps are to refute. */
  record Better() implements Inference {}

  /** Names the value of an operation, and yields its first property. */
  record Let(String name, Operation operation) implements Inference {}

  /** A property of a named operation, counted from 1. */
  record About(int variable, int property) implements Inference {}

  /** The sum itself. */
  record Sum(List<Summand> sum) implements Inference {}

  /** The claim is at least 0, since otherwise the sum would be negative on the box. */
  record Show(Polynomial claim, List<Summand> sum, List<Integer> box) implements Inference {}

  /** An inequality in integer variables, with its constant rounded. */
  record Round(int fact) implements Inference {}

  /** The equation for the values between a lower and an upper bound. */
  record Values(int lower, int upper) implements Inference {}

  /** Opens the first of the cases variable ≤ below and variable ≥ above, and yields it. */
  record Split(int variable, Rational below, Rational above, boolean belowFirst)
      implements Inference {}

  /** Ends the innermost case, which a false fact refutes, and yields the other case. */
  record Close(int refutation) implements Inference {}
}
