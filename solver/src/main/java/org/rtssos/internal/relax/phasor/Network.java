package org.rtssos.internal.relax.phasor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.StoppedException;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;
import org.rtssos.internal.sparsity.ChordalExtension;
import org.rtssos.internal.sparsity.Edges;

/** The graph in which two phasors are linked if a form holds their product. */
final class Network {
  /** A clique of n phasors couples n² moments. */
  private static final int WIDEST = 100;

  private static final int MOST_FILL = 200_000;

  private final Phasors phasors;

  /** For each phasor, its neighbours, and the largest coefficient of each link in a constraint. */
  private final List<Map<Integer, Double>> links = new ArrayList<>();

  Network(PhasorModel model) {
    phasors = model.phasors;
    IntStream.range(0, phasors.count()).forEach(k -> links.add(new TreeMap<>()));
    model
        .forms()
        .forEach(
            form -> {
              // The objective's coefficients are in other units.
              double scale = form.equals(model.objective) ? 1 / form.norm() : 1;
              form.terms().forEach((moment, factor) -> link(moment, scale * factor.size()));
            });
  }

  private void link(Moment moment, double weight) {
    if (moment.c() >= 0 && moment.a() != moment.c()) {
      links.get(moment.a()).merge(moment.c(), weight, Math::max);
      links.get(moment.c()).merge(moment.a(), weight, Math::max);
    }
  }

  int size() {
    return links.size();
  }

  double meanDegree() {
    return links.stream().mapToInt(Map::size).average().orElse(0);
  }

  Set<Integer> neighbours(int phasor) {
    return links.get(phasor).keySet();
  }

  /** The cliques of a chordal graph that holds all links and regions; none if they are too wide. */
  List<int[]> cliques(List<int[]> regions, Stop stop) {
    Edges edges = new Edges(size());
    for (int a = 0; a < size(); a++) {
      for (int c : neighbours(a)) {
        edges.add(a, c);
      }
    }
    for (int[] region : regions) {
      for (int i = 0; i < region.length; i++) {
        for (int j = 0; j < i; j++) {
          edges.add(region[i], region[j]);
        }
      }
    }
    Recipe recipe = Recipe.DEFAULT.withExtension(Recipe.Extension.MINIMUM_FILL);
    long[] polls = {0};
    // The extension polls once for each edge that it adds.
    Stop counting = () -> ++polls[0] > MOST_FILL + 4L * edges.size() || stop.requested();
    try {
      List<int[]> cliques =
          ChordalExtension.cliques(edges, new CostLimit(Shape.Cost.UNLIMITED, recipe), counting);
      return cliques.stream().anyMatch(clique -> clique.length > WIDEST) ? List.of() : cliques;
    } catch (StoppedException | TooLargeException tooWide) {
      stop.check();
      return List.of();
    }
  }

  /** How far a link's moments are from those of a point, times its coefficient. */
  double defect(int a, int c, ToDoubleFunction<Moment> moments) {
    double product =
        Math.hypot(
            MomentSum.part(a, c, false).valueAt(moments),
            MomentSum.part(a, c, true).valueAt(moments));
    return links.get(a).getOrDefault(c, 0.0)
        * Math.max(0, modulus(a, moments) * modulus(c, moments) - product);
  }

  private static double modulus(int a, ToDoubleFunction<Moment> moments) {
    return Math.sqrt(Math.max(0, MomentSum.part(a, a, false).valueAt(moments)));
  }

  /**
   * Writes phasors that fit the moments into a point. Angles spread along the links, from the
   * phasor that the box confines most, which is turned to its middle.
   */
  void fill(double[] point, ToDoubleFunction<Moment> moments, Box box) {
    double[] angles = new double[size()];
    Arrays.fill(angles, Double.NaN);
    Deque<Integer> waiting = new ArrayDeque<>();
    Comparator<Integer> byWidth =
        Comparator.comparingDouble(
            k -> Math.min(part(k, false, box::width), part(k, true, box::width)));
    IntToDoubleFunction middle =
        j -> box.isBounded(j) ? box.lower(j) + box.upper(j) : box.clamp(j, 0);
    for (int root : IntStream.range(0, size()).boxed().sorted(byWidth).toList()) {
      if (Double.isNaN(angles[root])) {
        angles[root] = Math.atan2(part(root, true, middle), part(root, false, middle));
        waiting.add(root);
      }
      while (!waiting.isEmpty()) {
        int a = waiting.remove();
        for (int c : neighbours(a)) {
          if (Double.isNaN(angles[c])) {
            angles[c] =
                angles[a]
                    + Math.atan2(
                        MomentSum.part(c, a, true).valueAt(moments),
                        MomentSum.part(c, a, false).valueAt(moments));
            waiting.add(c);
          }
        }
      }
    }
    for (int k = 0; k < size(); k++) {
      double modulus = phasors.unit(k) * modulus(k, moments);
      point[phasors.variable(k, false)] = modulus * Math.cos(angles[k]);
      if (phasors.variable(k, true) >= 0) {
        point[phasors.variable(k, true)] = modulus * Math.sin(angles[k]);
      }
    }
  }

  private double part(int phasor, boolean imaginary, IntToDoubleFunction values) {
    int j = phasors.variable(phasor, imaginary);
    return j < 0 ? 0 : values.applyAsDouble(j);
  }
}
