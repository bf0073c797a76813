package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Outline;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;

/** A program that is ready to be solved, and what the user is shown of it. */
public final class SosPlan implements Outline {
  final GramProgram program;
  private final Shape shape;
  private final Function<Stop, MomentPattern> pattern;
  private final SosPlanner planner;

  SosPlan(
      GramProgram program, Shape shape, Function<Stop, MomentPattern> pattern, SosPlanner planner) {
    this.program = program;
    this.shape = shape;
    this.pattern = pattern;
    this.planner = planner;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public MomentPattern pattern(Stop stop) {
    return pattern.apply(stop);
  }

  /**
   * An SDP whose least value is that of the minimand: its variables are the columns' coefficients
   * and the Gram matrices' entries, each in its own unit, and its equations match the coefficients.
   *
   * @param constant the minimand's
   */
  public Sdp export(double constant, Stop stop) {
    Encoding encoding = new Encoding(program, planner.units(program, true), null, stop);
    Sdp moments = encoding.sdp(true, true);
    List<SortedMap<Integer, Double>> rows =
        Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
            .limit(moments.variables())
            .toList();
    int next = 0;
    for (SdpEquation column : moments.equations()) {
      for (int e = 0; e < column.variable().length; e++) {
        rows.get(column.variable()[e]).put(next, column.value()[e]);
      }
      next++;
    }
    List<SdpBlock> grams = new ArrayList<>();
    for (SdpBlock block : moments.blocks()) {
      Pencil gram = Pencil.ofVariables(block.size(), next);
      SdpBlock.Builder builder = new SdpBlock.Builder(block.size(), false);
      for (int e = 0; e < gram.entries(); e++) {
        builder.add(gram.variable()[e], gram.row()[e], gram.column()[e], 1);
      }
      grams.add(builder.build());
      for (int e = 0; e < block.entries(); e++) {
        int i = block.column()[e];
        int j = block.row()[e];
        if (block.variable()[e] != SdpBlock.CONSTANT) {
          rows.get(block.variable()[e])
              .put(next + Pencil.place(i, j), block.value()[e] * (i == j ? 1 : 2));
        }
      }
      next += gram.entries();
    }
    double[] cost = new double[next];
    for (int k = 0; k < moments.equations().size(); k++) {
      cost[k] = -moments.equations().get(k).rightSide() * encoding.valueUnit();
    }
    List<SdpEquation> equations = new ArrayList<>();
    for (SortedMap<Integer, Double> row : rows) {
      equations.add(
          new SdpEquation(
              row.keySet().stream().mapToInt(Integer::intValue).toArray(),
              row.values().stream().mapToDouble(Double::doubleValue).toArray(),
              moments.cost()[equations.size()]));
    }
    return new Sdp(cost, constant, grams, equations);
  }
}
