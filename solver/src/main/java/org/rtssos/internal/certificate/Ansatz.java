package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;

/**
 * The identity that is sought, with its numbers left open, in scaled variables and modulo the
 * reductions: target − λ = Σ (bᵀ Y b) · multiplier + Σ z · product, with each Y ⪰ 0.
 */
record Ansatz(Polynomial target, List<Block> blocks, List<Free> free) {
  /** One term (bᵀ Y b) · multiplier. */
  static final class Block {
    final List<Premise> factors;
    final Polynomial multiplier;
    final List<Polynomial> basis;

    /** Multiplies a quadratic form in the basis by the multiplier, and reduces it. */
    final UnaryOperator<Polynomial> value;

    private final Polynomial[][] entries;

    Block(
        List<Premise> factors,
        Polynomial multiplier,
        List<Polynomial> basis,
        UnaryOperator<Polynomial> value) {
      this.factors = factors;
      this.multiplier = multiplier;
      this.value = value;
      this.basis = basis;
      this.entries = new Polynomial[basis.size()][];
      for (int i = 0; i < basis.size(); i++) {
        entries[i] = new Polynomial[i + 1];
        for (int j = 0; j <= i; j++) {
          entries[i][j] = value.apply(basis.get(i).times(basis.get(j)));
        }
      }
    }

    int size() {
      return basis.size();
    }

    /** bᵢ · bⱼ · multiplier, for j ≤ i. */
    Polynomial entry(int i, int j) {
      return entries[i][j];
    }
  }

  /** One term z · product, where the product is the equation's shift times its equality. */
  record Free(MomentEquation equation, Polynomial product) {}

  static Ansatz of(Polynomial target, Relaxation relaxation, Stop stop) {
    HermitianTerms hermitian = relaxation.hermitian();
    if (hermitian != null) {
      return new HermitianAnsatz(hermitian, stop).of(target);
    }
    Reductions reductions = Reductions.of(relaxation.reductions());
    List<Block> blocks = new ArrayList<>();
    for (GramBlock block : relaxation.blocks()) {
      stop.check();
      List<Polynomial> basis =
          block.basis().stream().map(monomial -> Polynomial.term(Rational.ONE, monomial)).toList();
      Localizer localizer = new Localizer(block.multiplier());
      blocks.add(
          new Block(
              block.factors(),
              block.multiplier(),
              basis,
              form -> reductions.reduce(localizer.times(form))));
    }
    List<Free> free = new ArrayList<>();
    for (MomentEquation equation : relaxation.equations()) {
      stop.check();
      Polynomial shift = Polynomial.term(Rational.ONE, equation.shift());
      free.add(
          new Free(equation, reductions.reduce(shift.times(equation.equality().polynomial()))));
    }
    return new Ansatz(reductions.reduce(target), blocks, free);
  }

  /** With a new basis for each block; a block whose basis is empty is left out. */
  Ansatz withBases(List<List<Polynomial>> bases, Stop stop) {
    List<Block> changed = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      stop.check();
      Block old = blocks.get(k);
      if (bases.get(k).equals(old.basis)) {
        changed.add(old);
      } else if (!bases.get(k).isEmpty()) {
        changed.add(new Block(old.factors, old.multiplier, bases.get(k), old.value));
      }
    }
    return new Ansatz(target, changed, free);
  }

  /** How many basis polynomials there are, over all blocks. */
  int rows() {
    return blocks.stream().mapToInt(Block::size).sum();
  }

  /** The SDP whose dual seeks the largest λ. */
  Sdp maximising(Stop stop) {
    Map<Monomial, Integer> moments = new HashMap<>(Map.of(Monomial.ONE, SdpBlock.CONSTANT));
    return sdp(target, moments, stop);
  }

  /** The SDP whose dual seeks any identity with the given λ. */
  Sdp reaching(double lambda, Stop stop) {
    return sdp(target.minus(Polynomial.constant(Rational.exactly(lambda))), new HashMap<>(), stop);
  }

  private Sdp sdp(Polynomial left, Map<Monomial, Integer> moments, Stop stop) {
    int constants = moments.size();
    Function<Monomial, Integer> number =
        monomial -> moments.computeIfAbsent(monomial, m -> moments.size() - constants);
    List<SdpBlock> matrices = new ArrayList<>();
    for (Block block : blocks) {
      stop.check();
      matrices.add(matrix(block, number));
    }
    List<SdpEquation> equations = free.stream().map(f -> equation(f.product(), number)).toList();
    SdpEquation objective = equation(left, number);
    double[] cost = new double[moments.size() - constants];
    for (int k = 0; k < objective.variable().length; k++) {
      cost[objective.variable()[k]] = objective.value()[k];
    }
    return new Sdp(cost, -objective.rightSide(), matrices, equations);
  }

  private static SdpBlock matrix(Block block, Function<Monomial, Integer> number) {
    SdpBlock.Builder matrix = new SdpBlock.Builder(block.size(), false);
    for (int i = 0; i < block.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Polynomial entry = block.entry(i, j);
        for (int term = 0; term < entry.size(); term++) {
          int variable = number.apply(entry.monomialAt(term));
          double value = entry.coefficientAt(term).toDouble();
          matrix.add(variable, i, j, variable == SdpBlock.CONSTANT ? -value : value);
        }
      }
    }
    return matrix.build();
  }

  private static SdpEquation equation(Polynomial zero, Function<Monomial, Integer> number) {
    // The constant term, if there is one, comes first.
    int first = !zero.isZero() && number.apply(zero.monomialAt(0)) == SdpBlock.CONSTANT ? 1 : 0;
    return new SdpEquation(
        IntStream.range(first, zero.size()).map(t -> number.apply(zero.monomialAt(t))).toArray(),
        IntStream.range(first, zero.size())
            .mapToDouble(t -> zero.coefficientAt(t).toDouble())
            .toArray(),
        first == 0 ? 0 : -zero.constantTerm().toDouble());
  }
}
