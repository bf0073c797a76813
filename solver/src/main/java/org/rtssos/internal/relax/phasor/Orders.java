package org.rtssos.internal.relax.phasor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.relax.phasor.MomentSum.Ball;
import org.rtssos.internal.relax.phasor.PhasorModel.Cone;

/** Writes the blocks of order 1 for a whole model, and those of order 2 for some regions. */
final class Orders {
  private final PhasorModel model;
  private final PhasorProgram program;
  private final double room;
  private final Echelon multiples = new Echelon();
  private final Set<List<?>> written = new HashSet<>();
  private final Placed<MomentSum> zeros;
  private final Placed<MomentSum> sides;
  private final Placed<Cone> cones;

  /** Rows or cones, by the first phasor that they hold. */
  private static final class Placed<T> {
    private final Map<Integer, List<Map.Entry<T, int[]>>> byFirst = new HashMap<>();

    Placed(Stream<T> items, Function<T, int[]> supports) {
      items.forEach(
          item -> {
            int[] support = supports.apply(item);
            if (support.length > 0) {
              byFirst
                  .computeIfAbsent(support[0], key -> new ArrayList<>())
                  .add(Map.entry(item, support));
            }
          });
    }

    List<T> inside(int[] region) {
      return Arrays.stream(region)
          .boxed()
          .flatMap(k -> byFirst.getOrDefault(k, List.of()).stream())
          .filter(entry -> Regions.isInside(entry.getValue(), region))
          .map(Map.Entry::getKey)
          .toList();
    }
  }

  /**
   * The room is added to the diagonals of order 2. Equations such as z·conj(y·z) = 0 leave those
   * blocks no interior, and the dual would grow until the check lost its value.
   */
  Orders(PhasorModel model, PhasorProgram program, double room) {
    this.room = room;
    this.model = model;
    this.program = program;
    zeros = new Placed<>(model.zeros.stream().filter(MomentSum::isPure), MomentSum::support);
    sides =
        new Placed<>(
            Stream.concat(model.nonnegatives.stream(), model.projected.stream())
                .filter(MomentSum::isPure),
            MomentSum::support);
    cones =
        new Placed<>(
            model.cones.stream().filter(cone -> cone.bases().stream().allMatch(MomentSum::isPure)),
            Cone::support);
  }

  void addFirst(List<int[]> cliques) {
    for (int[] clique : cliques) {
      program.addHermitian(
          clique.length, 0, (i, j, imaginary) -> MomentSum.part(clique[i], clique[j], imaginary));
    }
    model.zeros.forEach(zero -> program.addZero(scaled(zero)));
    model.nonnegatives.forEach(form -> program.addNonnegative(scaled(form), 0));
    model.cones.forEach(this::addCone);
  }

  /** Large coefficients mostly cancel, so a row's values lie between 1 and their size. */
  private static MomentSum scaled(MomentSum form) {
    return form.times(1 / MomentSum.unit(Math.sqrt(form.norm())));
  }

  private void addCone(Cone cone) {
    List<MomentSum> bases = cone.bases();
    Ball constant = cone.rest().terms().get(Moment.ONE);
    if (bases.size() != 2 || constant == null || cone.rest().terms().size() > 1) {
      program.addSymmetric(
          bases.size() + 1,
          0,
          (i, j) ->
              j == 0
                  ? cone.rest()
                  : i == 0 ? bases.get(j - 1) : MomentSum.constant(i.equals(j) ? 1 : 0));
      return;
    }
    // [r + a, b; b, r − a] is PSD on the disc a² + b² ≤ r².
    double radius = Outward.rootUp(constant.size());
    MomentSum centre = MomentSum.constant(radius);
    List<MomentSum> disc =
        List.of(centre.plus(bases.get(0), 1), bases.get(1), centre.plus(bases.get(0), -1));
    program.addSymmetric(2, 0, (i, j) -> disc.get(i + j).times(1 / MomentSum.unit(radius)));
  }

  /**
   * Multiplies what lies inside a region by the entries of its z·zᴴ, and by each other. The block
   * of the rows z_a·z_b is left out: it gains little beside that of the rows z_a·z̄_c.
   */
  void addSecond(int[] region) {
    List<MomentSum> entries = new ArrayList<>();
    for (int i = 0; i < region.length; i++) {
      entries.add(MomentSum.part(region[i], region[i], false));
      for (int j = i + 1; j < region.length; j++) {
        entries.add(MomentSum.part(region[i], region[j], false));
        entries.add(MomentSum.part(region[i], region[j], true));
      }
    }
    Echelon linear = new Echelon();
    for (MomentSum zero : zeros.inside(region)) {
      linear.add(zero);
      entries.stream().map(scaled(zero)::times).filter(multiples::add).forEach(program::addZero);
    }
    // A row that the equations determine would leave the matrix no interior.
    List<MomentSum> rows =
        Stream.concat(
                Stream.of(MomentSum.constant(1)),
                entries.stream()
                    .filter(entry -> entry.terms().keySet().stream().noneMatch(linear::determines)))
            .toList();
    program.addSymmetric(rows.size(), room, (i, j) -> rows.get(i).times(rows.get(j)));
    List<MomentSum> inside = sides.inside(region);
    for (int s = 0; s < inside.size(); s++) {
      MomentSum side = scaled(inside.get(s));
      program.addHermitian(
          region.length,
          room,
          (i, j, imaginary) -> side.times(MomentSum.part(region[i], region[j], imaginary)));
      for (MomentSum other : inside.subList(0, s)) {
        if (written.add(List.of(inside.get(s), other))) {
          program.addNonnegative(side.times(scaled(other)), room);
        }
      }
    }
    for (Cone cone : cones.inside(region)) {
      if (written.add(List.of(cone))) {
        MomentSum rest = cone.rest().times(1);
        cone.bases().forEach(base -> rest.add(base.times(base), Ball.exactly(-1)));
        program.addNonnegative(scaled(rest), room);
      }
    }
  }
}
