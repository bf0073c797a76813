package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.Proof.SumOfSquares;

/**
 * A proof of format 1 that is still open to the bound that it is to show.
 *
 * @param limit the highest such bound on the minimand; null where there is no feasible point
 */
record Draft(@Nullable Rational limit, Function<Rational, Proof> proof) {
  /** A constant square makes up the way to any lower bound. */
  static Draft of(Leaves.Leaf leaf) {
    Rational limit = leaf.limit();
    Proof.Identity identity = leaf.identity();
    if (!leaf.raised().isEmpty()) {
      throw new NoProof("format 1 has no multiplier on the left");
    }
    if (identity.squares().stream()
        .anyMatch(squares -> squares.factors().stream().anyMatch(Proof.Fact::isOfMatrix))) {
      throw new NoProof("format 1 cannot cite a matrix");
    }
    return new Draft(
        limit,
        bound -> {
          if (limit == null || limit.equals(bound)) {
            return identity;
          }
          List<SumOfSquares> squares = new ArrayList<>(identity.squares());
          squares.add(SumOfSquares.of(limit.minus(bound), Polynomial.ONE, List.of()));
          return new Proof.Identity(false, squares, identity.multiples());
        });
  }

  static Draft split(String variable, Rational at, Draft below, Draft above) {
    return new Draft(
        Leaves.least(below.limit, above.limit),
        bound -> new Proof.Split(variable, at, below.proof.apply(bound), above.proof.apply(bound)));
  }
}
