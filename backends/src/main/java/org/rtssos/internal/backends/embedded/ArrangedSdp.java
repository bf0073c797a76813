package org.rtssos.internal.backends.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.linalg.Incidence;
import org.rtssos.internal.linalg.Pattern;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;
import org.rtssos.internal.sdp.SdpPoint;

/**
 * An {@link Sdp} arranged for solving. Its scalar inequalities are one cone, and y and z are one
 * vector u of unknowns, in the order in which the factorisation eliminates them.
 */
final class ArrangedSdp {
  /** A longer row is kept out of the Schur complement, which it would make dense. */
  private static final int LONG_ROW = 400;

  /** A tiny coefficient is more often noise than a lever, and a huge start costs accuracy. */
  private static final double MOST_LEVERAGE = 300;

  final Sdp sdp;
  final Pattern pattern;
  final List<Entries> blocks = new ArrayList<>();

  /** The scalar inequalities, and then the equations. */
  final List<Row> rows = new ArrayList<>();

  final int inequalities;

  /** Each row's own unknown, or −1: an equation's is its z, a long inequality's stays zero. */
  final int[] border;

  /** Whether each row is a clique of the Schur complement. */
  final boolean[] local;

  /** Whether each unknown is one of y. */
  final boolean[] isVariable;

  /** c at the places of y, and b at those of z. */
  final double[] data;

  ArrangedSdp(Sdp sdp, Stop stop) {
    this.sdp = sdp;
    int m = sdp.variables();
    List<int[]> cliques = new ArrayList<>();
    int[] seenIn = new int[m];
    for (SdpBlock block : sdp.blocks()) {
      stop.check();
      if (isLinear(block)) {
        addRows(block);
      } else {
        cliques.add(variables(block, cliques.size() + 1, seenIn));
      }
    }
    inequalities = rows.size();
    for (SdpEquation equation : sdp.equations()) {
      rows.add(Row.of(equation.variable(), equation.value(), equation.rightSide()));
    }
    border = new int[rows.size()];
    local = new boolean[rows.size()];
    List<Pattern.Border> borders = new ArrayList<>();
    int longest = longestLocalRow();
    for (int r = 0; r < rows.size(); r++) {
      int[] variables = rows.get(r).index();
      local[r] = variables.length <= longest;
      if (local[r]) {
        cliques.add(variables);
      }
      border[r] = -1;
      if (r >= inequalities || !local[r]) {
        border[r] = m + borders.size();
        borders.add(new Pattern.Border(variables, local[r]));
      }
    }
    pattern = new Pattern(m, cliques, borders, stop);
    isVariable = new boolean[pattern.nodes()];
    data = new double[pattern.nodes()];
    renumber(stop);
  }

  private static int[] variables(SdpBlock block, int mark, int[] seenIn) {
    IntList found = new IntList();
    for (int variable : block.variable()) {
      if (variable != SdpBlock.CONSTANT && seenIn[variable] != mark) {
        seenIn[variable] = mark;
        found.add(variable);
      }
    }
    int[] variables = found.drain();
    Arrays.sort(variables);
    return variables;
  }

  private static boolean isLinear(SdpBlock block) {
    return block.diagonal() || block.size() <= 1;
  }

  private void addRows(SdpBlock block) {
    List<int[]> places = new ArrayList<>();
    places.add(block.row());
    Incidence byRow = Incidence.of(block.size(), places);
    for (int r = 0; r < block.size(); r++) {
      int from = byRow.start()[r];
      int[] index = new int[byRow.start()[r + 1] - from];
      double[] value = new double[index.length];
      double rightSide = 0;
      for (int k = 0; k < index.length; k++) {
        int e = byRow.index()[from + k];
        if (block.variable()[e] == SdpBlock.CONSTANT) {
          rightSide += block.value()[e];
        } else {
          index[k] = block.variable()[e];
          value[k] = block.value()[e];
        }
      }
      rows.add(Row.of(index, value, rightSide));
    }
  }

  /** Long rows are set apart only while they are few: many make a dense border themselves. */
  private int longestLocalRow() {
    int count = 0;
    int longest = 0;
    for (Row row : rows) {
      count += row.index().length > LONG_ROW ? 1 : 0;
      longest = Math.max(longest, row.index().length);
    }
    return 4L * count <= longest ? LONG_ROW : longest;
  }

  private void renumber(Stop stop) {
    for (int i = 0; i < sdp.variables(); i++) {
      isVariable[pattern.position(i)] = true;
      data[pattern.position(i)] = sdp.cost()[i];
    }
    for (int r = 0; r < rows.size(); r++) {
      rows.set(r, rows.get(r).renumbered(pattern::position));
      border[r] = border[r] < 0 ? -1 : pattern.position(border[r]);
      if (r >= inequalities) {
        data[border[r]] = rows.get(r).rightSide();
      }
    }
    for (SdpBlock block : sdp.blocks()) {
      stop.check();
      if (!isLinear(block)) {
        blocks.add(Entries.of(block, pattern::position));
      }
    }
  }

  int unknowns() {
    return data.length;
  }

  /**
   * How much the equations may magnify a cost on its way to Y. One that ties a variable to others
   * with far larger coefficients, as a line's flow to its voltages, makes their price that much
   * higher. This is the spread of coefficients that a tenth of the equations reach.
   */
  double leverage() {
    double[] spreads =
        rows.subList(inequalities, rows.size()).stream()
            .mapToDouble(Row::spread)
            .sorted()
            .toArray();
    double spread = spreads.length == 0 ? 1 : spreads[9 * (spreads.length - 1) / 10];
    return Math.min(MOST_LEVERAGE, spread);
  }

  /** The blocks, and last the linear cone. */
  List<Cone> cones(boolean withBlas) {
    List<Cone> cones = new ArrayList<>();
    for (Entries block : blocks) {
      cones.add(withBlas ? SparsePsdCone.orDense(block) : new PsdCone(block));
    }
    cones.add(new LinearCone(List.copyOf(rows.subList(0, inequalities))));
    return cones;
  }

  /** Adds factor · Aᵀz at the places of y, and factor · A y at those of z. */
  void addEquations(double factor, double[] u, double[] target) {
    for (int r = inequalities; r < rows.size(); r++) {
      rows.get(r).addTo(factor * u[border[r]], target);
      target[border[r]] += factor * rows.get(r).dot(u);
    }
  }

  /** The part of an inner product that lies at the places of y, or else at those of z. */
  double dot(boolean variables, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += isVariable[i] == variables ? a[i] * b[i] : 0;
    }
    return sum;
  }

  /** A copy of a vector with only its entries at the places of y, or else at those of z. */
  double[] part(boolean variables, double[] vector) {
    double[] part = new double[vector.length];
    for (int i = 0; i < part.length; i++) {
      part[i] = isVariable[i] == variables ? vector[i] : 0;
    }
    return part;
  }

  /** A point in the terms of the original program. It shares the blocks' arrays. */
  SdpPoint export(PrimalDual point) {
    double[] y = new double[sdp.variables()];
    Arrays.setAll(y, i -> point.u()[pattern.position(i)]);
    double[] z = new double[sdp.equations().size()];
    Arrays.setAll(z, r -> point.u()[border[inequalities + r]]);
    return new SdpPoint(y, export(point.slack()), export(point.gram()), z);
  }

  private List<double[]> export(double[][] matrix) {
    List<double[]> parts = new ArrayList<>();
    int cone = 0;
    int row = 0;
    for (SdpBlock block : sdp.blocks()) {
      if (isLinear(block)) {
        parts.add(Arrays.copyOfRange(matrix[blocks.size()], row, row + block.size()));
        row += block.size();
      } else {
        parts.add(matrix[cone++]);
      }
    }
    return parts;
  }
}
