package dev.greyset.deques.internal.linked;

import dev.greyset.deques.internal.memory.Memory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Counts nodes against a limit, lock-free. Each caller draws on a purse of its own, and touches the
 * shared count once per batch. Purses are atomic so that a caller who finds the limit reached can
 * use what idle ones hold.
 */
final class NodeCredit {
  private static final int LINE = Memory.CACHE_LINE / Long.BYTES;
  private static final int LARGEST_BATCH = 64;

  private final int callers;
  private final long capacity;
  private final int batch;
  private final AtomicLongArray purses;

  /** Nodes in use, plus the credit in purses. */
  private final AtomicLong granted = new AtomicLong();

  private final AtomicLong peak = new AtomicLong();

  NodeCredit(Shape shape, long capacity) {
    this.callers = shape.callers();
    this.capacity = capacity;
    this.batch = shape.batch(capacity, LARGEST_BATCH);
    this.purses = new AtomicLongArray(purse(callers));
  }

  private static int purse(int caller) {
    return (caller + 1) * LINE;
  }

  /** Pays for one node, or returns false if there is no credit anywhere. */
  boolean take(int caller) {
    return withdraw(caller, 1) || takeBatch(caller) || takeFromAnyone();
  }

  /** Takes back the price of one node. */
  void give(int caller) {
    if (purses.incrementAndGet(purse(caller)) > 2L * batch && withdraw(caller, batch)) {
      granted.addAndGet(-batch);
    }
  }

  private boolean withdraw(int caller, int amount) {
    for (long held; (held = purses.get(purse(caller))) >= amount; ) {
      if (purses.compareAndSet(purse(caller), held, held - amount)) {
        return true;
      }
    }
    return false;
  }

  private boolean takeBatch(int caller) {
    for (long before; (before = granted.get()) < capacity; ) {
      long after = Math.min(before + batch, capacity);
      if (granted.compareAndSet(before, after)) {
        purses.addAndGet(purse(caller), after - before - 1);
        if (after > peak.get()) {
          peak.accumulateAndGet(after, Math::max);
        }
        return true;
      }
    }
    return false;
  }

  private boolean takeFromAnyone() {
    for (int other = 0; other < callers; other++) {
      if (withdraw(other, 1)) {
        return true;
      }
    }
    return false;
  }

  long peak() {
    return peak.get();
  }

  void reset() {
    for (int caller = 0; caller < callers; caller++) {
      purses.set(purse(caller), 0);
    }
    granted.set(0);
    peak.set(0);
  }
}
