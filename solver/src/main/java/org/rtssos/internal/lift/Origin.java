package org.rtssos.internal.lift;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.BoundChange;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;

/**
 * Which polynomial a row is, and so why it holds. Polynomials here have columns for variables; they
 * agree with the row once each column is replaced by what it stands for, and b² by b for each
 * binary variable.
 */
public sealed interface Origin {
  Origin UNRECORDED = new Unrecorded();

  /** Stands for every origin that a search without evidence does not keep. */
  record Unrecorded() implements Origin {}

  /**
   * A premise's polynomial plus squares with positive weights.
   *
   * @param premise null for the zero polynomial, as in a row that defines a column
   * @param exact the row itself, of degree 1
   */
  record Stated(@Nullable Premise premise, List<Square> squares, Polynomial exact)
      implements Origin {}

  /** vᵀGv for a matrix G ⪰ 0, and a v with exactly these entries in some rising rows. */
  final class OfMatrix implements Origin {
    public final LiftedMatrix matrix;
    private final int[] rows;
    private final double[] vector;
    private volatile @Nullable Polynomial exact;

    OfMatrix(LiftedMatrix matrix, int[] rows, double[] vector) {
      this.matrix = matrix;
      this.rows = rows;
      this.vector = vector;
    }

    /** An entry of v. */
    public double at(int row) {
      int place = Arrays.binarySearch(rows, row);
      return place < 0 ? 0 : vector[place];
    }

    /** The row itself, worked out on first need. */
    Polynomial exact() {
      Polynomial known = exact;
      if (known == null) {
        known = matrix.exact(this);
        exact = known;
      }
      return known;
    }
  }

  /** column − lower, or upper − column. */
  record OfBound(BoundChange bound) implements Origin {}

  /** (constant + Σ coefficient · column)², in exactly these numbers. */
  record Squared(int[] columns, double[] coefficients, double constant) implements Origin {}

  /** The product of two rows. */
  record Multiplied(LinearRow left, LinearRow right) implements Origin {}

  /** An equation times a column. */
  record Shifted(LinearRow equation, int column) implements Origin {}

  /** Σ multiplier · row, in exactly these numbers; only an equation's may be negative. */
  record Combined(List<LinearRow> rows, double[] multipliers) implements Origin {}

  /** The same with fractions, which make some coefficients exactly zero. */
  record CombinedExactly(List<LinearRow> rows, List<Rational> multipliers) implements Origin {}

  /**
   * A tangent plane β·t + γ·u − Σ αₖ·vₖ − α₀ ≥ 0 of the cone e·t·u − Σ dₖ·vₖ² − d₀ ≥ 0, with t, u ≥
   * 0 and Σ αₖ²/dₖ + α₀²/d₀ ≤ 4βγ/e. The row's own numbers are exact. For t = u it has β + γ.
   *
   * @param signs the lower bounds of t and u, which are not negative
   */
  record ConeTangent(LinearRow cone, List<BoundChange> signs) implements Origin {}

  /**
   * (x − k)·(x − k − 1) for an integer variable x: a product of two bounds on either side of a
   * split.
   */
  record Between(int variable, double k) implements Origin {}

  /**
   * (x − a·b)² + 2a/c · (1 − b) · link, which is x² − 2a·x + a²·b, for a > 0, a binary b and a link
   * U·b − c·x ≥ 0 with c > 0.
   */
  record Perspective(LinearRow link, int variable, int binary, double a) implements Origin {}
}
