package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * G1's concurrent marking, after Detlefs et al., "Garbage-First Garbage Collection" (ISMM 2004).
 * Workers claim regions in address order and scan the marked objects there, so an object ahead of
 * the finger needs no entry. A full deque spills chunks onto a locked list. When that is full too,
 * its entries are dropped, it doubles, and the finger goes back to the start.
 */
public final class Finger implements Overflow {
  public static final OverflowPolicy POLICY =
      new BudgetedPolicy(Spec.parse("finger"), true, budget -> (budget + 1) / 2, Finger::parse);

  /** The deque length down to which a worker scans before it sweeps on: GCDrainStackTargetSize. */
  private static final int DRAINED = 64;

  // G1 aims at 2,048 regions, of 1 to 32 MiB.
  private static final int REGIONS = 2048;
  private static final long LEAST_REGION = 1 << 20;
  private static final long MOST_REGION = 32 << 20;

  /** A capacity or a region of 0 was not given. */
  private record Options(int size, long capacity, long region, boolean fail) {}

  private final Context context;
  private final Options options;
  private final long regionBytes;
  private final long firstLimit;
  private final BlockPool pool;
  private final Pile<Block> list;
  private final Sweeper[] sweepers;
  private final Runnable visit;

  /** The start of the first region that nobody has claimed. */
  private final AtomicLong finger = new AtomicLong();

  /** The chunks on the list, as a hint. */
  private final AtomicLong listed = new AtomicLong();

  private final AtomicLong restarts = new AtomicLong();

  private static Function<Context, Overflow> parse(Spec spec) {
    spec.allowOnly("size", "capacity", "region", "full");
    Options options =
        new Options(
            (int) spec.size("size", 1023, 1, 1 << 16),
            spec.size("capacity", 0, 1, 1L << 40),
            spec.size("region", 0, 1, 1L << 40),
            spec.choice("full", "restart", "fail").equals("fail"));
    return context -> new Finger(context, options);
  }

  private Finger(Context context, Options options) {
    this.context = context;
    this.options = options;
    long usual = Long.highestOneBit(context.spaceBytes() / REGIONS);
    regionBytes =
        options.region > 0 ? options.region : Math.max(LEAST_REGION, Math.min(usual, MOST_REGION));
    long affordable = context.budgetBytes().orElse(Long.MAX_VALUE) / Block.bytes(options.size);
    // G1 counts a chunk's link as an entry.
    long asked =
        Math.max(1, (options.capacity > 0 ? options.capacity : 4 << 20) / (options.size + 1));
    if (options.capacity > 0 && asked > affordable) {
      throw new IllegalArgumentException(
          "finger: stack memory is too small for a list of %d entries".formatted(options.capacity));
    }
    firstLimit = options.capacity == 0 && context.budgetBytes().isPresent() ? affordable : asked;
    pool = new BlockPool(options.size, context.newSharedWord());
    list = new Pile.Locked<>(context.newLock(), false);
    visit = context.newSharedWord();
    sweepers = new Sweeper[context.workers()];
    Arrays.setAll(sweepers, worker -> new Sweeper(context.deque(worker)));
  }

  /** One worker's part, with what is left of its region. */
  private final class Sweeper implements Steering, Consumer<Block> {
    private static final int CURSOR = 0;
    private static final int END = 1;

    private final DequeOwner deque;
    private final PaddedLongs region = new PaddedLongs(2);

    Sweeper(DequeOwner deque) {
      this.deque = deque;
    }

    @Override
    public boolean wantsRootsFirst() {
      return true;
    }

    @Override
    public boolean willFind(long object) {
      // An atomic mark then this volatile read, and in sweep() a fenced claim then the reading of
      // marks:
      // forbids this worker seeing the region unclaimed while its claimer misses the mark.
      return (object >= region.get(CURSOR) && object < region.get(END)) || object >= finger.get();
    }

    @Override
    public long next() {
      if (deque.size() > DRAINED) {
        return NO_ENTRY;
      }
      return listed.get() > pool.limit() / 3 ? refill() : sweep();
    }

    long sweep() {
      while (true) {
        long end = region.get(END);
        long object = context.nextMarked(region.get(CURSOR), end);
        region.set(CURSOR, Math.min(object + 1, end));
        if (object < end) {
          return object;
        }
        long start = finger.get();
        if (start >= context.spaceBytes()) {
          return NO_ENTRY;
        }
        visit.run();
        // In a sparse space a region takes in the gap before it, which could be most of the space.
        long used = context.isSparse() ? context.nextMarked(start, context.spaceBytes()) : start;
        end = Math.min(used + regionBytes, context.spaceBytes());
        if (finger.compareAndSet(start, end)) {
          // Store-load: forbids the plain reads of the region's marks passing the claim.
          VarHandle.fullFence();
          region.set(CURSOR, start);
          region.set(END, end);
        }
      }
    }

    /** Publishes a chunk. */
    @Override
    public void accept(Block chunk) {
      listed.incrementAndGet();
      list.add(chunk);
    }

    long refill() {
      return pool.refill(deque, unlist(), this);
    }
  }

  private @Nullable Block unlist() {
    Block chunk = list.poll();
    if (chunk != null) {
      listed.decrementAndGet();
    }
    return chunk;
  }

  @Override
  public Steering steering(int worker) {
    return sweepers[worker];
  }

  @Override
  public boolean put(int worker, long entry) {
    Sweeper sweeper = sweepers[worker];
    for (long limit = pool.limit();
        !pool.spill(sweeper.deque, entry, sweeper);
        limit = pool.limit()) {
      if (options.fail) {
        return false;
      }
      if (pool.doubleLimit(limit)) {
        restart(sweeper);
        break;
      }
    }
    return true;
  }

  /** Drops this worker's entries and the list's. The other workers are not stopped. */
  private void restart(Sweeper sweeper) {
    while (sweeper.deque.pop() != NO_ENTRY) {}
    for (Block chunk; (chunk = unlist()) != null; ) {
      pool.release(chunk);
    }
    sweeper.region.clear();
    restarts.incrementAndGet();
    // Last, and volatile: forbids the new sweep passing an object whose entry is dropped later.
    finger.set(0);
  }

  @Override
  public long take(int worker) {
    long entry = sweepers[worker].sweep();
    return entry != NO_ENTRY ? entry : sweepers[worker].refill();
  }

  @Override
  public boolean hasSharedEntries() {
    return finger.get() < context.spaceBytes() || !list.isEmpty();
  }

  /** The chunks in use. G1 reserves the whole list, but touches no more than these. */
  @Override
  public long peakBytes() {
    return pool.peakBytes();
  }

  @Override
  public long restarts() {
    return restarts.get();
  }

  @Override
  public void reset() {
    list.clear();
    listed.set(0);
    pool.reset(firstLimit);
    restarts.set(0);
    finger.set(0);
    for (Sweeper sweeper : sweepers) {
      sweeper.region.clear();
    }
  }
}
