package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;

/**
 * The mark stack of Boehm's collector, after his "Fast Multiprocessor Memory Allocation and Garbage
 * Collection" (HPL-2000-165). Workers give entries back to one array and take a few of the oldest.
 * Its slots are not reused, so it fills by traffic. Entries that do not fit are dropped; the last
 * worker to run dry then doubles the array and scans every marked object again, alone.
 */
public final class GlobalArray implements Overflow {
  public static final OverflowPolicy POLICY =
      new BudgetedPolicy(Spec.parse("global-array"), true, budget -> budget, GlobalArray::parse);

  private static final int USUAL_CAPACITY = 4096;
  private static final int MANY = 10;
  private static final int TAKEN_OF_MANY = 6;
  private static final int TAKEN_OF_FEW = 2;
  private static final int NOBODY = -1;

  private final Context context;
  private final long firstCapacity;
  private final boolean fail;
  private final Lock lock;

  // Guarded by the lock.
  private final SegmentedStack array = new SegmentedStack();
  private final long[] transit = new long[2048];
  private long first;
  private long capacity;
  private boolean dropped;
  private long restarts;

  /** Who has work, as far as this policy has seen. A worker writes only its own, under the lock. */
  private final boolean[] busy;

  // Written under the lock. Volatile: forbids a worker that looks without it never seeing a change.
  private volatile boolean occupied;
  private volatile int idle;
  private volatile int sweeper = NOBODY;

  /** The sweeper's place in the heap. */
  private final PaddedLongs cursor = new PaddedLongs(1);

  private static Function<Context, Overflow> parse(Spec spec) {
    spec.allowOnly("capacity", "full");
    long capacity = spec.size("capacity", 0, 1, 1L << 40);
    boolean fail = spec.choice("full", "restart", "fail").equals("fail");
    return context -> new GlobalArray(context, capacity, fail);
  }

  /** A capacity of 0 was not given. */
  private GlobalArray(Context context, long capacity, boolean fail) {
    this.context = context;
    this.fail = fail;
    long affordable = context.budgetBytes().orElse(Long.MAX_VALUE) / Long.BYTES;
    if (capacity > affordable) {
      throw new IllegalArgumentException(
          "global-array: stack memory is too small; the deques leave room for %d entries, not %d"
              .formatted(affordable, capacity));
    }
    long usual = context.budgetBytes().isPresent() ? affordable : USUAL_CAPACITY;
    firstCapacity = capacity > 0 ? capacity : usual;
    lock = context.newLock();
    busy = new boolean[context.workers()];
  }

  @Override
  public boolean put(int worker, long entry) {
    DequeOwner deque = context.deque(worker);
    lock.lock();
    try {
      setBusy(worker, true);
      if (!giveBack(deque, deque.size())) {
        return false;
      }
      if (deque.push(entry)) {
        return true;
      }
      if (array.size() < capacity) {
        array.push(entry);
        return true;
      }
      dropped = true;
      return !fail;
    } finally {
      unlock();
    }
  }

  /** Shares the older half of a deque if the array is empty and a worker is idle. */
  @Override
  public void poll(int worker) {
    DequeOwner deque = context.deque(worker);
    if (!busy[worker] || wantsShare(deque)) {
      lock.lock();
      try {
        setBusy(worker, true);
        if (wantsShare(deque)) {
          giveBack(deque, (deque.size() - 1) / 2);
        }
      } finally {
        unlock();
      }
    }
  }

  private boolean wantsShare(DequeOwner deque) {
    // Growing deques leave the array none of a budget, and to share would then be to drop.
    return idle > 0 && !occupied && sweeper == NOBODY && firstCapacity > 0 && deque.size() > 2;
  }

  /** Returns false, with the deque untouched, if the entries do not fit and may not be dropped. */
  private boolean giveBack(DequeOwner deque, long count) {
    boolean fits = array.size() + count <= capacity;
    if (!fits && fail) {
      return false;
    }
    dropped |= !fits;
    for (long left = count; left > 0; left -= transit.length) {
      int moved = deque.shed(transit, (int) Math.min(left, transit.length));
      for (int i = 0; fits && i < moved; i++) {
        array.push(transit[i]);
      }
    }
    return true;
  }

  @Override
  public long take(int worker) {
    while (true) {
      if (sweeper == worker && !occupied) {
        long object = context.nextMarked(cursor.get(0), context.spaceBytes());
        cursor.set(0, Math.min(object + 1, context.spaceBytes()));
        if (object < context.spaceBytes()) {
          return object;
        }
      }
      if (!occupied && !busy[worker]) {
        return NO_ENTRY;
      }
      lock.lock();
      try {
        if (occupied && (sweeper == NOBODY || sweeper == worker)) {
          setBusy(worker, true);
          return takeSome(context.deque(worker));
        }
        if (!sweepsOn(worker)) {
          return NO_ENTRY;
        }
      } finally {
        unlock();
      }
    }
  }

  /** A worker that marks alone uses the array as a stack. */
  private long takeSome(DequeOwner deque) {
    if (sweeper != NOBODY || busy.length == 1) {
      long entry = array.pop();
      array.moveTo(deque, TAKEN_OF_MANY - 1);
      return entry;
    }
    long wanted = array.size() - first < MANY ? TAKEN_OF_FEW : TAKEN_OF_MANY;
    long last = Math.min(first + wanted, array.size()) - 1;
    while (first < last && deque.push(array.get(first))) {
      first++;
    }
    return array.get(first++);
  }

  /** For a worker that the array has nothing for: whether it has a rescan to do. */
  private boolean sweepsOn(int worker) {
    if (sweeper == worker) {
      if (cursor.get(0) < context.spaceBytes()) {
        return true;
      }
      sweeper = NOBODY;
    }
    setBusy(worker, false);
    // Whoever dropped entries was busy, so some worker comes here after the last drop.
    if (!dropped || idle < busy.length) {
      return false;
    }
    restarts++;
    empty(Math.max(1, 2 * capacity));
    sweeper = worker;
    setBusy(worker, true);
    return true;
  }

  private void empty(long capacity) {
    this.capacity = capacity;
    array.reset();
    first = 0;
    dropped = false;
    cursor.clear();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // under the lock
  private void setBusy(int worker, boolean now) {
    if (busy[worker] != now) {
      busy[worker] = now;
      idle += now ? -1 : 1;
    }
  }

  private void unlock() {
    occupied = first < array.size();
    lock.unlock();
  }

  @Override
  public boolean hasSharedEntries() {
    return occupied && sweeper == NOBODY;
  }

  /** The whole array, as for a fixed deque. */
  @Override
  public long peakBytes() {
    return capacity * Long.BYTES;
  }

  @Override
  public long restarts() {
    return restarts;
  }

  @Override
  public void reset() {
    empty(firstCapacity);
    Arrays.fill(busy, false);
    restarts = 0;
    idle = busy.length;
    sweeper = NOBODY;
    occupied = false;
  }

  @Override
  public void close() {
    array.close();
  }
}
