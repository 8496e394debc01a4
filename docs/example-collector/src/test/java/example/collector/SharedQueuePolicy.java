package example.collector;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.ArrayDeque;
import java.util.Queue;

/** An overflow policy from outside the library: one first-in, first-out queue for all workers. */
public final class SharedQueuePolicy implements OverflowPolicy {
  @Override
  public String name() {
    return "shared-queue";
  }

  @Override
  public Overflow create(Overflow.Context context) {
    return new SharedQueue();
  }

  private static final class SharedQueue implements Overflow {
    private final Queue<Long> entries = new ArrayDeque<>();
    private long mostEntries;

    @Override
    public synchronized boolean put(int worker, long entry) {
      entries.add(entry);
      mostEntries = Math.max(mostEntries, entries.size());
      return true;
    }

    @Override
    public synchronized long take(int worker) {
      return entries.isEmpty() ? DequeOwner.NO_ENTRY : entries.remove();
    }

    @Override
    public synchronized boolean hasSharedEntries() {
      return !entries.isEmpty();
    }

    /** The entries alone, without their boxes. */
    @Override
    public synchronized long peakBytes() {
      return mostEntries * Long.BYTES;
    }

    @Override
    public synchronized void reset() {
      entries.clear();
      mostEntries = 0;
    }
  }
}
