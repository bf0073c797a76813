package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sos.GramProgram.Block;
import org.rtssos.internal.sos.GramProgram.Column;

/**
 * Finds a point well inside one side of a program. An interior-point method with nothing to
 * optimise ends at a point of the highest rank. If that is singular, so are all: the program is cut
 * down to their face, and solved again. A wrong guess at a face loses points, and no more.
 */
final class CentreSearch {
  /** Pivots below these shares of the largest are tried as zero, in turn. */
  private static final double[] ZERO_SHARES = {1e-7, 1e-5, 1e-3};

  private static final int MOST_SOLVES = 16;

  /** A point whose matrices are definite, in a program that may have been cut down for that. */
  record Centre(Encoding encoding, Spectrahedron set, double[] point) {}

  private final Side side;
  private final SosSolves solves;
  private final Stop stop;
  private int solvesLeft = MOST_SOLVES;
  private Encoding equivalent;
  private boolean seemsEmpty;

  CentreSearch(Side side, Encoding start, SosSolves solves, Stop stop) {
    this.side = side;
    this.equivalent = start;
    this.solves = solves;
    this.stop = stop;
  }

  Optional<Centre> find() {
    return inside(equivalent, true);
  }

  /** On the side of the Gram matrices: the narrowest program that is proved to lose no point. */
  Encoding equivalent() {
    return equivalent;
  }

  private Optional<Centre> inside(Encoding encoding, boolean losesNothing) {
    equivalent = losesNothing ? encoding : equivalent;
    Spectrahedron set = encoding.set(side).orElse(null);
    SdpPoint solved = set == null || solvesLeft-- <= 0 ? null : solves.feasible(encoding, side);
    if (set == null || solved == null) {
      seemsEmpty |= losesNothing;
      return Optional.empty();
    }
    double[] point = encoding.values(side, solved);
    if (set.isInterior(point)) {
      return Optional.of(new Centre(encoding, set, point));
    }
    int dropped = 0;
    for (double share : ZERO_SHARES) {
      List<RangeBasis> ranges = set.ranges(point, share);
      int nullity = ranges.stream().mapToInt(range -> range.others().length).sum();
      if (nullity > dropped && !seemsEmpty) {
        GramProgram face =
            side == Side.GRAM
                ? gramFace(encoding, ranges, solved)
                : vanishing(encoding.program, ranges.stream().map(RangeBasis::complement).toList());
        Optional<Centre> centre =
            inside(solves.encode(face), side == Side.GRAM && face.faces() != null);
        if (centre.isPresent()) {
          return centre;
        }
      }
      dropped = nullity;
    }
    return Optional.empty();
  }

  /** The solve's other side is a functional that proves the face, if it can be made exact. */
  private GramProgram gramFace(Encoding encoding, List<RangeBasis> ranges, SdpPoint solved) {
    GramProgram program = encoding.program;
    Polynomial proof = null;
    if (program.faces() != null) {
      Encoding exposing = solves.encode(vanishing(program.askingOfTarget(Rational.ZERO), ranges));
      double[] guess =
          exposing.tableau.adopted(encoding.tableau, encoding.values(Side.MOMENT, solved));
      proof =
          exposing
              .set(Side.MOMENT)
              .flatMap(set -> set.inside(guess))
              .map(exposing.tableau::functional)
              .orElse(null);
    }
    List<Block> blocks = new ArrayList<>();
    for (Block block : program.blocks()) {
      blocks.add(block.withBasis(ranges.get(blocks.size()).range(block.basis())));
    }
    return DiagonalFaces.of(program.narrowed(blocks, proof), stop);
  }

  /** The program whose functionals are those that have these ranges in their matrices' kernels. */
  private GramProgram vanishing(GramProgram program, List<RangeBasis> kernels) {
    Set<Column> columns = new LinkedHashSet<>(program.columns());
    List<Block> blocks = new ArrayList<>();
    for (Block block : program.blocks()) {
      RangeBasis kernel = kernels.get(blocks.size());
      for (Polynomial member : kernel.range(block.basis())) {
        stop.check();
        Polynomial row = block.multiplier().times(member);
        block.basis().forEach(b -> columns.add(Column.asking(row.times(b), Rational.ZERO)));
      }
      blocks.add(
          block.withBasis(Arrays.stream(kernel.others()).mapToObj(block.basis()::get).toList()));
    }
    return new GramProgram(program.target(), List.copyOf(columns), blocks, program.faces());
  }
}
