package org.rtssos.internal.relax.phasor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sets of phasors that have order 2. A region begins as a phasor with its neighbours, where the
 * moments are furthest from those of a point, and takes in more while that stays so.
 */
final class Regions {
  /** A region of n phasors has about n⁴/4 moments. */
  private static final int FIRST_LIMIT = 6;

  private static final int LAST_LIMIT = 10;
  private static final int FEWEST_NEW = 3;

  /** A round raises at least this share of all phasors, and this share of the regions so far. */
  private static final double OF_PHASORS = 0.04;

  private static final double OF_REGIONS = 0.6;

  /** A phasor whose defect is below this share of the largest is left alone. */
  private static final double SLIGHT = 0.02;

  private final Network network;
  private final List<int[]> raised = new ArrayList<>();
  private int limit = FIRST_LIMIT;

  Regions(Network network) {
    this.network = network;
  }

  /** Each is rising, and none lies inside another. */
  List<int[]> raised() {
    return raised;
  }

  static boolean isInside(int[] phasors, int[] region) {
    return Arrays.stream(phasors).allMatch(k -> Arrays.binarySearch(region, k) >= 0);
  }

  /**
   * Raises more, given the moments of the regions so far; false if nothing is left to raise.
   *
   * @param stalled whether the last round gained so little that regions may become larger
   */
  boolean grow(ToDoubleFunction<Moment> moments, boolean stalled) {
    double[] defects = new double[network.size()];
    Arrays.setAll(
        defects,
        a -> network.neighbours(a).stream().mapToDouble(c -> network.defect(a, c, moments)).sum());
    limit = Math.min(LAST_LIMIT, limit + (stalled ? 1 : 0));
    while (!grow(defects, moments)) {
      if (limit == LAST_LIMIT) {
        return false;
      }
      limit++;
    }
    return true;
  }

  private boolean grow(double[] defects, ToDoubleFunction<Moment> moments) {
    List<int[]> before = List.copyOf(raised);
    double wanted =
        Math.max(FEWEST_NEW, Math.max(OF_PHASORS * network.size(), OF_REGIONS * before.size()));
    double least = SLIGHT * Arrays.stream(defects).max().orElse(0);
    int added = 0;
    for (int a :
        largestFirst(IntStream.range(0, defects.length).boxed(), k -> defects[k]).toArray()) {
      if (added >= wanted || !(defects[a] > least)) {
        break;
      }
      int[] star =
          joined(
              new int[] {a},
              largestFirst(network.neighbours(a).stream(), c -> network.defect(a, c, moments)),
              limit);
      int[] region =
          before.stream()
              .filter(old -> isInside(star, old))
              .findFirst()
              .map(old -> widened(old, defects))
              .orElse(star);
      if (raised.stream().noneMatch(other -> isInside(region, other))) {
        raised.removeIf(other -> isInside(other, region));
        raised.add(region);
        added++;
      }
    }
    return added > 0;
  }

  /** With one more phasor: the one whose neighbours inside have the largest defects. */
  private int[] widened(int[] region, double[] defects) {
    Map<Integer, Double> outside = new TreeMap<>();
    for (int a : region) {
      network.neighbours(a).forEach(c -> outside.merge(c, defects[a], Double::sum));
    }
    Arrays.stream(region).forEach(outside::remove);
    return joined(
        region,
        largestFirst(outside.keySet().stream(), c -> outside.getOrDefault(c, 0.0)),
        Math.min(limit, region.length + 1));
  }

  private static int[] joined(int[] first, IntStream more, int most) {
    return IntStream.concat(Arrays.stream(first), more).limit(most).sorted().toArray();
  }

  private static IntStream largestFirst(Stream<Integer> phasors, ToDoubleFunction<Integer> size) {
    return phasors.sorted(Comparator.comparingDouble(size).reversed()).mapToInt(Integer::intValue);
  }
}
