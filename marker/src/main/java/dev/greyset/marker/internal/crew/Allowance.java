package dev.greyset.marker.internal.crew;

import java.util.concurrent.atomic.AtomicLong;

/** How many more entries the workers together may scan in this round. */
public final class Allowance {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final AtomicLong unreserved = new AtomicLong();
  private final AtomicLong unspent = new AtomicLong();
  private boolean limited;

  /** Called between rounds. */
  void set(long entries) {
    limited = entries != UNLIMITED;
    unreserved.set(entries);
    unspent.set(entries);
  }

  /** Returns up to {@code wanted}: 0 while other workers hold all that is left. */
  int reserve(int wanted) {
    if (!limited) {
      return wanted;
    }
    // Atomic: forbids two workers both taking the last of it.
    return (int) Math.min(wanted, unreserved.getAndUpdate(left -> Math.max(0, left - wanted)));
  }

  /** Gives back what was not spent. Returns true once the whole allowance has been. */
  boolean settle(int reserved, int spent) {
    if (!limited) {
      return false;
    }
    unreserved.addAndGet(reserved - spent);
    return unspent.addAndGet(-spent) == 0;
  }
}
