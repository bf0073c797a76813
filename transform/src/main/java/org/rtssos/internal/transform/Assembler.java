package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;

/** Writes blocks and equations as SDP data, and numbers the moments as it meets them. */
final class Assembler {
  /** Receives one term of a polynomial, with its moment's number or {@link SdpBlock#CONSTANT}. */
  @FunctionalInterface
  private interface TermSink {
    void accept(int moment, double coefficient);
  }

  private final Reductions reductions;
  private final Stop stop;
  private final List<Monomial> moments = new ArrayList<>();
  private final Map<Monomial, Integer> numbers = new HashMap<>();

  /** The {@code known} moments keep their numbers. */
  Assembler(Reductions reductions, List<Monomial> known, Stop stop) {
    this.reductions = reductions;
    this.stop = stop;
    known.forEach(this::number);
  }

  List<Monomial> moments() {
    return List.copyOf(moments);
  }

  SdpBlock block(GramBlock block) {
    List<Monomial> basis = block.basis();
    Localizer localizer = new Localizer(block.multiplier());
    IdentityHashMap<Polynomial, double[]> coefficients = new IdentityHashMap<>();
    SdpBlock.Builder builder = new SdpBlock.Builder(basis.size(), false);
    for (int i = 0; i < basis.size(); i++) {
      stop.check();
      for (int j = i; j < basis.size(); j++) {
        Monomial product = basis.get(i).times(basis.get(j));
        Polynomial entry = localizer.entry(product);
        expand(
            Localizer.scalarPart(product),
            entry,
            coefficients.computeIfAbsent(entry, Assembler::coefficients),
            into(builder, i, j));
      }
    }
    return builder.build();
  }

  /** The block with these entries in its lower triangle, row by row. */
  SdpBlock block(Polynomial[][] entries) {
    SdpBlock.Builder builder = new SdpBlock.Builder(entries.length, false);
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j <= i; j++) {
        expand(Monomial.ONE, entries[i][j], coefficients(entries[i][j]), into(builder, j, i));
      }
    }
    return builder.build();
  }

  private static TermSink into(SdpBlock.Builder builder, int row, int column) {
    return (moment, value) ->
        builder.add(moment, row, column, moment == SdpBlock.CONSTANT ? -value : value);
  }

  SdpEquation equation(MomentEquation equation) {
    return equation(equation.shift(), equation.equality().polynomial());
  }

  /** The equation L(shift · h) = 0. */
  SdpEquation equation(Monomial shift, Polynomial h) {
    stop.check();
    Map<Integer, Double> terms = new TreeMap<>();
    expand(shift, h, coefficients(h), terms::put);
    Double constant = terms.remove(SdpBlock.CONSTANT);
    return new SdpEquation(
        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
        terms.values().stream().mapToDouble(Double::doubleValue).toArray(),
        constant == null ? 0 : -constant);
  }

  /** The cost of each moment so far, and of those that only this reduced objective holds. */
  double[] cost(Polynomial objective) {
    objective.support().forEach(this::number);
    double[] cost = new double[moments.size()];
    double[] coefficients = coefficients(objective);
    for (int term = 0; term < objective.size(); term++) {
      if (!objective.monomialAt(term).isOne()) {
        cost[number(objective.monomialAt(term))] = coefficients[term];
      }
    }
    return cost;
  }

  private void expand(Monomial shift, Polynomial polynomial, double[] coefficients, TermSink sink) {
    if (reductions.isReduced(shift, polynomial)) {
      for (int term = 0; term < coefficients.length; term++) {
        sink.accept(number(shift.times(polynomial.monomialAt(term))), coefficients[term]);
      }
    } else {
      Polynomial reduced = reductions.reduce(shift, polynomial);
      expand(Monomial.ONE, reduced, coefficients(reduced), sink);
    }
  }

  private static double[] coefficients(Polynomial polynomial) {
    double[] coefficients = new double[polynomial.size()];
    Arrays.setAll(coefficients, term -> nonzero(polynomial.coefficientAt(term)));
    return coefficients;
  }

  /** A term must not underflow: however small, it can make the problem unbounded. */
  private static double nonzero(Rational coefficient) {
    return coefficient.signum() * Math.max(Math.abs(coefficient.toDouble()), Double.MIN_NORMAL);
  }

  private int number(Monomial moment) {
    if (moment.isOne()) {
      return SdpBlock.CONSTANT;
    }
    int number = numbers.computeIfAbsent(moment, key -> moments.size());
    if (number == moments.size()) {
      moments.add(moment);
    }
    return number;
  }
}
