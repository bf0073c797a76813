package org.rtssos.internal.linalg;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Stop;

/** The threads of one solve: the caller's, and others that start when first needed. */
public final class Workers implements AutoCloseable {
  private final Scratch[] spaces;
  private final ExecutorService pool;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** A numbered piece of work. */
  @FunctionalInterface
  public interface Task {
    void run(int index, Scratch space);
  }

  public Workers(int threads, boolean useBlas, Stop stop) {
    spaces = new Scratch[threads];
    for (int t = 0; t < threads; t++) {
      spaces[t] =
          new Scratch(
              useBlas,
              () -> failure.get() != null || stop.requested(),
              (count, piece) -> run(count, (index, unused) -> piece.accept(index)));
    }
    pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), Workers::daemon);
  }

  /** A thread that does not keep the program alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "rtssos-sdp");
    thread.setDaemon(true);
    return thread;
  }

  /** The calling thread's workspace. */
  public Scratch own() {
    return spaces[0];
  }

  /**
   * Runs tasks 0 to count − 1. They start in that order, so one may wait for an earlier one. The
   * first failure is thrown here, once no task is running.
   */
  public void run(int count, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicInteger finished = new AtomicInteger();
    for (int t = 1; t < Math.min(count, spaces.length); t++) {
      Scratch space = spaces[t];
      pool.execute(() -> drain(count, task, next, finished, space));
    }
    drain(count, task, next, finished, own());
    await(() -> finished.get() == count, Stop.NEVER);
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void drain(
      int count, Task task, AtomicInteger next, AtomicInteger finished, Scratch space) {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      try {
        space.check();
        task.run(i, space);
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      } finally {
        finished.incrementAndGet();
      }
    }
  }

  /**
   * Waits for another thread, until a stop. Most waits are shorter than it takes to wake up from a
   * sleep; but the other thread may be waiting for this one's processor.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The yield is for speed alone.
  public static void await(BooleanSupplier condition, Stop stop) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      if (tries < 200) {
        Thread.onSpinWait();
      } else if (tries < 300) {
        Thread.yield();
      } else {
        stop.check();
        LockSupport.parkNanos(20_000);
      }
    }
  }

  @Override
  public void close() {
    pool.shutdown();
    for (Scratch space : spaces) {
      space.close();
    }
  }
}
