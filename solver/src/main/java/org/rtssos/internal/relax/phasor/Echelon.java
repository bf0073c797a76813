package org.rtssos.internal.relax.phasor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Tells which forms are independent of those before them, in floating point. */
final class Echelon {
  /** What is left of a form counts as 0 below this share of its size. */
  private static final double NEGLIGIBLE = 1e-10;

  private final Map<Moment, Integer> pivots = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  /** The pivot's own coefficient is 1, and no other is larger. */
  private record Row(Moment pivot, Map<Moment, Double> others) {}

  /** Adds a form; false if the earlier ones span it. */
  boolean add(MomentSum form) {
    Map<Moment, Double> rest = new LinkedHashMap<>();
    TreeSet<Integer> due = new TreeSet<>();
    form.terms().forEach((moment, factor) -> add(rest, due, moment, factor.value()));
    while (!due.isEmpty()) {
      Row row = rows.get(requireNonNull(due.pollFirst()));
      double factor = requireNonNull(rest.remove(row.pivot));
      row.others.forEach((moment, value) -> add(rest, due, moment, -factor * value));
    }
    double least = NEGLIGIBLE * form.norm();
    rest.values().removeIf(value -> Math.abs(value) <= 1e-5 * least);
    Map.Entry<Moment, Double> largest =
        rest.entrySet().stream()
            .filter(term -> !term.getKey().equals(Moment.ONE))
            .max(Comparator.comparingDouble(term -> Math.abs(term.getValue())))
            .orElse(null);
    if (largest == null || Math.abs(largest.getValue()) <= least) {
      return false;
    }
    Moment pivot = largest.getKey();
    double size = requireNonNull(rest.remove(pivot));
    rest.replaceAll((moment, value) -> value / size);
    pivots.put(pivot, rows.size());
    rows.add(new Row(pivot, rest));
    return true;
  }

  private void add(Map<Moment, Double> rest, Set<Integer> due, Moment moment, double value) {
    rest.merge(moment, value, Double::sum);
    Integer row = pivots.get(moment);
    if (row != null) {
      due.add(row);
    }
  }

  /** Whether the forms, set to 0, give this moment in terms of others. */
  boolean determines(Moment moment) {
    return pivots.containsKey(moment);
  }
}
