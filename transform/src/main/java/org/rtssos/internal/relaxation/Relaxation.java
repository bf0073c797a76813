package org.rtssos.internal.relaxation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.sdp.Sdp;

/**
 * A moment relaxation of a problem, and what each part of its SDP means. With f the problem's
 * minimand, a dual solution (Y, z) of value λ states
 *
 * <pre>f − λ = Σ (mᵀ Y m) · g + Σ z · shift · h</pre>
 *
 * <p>modulo the reductions. The moment of 1 is the constant 1, so the SDP's value is the bound.
 *
 * @param moments the monomial of each SDP variable
 * @param blocks the meaning of each SDP block; none of them is diagonal
 * @param equations the meaning of each SDP equation
 * @param reductions monic polynomials in one variable, at most one for each, by which all else was
 *     divided: x − c for a fixed variable, x² − x for a binary one, and so on
 * @param hermitian for a relaxation in complex variables, what takes the place of the blocks and
 *     equations. Its ring then says what the moments' monomials name.
 */
public record Relaxation(
    Shape shape,
    Sdp sdp,
    List<Monomial> moments,
    List<GramBlock> blocks,
    List<MomentEquation> equations,
    List<Equality> reductions,
    @Nullable HermitianTerms hermitian) {
  public Relaxation(
      Shape shape,
      Sdp sdp,
      List<Monomial> moments,
      List<GramBlock> blocks,
      List<MomentEquation> equations,
      List<Equality> reductions) {
    this(shape, sdp, moments, blocks, equations, reductions, null);
  }

  /** The value of an SDP variable at a point. */
  public double momentAt(int moment, double[] point) {
    Monomial monomial = moments.get(moment);
    return hermitian == null ? monomial.valueAt(point) : hermitian.ring().valueAt(monomial, point);
  }
}
