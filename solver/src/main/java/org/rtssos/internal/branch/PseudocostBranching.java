package org.rtssos.internal.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Reason;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.part.Branch;
import org.rtssos.internal.part.BranchingRule;
import org.rtssos.internal.part.Goal;
import org.rtssos.internal.part.Lookahead;
import org.rtssos.internal.part.Pseudocosts;
import org.rtssos.internal.part.Relaxed;

/**
 * Splits a fractional integer variable if there is one, else the variable that the relaxation
 * blames, each weighed by what it has gained before; failing both, the widest range.
 */
public final class PseudocostBranching implements BranchingRule {
  private static final double FRACTIONAL = 1e-6;

  /** A split leaves each side at least this share of a range. */
  private static final double MARGIN = 0.2;

  /** How far a split is drawn from the relaxed value to the middle. */
  private static final double PULL = 0.75;

  /** An infinite range is not followed further out than this. */
  private static final double FARTHEST = 1e30;

  /** A side is far from this multiple of the best point on. */
  private static final double FAR = 3;

  /** A variable's pseudocosts count as reliable once it has been split, or tried, this often. */
  private static final int RELIABLE = 1;

  private static final int MOST_TRIED = 6;

  private static final double FAR_QUOTIENT = 0.01;

  private final Lift lift;
  private final Box root;
  private final @Nullable Lookahead lookahead;
  private final BitSet nonlinear = new BitSet();

  public PseudocostBranching(Lift lift, Box root) {
    this(lift, root, null);
  }

  /** With a lookahead, which is tried on variables that have seldom been split. */
  public PseudocostBranching(Lift lift, Box root, @Nullable Lookahead lookahead) {
    this.lookahead = lookahead;
    this.lift = lift;
    this.root = root;
    lift.problem()
        .nonlinearTerms()
        .forEach(monomial -> Arrays.stream(monomial.variables()).forEach(nonlinear::set));
  }

  @Override
  public @Nullable Branch choose(Box box, Relaxed relaxed, Goal goal, Pseudocosts costs) {
    double[] point = relaxed.point();
    boolean isBounded =
        relaxed.bound().value() > Double.NEGATIVE_INFINITY
            || Double.isFinite(box.lower(lift.columns().minimand()));
    Branch branch = null;
    if (point != null && isBounded) {
      List<Option> options = fractions(box, point, relaxed.blame());
      options = options.isEmpty() ? blamed(box, point, relaxed.blame(), goal) : options;
      branch = best(options, box, goal, costs);
    }
    if (relaxed.bound().value() == Double.NEGATIVE_INFINITY
        && relaxed.sdp() != null
        && Double.isFinite(relaxed.sdp().value())) {
      Branch far = towardsBox(box, goal);
      branch = far == null ? branch : far;
    }
    return branch == null ? ofWidest(box, goal) : branch;
  }

  /**
   * Cuts off a far side of the first range that has one. An SDP whose value lacks only its check
   * rules such a side out with room to spare, and is checked on the box that remains.
   */
  private @Nullable Branch towardsBox(Box box, Goal goal) {
    double[] incumbent = goal.incumbent();
    for (int j = nonlinear.nextSetBit(0);
        j >= 0 && incumbent != null;
        j = nonlinear.nextSetBit(j + 1)) {
      double far = Math.rint(FAR * Math.max(1, Math.abs(incumbent[j])));
      double at = far + (lift.columns().isInteger(j) ? 0.5 : 0);
      if (box.upper(j) == Double.POSITIVE_INFINITY && box.lower(j) < far && far < 1e15) {
        return new Branch(j, at, 1, 1, true);
      }
      if (box.lower(j) == Double.NEGATIVE_INFINITY && box.upper(j) > -far && far < 1e15) {
        return new Branch(j, -at, 1, 1, false);
      }
    }
    return null;
  }

  /** A split, and how much it promises before pseudocosts are counted. */
  private record Option(Branch branch, double weight) {
    double score(Pseudocosts costs) {
      int j = branch.variable();
      double below = branch.belowDistance() * costs.relativeGain(j, false);
      double above = branch.aboveDistance() * costs.relativeGain(j, true);
      return weight * Math.sqrt((below + 1e-3) * (above + 1e-3));
    }
  }

  private List<Option> fractions(Box box, double[] point, double[] blame) {
    double mostBlame = Arrays.stream(blame).max().orElse(0);
    List<Option> options = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      double value = box.clamp(j, point[j]);
      double fraction = value - Math.floor(value);
      if (lift.columns().isInteger(j) && fraction > FRACTIONAL && fraction < 1 - FRACTIONAL) {
        Branch branch =
            new Branch(j, Math.floor(value) + 0.5, fraction, 1 - fraction, fraction > 0.4);
        options.add(new Option(branch, mostBlame > 0 ? Math.sqrt(0.3 + blame[j] / mostBlame) : 1));
      }
    }
    return options;
  }

  private List<Option> blamed(Box box, double[] point, double[] blame, Goal goal) {
    List<Option> options = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      Branch branch = blame[j] > 0 ? near(box, j, point[j], goal) : null;
      if (branch != null) {
        options.add(new Option(branch, blame[j]));
      }
    }
    return options;
  }

  /** Reliability branching (Achterberg, Koch and Martin, Oper. Res. Lett. 33, 2005). */
  private @Nullable Branch best(List<Option> options, Box box, Goal goal, Pseudocosts costs) {
    Comparator<Option> byScore = Comparator.comparingDouble(option -> option.score(costs));
    double before = box.lower(lift.columns().minimand());
    if (lookahead != null && options.size() > 1 && Double.isFinite(before)) {
      options.sort(byScore.reversed());
      for (Option option : options.subList(0, Math.min(options.size(), MOST_TRIED))) {
        Branch branch = option.branch;
        // Without new cuts, a glance at a spatial split tells too little.
        if (lift.columns().isInteger(branch.variable())
            && costs.timesSeen(branch.variable()) < RELIABLE) {
          boolean closesOne = false;
          for (boolean above : new boolean[] {false, true}) {
            Box side = box.copy();
            side.tighten(branch.variable(), !above, branch.bound(above, true), Reason.UNRECORDED);
            double after = lookahead.guess(side, goal);
            costs.record(branch, above, before, after, goal);
            closesOne |= after >= goal.closing();
          }
          if (closesOne) {
            return branch;
          }
        }
      }
    }
    return options.stream().max(byScore).map(Option::branch).orElse(null);
  }

  /** Of infinite ranges, the one that begins soonest; of others, the least narrowed. */
  private @Nullable Branch ofWidest(Box box, Goal goal) {
    double[] incumbent = goal.incumbent();
    Branch best = null;
    double bestScore = 0;
    for (int j = 0; j < lift.columns().variables(); j++) {
      double score;
      if (box.isBounded(j)) {
        score = box.width(j) / (root.isBounded(j) ? root.width(j) : Math.max(1, box.radius(j)));
      } else {
        score =
            (Double.isInfinite(box.lower(j)) && Double.isInfinite(box.upper(j)) ? 3 : 2)
                + 1 / (2 + Math.log1p(Math.abs(box.clamp(j, 0))));
        // Far beyond the best point, a quotient is ruled out by narrowing its divisor instead.
        score *=
            incumbent != null
                    && lift.problem().isQuotient(j)
                    && Math.abs(box.clamp(j, 0)) > FAR * Math.max(1, Math.abs(incumbent[j]))
                ? FAR_QUOTIENT
                : 1;
      }
      score *= nonlinear.get(j) || lift.columns().isInteger(j) ? 1 : 1e-4;
      double wanted =
          box.isBounded(j)
              ? box.lower(j) / 2 + box.upper(j) / 2
              : incumbent == null ? 0 : incumbent[j];
      Branch branch = score > bestScore ? near(box, j, wanted, goal) : null;
      if (branch != null) {
        bestScore = score;
        best = branch;
      }
    }
    return best;
  }

  /** A split near the wanted value that leaves a fair share of the range on each side. */
  private @Nullable Branch near(Box box, int j, double wanted, Goal goal) {
    double lower = box.lower(j);
    double upper = box.upper(j);
    double value = box.clamp(j, Double.isNaN(wanted) ? 0 : wanted);
    double[] incumbent = goal.incumbent();
    double size =
        Math.max(
            Math.abs(box.clamp(j, 0)), Math.max(1, incumbent == null ? 0 : Math.abs(incumbent[j])));
    double at;
    if (box.radius(j) <= 1e3 * size) {
      double pulled = value + PULL * (lower / 2 + upper / 2 - value);
      at = Math.max(lower + MARGIN * box.width(j), Math.min(upper - MARGIN * box.width(j), pulled));
      // A factor of one sign has far better products.
      at =
          lower < 0
                  && upper > 0
                  && Math.abs(at) < 0.15 * box.width(j)
                  && Math.min(-lower, upper) > MARGIN * box.width(j)
              ? 0
              : at;
    } else if (lower < -size && upper > size) {
      at = 0;
    } else {
      // A range of many magnitudes is split by magnitude, ever faster.
      at =
          Math.copySign(
              size * Math.max(4, Math.min(Math.sqrt(size), 100)), upper > -lower ? 1 : -1);
    }
    if (lift.columns().isInteger(j)) {
      boolean whole = box.width(j) <= 16;
      at =
          Math.max(lower + 0.5, Math.min(upper - 0.5, Math.floor(whole ? value + 1e-6 : at) + 0.5));
    } else {
      double step = Math.scalb(1.0, Math.getExponent(Math.min(box.width(j), size)) - 12);
      at = Math.rint(at / step) * step;
    }
    boolean narrow = box.width(j) < 1e-11 * box.radius(j) && box.isBounded(j);
    boolean unsplittable =
        lift.columns().isInteger(j) ? Math.abs(at) > 1e15 : narrow || box.width(j) < 1e-30;
    return at > lower && at < upper && Math.abs(at) < FARTHEST && !unsplittable
        ? new Branch(j, at, 1, 1, value > at)
        : null;
  }
}
