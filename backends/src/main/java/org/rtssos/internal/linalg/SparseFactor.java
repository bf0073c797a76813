package org.rtssos.internal.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.collections.IntList;

/**
 * The factorisation L S Lᵀ, with signs S, of a matrix with a given {@link Pattern}. It is
 * left-looking and supernodal: Ng and Peyton, "Block sparse Cholesky algorithms on advanced
 * uniprocessor computers", SIAM J. Sci. Comput. 14 (1993).
 *
 * <p>One thread assembles a panel, subtracts the earlier panels in a fixed order, waiting for each
 * if it must, and factors it. So the matrix is never stored, and the result does not depend on the
 * threads. Large panels lie in native memory, small ones on the heap.
 */
public final class SparseFactor implements AutoCloseable {
  /** The workspace slot that {@link Columns} must leave alone. */
  private static final int RESERVED = 3;

  private static final double NANOSECONDS_PER_TASK = 1e5;
  private static final double[] NONE = {};

  private final List<Panel> panels;
  private final Workers workers;
  private final int nodes;
  private final double[][] onHeap;
  private final @Nullable NativeArray[] offHeap;
  private final Updates updates;
  private final FactorSweeps sweeps;
  private final int[] taskStart;
  private final AtomicIntegerArray finishedIn;
  private final AtomicLong assemblyNanos = new AtomicLong();
  private final AtomicLong totalNanos = new AtomicLong();
  private Precision precision = Precision.DOUBLE;
  private int round;
  private volatile boolean broken;

  /** The matrix to factor. */
  @FunctionalInterface
  public interface Columns {
    /**
     * Adds a strip's columns, each from its diagonal down and times its pivot's sign. What is
     * written above the diagonal is ignored. May use the workspace's slots 0 to 2.
     */
    void add(Strip strip, Scratch space);
  }

  /**
   * The columns from the first up to the end. The entry of row i goes to {@code
   * target[offset(column) + place[i]]}.
   */
  public record Strip(int first, int end, int height, int[] place, double[] target) {
    public int offset(int column) {
      return (column - first) * height;
    }
  }

  /** Prepares to factor. Memory is taken by the first factorisation. */
  public SparseFactor(Pattern pattern, Workers workers) {
    this.workers = workers;
    panels = pattern.panels();
    nodes = pattern.nodes();
    onHeap = new double[panels.size()][];
    offHeap = new NativeArray[panels.size()];
    finishedIn = new AtomicIntegerArray(panels.size());
    updates = Updates.of(nodes, panels);
    IntList starts = new IntList();
    double load = Double.POSITIVE_INFINITY;
    for (int p = 0; p < panels.size(); p++) {
      Panel panel = panels.get(p);
      onHeap[p] = isNative(panel) ? NONE : new double[panel.width() * panel.height()];
      double cost = Panel.nanoseconds(panel.width(), panel.height() - panel.width());
      load += cost;
      if (load > NANOSECONDS_PER_TASK) {
        starts.add(p);
        load = cost;
      }
    }
    starts.add(panels.size());
    taskStart = starts.drain();
    sweeps = new FactorSweeps(panels, onHeap, this::view, workers);
  }

  private boolean isNative(Panel panel) {
    return workers.own().usesBlas() && panel.suitsBlas();
  }

  /**
   * Assembles and factors the matrix, and tells whether all pivots were accepted.
   *
   * @param ofLargePanels small ones are always held in double precision
   */
  public boolean factor(Columns columns, Cholesky.Pivots pivots, Precision ofLargePanels) {
    precision = ofLargePanels;
    round++;
    broken = false;
    workers.run(
        taskStart.length - 1,
        (task, space) -> {
          long start = System.nanoTime();
          // Small panels are assembled first: that needs no waiting, even along a chain.
          for (int p = taskStart[task]; p < taskStart[task + 1] && !broken; p++) {
            if (!isNative(panels.get(p))) {
              assemble(panels.get(p), columns, onHeap[p], space);
            }
          }
          for (int p = taskStart[task]; p < taskStart[task + 1]; p++) {
            if (!broken && !factorPanel(p, columns, pivots, space)) {
              broken = true;
            }
            finishedIn.set(p, round);
          }
          totalNanos.addAndGet(System.nanoTime() - start);
        });
    return !broken;
  }

  /** The part of all factorisations' time that went into assembling the matrix. */
  public double assemblyShare() {
    return assemblyNanos.get() / Math.max(1.0, (double) totalNanos.get());
  }

  private int[] places(Panel panel, Scratch space) {
    int[] place = space.integers(RESERVED, nodes);
    for (int i = 0; i < panel.height(); i++) {
      place[panel.row(i)] = i;
    }
    return place;
  }

  private void assemble(Panel panel, Columns columns, double[] target, Scratch space) {
    long start = System.nanoTime();
    int first = panel.row(0);
    Arrays.fill(target, 0, panel.width() * panel.height(), 0);
    columns.add(
        new Strip(first, first + panel.width(), panel.height(), places(panel, space), target),
        space);
    assemblyNanos.addAndGet(System.nanoTime() - start);
  }

  private boolean factorPanel(int p, Columns columns, Cholesky.Pivots pivots, Scratch space) {
    Panel panel = panels.get(p);
    int height = panel.height();
    int length = height * panel.width();
    double[] target = onHeap[p];
    if (isNative(panel)) {
      target = space.doubles(RESERVED, length);
      assemble(panel, columns, target, space);
    }
    int[] place = places(panel, space);
    for (int u = updates.start()[p]; u < updates.start()[p + 1]; u++) {
      if (!isInPlace(u, panel, place) && awaitSource(u, space)) {
        scatter(u, panel, place, target, space);
      }
    }
    if (!isNative(panel)) {
      return Cholesky.factor(height, panel.width(), target, pivots, panel.row(0));
    }
    if (offHeap[p] == null) {
      offHeap[p] = new NativeArray(length);
    }
    View view = space.store(target, 0, length, view(p));
    for (int u = updates.start()[p]; u < updates.start()[p + 1]; u++) {
      if (isInPlace(u, panel, place) && awaitSource(u, space)) {
        Panel source = panels.get(updates.source()[u]);
        int from = updates.from()[u];
        int corner = place[source.row(from)];
        View part = view(updates.source()[u]).at(from, 0);
        space.multiplyLower(
            source.height() - from,
            updates.count()[u],
            source.width(),
            -source.sign() * panel.sign(),
            part,
            1,
            view.at(corner, corner));
      }
    }
    return Cholesky.factor(height, panel.width(), view, pivots, panel.row(0), space);
  }

  /**
   * Whether OpenBLAS can subtract an update where it belongs: its rows are a run of the panel's.
   */
  private boolean isInPlace(int u, Panel panel, int[] place) {
    Panel source = panels.get(updates.source()[u]);
    int from = updates.from()[u];
    int last = source.height() - 1;
    return place[source.row(last)] - place[source.row(from)] == last - from
        && isNative(source)
        && isNative(panel);
  }

  /** Waits for an update's source, and tells whether it is of use. */
  private boolean awaitSource(int u, Scratch space) {
    int source = updates.source()[u];
    if (finishedIn.get(source) != round) {
      space.await(() -> finishedIn.get(source) == round);
    }
    return !broken;
  }

  private void scatter(int u, Panel panel, int[] place, double[] target, Scratch space) {
    int s = updates.source()[u];
    Panel source = panels.get(s);
    int from = updates.from()[u];
    int count = updates.count()[u];
    int rows = source.height() - from;
    int[] relative = space.integers(0, rows);
    source.locate(from, place, relative);
    double[] column = space.doubles(0, rows);
    View product = isNative(source) ? space.natives(0, rows * count).view(rows, precision) : null;
    if (product != null) {
      View part = view(s).at(from, 0);
      space.multiplyLower(rows, count, source.width(), -1, part, 0, product);
    }
    for (int j = 0; j < count; j++) {
      if (product != null) {
        space.fetch(product.at(j, j), column, j, rows - j);
      } else {
        Arrays.fill(column, j, rows, 0);
        Cholesky.subtractOuter(
            rows - j, source.width(), onHeap[s], from + j, source.height(), column, j);
      }
      addAt(
          j,
          rows,
          source.sign() * panel.sign(),
          column,
          relative,
          target,
          relative[j] * panel.height());
    }
  }

  private static void addAt(
      int from, int to, double sign, double[] column, int[] relative, double[] target, int offset) {
    for (int i = from; i < to; i++) {
      target[offset + relative[i]] += sign * column[i];
    }
  }

  private View view(int p) {
    return Objects.requireNonNull(offHeap[p]).view(panels.get(p).height(), precision);
  }

  /** Overwrites a right side with the solution. */
  public void solve(double[] x) {
    sweeps.solve(x);
  }

  @Override
  public void close() {
    for (NativeArray array : offHeap) {
      if (array != null) {
        array.close();
      }
    }
  }
}
