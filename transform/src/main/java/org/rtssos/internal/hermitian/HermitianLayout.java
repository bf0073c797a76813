package org.rtssos.internal.hermitian;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.hermitian.HermitianPlanner.Shifted;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.Footprint;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.HermitianTerms.Block;
import org.rtssos.internal.relaxation.HermitianTerms.Equation;
import org.rtssos.internal.relaxation.HermitianTerms.Zero;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Shape;

/** The blocks and equations of a relaxation in complex variables, as a real SDP will have them. */
public final class HermitianLayout {
  private final ConjugateForm form;
  private final boolean realMoments;
  private final List<RealBlock> blocks = new ArrayList<>();
  private final List<Shifted> multiples;
  private final int basisSize;
  private final List<Shape.IntegerProgram> programs;
  private final Function<Stop, MomentPattern> pattern;

  private record RealBlock(HermitianMatrix matrix, List<ConjugatePolynomial> rows) {}

  HermitianLayout(
      ConjugateForm form,
      List<HermitianMatrix> matrices,
      List<Shifted> multiples,
      int basisSize,
      List<Shape.IntegerProgram> programs,
      Function<Stop, MomentPattern> pattern) {
    this.form = form;
    this.realMoments = form.hasRealCoefficients();
    this.multiples = multiples;
    this.basisSize = basisSize;
    this.programs = programs;
    this.pattern = pattern;
    for (HermitianMatrix matrix : matrices) {
      matrix.realRows(realMoments).forEach(rows -> blocks.add(new RealBlock(matrix, rows)));
    }
  }

  public List<ComplexUnknown> complexes() {
    return form.ring().complexes();
  }

  /** How many monomials index the moment matrix, over all cliques. */
  public int basisSize() {
    return basisSize;
  }

  public List<Shape.IntegerProgram> programs() {
    return programs;
  }

  public MomentPattern pattern(Stop stop) {
    return pattern.apply(stop);
  }

  /** The sizes of the real blocks, by the position of their matrix. */
  public Map<Integer, List<Integer>> sizes() {
    Map<Integer, List<Integer>> sizes = new HashMap<>();
    for (RealBlock block : blocks) {
      sizes
          .computeIfAbsent(block.matrix.whole.position(), key -> new ArrayList<>())
          .add(block.rows.size());
    }
    return sizes;
  }

  /** What the user should know. */
  public String note() {
    return "the blocks are in the complex variables"
        + (form.lattice().isContinuous() ? ", split by their phase symmetries" : "")
        + (realMoments
            ? ", and real"
            : "; a Hermitian one is shown as a real one of twice its size");
  }

  public List<Footprint> blockFootprints(Stop stop) {
    return blocks.stream()
        .map(
            block ->
                new Footprint(
                    block.rows.size(),
                    action -> {
                      // The real form of a Hermitian matrix holds each entry twice.
                      for (int copy = 0; copy < block.rows.size(); copy += block.matrix.size()) {
                        block.matrix.visit(stop, moments(action));
                      }
                    }))
        .toList();
  }

  public List<Footprint> equationFootprints() {
    return multiples.stream()
        .flatMap(multiple -> shifts(multiple).map(unused -> multiple))
        .map(multiple -> new Footprint(1, action -> multiple.visit(form, moments(action))))
        .toList();
  }

  private HermitianMatrix.Visitor moments(LongConsumer action) {
    return (monomial, conjugate) -> {
      action.accept(Math.min(monomial, conjugate));
      if (!realMoments && monomial != conjugate) {
        action.accept(Math.max(monomial, conjugate));
      }
    };
  }

  /** The shifts that give a multiple's real and imaginary parts, as far as those say anything. */
  private Stream<ConjugatePolynomial> shifts(Shifted multiple) {
    ConjugatePolynomial shift = ConjugatePolynomial.of(multiple.shift());
    Zero zero = multiple.zero();
    boolean isReal = zero.ratio().isZero() && form.ring().conjugate(shift).equals(shift);
    if (isReal && !realMoments) {
      return Stream.of(shift);
    }
    return realMoments
        ? Stream.of(zero.polynomial().real().isZero() ? shift.timesI() : shift)
        : Stream.of(shift, shift.timesI());
  }

  /**
   * The terms for the planned problem, or for a copy in which both parts of each complex variable
   * are scaled alike. Every polynomial is the copy's, so they make a relaxation of the copy.
   *
   * @param product of some of the copy's premises, reduced
   */
  public HermitianTerms terms(
      Reductions reductions, Function<List<Premise>, Polynomial> product, Stop stop) {
    Function<Equality, Equality> copied =
        h -> new Equality(h.premises(), product.apply(h.premises().subList(0, 1)));
    List<Equality> circles = form.circles().stream().map(copied).toList();
    ConjugateRing ring = ConjugateForm.ring(form.ring(), circles, reductions);
    Map<Polynomial, ConjugatePolynomial> weights = new HashMap<>();
    List<Block> grams = new ArrayList<>();
    for (RealBlock block : blocks) {
      List<Premise> factors = block.matrix.whole.factors();
      List<Polynomial> multipliers = factors.stream().map(List::of).map(product).toList();
      ConjugatePolynomial weight =
          multipliers.stream()
              .map(g -> weights.computeIfAbsent(g, key -> ring.fromParts(g, stop)))
              .reduce(ConjugatePolynomial::times)
              .orElse(ConjugatePolynomial.ONE);
      grams.add(new Block(factors, multipliers, weight, block.rows));
    }
    IdentityHashMap<Zero, Zero> zeros = new IdentityHashMap<>();
    List<Equation> equations = new ArrayList<>();
    for (Shifted multiple : multiples) {
      Zero zero =
          zeros.computeIfAbsent(
              multiple.zero(),
              h ->
                  ConjugateForm.zero(
                      copied.apply(h.first()), copied.apply(h.second()), ring, stop));
      shifts(multiple)
          .filter(shift -> !ring.moments(shift.times(zero.polynomial())).isZero())
          .forEach(shift -> equations.add(new Equation(zero, shift)));
    }
    return new HermitianTerms(ring, circles, grams, equations);
  }
}
