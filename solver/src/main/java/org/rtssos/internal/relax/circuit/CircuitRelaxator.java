package org.rtssos.internal.relax.circuit;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.part.Branch;
import org.rtssos.internal.part.BranchingRule;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Pseudocosts;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.WarmStart;

/** The relaxation by arithmetic and geometric means of a node, with the rule that splits it. */
public final class CircuitRelaxator implements Relaxator, BranchingRule {
  private static final String LABEL = "means of powers";

  /** For each variable. */
  private static final int FEW_TERMS = 5;

  private static final double WORK_PER_TERM = 6e-8;
  private static final double WORK_PER_FLOP = 1e-9;
  private static final double WORK_PER_CORNER = 5e-9;

  private final Fewnomial model;

  /** The column of each variable's square, and of each corner. */
  private final int[] squares;

  private record Solution(double[] y, double[] multipliers, @Nullable Branch branch)
      implements WarmStart {
    @Override
    public long bytes() {
      return 48 + Double.BYTES * (long) (y.length + multipliers.length);
    }
  }

  private CircuitRelaxator(Fewnomial model, int[] squares) {
    this.squares = squares;
    this.model = model;
  }

  /** Null where it does not apply. It keeps no state, so threads may share it. */
  public static @Nullable CircuitRelaxator of(Lift lift) {
    Fewnomial model = lift.problem().degree() > 2 ? Fewnomial.of(lift.problem()) : null;
    if (model == null) {
      return null;
    }
    int[] squares = new int[model.coordinates()];
    int count = model.variables();
    Arrays.setAll(
        squares,
        j ->
            j < count
                ? lift.columns().product(j, j)
                : lift.columns().find(model.corners().get(j - count)));
    return Arrays.stream(squares).anyMatch(column -> column < 0)
        ? null
        : new CircuitRelaxator(model, squares);
  }

  /**
   * Its weight in the schedule: the more terms there are, the more of them must be positive. Under
   * constraints it mostly closes at once or never.
   */
  public double promise() {
    double few = model.rows().size() > 1 + 2 * model.corners().size() ? 0.5 : 2;
    int terms = model.rows().get(0).size();
    return terms <= FEW_TERMS * (model.variables() + 1) ? few : 0.3;
  }

  @Override
  public double estimate(Box box) {
    return work(100, 20, 0);
  }

  private double work(int evaluations, int factorisations, int corners) {
    return WORK_PER_TERM * model.terms() * (10 + evaluations + factorisations)
        + WORK_PER_FLOP * factorisations * Math.pow(model.coordinates(), 3) / 3
        + WORK_PER_CORNER * corners;
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    Cell cell = new Cell(model, squares, box);
    Solution start = parent instanceof Solution solution ? solution : first();
    ConvexProgram program = new ConvexProgram(model, cell, start.y, start.multipliers);
    double scale = Double.isFinite(goal.value()) ? Math.abs(goal.value()) : 1;
    program.solve(goal.closing(), Math.max(1e-11 * Math.max(1, scale), 0.01 * goal.tolerance()));
    Tangents tangents = new Tangents(model, cell, program);
    Bound bound = Bound.of(Rigour.VERIFIED, new Evidence.Unrecorded(tangents.bound()));
    Frustration frustration = new Frustration(cell, program);
    long negatives = cell.negative | frustration.negatives();
    double[] point = new double[model.variables()];
    for (int j = 0; j < point.length; j++) {
      double magnitude = Math.pow(program.y[j], 1.0 / model.degrees()[j]);
      point[j] = (negatives >> j & 1) == 1 ? -magnitude : magnitude;
    }
    Splits splits = new Splits(model, cell, program, frustration);
    Branch branch =
        bound.value() >= goal.closing()
            ? null
            : splits.best(box, squares, point, goal.closing() - bound.value());
    return new Relaxed(
        LABEL,
        bound,
        List.of(),
        point,
        Arrays.copyOf(splits.blame, point.length),
        List.of(point),
        new Solution(program.y, program.multipliers, branch),
        work(program.evaluations, program.factorisations, tangents.corners));
  }

  private Solution first() {
    double[] y = new double[model.coordinates()];
    Arrays.fill(y, 1);
    double[] multipliers = new double[model.rows().size()];
    multipliers[0] = 1;
    return new Solution(y, multipliers, null);
  }

  @Override
  public @Nullable Branch choose(Box box, Relaxed relaxed, Goal goal, Pseudocosts costs) {
    return relaxed.warmStart() instanceof Solution solution ? solution.branch : null;
  }
}
