package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.certificate.ScaledIdentity.Part;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.MomentEquation;

/**
 * The ansatz of a relaxation in complex variables, and the way from its identity to a real one. The
 * rounding works in the relaxation's own moments, which are far fewer than the real monomials. Each
 * row and each shift is a symbol there: a variable whose number follows those of the problem.
 */
final class HermitianAnsatz {
  private final HermitianTerms terms;
  private final int firstSymbol;
  private final Stop stop;
  private final List<ConjugatePolynomial> rows = new ArrayList<>();
  private final Map<ConjugatePolynomial, ConjugatePolynomial> inParts = new HashMap<>();

  HermitianAnsatz(HermitianTerms terms, Stop stop) {
    this.terms = terms;
    this.firstSymbol = terms.ring().variables();
    this.stop = stop;
    terms.blocks().forEach(block -> rows.addAll(block.rows()));
  }

  /** For a target in the real and imaginary parts. */
  Ansatz of(Polynomial target) {
    List<Ansatz.Block> blocks = new ArrayList<>();
    int next = firstSymbol;
    for (HermitianTerms.Block block : terms.blocks()) {
      int first = next;
      next += block.rows().size();
      Polynomial[][] entries = terms.entries(block, stop);
      blocks.add(
          new Ansatz.Block(
              block.factors(),
              block.multipliers().stream().reduce(Polynomial.ONE, Polynomial::times),
              IntStream.range(first, next).mapToObj(Polynomial::variable).toList(),
              form -> value(form, entries, first)));
    }
    List<Ansatz.Free> free = new ArrayList<>();
    for (HermitianTerms.Equation equation : terms.equations()) {
      stop.check();
      Monomial symbol = Monomial.of(firstSymbol + free.size(), 1);
      free.add(
          new Ansatz.Free(
              new MomentEquation(equation.zero().first(), symbol), terms.product(equation)));
    }
    ConjugateRing ring = terms.ring();
    return new Ansatz(ring.moments(ring.fromParts(target, stop)), blocks, free);
  }

  /** What a quadratic form in a block's symbols stands for. */
  private static Polynomial value(Polynomial form, Polynomial[][] entries, int first) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < form.size(); t++) {
      Monomial pair = form.monomialAt(t);
      Polynomial entry =
          entries[pair.variableAt(pair.size() - 1) - first][pair.variableAt(0) - first];
      sum.addProduct(form.coefficientAt(t), Monomial.ONE, entry);
    }
    return sum.build();
  }

  /** The same identity in the real and imaginary parts, by |p|² = (Re p)² + (Im p)². */
  ScaledIdentity inParts(ScaledIdentity identity) {
    List<Part> parts = new ArrayList<>();
    for (Part part : identity.parts()) {
      List<SumOfSquares> sums = part.sums().stream().flatMap(this::inParts).toList();
      parts.add(new Part(part.factors(), part.multiplier(), sums));
    }
    Map<Equality, Polynomial.Builder> sums = new LinkedHashMap<>();
    for (Polynomial multiplier : identity.multiples().values()) {
      for (int t = 0; t < multiplier.size(); t++) {
        HermitianTerms.Equation equation =
            terms.equations().get(multiplier.monomialAt(t).variableAt(0) - firstSymbol);
        HermitianTerms.Zero zero = equation.zero();
        ConjugatePolynomial shift = inParts(equation.shift()).times(multiplier.coefficientAt(t));
        // Re(s·(first + i·ratio·second)) = Re s·first − ratio·Im s·second.
        sums.computeIfAbsent(zero.first(), key -> new Polynomial.Builder()).add(shift.real());
        sums.computeIfAbsent(zero.second(), key -> new Polynomial.Builder())
            .add(shift.imaginary().times(zero.ratio().negate()));
      }
    }
    Map<Equality, Polynomial> multiples = new LinkedHashMap<>();
    sums.forEach((equality, sum) -> multiples.put(equality, sum.build()));
    return new ScaledIdentity(identity.lambda(), parts, multiples);
  }

  private Stream<SumOfSquares> inParts(SumOfSquares sum) {
    List<ConjugatePolynomial> basis = sum.basis().stream().map(this::substituted).toList();
    return Stream.of(
            basis.stream().map(ConjugatePolynomial::real).toList(),
            basis.stream().map(ConjugatePolynomial::imaginary).toList())
        .filter(part -> !part.stream().allMatch(Polynomial::isZero))
        .map(part -> new SumOfSquares(sum.weight(), List.of(), part, sum.rows()));
  }

  /** A linear form in the symbols; what a box adds holds none, and is real already. */
  private ConjugatePolynomial substituted(Polynomial form) {
    if (Arrays.stream(form.variables()).allMatch(j -> j < firstSymbol)) {
      return new ConjugatePolynomial(form, Polynomial.ZERO);
    }
    return IntStream.range(0, form.size())
        .mapToObj(
            t ->
                inParts(rows.get(form.monomialAt(t).variableAt(0) - firstSymbol))
                    .times(form.coefficientAt(t)))
        .reduce(ConjugatePolynomial::plus)
        .orElseThrow();
  }

  private ConjugatePolynomial inParts(ConjugatePolynomial polynomial) {
    return inParts.computeIfAbsent(polynomial, key -> terms.ring().inParts(polynomial, stop));
  }
}
