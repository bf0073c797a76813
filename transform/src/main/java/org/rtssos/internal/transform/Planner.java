package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.refinement.Refiner;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Recipe.Method;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sparsity.ChordalExtension;
import org.rtssos.internal.sparsity.Edges;
import org.rtssos.internal.sparsity.Matrix;
import org.rtssos.internal.sparsity.TermSparsity;
import org.rtssos.internal.transform.Layout.Placed;

/** Cuts a layout's matrices into blocks by the recipe's method, and sizes up the result. */
final class Planner {
  /** Beyond this many entries times terms, sizes alone may refuse a relaxation, or always do. */
  private static final double MOST_ENTRIES_COUNTED_FIRST = 3e6;

  private static final double MOST_ENTRIES = 5e7;

  /** A matrix, and the rows of each of its blocks. */
  private record CutMatrix(Placed placed, List<int[]> blocks) {
    Matrix matrix() {
      return placed.matrix();
    }
  }

  private record Block(GramBlock gram, int group) {}

  private final Presolved presolved;
  private final Reductions reductions;
  private final Layout layout;
  private final CostLimit budget;
  private final Recipe recipe;
  private final Stop stop;
  private final TermSparsity sparsity;
  private final Refiner refiner;

  Planner(Presolved presolved, Layout layout, CostLimit budget, Stop stop) {
    this.presolved = presolved;
    this.reductions = presolved.reductions();
    this.layout = layout;
    this.budget = budget;
    this.recipe = budget.recipe();
    this.stop = stop;
    List<Polynomial> polynomials = new ArrayList<>(List.of(presolved.objective()));
    layout.inequalities().forEach(inequality -> polynomials.add(inequality.polynomial()));
    presolved.equalities().forEach(equality -> polynomials.add(equality.polynomial()));
    List<Matrix> matrices = layout.matrices().stream().map(Placed::matrix).toList();
    this.sparsity =
        new TermSparsity(polynomials, matrices, layout.equalities(), reductions, budget, stop);
    this.refiner = new Refiner(recipe, reductions, stop);
  }

  Plan plan() {
    if (recipe.method() != Method.DENSE) {
      sparsity.advanceTo(
          recipe.step(), recipe.method() == Method.CHORDAL ? this::cliques : Edges::components);
    }
    List<CutMatrix> cuts =
        layout.matrices().stream().map(m -> new CutMatrix(m, withFirstOrder(m, cut(m)))).toList();
    List<GramBlock> blocks = blocks(cuts);
    refuseBySizes(blocks);
    List<MomentEquation> equations = equations(blocks);
    blocks = BasisReduction.of(presolved.objective(), blocks, equations, reductions, stop);
    blocks = Arrays.stream(NestedBlocks.outermost(blocks, stop)).mapToObj(blocks::get).toList();
    Shape shape = shape(cuts, Estimate.of(blocks, equations, reductions, stop));
    if (!budget.allows(shape.cost())) {
      throw Shapes.refusal(budget, shape, width(blocks));
    }
    return new Plan(
        shape, blocks, equations, reductions.equalities(), pattern(sparsity, largest(cuts)));
  }

  private List<int[]> cut(Placed placed) {
    Matrix matrix = placed.matrix();
    if (recipe.method() == Method.DENSE || matrix.size() == 1) {
      return List.of(IntStream.range(0, matrix.size()).toArray());
    }
    Edges graph = sparsity.graph(matrix);
    if (recipe.method() == Method.CHORDAL) {
      return cliques(graph);
    }
    List<int[]> blocks = graph.components();
    if (recipe.method() == Method.BLOCK) {
      return blocks;
    }
    List<int[]> refined =
        refiner.refine(placed.position(), matrix.basis(), blocks, sparsity.toCover(matrix, graph));
    return recipe.method() == Method.REFINED ? refined : cliques(graph.inside(refined));
  }

  /**
   * The blocks, and if asked the first-order moment matrix in place of those inside it. A matrix
   * constraint itself is kept likewise, since its cliques would say less.
   */
  private List<int[]> withFirstOrder(Placed placed, List<int[]> blocks) {
    boolean asked = recipe.extras().firstOrder() && placed.position() == 0;
    boolean overlapping =
        recipe.method() == Method.CHORDAL || recipe.method() == Method.REFINED_CHORDAL;
    if (!asked && !(overlapping && placed.matrix().localizesMatrix())) {
      return blocks;
    }
    List<Monomial> basis = placed.matrix().basis();
    IntPredicate isLow = row -> basis.get(row).degree() <= 1;
    int[] low = IntStream.range(0, basis.size()).filter(isLow).toArray();
    if (blocks.stream().anyMatch(rows -> Arrays.stream(rows).filter(isLow).count() == low.length)) {
      return blocks;
    }
    return Stream.concat(
            blocks.stream().filter(rows -> !Arrays.stream(rows).allMatch(isLow)), Stream.of(low))
        .toList();
  }

  private List<int[]> cliques(Edges graph) {
    return ChordalExtension.cliques(graph, budget, stop);
  }

  private List<GramBlock> blocks(List<CutMatrix> cuts) {
    List<Block> placed = new ArrayList<>();
    for (CutMatrix cut : cuts) {
      for (int[] rows : cut.blocks()) {
        placed.add(new Block(cut.matrix().block(rows), cut.placed().group()));
      }
    }
    // This order is a good one to eliminate moments in, which the estimate relies on.
    placed.sort(Comparator.comparingInt(Block::group).thenComparingInt(b -> b.gram.basis().size()));
    List<GramBlock> blocks = placed.stream().map(Block::gram).toList();
    return layout
        .parts()
        .map(IndependentParts::new)
        .map(parts -> blocks.stream().flatMap(block -> parts.split(block).stream()).toList())
        .orElse(blocks);
  }

  private List<MomentEquation> equations(List<GramBlock> blocks) {
    List<MomentEquation> equations =
        recipe.method() == Method.DENSE
            ? layout.equalities().stream().flatMap(shifts -> shifts.all(stop).stream()).toList()
            : sparsity.equations(blocks);
    return layout
        .parts()
        .map(IndependentParts::new)
        .map(parts -> equations.stream().filter(parts::keeps).toList())
        .orElse(equations);
  }

  /** The first of the largest matrices. */
  private static CutMatrix largest(List<CutMatrix> cuts) {
    return Collections.max(cuts, Comparator.comparingInt(cut -> cut.matrix().size()));
  }

  private void refuseBySizes(List<GramBlock> blocks) {
    double entries = 0;
    for (GramBlock block : blocks) {
      entries +=
          Math.pow(block.basis().size(), 2) / 2 * Localizer.termsPerEntry(block.multiplier());
    }
    Shape.Cost rough = Estimate.roughly(blocks);
    if (entries > MOST_ENTRIES || (entries > MOST_ENTRIES_COUNTED_FIRST && !budget.allows(rough))) {
      throw budget.refusal(Shapes.blocksUpTo(width(blocks)), rough);
    }
  }

  private static int width(List<GramBlock> blocks) {
    return blocks.stream().mapToInt(block -> block.basis().size()).max().orElse(0);
  }

  private Shape shape(List<CutMatrix> cuts, Estimate estimate) {
    Map<Integer, List<Integer>> sizes = new HashMap<>();
    for (CutMatrix cut : cuts) {
      for (int[] rows : cut.blocks()) {
        sizes.computeIfAbsent(cut.placed().position(), key -> new ArrayList<>()).add(rows.length);
      }
    }
    int groups = layout.groups().groups().size();
    int rows = layout.matrices().stream().limit(groups).mapToInt(m -> m.matrix().size()).sum();
    return new Shapes(presolved, layout, recipe, refiner.programs())
        .of(sizes, rows, estimate, List.of());
  }

  private static Function<Stop, MomentPattern> pattern(TermSparsity sparsity, CutMatrix cut) {
    Matrix matrix = cut.matrix();
    LongIndex support = sparsity.support();
    return stop -> matrix.pattern(cut.blocks(), support, stop);
  }
}
