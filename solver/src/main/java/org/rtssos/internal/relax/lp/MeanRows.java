package org.rtssos.internal.relax.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.lift.Columns;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.lift.Origin;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * Rows that hold down a term of the objective far out, where no envelope does. If the D-th power of
 * a term m is a product of D of the objective's positive squares, where vᵢ comes kᵢ times, then Σ
 * wᵢ·vᵢ ≥ D · (Π (wᵢ/kᵢ)^kᵢ)^(1/D) · |m| by the inequality of the means (Iliman and de Wolff, Res.
 * Math. Sci. 3, 2016). The weights wᵢ are those of the objective. The rows carry no evidence.
 */
public final class MeanRows {
  private static final int MOST_FACTORS = 6;
  private static final int MOST_SQUARES = 12;
  private static final int MOST_TERMS = 300;

  private final Columns columns;
  private final Polynomial minimand;

  private MeanRows(Lift lift) {
    this.columns = lift.columns();
    this.minimand = lift.problem().objective().minimand();
  }

  /** The lift with a row for each such term that has a variable without bounds in the box. */
  public static Lift addedTo(Lift lift, Box box) {
    MeanRows means = new MeanRows(lift);
    List<LinearRow> rows = new ArrayList<>(lift.rows());
    int terms = means.minimand.size();
    for (int term = 0; term < terms && terms <= MOST_TERMS; term++) {
      Monomial monomial = means.minimand.monomialAt(term);
      if (!means.isPositiveSquare(term)
          && !Arrays.stream(monomial.variables()).allMatch(box::isBounded)
          && means.hasColumn(monomial, lift)) {
        means.addRow(term, lift, rows);
      }
    }
    return new Lift(
        lift.problem(),
        lift.columns(),
        rows,
        lift.linearColumns(),
        lift.restated(),
        lift.matrices());
  }

  private boolean isPositiveSquare(int term) {
    return minimand.monomialAt(term).isSquare() && minimand.coefficientAt(term).signum() > 0;
  }

  private boolean hasColumn(Monomial monomial, Lift lift) {
    int column = columns.find(monomial);
    return column >= 0
        && column < lift.linearColumns()
        && columns.reduced(monomial).equals(monomial);
  }

  private void addRow(int term, Lift lift, List<LinearRow> rows) {
    Monomial held = minimand.monomialAt(term);
    List<Monomial> squares =
        IntStream.range(0, minimand.size())
            .filter(this::isPositiveSquare)
            .mapToObj(minimand::monomialAt)
            .filter(v -> v.isOne() || hasColumn(v, lift))
            .filter(v -> Arrays.stream(v.variables()).allMatch(j -> held.exponentOf(j) > 0))
            .limit(MOST_SQUARES)
            .toList();
    // Pure powers alone are the ground of relax.circuit, which also weighs them.
    if (squares.stream().allMatch(v -> v.size() < 2)) {
      return;
    }
    Monomial power = held;
    for (int factors = 2; factors <= MOST_FACTORS; factors++) {
      power = power.times(held);
      int[] counts = new int[squares.size()];
      if (factorise(power, factors, squares, 0, counts)) {
        rows.add(row(term, squares, counts, factors));
        return;
      }
    }
  }

  /** Whether the rest is a product of so many squares from the first on; if so, counts them. */
  private static boolean factorise(
      Monomial rest, int factors, List<Monomial> squares, int first, int[] counts) {
    for (int i = first; i < squares.size() && factors > 0; i++) {
      Monomial smaller = rest.dividedBy(squares.get(i));
      if (smaller != null && factorise(smaller, factors - 1, squares, i, counts)) {
        counts[i]++;
        return true;
      }
    }
    return factors == 0 && rest.isOne();
  }

  private LinearRow row(int term, List<Monomial> squares, int[] counts, int factors) {
    SortedMap<Integer, Double> entries = new TreeMap<>();
    double constant = 0;
    Rational power = Rational.of(factors).pow(factors);
    double logarithm = Math.log(factors);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        double weight = minimand.coefficientOf(squares.get(i)).toDoubleBelow();
        power =
            power.times(Rational.exactly(weight).dividedBy(Rational.of(counts[i])).pow(counts[i]));
        logarithm += Math.log(weight / counts[i]) * counts[i] / factors;
        if (squares.get(i).isOne()) {
          constant = weight;
        } else {
          entries.put(columns.find(squares.get(i)), weight);
        }
      }
    }
    Rational limit = power;
    Rational coefficient = minimand.coefficientAt(term);
    double own = coefficient.abs().toDoubleAbove();
    double reach = Math.min(Double.MAX_VALUE, Math.exp(logarithm) * (1 - 1e-12));
    // The term's own coefficient may be the very limit, as in Motzkin's polynomial.
    double size =
        DoubleStream.of(Math.max(own, reach), reach, 0)
            .filter(tried -> Rational.exactly(tried).pow(factors).compareTo(limit) <= 0)
            .findFirst()
            .orElseThrow();
    entries.put(columns.find(minimand.monomialAt(term)), coefficient.signum() * size);
    return LinearRow.of(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray(),
        constant,
        constant,
        Origin.UNRECORDED);
  }
}
