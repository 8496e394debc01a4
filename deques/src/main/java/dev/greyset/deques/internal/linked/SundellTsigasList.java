package dev.greyset.deques.internal.linked;

import dev.greyset.deques.internal.memory.Memory;
import java.util.concurrent.Semaphore;

/** One list in a region of its own. Each open cursor leases a reclaimer. */
public final class SundellTsigasList {
  private final int cursors;
  private final Semaphore unopened;
  private final NodeRegion region;
  private final Reclaimer[] reclaimers;
  private volatile boolean closed;

  public SundellTsigasList(int cursors, long budgetBytes, Memory.Allocator allocator) {
    this.cursors = cursors;
    this.unopened = new Semaphore(cursors);
    this.region = new NodeRegion(Shape.single("cursors", cursors, budgetBytes), allocator);
    this.reclaimers = Reclaimer.allOf(region);
  }

  public SundellTsigasCursor cursor() {
    checkOpen();
    if (!unopened.tryAcquire()) {
      throw new IllegalStateException("the list was made for " + cursors + " open cursors");
    }
    Reclaimer reclaimer = Reclaimer.lease(reclaimers, 0);
    return new SundellTsigasCursor(this, reclaimer, region.head(0));
  }

  public void checkOpen() {
    if (closed) {
      throw new IllegalStateException("used after close()");
    }
  }

  /** Takes back a cursor's reclaimer, and the node that it holds. */
  void closeCursor(Reclaimer reclaimer, int held) {
    try {
      reclaimer.refs.release(held);
      reclaimer.endLease();
      unopened.release();
    } catch (IllegalStateException e) {
      // Once the list is closed there is nothing to give back.
      if (!closed) {
        throw e;
      }
    }
  }

  public void close() {
    closed = true;
    region.memory.close();
  }
}
