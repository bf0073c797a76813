package org.rtssos.internal.relax.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the open signs so that the heaviest terms are negative, as the relaxation took them to
 * be, by elimination over GF(2). A term that this leaves positive is frustrated.
 */
final class Frustration {
  /**
   * For each variable, the equation in which it is the first, and whether that product is negative.
   */
  private final long[] equations = new long[Long.SIZE];

  private long negativeProducts;

  /** The frustrated terms' weight in all. */
  double weight;

  /** For each variable, the weight of the terms that fixing its sign helps to decide. */
  final double[] urgency;

  private record Open(long variables, boolean wantsNegative, double weight) {}

  Frustration(Cell cell, ConvexProgram program) {
    urgency = new double[program.y.length];
    List<Open> terms = new ArrayList<>();
    for (int i = 0; i < program.rows.length; i++) {
      for (Minorant minorant : program.rows[i]) {
        long open = minorant.term.odd() & ~cell.signed;
        if (open != 0 && program.multipliers[i] > 0) {
          boolean turned = Long.bitCount(minorant.term.odd() & cell.negative) % 2 == 1;
          boolean wantsNegative = (minorant.term.coefficient() > 0) != turned;
          terms.add(new Open(open, wantsNegative, -program.multipliers[i] * minorant.value));
        }
      }
    }
    terms.sort(Comparator.comparingDouble(term -> -term.weight));
    for (Open term : terms) {
      weight += require(term) ? 0 : term.weight;
      double share = Math.scalb(term.weight, -Long.bitCount(term.variables));
      for (long rest = term.variables; rest != 0; rest &= rest - 1) {
        urgency[Long.numberOfTrailingZeros(rest)] += share;
      }
    }
  }

  /** False if the earlier terms force the other sign. */
  private boolean require(Open term) {
    long rest = term.variables;
    long negative = term.wantsNegative ? 1 : 0;
    while (rest != 0) {
      int first = Long.numberOfTrailingZeros(rest);
      if (equations[first] == 0) {
        equations[first] = rest;
        negativeProducts |= negative << first;
        return true;
      }
      rest ^= equations[first];
      negative ^= negativeProducts >> first & 1;
    }
    return negative == 0;
  }

  /** The open variables that are to be negative. */
  long negatives() {
    long negatives = 0;
    for (int j = urgency.length - 1; j >= 0; j--) {
      negatives |= ((Long.bitCount(equations[j] & negatives) ^ negativeProducts >> j) & 1) << j;
    }
    return negatives;
  }
}
