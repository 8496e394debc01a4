package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.concurrent.locks.Lock;

/**
 * The blocking mechanism of Flood et al., "Parallel Garbage Collection for Shared Memory
 * Multiprocessors" (JVM 2001): a worker whose deque is full moves half of it to a global list,
 * under a lock, and workers that run dry refill from there.
 */
public final class LockedList implements Overflow {
  public static final OverflowPolicy POLICY =
      new BuiltInPolicy("locked-list", false, LockedList::new);

  private final Context context;
  private final Lock lock;
  private final SegmentedStack list = new SegmentedStack();

  /** Half of the deque that last spilled: what a refill takes, leaving the taker room to push. */
  private long portion;

  /** Volatile: forbids an idle worker reading it once and never seeing the list fill. */
  private volatile boolean occupied;

  private LockedList(Context context) {
    this.context = context;
    lock = context.newLock();
  }

  @Override
  public boolean put(int worker, long entry) {
    DequeOwner deque = context.deque(worker);
    lock.lock();
    try {
      long half = (deque.size() + 1) / 2;
      portion = half;
      for (long spilled; half > 0 && (spilled = deque.pop()) != NO_ENTRY; half--) {
        list.push(spilled);
      }
      if (!deque.push(entry)) {
        list.push(entry);
      }
    } finally {
      occupied = list.size() > 0;
      lock.unlock();
    }
    return true;
  }

  @Override
  public long take(int worker) {
    if (!occupied) {
      return NO_ENTRY;
    }
    lock.lock();
    try {
      long entry = list.pop();
      list.moveTo(context.deque(worker), portion - 1);
      return entry;
    } finally {
      occupied = list.size() > 0;
      lock.unlock();
    }
  }

  @Override
  public boolean hasSharedEntries() {
    return occupied;
  }

  @Override
  public long peakBytes() {
    return list.peakBytes();
  }

  @Override
  public void reset() {
    list.reset();
    occupied = false;
  }

  @Override
  public void close() {
    list.close();
  }
}
