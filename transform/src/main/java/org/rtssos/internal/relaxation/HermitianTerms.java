package org.rtssos.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * The meaning of a relaxation in complex variables. With v the rows of a block, a dual solution (Y,
 * w) of value λ states
 *
 * <pre>f − λ = Σ Re(v* Y v) · g + Σ w · Re(shift · h)</pre>
 *
 * <p>modulo the reductions and the circles. Y is real, so the rows m and i·m together make a
 * Hermitian matrix. The identity holds whatever the rows are: symmetries only choose them.
 *
 * @param circles the equalities x² + y² − c that the ring divides by
 */
public record HermitianTerms(
    ConjugateRing ring, List<Equality> circles, List<Block> blocks, List<Equation> equations) {
  /**
   * One term Re(v* Y v) · g.
   *
   * @param multipliers a positive multiple of each factor, in the real and imaginary parts
   * @param weight their product g in the ring
   */
  public record Block(
      List<Premise> factors,
      List<Polynomial> multipliers,
      ConjugatePolynomial weight,
      List<ConjugatePolynomial> rows) {}

  /**
   * A complex equality h = first + i·ratio·second, or a real one, whose ratio is 0.
   *
   * @param polynomial h in the ring
   */
  public record Zero(
      Equality first, Equality second, Rational ratio, ConjugatePolynomial polynomial) {}

  /** The equation L(Re(shift · h)) = 0. */
  public record Equation(Zero zero, ConjugatePolynomial shift) {}

  /** The entries of a block's lower triangle, row by row, as combinations of moments. */
  public Polynomial[][] entries(Block block, Stop stop) {
    List<ConjugatePolynomial> rows = block.rows();
    Polynomial[][] entries = new Polynomial[rows.size()][];
    for (int i = 0; i < rows.size(); i++) {
      stop.check();
      ConjugatePolynomial left = ring.conjugate(rows.get(i)).times(block.weight());
      entries[i] = new Polynomial[i + 1];
      Arrays.setAll(entries[i], j -> ring.moments(left.times(rows.get(j))));
    }
    return entries;
  }

  /** An equation's left side, as a combination of moments. */
  public Polynomial product(Equation equation) {
    return ring.moments(equation.shift().times(equation.zero().polynomial()));
  }
}
