package org.rtssos.internal.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a problem has beyond real variables and scalar constraints. Whoever ignores it sees a
 * relaxation: a bound of that still holds, but its points need not be feasible.
 */
public record Extensions(
    List<MatrixConstraint> matrices, List<ComplexUnknown> complexes, SosProgram sos) {
  public static final Extensions NONE = new Extensions(List.of(), List.of(), SosProgram.NONE);

  public Extensions {
    matrices = List.copyOf(matrices);
    complexes = List.copyOf(complexes);
  }

  public boolean isSosProgram() {
    return !sos.constraints().isEmpty();
  }

  /** Whether it rules out points that the scalar constraints allow. */
  public boolean constrains() {
    return !matrices.isEmpty() || isSosProgram();
  }

  public Stream<Polynomial> matrixEntries() {
    return matrices.stream().flatMap(MatrixConstraint::polynomials);
  }
}
