package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.backends.lp.LinearProgram;
import org.rtssos.internal.linalg.Vectors;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;

/**
 * Drops the rows that are zero in every solution for a reason that a linear program can see: a
 * functional that is 0 on the target, the columns and all entries off the diagonals, and positive
 * on those rows' diagonals (Permenter and Parrilo, Partial facial reduction, 2018). This goes at
 * least as far as the Newton polytope, and leaves a proof.
 */
final class DiagonalFaces {
  private static final double LARGEST_VALUE = 1e6;

  /** A block's diagonal entry that is not yet known to be zero. */
  private record Diagonal(int block, int row, LinearForm form) {}

  private final Tableau tableau;
  private final List<LinearForm> vanishing;
  private final List<BitSet> dead = new ArrayList<>();
  private final Stop stop;

  private DiagonalFaces(GramProgram program, Stop stop) {
    this.tableau = new Tableau(program, stop);
    this.vanishing = Stream.concat(tableau.columns.stream(), Stream.of(tableau.target)).toList();
    this.stop = stop;
    program.blocks().forEach(block -> dead.add(new BitSet()));
  }

  static GramProgram of(GramProgram program, Stop stop) {
    DiagonalFaces faces = new DiagonalFaces(program, stop);
    GramProgram narrowed = program;
    for (Rational[] face = faces.next(); face != null; face = faces.next()) {
      narrowed = narrowed.narrowed(faces.liveBlocks(), faces.tableau.functional(face));
    }
    return narrowed;
  }

  private List<GramProgram.Block> liveBlocks() {
    List<GramProgram.Block> blocks = new ArrayList<>();
    for (GramProgram.Block block : tableau.program.blocks()) {
      BitSet gone = dead.get(blocks.size());
      blocks.add(
          block.withBasis(
              IntStream.range(0, block.basis().size())
                  .filter(i -> !gone.get(i))
                  .mapToObj(block.basis()::get)
                  .toList()));
    }
    return blocks;
  }

  /** Finds a functional, and marks the rows on which it is positive. */
  private Rational @Nullable [] next() {
    BitSet zero = zeroMoments();
    List<Diagonal> diagonals = diagonals(zero);
    Rational[] face = bySigns(diagonals);
    if (face == null && !diagonals.isEmpty()) {
      face = byLinearProgram(diagonals, zero);
    }
    boolean narrows = false;
    for (Diagonal diagonal : diagonals) {
      if (face != null && diagonal.form().at(face).signum() > 0) {
        dead.get(diagonal.block()).set(diagonal.row());
        narrows = true;
      }
    }
    return narrows ? face : null;
  }

  /** The moments off the diagonals, and those that are then alone in a form that must vanish. */
  private BitSet zeroMoments() {
    BitSet zero = new BitSet();
    for (int b = 0; b < dead.size(); b++) {
      stop.check();
      Pencil pencil = tableau.pencils.get(b);
      for (int e = 0; e < pencil.entries(); e++) {
        int i = pencil.row()[e];
        int j = pencil.column()[e];
        if (i != j && !dead.get(b).get(i) && !dead.get(b).get(j)) {
          zero.set(pencil.variable()[e]);
        }
      }
    }
    for (int before = -1; before < zero.cardinality(); ) {
      stop.check();
      before = zero.cardinality();
      for (LinearForm form : vanishing) {
        int[] left = Arrays.stream(form.variables()).filter(r -> !zero.get(r)).limit(2).toArray();
        if (left.length == 1) {
          zero.set(left[0]);
        }
      }
    }
    return zero;
  }

  private List<Diagonal> diagonals(BitSet zero) {
    List<Diagonal> diagonals = new ArrayList<>();
    for (int b = 0; b < dead.size(); b++) {
      Pencil pencil = tableau.pencils.get(b);
      SortedMap<Integer, SortedMap<Integer, Rational>> forms = new TreeMap<>();
      for (int e = 0; e < pencil.entries(); e++) {
        int i = pencil.row()[e];
        if (i == pencil.column()[e] && !dead.get(b).get(i) && !zero.get(pencil.variable()[e])) {
          forms
              .computeIfAbsent(i, unused -> new TreeMap<>())
              .put(pencil.variable()[e], pencil.value()[e]);
        }
      }
      int block = b;
      forms.forEach((i, form) -> diagonals.add(new Diagonal(block, i, LinearForm.of(form))));
    }
    return diagonals;
  }

  /** ±1 on each moment that occurs only on diagonals, and there with one sign. */
  private Rational @Nullable [] bySigns(List<Diagonal> diagonals) {
    BitSet balanced = new BitSet();
    vanishing.forEach(form -> Arrays.stream(form.variables()).forEach(balanced::set));
    int[] signs = new int[tableau.moments.size()];
    for (Diagonal diagonal : diagonals) {
      for (int k = 0; k < diagonal.form().size(); k++) {
        int r = diagonal.form().variables()[k];
        int sign = diagonal.form().values()[k].signum();
        balanced.set(r, balanced.get(r) || signs[r] == -sign);
        signs[r] = sign;
      }
    }
    balanced.stream().forEach(r -> signs[r] = 0);
    return Arrays.stream(signs).allMatch(sign -> sign == 0)
        ? null
        : Arrays.stream(signs)
            .mapToObj(sign -> sign == 0 ? Rational.ZERO : Rational.of(sign))
            .toArray(Rational[]::new);
  }

  /** Maximises the number of diagonal entries that reach 1, and makes the answer exact. */
  private Rational @Nullable [] byLinearProgram(List<Diagonal> diagonals, BitSet zero) {
    int count = tableau.moments.size();
    LinearProgram program = new LinearProgram();
    for (int r = 0; r < count; r++) {
      double reach = zero.get(r) ? 0 : LARGEST_VALUE;
      program.addVariable(-reach, reach, 0, false);
    }
    for (LinearForm form : vanishing) {
      if (!Arrays.stream(form.variables()).allMatch(zero::get)) {
        program.addAtMost(form.variables(), normalised(form, 1, form.size()), 0);
        program.addAtMost(form.variables(), normalised(form, -1, form.size()), 0);
      }
    }
    for (Diagonal diagonal : diagonals) {
      int size = diagonal.form().size();
      int[] variables = Arrays.copyOf(diagonal.form().variables(), size + 1);
      double[] values = normalised(diagonal.form(), -1, size + 1);
      variables[size] = program.addVariable(0, 1, -1, false);
      values[size] = 1;
      program.addAtMost(variables, values, 0);
    }
    double[] answer = program.solve().map(LinearProgram.Solution::values).orElse(null);
    if (answer == null || Arrays.stream(answer, count, answer.length).allMatch(t -> t < 0.5)) {
      return null;
    }
    List<LinearForm> equations = new ArrayList<>(vanishing);
    IntStream.range(0, diagonals.size())
        .filter(d -> answer[count + d] < 0.5)
        .forEach(d -> equations.add(diagonals.get(d).form()));
    Rational[] face = exact(Arrays.copyOf(answer, count), equations, zero);
    return face == null || diagonals.stream().anyMatch(d -> d.form().at(face).signum() < 0)
        ? null
        : face;
  }

  private static double[] normalised(LinearForm form, int sign, int length) {
    double[] values = Arrays.copyOf(form.doubles(), length);
    return Vectors.times(sign / Vectors.largest(values), values);
  }

  private Rational @Nullable [] exact(double[] values, List<LinearForm> forms, BitSet zero) {
    List<LinearForm> equations = new ArrayList<>();
    for (LinearForm form : forms) {
      SortedMap<Integer, Rational> terms = new TreeMap<>();
      IntStream.range(0, form.size())
          .filter(k -> !zero.get(form.variables()[k]))
          .forEach(k -> terms.put(form.variables()[k], form.values()[k]));
      equations.add(LinearForm.of(terms));
    }
    double[] units = new double[values.length];
    Arrays.fill(units, 1);
    RationalSystem system =
        RationalSystem.of(
            equations, Collections.nCopies(equations.size(), Rational.ZERO), units, 0, stop);
    if (system == null) {
      return null;
    }
    Rational[] face = new Rational[values.length];
    Arrays.setAll(
        face,
        r -> zero.get(r) ? Rational.ZERO : Rational.of(Math.round(values[r] * 0x1p20), 1 << 20));
    system.complete(face);
    return face;
  }
}
