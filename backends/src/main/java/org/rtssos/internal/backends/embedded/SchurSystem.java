package org.rtssos.internal.backends.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.linalg.Incidence;
import org.rtssos.internal.linalg.Precision;
import org.rtssos.internal.linalg.Scratch;
import org.rtssos.internal.linalg.SparseFactor;
import org.rtssos.internal.linalg.SparseFactor.Strip;
import org.rtssos.internal.linalg.Vectors;

/**
 * Solves, to the accuracy that one regularised factorisation gives, systems with the matrix
 *
 * <pre>
 * [  M  −Aᵀ ]
 * [ −A   0  ]    where Mᵢⱼ = ⟨Fᵢ, X⁻¹ Fⱼ Y⟩ is the Schur complement.
 * </pre>
 *
 * <p>It factors M + Aᵀ D A in place of M, which changes no solution but covers variables that only
 * equations hold (Golub and Greif, "On solving block-structured indefinite linear systems", SIAM J.
 * Sci. Comput. 24, 2003). The diagonal D is as large as it can be without drowning M. A small shift
 * of the diagonal makes dependent equations and dependent Fᵢ harmless.
 */
final class SchurSystem {
  private static final double SMALLEST_SHIFT = 1e-15;
  private static final double LARGEST_SHIFT = 1e-4;

  /** A pivot this far below zero shows that rounding errors are feeding on each other. */
  private static final double BREAKDOWN = 1e-10;

  /** The least shift of an equation, and of one that is eliminated before some of its variables. */
  private static final double EQUATION_SHIFT = 1e-13;

  private static final double EARLY_EQUATION_SHIFT = 1e-9;

  /** The shift and the breakdown in single precision, and the range of sizes that it can take. */
  private static final double SINGLE_SHIFT = 3e-8;

  private static final double SINGLE_BREAKDOWN = 1e-4;
  private static final double SINGLE_RANGE = 1e18;

  /** A vector that one solve magnifies this much has a part in the matrix's null space. */
  private static final double SINGULAR = 1e6;

  private final ArrangedSdp program;
  private final Cones cones;
  private final EmbeddingIterate iterate;
  private final SparseFactor factor;
  private final List<SchurColumn> blocks = new ArrayList<>();
  private final Incidence inBlocks;
  private final Incidence inRows;

  /** What each row's outer product is multiplied by: Y/X for an inequality, D for an equation. */
  private final double[] rowWeight;

  /** The size of each diagonal entry, which rounding errors and the shift are relative to. */
  private final double[] size;

  /** The row that each unknown of the lower right block belongs to. */
  private final int[] rowOf;

  private double shift = SMALLEST_SHIFT;
  private int factorisations;
  private Stage stage = Stage.DOUBLE;

  SchurSystem(ArrangedSdp program, Cones cones, EmbeddingIterate iterate, SparseFactor factor) {
    this.program = program;
    this.cones = cones;
    this.iterate = iterate;
    this.factor = factor;
    List<int[]> sets = new ArrayList<>();
    for (int b = 0; b < program.blocks.size(); b++) {
      Entries entries = program.blocks.get(b);
      blocks.add(new SchurColumn(entries, iterate.inverse[b], iterate.point.gram()[b]));
      sets.add(entries.unknowns());
    }
    inBlocks = Incidence.of(program.unknowns(), sets);
    sets.clear();
    for (Row row : program.rows) {
      sets.add(row.index());
    }
    inRows = Incidence.of(program.unknowns(), sets);
    rowWeight = new double[program.rows.size()];
    size = new double[program.unknowns()];
    rowOf = new int[program.unknowns()];
    for (int r = 0; r < rowWeight.length; r++) {
      if (program.border[r] >= 0) {
        rowOf[program.border[r]] = r;
      }
    }
  }

  int factorisations() {
    return factorisations;
  }

  void resetShift() {
    shift = SMALLEST_SHIFT;
  }

  /** Factors the matrix at the current iterate, with a larger shift if it must. */
  boolean factor(Stage wanted) {
    stage = wanted;
    weigh();
    if (stage == Stage.DIAGONAL) {
      return true;
    }
    if (stage == Stage.SINGLE) {
      for (double entry : size) {
        if (!(entry < SINGLE_RANGE && entry > 1 / SINGLE_RANGE)) {
          return false;
        }
      }
      factorisations++;
      return factor.factor(this::addStrip, this::pivot, Precision.SINGLE);
    }
    for (; shift <= LARGEST_SHIFT; shift *= 30) {
      factorisations++;
      if (factor.factor(this::addStrip, this::pivot, Precision.DOUBLE)) {
        return true;
      }
    }
    return false;
  }

  private void weigh() {
    Arrays.fill(size, 0);
    double[][] gram = iterate.point.gram();
    for (int c = 0; c < cones.count(); c++) {
      cones.get(c).addSchurDiagonal(iterate.inverse[c], gram[c], size);
    }
    double logarithms = 0;
    int count = 0;
    for (int r = 0; r < rowWeight.length; r++) {
      if (r < program.inequalities) {
        rowWeight[r] = iterate.inverse[blocks.size()][r] * gram[blocks.size()][r];
      } else {
        rowWeight[r] = 1 / reach(program.rows.get(r));
      }
    }
    for (double entry : size) {
      logarithms += entry > 0 ? Math.log(entry) : 0;
      count += entry > 0 ? 1 : 0;
    }
    double typical = Math.exp(logarithms / Math.max(1, count));
    for (int r = 0; r < rowWeight.length; r++) {
      Row row = program.rows.get(r);
      if (r >= program.inequalities) {
        if (Double.isInfinite(rowWeight[r])) {
          double norm = Vectors.norm(row.value());
          rowWeight[r] = typical / (norm > 0 ? norm * norm : 1);
        }
        for (int k = 0; k < row.index().length; k++) {
          size[row.index()[k]] += rowWeight[r] * row.value()[k] * row.value()[k];
        }
      }
      if (program.border[r] >= 0) {
        size[program.border[r]] = 1 / rowWeight[r];
      }
    }
    for (int i = 0; i < size.length; i++) {
      size[i] = size[i] > 0 ? size[i] : typical;
    }
  }

  /** Σ aᵢ² / Mᵢᵢ over those variables of an equation that lie in a cone. */
  private double reach(Row row) {
    double sum = 0;
    for (int k = 0; k < row.index().length; k++) {
      double diagonal = size[row.index()[k]];
      sum += diagonal > 0 ? row.value()[k] * row.value()[k] / diagonal : 0;
    }
    return sum;
  }

  private void addStrip(Strip strip, Scratch space) {
    for (int column = strip.first(); column < strip.end(); column++) {
      for (int k = inBlocks.start()[column]; k < inBlocks.start()[column + 1]; k++) {
        int[] unknowns = program.blocks.get(inBlocks.set()[k]).unknowns();
        int index = inBlocks.index()[k];
        if (index == 0 || unknowns[index - 1] < strip.first()) {
          blocks.get(inBlocks.set()[k]).add(index, strip, space);
        }
      }
      addRows(column, strip.target(), strip.offset(column), strip.place());
    }
  }

  private void addRows(int column, double[] target, int offset, int[] place) {
    for (int k = inRows.start()[column]; k < inRows.start()[column + 1]; k++) {
      int r = inRows.set()[k];
      Row row = program.rows.get(r);
      double own = row.value()[inRows.index()[k]];
      for (int j = inRows.index()[k]; program.local[r] && j < row.index().length; j++) {
        target[offset + place[row.index()[j]]] += rowWeight[r] * own * row.value()[j];
      }
      if (program.border[r] > column) {
        target[offset + place[program.border[r]]] -= own;
      }
    }
    target[offset + place[column]] += shift(column);
    if (!program.isVariable[column]) {
      // The pivot is negative, so the column is negated. A long inequality has −X/Y on the
      // diagonal.
      Row row = program.rows.get(rowOf[column]);
      target[offset + place[column]] += rowOf[column] < program.inequalities ? size[column] : 0;
      for (int j = row.index().length - 1; j >= 0 && row.index()[j] > column; j--) {
        target[offset + place[row.index()[j]]] += row.value()[j];
      }
    }
  }

  private double shift(int column) {
    if (stage == Stage.SINGLE) {
      return size[column] * SINGLE_SHIFT;
    }
    if (program.isVariable[column]) {
      return size[column] * shift;
    }
    int[] variables = program.rows.get(rowOf[column]).index();
    boolean early = variables.length > 0 && variables[variables.length - 1] > column;
    return size[column] * Math.max(shift, early ? EARLY_EQUATION_SHIFT : EQUATION_SHIFT);
  }

  /** Mends a pivot that rounding has eaten, and refuses one that shows errors to be growing. */
  private double pivot(int column, double computed) {
    if (computed < -(stage == Stage.SINGLE ? SINGLE_BREAKDOWN : BREAKDOWN) * size[column]) {
      return Double.NaN;
    }
    return Math.max(Math.abs(computed), shift(column));
  }

  /**
   * Looks for a y that no constraint sees and with c·y &lt; 0, or for a z with Aᵀz = 0 and b·z &gt;
   * 0, by inverse iteration. With either, Newton's equations have no solution.
   *
   * @return a candidate for the caller to check; zero if there is none
   */
  double[] nullDirection(boolean variables) {
    double[] data = program.part(variables, program.data);
    double[] v = data.clone();
    for (int round = 0; round < 3; round++) {
      double[] image = program.part(variables, solve(v));
      double growth = 0;
      for (int i = 0; i < v.length; i++) {
        growth = Math.max(growth, Math.abs(size[i] * image[i]));
      }
      if (!(growth > SINGULAR * Vectors.largest(v))) {
        break;
      }
      // Data that disagree only by rounding are left to the iteration.
      double slope = Vectors.dot(data, image);
      if (round == 2 && Math.abs(slope) > 1e-7 * Vectors.largest(data) * Vectors.largest(image)) {
        return Vectors.times((variables ? -1 : 1) / slope, image);
      }
      for (int i = 0; i < v.length; i++) {
        v[i] = size[i] * image[i] / growth;
      }
    }
    return new double[v.length];
  }

  /** The solution for a right side. */
  double[] solve(double[] rightSide) {
    if (stage == Stage.DIAGONAL) {
      return Vectors.quotients(rightSide, size);
    }
    double[] x = rightSide.clone();
    for (int r = program.inequalities; r < rowWeight.length; r++) {
      if (program.local[r]) {
        program.rows.get(r).addTo(-rowWeight[r] * rightSide[program.border[r]], x);
      }
    }
    factor.solve(x);
    for (int r = 0; r < program.inequalities; r++) {
      if (program.border[r] >= 0) {
        x[program.border[r]] = 0;
      }
    }
    return x;
  }
}
