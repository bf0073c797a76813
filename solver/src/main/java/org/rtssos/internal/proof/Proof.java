package org.rtssos.internal.proof;

import java.math.BigInteger;
import java.util.List;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;

/** A tree of cases, with a polynomial identity in each leaf. */
public sealed interface Proof {
  /** Two cases: the variable is at most {@code at}, or at least. */
  record Split(String variable, Rational at, Proof below, Proof above) implements Proof {}

  /**
   * States that a left side equals the sum of all the squares and multiples.
   *
   * @param infeasible whether the left side is −1. Otherwise it is f − bound, or bound − f.
   */
  record Identity(boolean infeasible, List<SumOfSquares> squares, List<Multiple> multiples)
      implements Proof {}

  /**
   * The polynomial weight · Σ (row · basis)² · Π factors, summed over the rows. A row that is
   * shorter than the basis ends in zeros.
   */
  record SumOfSquares(
      Rational weight, List<Fact> factors, List<Polynomial> basis, List<List<BigInteger>> rows) {
    /** The polynomial weight · base² · Π factors. */
    public static SumOfSquares of(Rational weight, Polynomial base, List<Fact> factors) {
      return new SumOfSquares(weight, factors, List.of(base), List.of(List.of(BigInteger.ONE)));
    }
  }

  /** The polynomial multiplier · h, for an equality h = 0. */
  record Multiple(Fact equality, Polynomial multiplier) {}

  /** A {@link Premise} that names its constraint or variable. */
  record Fact(Premise.Kind kind, String name) {
    public static Fact of(Premise premise, Problem problem) {
      return new Fact(
          premise.kind(),
          isOfVariable(premise.kind())
              ? problem.variables().get(premise.index()).name()
              : premise.kind() == Premise.Kind.MATRIX
                  ? problem.matrices().get(premise.index()).name()
                  : problem.constraints().get(premise.index()).name());
    }

    public boolean isOfMatrix() {
      return kind == Premise.Kind.MATRIX;
    }

    public boolean isOfVariable() {
      return isOfVariable(kind);
    }

    private static boolean isOfVariable(Premise.Kind kind) {
      return switch (kind) {
        case VARIABLE_LOWER, VARIABLE_UPPER, VARIABLE_VALUES -> true;
        case CONSTRAINT_LOWER, CONSTRAINT_UPPER, CONSTRAINT_EQUAL, MATRIX -> false;
      };
    }
  }
}
