package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/** A program's polynomials as linear forms in its moments, which it numbers. */
final class Tableau {
  final GramProgram program;
  final List<Monomial> moments = new ArrayList<>();

  /** For each block, the matrix L(g b bᵀ). */
  final List<Pencil> pencils = new ArrayList<>();

  final List<LinearForm> columns;
  final LinearForm target;
  private final Map<Monomial, Integer> numbers = new HashMap<>();

  private final @Nullable Chebyshev frame;

  Tableau(GramProgram program, Stop stop) {
    this(program, null, stop);
  }

  /** With a frame, the moments are those of its products. */
  Tableau(GramProgram program, @Nullable Chebyshev frame, Stop stop) {
    this.program = program;
    this.frame = frame;
    program.blocks().forEach(block -> pencils.add(pencil(block, stop)));
    columns =
        program.columns().stream().map(column -> form(expanded(column.polynomial()))).toList();
    target = form(expanded(program.target()));
  }

  /** A functional as the polynomial of its values. */
  Polynomial functional(Rational[] values) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int r = 0; r < values.length; r++) {
      sum.add(values[r], moments.get(r));
    }
    return frame == null ? sum.build() : frame.onMonomials(sum.build(), moments);
  }

  /** A tagged polynomial in terms of the moments. */
  Polynomial expanded(Polynomial polynomial) {
    return frame == null ? polynomial : frame.expansion(polynomial);
  }

  List<Polynomial> expandedBasis(GramProgram.Block block) {
    Chebyshev known = frame;
    return known == null
        ? block.basis()
        : block.basis().stream().map(b -> known.expansion(b, block)).toList();
  }

  /** Another tableau's functional on this one's moments; 0 on those that the other lacks. */
  double[] adopted(Tableau other, double[] values) {
    return moments.stream()
        .map(moment -> other.numbers.getOrDefault(moment, -1))
        .mapToDouble(r -> r < 0 ? 0 : values[r])
        .toArray();
  }

  private int number(Monomial moment) {
    int number = numbers.computeIfAbsent(moment, unused -> moments.size());
    if (number == moments.size()) {
      moments.add(moment);
    }
    return number;
  }

  private LinearForm form(Polynomial polynomial) {
    return new LinearForm(
        polynomial.support().stream().mapToInt(this::number).toArray(),
        IntStream.range(0, polynomial.size())
            .mapToObj(polynomial::coefficientAt)
            .toArray(Rational[]::new));
  }

  private Pencil pencil(GramProgram.Block block, Stop stop) {
    IntList rows = new IntList();
    IntList places = new IntList();
    IntList variables = new IntList();
    List<Rational> values = new ArrayList<>();
    List<Polynomial> basis = expandedBasis(block);
    BinaryOperator<Polynomial> times = frame == null ? Polynomial::times : Chebyshev::product;
    for (int i = 0; i < basis.size(); i++) {
      stop.check();
      Polynomial left = times.apply(expanded(block.multiplier()), basis.get(i));
      for (int j = 0; j <= i; j++) {
        Polynomial right = basis.get(j);
        boolean isMonomial =
            frame == null && right.size() == 1 && right.leadingCoefficient().isOne();
        Polynomial product = isMonomial ? left : times.apply(left, right);
        Monomial shift = isMonomial ? right.leadingMonomial() : Monomial.ONE;
        for (int term = 0; term < product.size(); term++) {
          rows.add(i);
          places.add(j);
          variables.add(number(product.monomialAt(term).times(shift)));
          values.add(product.coefficientAt(term));
        }
      }
    }
    return new Pencil(
        basis.size(),
        rows.toArray(),
        places.toArray(),
        variables.toArray(),
        values.toArray(Rational[]::new));
  }
}
