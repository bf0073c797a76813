package org.rtssos.internal.sos;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * Linear equations in fractions, eliminated once, so that any values of the free variables can be
 * completed to an exact solution. A pivot that occurs in no other equation goes first, since it
 * needs no arithmetic; most equations of an SOS program have one.
 */
final class RationalSystem {
  /** A pivot may be so much smaller than the largest entry of its equation. */
  private static final double PIVOT_SHARE = 0.02;

  private static final int MOST_BITS = 4_000;
  private static final BigInteger MOST_STRIDE = BigInteger.valueOf(10_000);

  /** The key under which an equation holds its constant: its terms add up to 0. */
  private static final int CONSTANT = -1;

  /** The variable is the constant plus the form. */
  private record Solved(int variable, Rational constant, LinearForm form, double[] doubles) {}

  private final List<SortedMap<Integer, Rational>> rows = new ArrayList<>();
  private final List<SortedSet<Integer>> rowsOf = new ArrayList<>();
  private final SortedSet<Integer> open = new TreeSet<>();
  private final Deque<Integer> promising = new ArrayDeque<>();
  private final List<Solved> solved = new ArrayList<>();
  private final double[] units;
  private final int spared;
  private final int[] strides;

  private RationalSystem(double[] units, int spared) {
    this.units = units;
    this.spared = spared;
    this.strides = new int[units.length];
    Arrays.fill(strides, 1);
    IntStream.range(0, units.length).forEach(v -> rowsOf.add(new TreeSet<>()));
  }

  /**
   * Null if the equations contradict each other, or their numbers grow too long.
   *
   * @param units the variables' usual sizes
   * @param spared the first so many variables stay free wherever they can
   */
  static @Nullable RationalSystem of(
      List<LinearForm> forms, List<Rational> sides, double[] units, int spared, Stop stop) {
    RationalSystem system = new RationalSystem(units, spared);
    for (int r = 0; r < forms.size(); r++) {
      system.rows.add(new TreeMap<>());
      system.open.add(r);
      system.promising.add(r);
      system.add(r, CONSTANT, sides.get(r).negate());
      for (int k = 0; k < forms.get(r).size(); k++) {
        system.add(r, forms.get(r).variables()[k], forms.get(r).values()[k]);
      }
    }
    return system.eliminateOthers(stop) && system.eliminateSpared(stop) ? system : null;
  }

  /** Overwrites the variables that are not free. */
  void complete(Rational[] point) {
    for (int k = solved.size() - 1; k >= 0; k--) {
      Solved each = solved.get(k);
      point[each.variable()] = each.constant().plus(each.form().at(point));
    }
  }

  void complete(double[] point) {
    for (int k = solved.size() - 1; k >= 0; k--) {
      Solved each = solved.get(k);
      double sum = each.constant().toDouble();
      for (int e = 0; e < each.doubles().length; e++) {
        sum += each.doubles()[e] * point[each.form().variables()[e]];
      }
      point[each.variable()] = sum;
    }
  }

  /** If free variables are decimal multiples of their strides, the spared ones stay decimals. */
  int stride(int variable) {
    return strides[variable];
  }

  private boolean eliminateOthers(Stop stop) {
    while (true) {
      stop.check();
      boolean alone = !promising.isEmpty();
      int row = alone ? promising.remove() : shortestRow();
      if (row < 0) {
        return true;
      }
      int pivot = open.contains(row) ? pivot(row, rows.get(row).tailMap(spared)) : -1;
      if (pivot >= 0 && (!alone || rowsOf.get(pivot).size() == 1)) {
        if (!eliminate(row, pivot)) {
          return false;
        }
        retire(row, pivot);
      }
    }
  }

  private int shortestRow() {
    return open.stream()
        .filter(r -> !rows.get(r).isEmpty() && rows.get(r).lastKey() >= spared)
        .min(Comparator.comparingInt(r -> rows.get(r).size()))
        .orElse(-1);
  }

  /** Gauss-Jordan, so that each pivot is stated in free variables alone. */
  private boolean eliminateSpared(Stop stop) {
    Map<Integer, Integer> pivots = new LinkedHashMap<>();
    List<Integer> order = new ArrayList<>(open);
    order.sort(Comparator.comparingInt(r -> rows.get(r).size()));
    for (int row : order) {
      stop.check();
      if (!rows.get(row).isEmpty()) {
        int pivot = pivot(row, rows.get(row).tailMap(0));
        if (pivot < 0 || !eliminate(row, pivot)) {
          return false;
        }
        pivots.put(row, pivot);
      }
    }
    pivots.forEach(
        (row, pivot) -> {
          LinearForm form = retire(row, pivot).form();
          for (int k = 0; k < form.size(); k++) {
            int v = form.variables()[k];
            BigInteger stride = BigInteger.valueOf(strides[v]);
            stride = stride.multiply(undecimal(form.values()[k].times(Rational.of(stride))));
            strides[v] = stride.compareTo(MOST_STRIDE) <= 0 ? stride.intValue() : strides[v];
          }
        });
    return true;
  }

  /** The part of the denominator that keeps a number from being a decimal. */
  private static BigInteger undecimal(Rational number) {
    BigInteger denominator = number.denominator();
    return denominator.divide(denominator.gcd(BigInteger.TEN.pow(denominator.bitLength())));
  }

  /** Of the entries that are large enough: one that leaves a decimal, then the rarest. */
  private int pivot(int row, SortedMap<Integer, Rational> entries) {
    Function<Integer, Double> size =
        v -> Math.abs(requireNonNull(entries.get(v)).toDouble()) * units[v];
    double largest = entries.keySet().stream().mapToDouble(size::apply).max().orElse(0);
    Rational constant = rows.get(row).getOrDefault(CONSTANT, Rational.ZERO);
    Comparator<Integer> decimalFirst =
        Comparator.comparing(
            v ->
                v < spared
                    && undecimal(constant.dividedBy(requireNonNull(entries.get(v)))).bitLength()
                        > 1);
    return entries.keySet().stream()
        .filter(v -> size.apply(v) >= PIVOT_SHARE * largest)
        .min(
            decimalFirst
                .thenComparingInt(v -> rowsOf.get(v).size())
                .thenComparing(size, Comparator.reverseOrder()))
        .orElse(-1);
  }

  private boolean eliminate(int row, int pivot) {
    SortedMap<Integer, Rational> source = rows.get(row);
    for (int other : List.copyOf(rowsOf.get(pivot))) {
      if (other != row) {
        Rational factor =
            requireNonNull(rows.get(other).get(pivot))
                .dividedBy(requireNonNull(source.get(pivot)))
                .negate();
        if (factor.bitLength() > MOST_BITS) {
          return false;
        }
        source.forEach((v, value) -> add(other, v, factor.times(value)));
      }
    }
    return true;
  }

  private Solved retire(int row, int pivot) {
    SortedMap<Integer, Rational> entries = rows.get(row);
    open.remove(row);
    for (int v : entries.tailMap(0).keySet()) {
      rowsOf.get(v).remove(row);
      if (rowsOf.get(v).size() == 1 && v >= spared) {
        promising.add(rowsOf.get(v).first());
      }
    }
    Rational divisor = requireNonNull(entries.remove(pivot)).negate();
    entries.replaceAll((v, value) -> value.dividedBy(divisor));
    LinearForm form = LinearForm.of(entries.tailMap(0));
    Solved result =
        new Solved(pivot, entries.getOrDefault(CONSTANT, Rational.ZERO), form, form.doubles());
    solved.add(result);
    entries.clear();
    return result;
  }

  private void add(int row, int variable, Rational value) {
    Rational old = rows.get(row).get(variable);
    Rational sum = old == null ? value : old.plus(value);
    if (sum.isZero()) {
      rows.get(row).remove(variable);
    } else {
      rows.get(row).put(variable, sum);
    }
    if (variable != CONSTANT && sum.isZero()) {
      rowsOf.get(variable).remove(row);
    } else if (variable != CONSTANT) {
      rowsOf.get(variable).add(row);
    }
  }
}
