package org.rtssos.internal.relax.lp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.lift.Columns;
import org.rtssos.internal.lift.Definition;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.lift.LiftedMatrix;
import org.rtssos.internal.lift.LinearRow;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Lookahead;
import org.rtssos.internal.part.Propagator;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Relaxed;
import org.rtssos.internal.part.Separator;
import org.rtssos.internal.part.WarmStart;
import org.rtssos.internal.propagate.IntervalPropagator;

/** The linear relaxation of a node. */
public final class LpRelaxator implements Relaxator, Lookahead {
  private static final String LABEL = "linear relaxation";
  private static final int ROUNDS = 2;

  /** At the root, and where only cuts can help, the loop goes on while it makes progress. */
  private static final int MANY_ROUNDS = 40;

  private static final double WORK_PER_COLUMN = 1.5e-7;

  private final Lift lift;
  private final CutLoop loop;
  private final Propagator propagator;
  private @Nullable Box root;
  private double guessing;

  public LpRelaxator(Lift lift, List<Separator> separators) {
    this.lift = lift;
    this.propagator = new IntervalPropagator(lift);
    this.loop = new CutLoop(lift, separators);
  }

  /** A guess at the work of solving a lift's LP from the start. */
  static double firstSolve(Lift lift) {
    double lines = lift.rows().size() + 3.0 * lift.linearColumns();
    return lines / 2 * LiftedLp.iterationWork(lines, 0);
  }

  @Override
  public double estimate(Box box) {
    return firstSolve(lift);
  }

  @Override
  public Relaxed relax(Box box, Goal goal, @Nullable WarmStart parent) {
    Box widest = root == null ? box.copy() : root;
    root = widest;
    LiftedLp lp = loop.load(box, goal, BindingCuts.of(parent));
    LiftedLp.State state = loop.run(box, goal, parent == null ? MANY_ROUNDS : ROUNDS);
    if (state == LiftedLp.State.SOLVED && parent != null && onlyCutsHelp(lp.point(), box)) {
      state = loop.run(box, goal, MANY_ROUNDS);
    }
    int variables = lift.columns().variables();
    List<LinearRow> implied =
        state == LiftedLp.State.FAILED
            ? List.of()
            : List.of(lp.proof(box, state == LiftedLp.State.INFEASIBLE));
    if (state != LiftedLp.State.SOLVED) {
      return new Relaxed(
          LABEL,
          Bound.NONE,
          implied,
          null,
          new double[variables],
          List.of(),
          parent,
          loop.takeWork());
    }
    double[] point = Arrays.copyOf(lp.point(), variables);
    double[] blame = Blame.of(lift, lp, box, widest);
    BindingCuts binding = new BindingCuts(lp.age(1));
    double work =
        loop.takeWork()
            + guessing
            + WORK_PER_COLUMN * lift.columns().count()
            + lift.matrices().stream().mapToDouble(LiftedMatrix::work).sum();
    guessing = 0;
    return new Relaxed(LABEL, Bound.NONE, implied, point, blame, List.of(point), binding, work);
  }

  /** Its work is counted with the next relaxation's. */
  @Override
  public double guess(Box box, Goal goal) {
    guessing += propagator.propagate(box, List.of());
    return box.isEmpty() ? Double.POSITIVE_INFINITY : loop.glance(box, goal.stop());
  }

  /** Whether the integers are whole, and no product is wrong on a side that needs branching. */
  private boolean onlyCutsHelp(double[] point, Box box) {
    Columns columns = lift.columns();
    boolean cuttable = !lift.matrices().isEmpty();
    for (int column = 0; column < point.length; column++) {
      if (columns.definition(column) instanceof Definition.OfProduct product) {
        double error = point[column] - point[product.left()] * point[product.right()];
        boolean wrong =
            Math.abs(error) > 1e-9 * Math.min(box.radius(column), 1 + Math.abs(point[column]));
        if (wrong && product.isSquare() && error < 0) {
          cuttable = true;
        } else if (wrong && !product.isSquare()) {
          return false;
        }
      } else if (columns.isInteger(column)
          && Math.abs(point[column] - Math.rint(point[column])) > 1e-6) {
        return false;
      }
    }
    return cuttable;
  }

  @Override
  public void close() {
    loop.close();
  }
}
