package org.rtssos.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * Solves with the panels of a {@link SparseFactor}. That is bound by the speed of memory, so a
 * large panel is read in two halves at once. The halves depend on the panel alone, and not on the
 * threads.
 */
final class FactorSweeps {
  /** The entries under the diagonal block from which halving repays the threads' meeting. */
  private static final int LARGE = 100_000;

  /** With fewer entries in all such panels, waking another thread costs what it saves. */
  private static final double WORTH_SHARING = 1e6;

  private final List<Panel> panels;
  private final double[][] onHeap;
  private final IntFunction<View> offHeap;
  private final Workers workers;
  private final List<Job> jobs = new ArrayList<>();

  private final double inHalves;

  private interface Work {
    void on(double[] x, Scratch space);
  }

  /**
   * @param after the number of jobs that must be finished first
   */
  private record Job(int after, Work work) {}

  /**
   * @param onHeap each panel's entries; empty for one in native memory
   */
  FactorSweeps(List<Panel> panels, double[][] onHeap, IntFunction<View> offHeap, Workers workers) {
    this.panels = panels;
    this.onHeap = onHeap;
    this.offHeap = offHeap;
    this.workers = workers;
    double entries = 0;
    for (int p = 0; p < panels.size(); p++) {
      entries += isLarge(p) ? below(p) : 0;
    }
    inHalves = entries;
    plan(false);
    plan(true);
  }

  private void plan(boolean back) {
    int step = back ? -1 : 1;
    int from = back ? panels.size() - 1 : 0;
    for (int p = from; p >= -1 && p <= panels.size(); p += step) {
      boolean past = p < 0 || p == panels.size();
      if (past || isLarge(p)) {
        planRun(from, p, back);
        from = p + step;
        if (past) {
          return;
        }
        planHalves(p, back);
      }
    }
  }

  private int below(int p) {
    return panels.get(p).width() * (panels.get(p).height() - panels.get(p).width());
  }

  private boolean isLarge(int p) {
    return onHeap[p].length == 0 && below(p) >= LARGE;
  }

  private void planRun(int from, int end, boolean back) {
    if (from != end) {
      Work run =
          (x, space) -> {
            for (int p = from; p != end; p += back ? -1 : 1) {
              whole(p, back, x, space);
            }
          };
      jobs.add(new Job(jobs.size(), run));
    }
  }

  private void planHalves(int p, boolean back) {
    Work diagonal = (x, space) -> diagonal(p, back, x, space);
    if (!back) {
      jobs.add(new Job(jobs.size(), diagonal));
    }
    int after = jobs.size();
    for (int half = 0; half < 2; half++) {
      int which = half;
      jobs.add(new Job(after, (x, space) -> half(p, back, which, x, space)));
    }
    if (back) {
      jobs.add(new Job(jobs.size(), diagonal));
    }
  }

  /** Overwrites a right side with the solution. */
  void solve(double[] x) {
    if (inHalves < WORTH_SHARING) {
      for (Job job : jobs) {
        job.work().on(x, workers.own());
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicInteger finished = new AtomicInteger();
    workers.run(2, (unused, space) -> drain(next, finished, x, space));
  }

  /** Takes a job only when it can start, so that a thread that sleeps holds up no other. */
  private void drain(AtomicInteger next, AtomicInteger finished, double[] x, Scratch space) {
    for (int index = next.get(); index < jobs.size(); index = next.get()) {
      Job job = jobs.get(index);
      space.await(() -> finished.get() >= job.after());
      if (next.compareAndSet(index, index + 1)) {
        job.work().on(x, space);
        finished.incrementAndGet();
      }
    }
  }

  private void whole(int p, boolean back, double[] x, Scratch space) {
    Panel panel = panels.get(p);
    int width = panel.width();
    int height = panel.height();
    double[] part = space.doubles(0, height);
    panel.gather(x, 0, height, part);
    if (onHeap[p].length == 0) {
      space.check();
      View lower = offHeap.apply(p);
      View top = load(part, height, 0, lower, space);
      View rest = top.at(width, 0);
      if (back) {
        OpenBlas.subtractProduct(height - width, width, lower.at(width, 0), true, rest, top);
        OpenBlas.solve(width, lower, true, top);
      } else {
        OpenBlas.solve(width, lower, false, top);
        OpenBlas.subtractProduct(height - width, width, lower.at(width, 0), false, top, rest);
      }
      space.fetch(top, part, 0, back ? width : height);
    } else if (back) {
      Cholesky.backward(height, width, onHeap[p], part);
    } else {
      Cholesky.forward(height, width, onHeap[p], part);
    }
    if (!back && panel.sign() < 0) {
      Vectors.scale(width, -1, part, 0);
    }
    panel.spread(part, 0, back ? width : height, x);
  }

  private void diagonal(int p, boolean back, double[] x, Scratch space) {
    Panel panel = panels.get(p);
    View lower = offHeap.apply(p);
    double[] part = space.doubles(0, panel.width());
    panel.gather(x, 0, panel.width(), part);
    View top = load(part, panel.width(), 0, lower, space);
    OpenBlas.solve(panel.width(), lower, back, top);
    space.fetch(top, part, 0, panel.width());
    panel.spread(part, 0, panel.width(), x);
  }

  /** Updates half the rows under the diagonal block, or going back half of those beside it. */
  private void half(int p, boolean back, int which, double[] x, Scratch space) {
    Panel panel = panels.get(p);
    int width = panel.width();
    int below = panel.height() - width;
    int changed = back ? width : below;
    int from = which * (changed / 2);
    int count = which == 0 ? changed / 2 : changed - from;
    View lower = offHeap.apply(p);
    double[] part = space.doubles(0, panel.height());
    panel.gather(x, back ? width : 0, back ? below : width, part);
    View known = load(part, back ? below : width, 1, lower, space);
    int first = back ? from : width + from;
    panel.gather(x, first, count, part);
    if (back && panel.sign() < 0) {
      Vectors.scale(count, -1, part, 0);
    }
    View target = load(part, count, 0, lower, space);
    if (back) {
      OpenBlas.subtractProduct(below, count, lower.at(width, from), true, known, target);
    } else {
      OpenBlas.subtractProduct(count, width, lower.at(first, 0), false, known, target);
    }
    space.fetch(target, part, 0, count);
    panel.spread(part, first, count, x);
  }

  private static View load(double[] part, int count, int slot, View like, Scratch space) {
    return space.store(part, 0, count, space.natives(slot, count).view(count, like.precision()));
  }
}
