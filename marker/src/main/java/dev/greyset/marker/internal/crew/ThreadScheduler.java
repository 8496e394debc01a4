package dev.greyset.marker.internal.crew;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs worker 0 on the marker's calling thread, and the others as tasks of an executor. */
public final class ThreadScheduler implements Scheduler {
  private final Executor executor;
  private final @Nullable ThreadPoolExecutor ownThreads;
  private final ThreadLocal<Boolean> helping = ThreadLocal.withInitial(() -> false);

  /** Volatile: forbids the last worker unparking the caller of an earlier round. */
  private volatile @Nullable Thread caller;

  public ThreadScheduler(int workers, @Nullable Executor given) {
    if (given == null && workers > 1) {
      ownThreads = startThreads(workers - 1);
      executor = ownThreads;
    } else {
      ownThreads = null;
      executor = given == null ? Runnable::run : given;
    }
  }

  /** Starts them all now, so that no cycle pays for it. Between tasks they are parked. */
  private static ThreadPoolExecutor startThreads(int count) {
    AtomicInteger started = new AtomicInteger();
    ThreadPoolExecutor threads =
        new ThreadPoolExecutor(
            count,
            count,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "greyset-marker-" + started.incrementAndGet());
              thread.setDaemon(true);
              return thread;
            });
    try {
      threads.prestartAllCoreThreads();
    } catch (OutOfMemoryError e) {
      threads.shutdown();
      throw e;
    }
    return threads;
  }

  @Override
  public void launch(Worker worker) {
    if (worker.index() == 0) {
      LockSupport.unpark(caller);
      return;
    }
    try {
      executor.execute(() -> help(worker));
    } catch (RuntimeException | Error rejection) {
      worker.dismiss();
      throw rejection;
    } finally {
      if (worker.isEnlisted()) {
        // The task may never run, and the caller may have parked while this worker was still awake.
        LockSupport.unpark(caller);
      }
    }
  }

  /**
   * An executor may run a task on the thread that submits it. Helpers would then pile up on one
   * stack, each inside the last, so only the first starts. The rest count as dropped.
   */
  private void help(Worker worker) {
    StackRoom.require();
    if (!helping.get()) {
      helping.set(true);
      try {
        worker.run();
      } finally {
        helping.set(false);
      }
    }
  }

  @Override
  public void runRound(List<Worker> workers, Termination termination) {
    caller = Thread.currentThread();
    boolean interrupted = false;
    while (!termination.isOver()) {
      boolean ran = false;
      for (Worker worker : workers) {
        ran |= worker.runOnCaller();
      }
      // Not after running one: a callback may have used up the permit that was meant for this park.
      if (!ran && !termination.isOver()) {
        LockSupport.park(this);
        interrupted |= Thread.interrupted();
      }
    }
    caller = null;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void show(Track track, Activity activity) {
    track.change(activity);
  }

  @Override
  public void roundOver() {
    LockSupport.unpark(caller);
  }

  @Override
  public long now() {
    return System.nanoTime();
  }

  @Override
  public long busyClock(Worker worker) {
    return now();
  }

  @Override
  public int entriesPerStep(Worker worker) {
    return worker.quantum();
  }

  @Override
  public void close() {
    if (ownThreads != null) {
      ownThreads.shutdown();
    }
  }
}
