package org.rtssos.internal.backends.embedded;

import java.util.Arrays;
import org.rtssos.internal.linalg.Vectors;

/** The current point, strictly inside the cones, with what is derived from it. */
final class EmbeddingIterate {
  final PrimalDual point;

  /** The Cholesky factors of X and Y. */
  final PrimalDual factors;

  /** X⁻¹. */
  final double[][] inverse;

  /** Σ yᵢ Fᵢ − F₀ − X. */
  final double[][] slackResidual;

  /** cᵢ − ⟨Fᵢ, Y⟩ − (Aᵀz)ᵢ at the places of y, and b − A y at those of z. */
  final double[] residual;

  /** The embedding's slack for the gap: it tends to 0 if there is an optimum, and else grows. */
  double kappa;

  /** The objective values, without the constant. */
  double primal;

  double dual;

  /** ⟨X, Y⟩. */
  double complementarity;

  private final ArrangedSdp program;
  private final Cones cones;

  EmbeddingIterate(ArrangedSdp program, Cones cones) {
    this.program = program;
    this.cones = cones;
    point = PrimalDual.zero(program, cones);
    factors = PrimalDual.zero(program, cones);
    inverse = cones.matrix();
    slackResidual = cones.matrix();
    residual = new double[program.unknowns()];
    start(1);
  }

  /** Goes to multiples of the identity that suit the size of the data, with X times a factor. */
  void start(double factor) {
    double slackSize = 3 * factor;
    Arrays.fill(point.u(), 0);
    double[] squares = new double[program.unknowns()];
    for (int c = 0; c < cones.count(); c++) {
      cones.get(c).identity(1, -1, inverse[c]);
      cones.get(c).addSchurDiagonal(inverse[c], inverse[c], squares);
    }
    double gramSize = 0;
    for (int i = 0; i < squares.length; i++) {
      if (squares[i] > 0) {
        gramSize = Math.max(gramSize, Math.abs(program.data[i]) / Math.sqrt(squares[i]));
      }
    }
    gramSize = (gramSize > 0 ? gramSize : 1) / 2 * program.leverage();

    for (int c = 0; c < cones.count(); c++) {
      cones.get(c).identity(slackSize, 1, point.slack()[c]);
      cones.get(c).identity(gramSize, -1, point.gram()[c]);
    }
    kappa = slackSize * gramSize;
    move(0, point);
  }

  /** The mean of the products that the central path makes equal. */
  double mu() {
    return (complementarity + kappa) / (cones.order() + 1);
  }

  /** Takes a step, unless that would leave the cones, which spoils the factors. */
  boolean move(double step, PrimalDual direction) {
    if (!cones.factor(point, step, direction, factors)) {
      return false;
    }
    double[] u = point.u();
    Vectors.add(step, direction.u(), u);
    cones.forEach(
        (c, space) -> {
          Cone cone = cones.get(c);
          Vectors.add(step, direction.slack()[c], point.slack()[c]);
          Vectors.add(step, direction.gram()[c], point.gram()[c]);
          cone.invert(factors.slack()[c], inverse[c], space);
          Arrays.fill(slackResidual[c], 0);
          cone.addCombination(u, slackResidual[c]);
          cone.addConstant(-1, slackResidual[c]);
          Vectors.add(-1, point.slack()[c], slackResidual[c]);
        });
    System.arraycopy(program.data, 0, residual, 0, residual.length);
    cones.addProducts(-1, point.gram(), residual);
    program.addEquations(-1, u, residual);
    primal = primalValue(point);
    dual = dualValue(point);
    complementarity = Cones.dot(point.slack(), point.gram());
    return true;
  }

  /** What the primal's residuals add to the gap. */
  double primalWorth() {
    return Cones.dot(slackResidual, point.gram()) - program.dot(false, residual, point.u());
  }

  /** What the dual's residual adds to the gap. */
  double dualWorth() {
    return program.dot(true, residual, point.u());
  }

  /** c·y. */
  double primalValue(PrimalDual at) {
    return program.dot(true, program.data, at.u());
  }

  /** ⟨F₀, Y⟩ + b·z. */
  double dualValue(PrimalDual at) {
    return cones.dotConstant(at.gram()) + program.dot(false, program.data, at.u());
  }
}
