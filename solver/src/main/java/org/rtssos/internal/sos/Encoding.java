package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;
import org.rtssos.internal.sdp.SdpPoint;

/**
 * A program as an SDP whose numbers are near 1, and the way back. The SDP's variables are the
 * moments. A point of the side {@link Side#GRAM} lists the columns' coefficients, and then the
 * lower triangle of each Gram matrix.
 */
final class Encoding {
  final Tableau tableau;
  final GramProgram program;
  private final Stop stop;
  private final double[] momentSizes;
  private final double[] columnSizes;

  /** For each block and row, the size of b·√g. */
  private final List<double[]> rowSizes = new ArrayList<>();

  private final double targetSize;
  private final double gainSize;
  private final Map<Side, Optional<Spectrahedron>> sides = new EnumMap<>(Side.class);

  Encoding(GramProgram program, Units units, @Nullable Chebyshev frame, Stop stop) {
    this.program = program;
    this.tableau = new Tableau(program, frame, stop);
    this.stop = stop;
    momentSizes = tableau.moments.stream().mapToDouble(units::of).toArray();
    columnSizes =
        program.columns().stream()
            .mapToDouble(c -> units.of(tableau.expanded(c.polynomial())))
            .toArray();
    for (GramProgram.Block block : program.blocks()) {
      double root = Math.sqrt(units.of(tableau.expanded(block.multiplier())));
      rowSizes.add(
          tableau.expandedBasis(block).stream().mapToDouble(b -> root * units.of(b)).toArray());
    }
    targetSize = units.of(tableau.expanded(program.target()));
    double largest =
        IntStream.range(0, columnSizes.length)
            .mapToDouble(k -> Math.abs(gain(k)) / columnSizes[k])
            .max()
            .orElse(0);
    gainSize = largest > 0 ? largest : 1;
  }

  /** The program's gain for each unit of the SDP's value. */
  double valueUnit() {
    return targetSize * gainSize;
  }

  /** The SDP; without the target or the gains, it only asks for a point of the other's side. */
  Sdp sdp(boolean withTarget, boolean withGains) {
    double[] cost = new double[momentSizes.length];
    for (int k = 0; withTarget && k < tableau.target.size(); k++) {
      int r = tableau.target.variables()[k];
      cost[r] = tableau.target.values()[k].toDouble() * momentSizes[r] / targetSize;
    }
    List<SdpBlock> blocks = new ArrayList<>();
    for (Pencil pencil : tableau.pencils) {
      double[] sizes = rowSizes.get(blocks.size());
      SdpBlock.Builder block = new SdpBlock.Builder(pencil.size(), false);
      for (int e = 0; e < pencil.entries(); e++) {
        int r = pencil.variable()[e];
        int i = pencil.row()[e];
        int j = pencil.column()[e];
        block.add(r, i, j, pencil.value()[e].toDouble() * momentSizes[r] / sizes[i] / sizes[j]);
      }
      blocks.add(block.build());
    }
    if (blocks.isEmpty()) {
      blocks.add(new SdpBlock.Builder(1, false).add(SdpBlock.CONSTANT, 0, 0, -1).build());
    }
    List<SdpEquation> equations = new ArrayList<>();
    for (LinearForm column : tableau.columns) {
      double size = columnSizes[equations.size()];
      double[] values = column.doubles();
      Arrays.setAll(values, e -> values[e] * momentSizes[column.variables()[e]] / size);
      double side = withGains ? gain(equations.size()) / size / gainSize : 0;
      equations.add(new SdpEquation(column.variables(), values, side));
    }
    return new Sdp(cost, 0, blocks, equations);
  }

  /** One side of an SDP's solution, in the program's own units. */
  double[] values(Side side, SdpPoint point) {
    DoubleStream.Builder scaled = DoubleStream.builder();
    Arrays.stream(side == Side.GRAM ? point.z() : point.y()).forEach(scaled);
    for (int b = 0; side == Side.GRAM && b < rowSizes.size(); b++) {
      int n = rowSizes.get(b).length;
      for (int i = 0; i < n; i++) {
        Arrays.stream(point.gram().get(b), i * n, i * n + i + 1).forEach(scaled);
      }
    }
    double[] values = scaled.build().toArray();
    double[] units = units(side);
    Arrays.setAll(values, v -> values[v] * units[v]);
    return values;
  }

  /** A side's feasible set; empty if its equations alone have no solution. */
  Optional<Spectrahedron> set(Side side) {
    return sides.computeIfAbsent(side, s -> s == Side.GRAM ? gramSet() : momentSet());
  }

  private double gain(int column) {
    return program.columns().get(column).gain().toDouble();
  }

  private double[] units(Side side) {
    if (side == Side.MOMENT) {
      return Vectors.times(gainSize, momentSizes);
    }
    DoubleStream.Builder units = DoubleStream.builder();
    Arrays.stream(columnSizes).forEach(size -> units.add(targetSize / size));
    for (double[] sizes : rowSizes) {
      for (int i = 0; i < sizes.length; i++) {
        for (int j = 0; j <= i; j++) {
          units.add(targetSize / sizes[i] / sizes[j]);
        }
      }
    }
    return units.build().toArray();
  }

  private Optional<Spectrahedron> momentSet() {
    double[] units = units(Side.MOMENT);
    List<Rational> gains = program.columns().stream().map(GramProgram.Column::gain).toList();
    List<double[]> rowUnits =
        rowSizes.stream().map(sizes -> Vectors.times(Math.sqrt(gainSize), sizes)).toList();
    return Optional.ofNullable(RationalSystem.of(tableau.columns, gains, units, 0, stop))
        .map(
            system ->
                new Spectrahedron(system, units, tableau.pencils, rowUnits, tableau.target, stop));
  }

  private Optional<Spectrahedron> gramSet() {
    List<SortedMap<Integer, Rational>> rows =
        Stream.<SortedMap<Integer, Rational>>generate(TreeMap::new)
            .limit(momentSizes.length)
            .toList();
    SortedMap<Integer, Rational> loss = new TreeMap<>();
    int next = 0;
    for (LinearForm column : tableau.columns) {
      for (int e = 0; e < column.size(); e++) {
        rows.get(column.variables()[e]).put(next, column.values()[e]);
      }
      loss.put(next, program.columns().get(next++).gain().negate());
    }
    List<Pencil> grams = new ArrayList<>();
    for (Pencil pencil : tableau.pencils) {
      for (int e = 0; e < pencil.entries(); e++) {
        int i = pencil.row()[e];
        int j = pencil.column()[e];
        Rational value = pencil.value()[e].times(Rational.of(i == j ? 1 : 2));
        rows.get(pencil.variable()[e]).put(next + Pencil.place(i, j), value);
      }
      grams.add(Pencil.ofVariables(pencil.size(), next));
      next += pencil.size() * (pencil.size() + 1) / 2;
    }
    double[] units = units(Side.GRAM);
    List<double[]> rowUnits =
        rowSizes.stream()
            .map(sizes -> Arrays.stream(sizes).map(size -> Math.sqrt(targetSize) / size).toArray())
            .toList();
    return Optional.ofNullable(
            RationalSystem.of(
                rows.stream().map(LinearForm::of).toList(),
                tableau.moments.stream()
                    .map(tableau.expanded(program.target())::coefficientOf)
                    .toList(),
                units,
                (int) program.columns().stream().filter(column -> column.variable() >= 0).count(),
                stop))
        .map(
            system -> new Spectrahedron(system, units, grams, rowUnits, LinearForm.of(loss), stop));
  }
}
