package dev.greyset.marker.internal.simulation;

import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Who holds a lock in virtual time, and who waits. As with an unfair {@code ReentrantLock}, a
 * release wakes the first waiter without handing it the lock. If another worker gets there sooner,
 * the waiter parks again and stays first.
 */
final class LockQueue {
  private record Waiter(int worker, long since) {}

  private final Timeline timeline;
  private final SharedLines line = new SharedLines();
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private boolean held;
  private boolean firstIsWoken;
  private long waited;

  LockQueue(Timeline timeline) {
    this.timeline = timeline;
  }

  /** An {@link Event}. */
  long acquire(int worker, long now) {
    boolean woken = firstIsWoken && waiters.element().worker == worker;
    if (woken) {
      firstIsWoken = false;
    }
    if (held) {
      if (!woken) {
        waiters.add(new Waiter(worker, now));
      }
      return Event.PARK;
    }
    if (woken) {
      waited += now - waiters.remove().since;
    }
    held = true;
    return line.update(0, worker);
  }

  /** An {@link Event}. */
  long release(int worker, long now) {
    held = false;
    if (!firstIsWoken && !waiters.isEmpty()) {
      firstIsWoken = true;
      timeline.wake(waiters.element().worker, Costs.WAKE);
    }
    return line.update(0, worker);
  }

  /** The steps from finding it held to getting it, over all workers. */
  long waited() {
    return waited;
  }

  void reset() {
    line.reset();
    waiters.clear();
    held = false;
    firstIsWoken = false;
    waited = 0;
  }
}
