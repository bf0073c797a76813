package org.rtssos.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.linalg.SparseLdl;
import org.rtssos.internal.model.Stop;

/**
 * The linear system of a Newton step. With H the Hessian of the Lagrangian, J the rows' Jacobian,
 * and diagonal matrices S and D > 0:
 *
 * <pre>
 *   [ H + S   Jᵀ ] [ dx ]
 *   [   J    −D  ] [ v  ]
 * </pre>
 *
 * <p>It has one negative eigenvalue for each row exactly when H + S + JᵀD⁻¹J is positive definite,
 * which makes dx a direction of descent. D keeps it regular when rows are dependent. The rows of a
 * matrix are eliminated beforehand, which adds their JᵀD⁻¹J to H.
 */
final class KktSystem {
  /** Short rows are eliminated first, which is stable without pivoting and adds little fill. */
  private static final int SHORT_ROW = 12;

  /** Up to this many variables fill does not matter, and every row counts as short. */
  private static final int SMALL = 60;

  /** Eliminating a larger matrix takes long enough to look at the stop. */
  private static final int LARGE_MATRIX = 20;

  private static final double WORK_PER_ENTRY = 4e-8;
  private static final double WORK_PER_OPERATION = 1.2e-9;

  private final Program program;
  private final double[] pulls;
  private final int[] rowOf;
  private final int[] columnOf;

  /** The diagonal, then the Jacobian, then the Hessians, then the matrices' JᵀD⁻¹J. */
  private final double[] entries;

  private final SparseLdl factors;
  private List<MatrixCompliance> matrices = List.of();

  KktSystem(Program program, Stop stop) {
    this.program = program;
    pulls = new double[program.size];
    int n = program.size;
    int order = n + program.scalars;
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    IntStream.range(0, order).forEach(rows.andThen(columns));
    for (int i = 0; i < program.scalars; i++) {
      for (int j : program.rows[i].variables) {
        rows.add(n + i);
        columns.add(j);
      }
    }
    program.objective.listHessian(rows, columns);
    for (CompiledPolynomial row : program.rows) {
      row.listHessian(rows, columns);
    }
    for (MatrixRows matrix : program.matrices) {
      for (int a = 0; a < matrix.variables.length; a++) {
        for (int b = 0; b <= a; b++) {
          rows.add(matrix.variables[a]);
          columns.add(matrix.variables[b]);
        }
      }
    }
    rowOf = rows.build().toArray();
    columnOf = columns.build().toArray();
    entries = new double[rowOf.length];
    int[] shortRows =
        IntStream.range(n, order)
            .filter(i -> n <= SMALL || program.rows[i - n].variables.length <= SHORT_ROW)
            .toArray();
    factors = new SparseLdl(order, rowOf, columnOf, shortRows, stop);
  }

  /**
   * Takes J and H from the polynomials as they were last differentiated, leaving out fixed
   * variables.
   *
   * @param multipliers y in the Lagrangian f − Σ yᵢ·rowᵢ; null for H = 0
   */
  void load(
      SearchBox box, double @Nullable [] multipliers, List<MatrixCompliance> blocks, Stop stop) {
    int n = program.size;
    int next = n + program.scalars;
    for (int i = 0; i < program.scalars; i++) {
      CompiledPolynomial row = program.rows[i];
      System.arraycopy(row.gradient, 0, entries, next, row.gradient.length);
      next += row.gradient.length;
    }
    if (multipliers == null) {
      Arrays.fill(entries, next, entries.length, 0);
    } else {
      next = program.objective.writeHessian(1, entries, next);
      for (int i = 0; i < multipliers.length; i++) {
        next = program.rows[i].writeHessian(-multipliers[i], entries, next);
      }
    }
    matrices = blocks;
    next =
        entries.length
            - blocks.stream().mapToInt(block -> pairs(block.rows().variables.length)).sum();
    for (MatrixCompliance block : blocks) {
      next = writeEliminated(block, box, next, stop);
    }
    for (int e = n + program.scalars; e < entries.length; e++) {
      if (box.isFixed(columnOf[e]) || (rowOf[e] < n && box.isFixed(rowOf[e]))) {
        entries[e] = 0;
      }
    }
  }

  private static int pairs(int count) {
    return count * (count + 1) / 2;
  }

  /** Writes one triangle of a matrix's JᵀD⁻¹J, and returns where it ends. */
  private int writeEliminated(MatrixCompliance block, SearchBox box, int from, Stop stop) {
    MatrixRows matrix = block.rows();
    double[] forces = new double[matrix.end - matrix.first];
    int next = from;
    for (int a = 0; a < matrix.variables.length; a++) {
      int variable = matrix.variables[a];
      if (!box.isFixed(variable)) {
        if (matrix.size > LARGE_MATRIX) {
          stop.check();
        }
        block.solve(row -> program.rows[row].derivative(variable), forces, -matrix.first);
        pull(matrix, forces, -matrix.first);
        for (int b = 0; b <= a; b++) {
          entries[next + b] = pulls[matrix.variables[b]];
        }
        program.work += matrix.work() / 5;
      }
      next += a + 1;
    }
    return next;
  }

  /** Sets the pulls on a matrix's variables to Jᵀ times the forces of its rows. */
  private void pull(MatrixRows matrix, double[] forces, int offset) {
    for (int variable : matrix.variables) {
      pulls[variable] = 0;
    }
    for (int i = matrix.first; i < matrix.end; i++) {
      CompiledPolynomial row = program.rows[i];
      for (int k = 0; k < row.variables.length; k++) {
        pulls[row.variables[k]] += row.gradient[k] * forces[offset + i];
      }
    }
  }

  /** Factors with this diagonal, S then −D; false unless the inertia is that of a minimum. */
  boolean factor(double[] diagonal, Stop stop) {
    System.arraycopy(diagonal, 0, entries, 0, diagonal.length);
    long before = factors.operations();
    boolean isMinimum = factors.factor(entries, program.scalars, stop) == program.scalars;
    // A step also evaluates the polynomials several times.
    program.work +=
        4 * program.evaluation
            + WORK_PER_ENTRY * entries.length
            + WORK_PER_OPERATION * (double) (factors.operations() - before);
    return isMinimum;
  }

  /** Whether a factorisation takes something like a second or more. */
  boolean isCostly() {
    return factors.fillsMoreThan(1_000_000);
  }

  /** Solves for the variables, of which the box holds some fixed, and all rows. */
  double[] solve(SearchBox box, double[] rightSide) {
    if (matrices.isEmpty()) {
      return solveFactored(rightSide);
    }
    int n = program.size;
    double[] reduced = Arrays.copyOf(rightSide, n + program.scalars);
    double[] solution = new double[rightSide.length];
    for (MatrixCompliance block : matrices) {
      block.solve(row -> rightSide[n + row], solution, n);
      pull(block.rows(), solution, n);
      for (int j : block.rows().variables) {
        reduced[j] += box.isFixed(j) ? 0 : pulls[j];
      }
    }
    System.arraycopy(solveFactored(reduced), 0, solution, 0, reduced.length);
    for (MatrixCompliance block : matrices) {
      block.solve(row -> program.rows[row].slope(solution) - rightSide[n + row], solution, n);
    }
    return solution;
  }

  /** With one round of refinement where rows make the matrix ill-conditioned. */
  private double[] solveFactored(double[] rightSide) {
    double[] solution = factors.solve(rightSide);
    if (program.scalars > 0) {
      double[] residual = rightSide.clone();
      for (int e = 0; e < entries.length; e++) {
        residual[rowOf[e]] -= entries[e] * solution[columnOf[e]];
        if (rowOf[e] != columnOf[e]) {
          residual[columnOf[e]] -= entries[e] * solution[rowOf[e]];
        }
      }
      double[] correction = factors.solve(residual);
      Arrays.setAll(solution, k -> solution[k] + correction[k]);
    }
    return solution;
  }
}
