package dev.greyset.deques.weak;

import dev.greyset.deques.internal.memory.Memory;
import dev.greyset.deques.weak.Location.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded model of weak memory. Each location keeps its history and each thread has a view of what
 * happens before it; a load may return any value that the view does not rule out.
 *
 * <p>The rules are the release, acquire and sequentially consistent ones of C11, run with vector
 * clocks as by Lidbury and Donaldson, "Dynamic Race Detection for C++11" (2017). Volatile stores
 * take their places in the volatile order as they are executed, but a volatile load may take any
 * place after what happens before it, and so can pass an earlier plain load. A load never returns a
 * store that has yet to be executed; {@link #relyOn} makes up for part of that.
 */
final class Machine {
  static final int THREADS = 4;

  private static final int MOST_ACCESSES = 200_000;

  private record Load(Location location, Store store, int thread, int step) {}

  private final SplittableRandom random;
  private final double staleness;
  private final Scheduler scheduler;
  private final View[] views = new View[THREADS];

  /** Each thread's view at its latest fence, which even its plain stores release. */
  private final View[] fenced = new View[THREADS];

  private final List<Load> plainLoads = new ArrayList<>();
  private final List<Load> reliedOn = new ArrayList<>();
  private int accesses;
  private int volatileStores;

  /**
   * Makes a machine with no memory yet.
   *
   * @param staleness how often an access chooses among all that is allowed, not just the newest
   */
  Machine(SplittableRandom random, double staleness, Scheduler scheduler) {
    this.random = random;
    this.staleness = staleness;
    this.scheduler = scheduler;
    Arrays.setAll(views, thread -> new View());
    Arrays.setAll(fenced, thread -> new View());
  }

  /** Returns a block of zeros. */
  Memory allocate(long bytes) {
    return new WeakMemory(this, bytes);
  }

  /** Starts a thread for each operation, which it repeats, and joins them. */
  void run(int repeats, Runnable... operations) {
    synchronizeAll();
    scheduler.run(repeats, operations);
    synchronizeAll();
  }

  private void synchronizeAll() {
    Arrays.stream(views).forEach(views[0]::include);
    Arrays.stream(views).forEach(view -> view.include(views[0]));
  }

  /** How many accesses of a thread happen before the running thread's next. */
  int knownSteps(int thread) {
    return views[scheduler.current()].of(thread);
  }

  long load(Location location, Order order) {
    int thread = step();
    int index = choose(location, thread, order);
    Store store = read(location, index, thread, order);
    if (order == Order.PLAIN) {
      plainLoads.add(new Load(location, store, thread, views[thread].of(thread)));
    }
    return location.valueFor(thread, index);
  }

  void store(Location location, long value, Order order) {
    int thread = step();
    int after = order == Order.VOLATILE ? location.newest() : choose(location, thread, order);
    location.insertAfter(after, newStore(value, Location.WHOLE, thread, order), false);
  }

  /** Writes only the bits of {@code mask}. */
  void storePart(Location location, long value, long mask, Order order) {
    int thread = step();
    long rest = location.get(location.newest()).value & ~mask;
    update(location, newStore(rest | (value & mask), mask, thread, order));
  }

  boolean compareAndSet(Location location, long expected, long value, Order order) {
    int thread = step();
    if (read(location, location.newest(), thread, order).value != expected) {
      return false;
    }
    update(location, newStore(value, Location.WHOLE, thread, order));
    return true;
  }

  long addAndGet(Location location, long delta, Order order) {
    int thread = step();
    long sum = read(location, location.newest(), thread, order).value + delta;
    update(location, newStore(sum, Location.WHOLE, thread, order));
    return sum;
  }

  void releaseFence() {
    int thread = step();
    fenced[thread] = views[thread].copy();
  }

  /**
   * Says that this thread acts on a value that it has loaded. If that load was plain, it must
   * happen before the location is overwritten, or else it might have returned the later value.
   */
  void relyOn(long value) {
    for (int i = plainLoads.size() - 1; i >= 0; i--) {
      Load load = plainLoads.get(i);
      if (load.thread == scheduler.current() && load.store.value == value) {
        reliedOn.add(load);
        return;
      }
    }
  }

  /** Whether any load of {@link #relyOn} races with a later store. */
  boolean hasLateLoad() {
    return !reliedOn.stream()
        .allMatch(load -> load.location.isOverwrittenOnlyAfter(load.store, load.thread, load.step));
  }

  /** Lets other threads run, and then returns the one that makes this access. */
  private int step() {
    if (++accesses > MOST_ACCESSES) {
      throw new IllegalStateException("an operation does not end");
    }
    scheduler.beforeAccess();
    int thread = scheduler.current();
    views[thread].advance(thread);
    return thread;
  }

  private int choose(Location location, int thread, Order order) {
    if (random.nextDouble() >= staleness) {
      return location.newest();
    }
    // The oldest is favoured: it is what makes a second look agree with the first.
    int oldest = location.oldestVisible(thread, views[thread], order);
    return random.nextBoolean() ? oldest : random.nextInt(oldest, location.newest() + 1);
  }

  private Store read(Location location, int index, int thread, Order order) {
    Store store = location.get(index);
    store.seenBy(thread, views[thread]);
    if (order == Order.VOLATILE) {
      views[thread].include(store.released).reachRank(location.rankAt(index));
    }
    return store;
  }

  private Store newStore(long value, long mask, int thread, Order order) {
    int rank = order == Order.VOLATILE ? ++volatileStores : 0;
    views[thread].reachRank(rank);
    View released = order == Order.PLAIN ? fenced[thread] : views[thread];
    return new Store(value, mask, thread, views[thread].copy(), released.copy(), rank);
  }

  /** An update passes on what the store before it released. */
  private static void update(Location location, Store store) {
    store.released.include(location.get(location.newest()).released);
    location.insertAfter(location.newest(), store, true);
  }
}
