package dev.greyset.marker.internal.simulation;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Charges any overflow policy for what passes through its interface: refusals, the entries that it
 * moves, its sweeps, its locks and its shared words.
 */
final class MeteredOverflow implements Overflow {
  /** What a page of sparse marks covers. A longer sweep is taken to have skipped a gap. */
  private static final long MOST_SPARSE_BYTES = 64 << 10;

  private final Meter meter;
  private final Timeline timeline;
  private final List<SimulatedLock> locks = new ArrayList<>();
  private final List<PoolHead> words = new ArrayList<>();
  private final Overflow overflow;

  MeteredOverflow(OverflowPolicy policy, Context context, Meter meter, Timeline timeline) {
    this.meter = meter;
    this.timeline = timeline;
    overflow = policy.create(new MeteredContext(context));
  }

  private final class MeteredContext implements Context {
    private final Context context;
    private final DequeOwner[] deques;

    MeteredContext(Context context) {
      this.context = context;
      deques = new DequeOwner[context.workers()];
      Arrays.setAll(
          deques, worker -> new MeteredDeque(context.deque(worker), meter, Costs.MOVE, Costs.MOVE));
    }

    @Override
    public int workers() {
      return deques.length;
    }

    @Override
    public DequeOwner deque(int worker) {
      return deques[worker];
    }

    @Override
    public long spaceBytes() {
      return context.spaceBytes();
    }

    @Override
    public boolean isSparse() {
      return context.isSparse();
    }

    @Override
    public int alignment() {
      return context.alignment();
    }

    @Override
    public OptionalLong budgetBytes() {
      return context.budgetBytes();
    }

    @Override
    public Runnable newSharedWord() {
      PoolHead word = new PoolHead(() -> 0);
      words.add(word);
      return () -> meter.add(word);
    }

    @Override
    public long offsetOf(long entry) {
      return context.offsetOf(entry);
    }

    @Override
    public long nextMarked(long from, long to) {
      long found = context.nextMarked(from, to);
      if (from < to) {
        long passed = isSparse() ? Math.min(found - from, MOST_SPARSE_BYTES) : found - from;
        meter.charge(Costs.SWEEP + passed / Costs.SWEPT_BYTES_PER_STEP);
      }
      return found;
    }

    @Override
    public Lock newLock() {
      SimulatedLock lock = new SimulatedLock(meter, new LockQueue(timeline));
      locks.add(lock);
      return lock;
    }
  }

  /** It pays through the context, for what it moves and sweeps. */
  @Override
  public @Nullable Steering steering(int worker) {
    return overflow.steering(worker);
  }

  @Override
  public long restarts() {
    return overflow.restarts();
  }

  @Override
  public boolean put(int worker, long entry) {
    meter.charge(Costs.REFUSAL);
    return overflow.put(worker, entry);
  }

  @Override
  public long take(int worker) {
    long entry = overflow.take(worker);
    if (entry != NO_ENTRY) {
      meter.charge(Costs.MOVE);
    }
    return entry;
  }

  @Override
  public void poll(int worker) {
    overflow.poll(worker);
  }

  @Override
  public boolean hasSharedEntries() {
    return overflow.hasSharedEntries();
  }

  @Override
  public long peakBytes() {
    return overflow.peakBytes();
  }

  /** In steps. What the policy timed for itself is in nanoseconds, and would not repeat. */
  @Override
  public long lockWaitNanos() {
    return locks.stream().mapToLong(SimulatedLock::waited).sum();
  }

  @Override
  public void reset() {
    locks.forEach(SimulatedLock::reset);
    words.forEach(PoolHead::reset);
    overflow.reset();
  }

  @Override
  public void close() {
    overflow.close();
  }
}
