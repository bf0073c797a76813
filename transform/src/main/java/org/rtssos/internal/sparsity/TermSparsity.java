package org.rtssos.internal.sparsity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Reductions;

/**
 * The TSSOS iteration (Wang, Magron and Lasserre, SIAM J. Optim. 31, 2021). The support S starts as
 * the problem's terms and the squares of the basis. A matrix's graph joins two rows when their
 * entry holds a moment of S; for a matrix constraint, a row is one of its own times a monomial
 * (Miller, Wang and Guo, Sparse polynomial matrix optimization). A step closes each graph into
 * blocks, and adds the blocks' moments to S. An equation counts when it holds a moment of the
 * blocks, and adds its own.
 */
public final class TermSparsity {
  private static final int MOST_EDGES = 10_000_000;
  private static final int MOST_MOMENTS = 10_000_000;

  private final List<Matrix> matrices;
  private final List<Shifts> equalities;
  private final Reductions reductions;
  private final CostLimit budget;
  private final Stop stop;
  private final LongIndex start = new LongIndex();
  private LongIndex support = start;
  private LongIndex momentSupport = start;

  /** Starts at step 1; {@code polynomials} are the objective and the constraints. */
  public TermSparsity(
      List<Polynomial> polynomials,
      List<Matrix> matrices,
      List<Shifts> equalities,
      Reductions reductions,
      CostLimit budget,
      Stop stop) {
    this.matrices = matrices;
    this.equalities = equalities;
    this.reductions = reductions;
    this.budget = budget;
    this.stop = stop;
    for (Polynomial polynomial : polynomials) {
      Localizer.support(polynomial).forEach(term -> start.add(term.fingerprint()));
    }
    for (Matrix matrix : matrices) {
      for (int i = 0; i < matrix.size() && matrix.isMomentMatrix(); i++) {
        matrix.forEachMoment(i, i, start::add);
      }
    }
  }

  /** Moves on to a step, or to the first after which nothing changes. */
  public void advanceTo(int step, Function<Edges, List<int[]>> closure) {
    for (int k = 1; k < step; k++) {
      List<GramBlock> blocks = new ArrayList<>();
      for (Matrix matrix : matrices) {
        closure.apply(graph(matrix)).forEach(rows -> blocks.add(matrix.block(rows)));
      }
      int before = support.size() + momentSupport.size();
      momentSupport =
          with(momentSupport, blocks.stream().filter(b -> b.factors().isEmpty()).toList());
      LongIndex next = with(support, blocks);
      for (MomentEquation equation : equations(blocks)) {
        Shifts.forEachMoment(equation, reductions, next::add);
      }
      support = next;
      if (support.size() + momentSupport.size() == before) {
        return;
      }
    }
  }

  /** The fingerprints of S at the current step. */
  public LongIndex support() {
    return support;
  }

  /** The matrix's graph at the current step. */
  public Edges graph(Matrix matrix) {
    Edges graph = new Edges(matrix.size());
    for (int i = 0; i < matrix.size(); i++) {
      stop.check();
      for (int j = i + 1; j < matrix.size(); j++) {
        if (matrix.meets(i, j, support)) {
          graph.add(i, j);
        }
      }
      if (graph.size() > MOST_EDGES) {
        throw budget.refusal("over " + CostLimit.number(MOST_EDGES) + " entries", MOST_EDGES);
      }
    }
    return graph;
  }

  /** The edges that a refinement must cover a share of: those from the moment matrix's support. */
  public Edges toCover(Matrix matrix, Edges graph) {
    Edges edges = new Edges(graph.vertices());
    for (int edge = 0; edge < graph.size(); edge++) {
      if (matrix.meets(graph.first(edge), graph.second(edge), momentSupport)) {
        edges.add(graph.first(edge), graph.second(edge));
      }
    }
    return edges;
  }

  /** The equations that hold a term of the problem or a moment of these blocks. */
  public List<MomentEquation> equations(List<GramBlock> blocks) {
    if (equalities.isEmpty()) {
      return List.of();
    }
    LongIndex moments = with(start, blocks);
    return equalities.stream().flatMap(shifts -> shifts.meeting(moments, stop).stream()).toList();
  }

  private LongIndex with(LongIndex moments, List<GramBlock> blocks) {
    LongIndex all = moments.copy();
    for (GramBlock block : blocks) {
      new Matrix(block, reductions)
          .forEachMoment(
              stop,
              moment -> {
                if (all.add(moment) > MOST_MOMENTS) {
                  throw budget.refusal(
                      "over " + CostLimit.number(MOST_MOMENTS) + " moments", MOST_MOMENTS);
                }
              });
    }
    return all;
  }
}
