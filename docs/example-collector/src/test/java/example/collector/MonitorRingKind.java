package example.collector;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import java.util.List;
import java.util.stream.Stream;

/** A deque kind from outside the library: a ring buffer under a monitor. */
public final class MonitorRingKind implements DequeKind {
  private static final long DEFAULT_BYTES_EACH = 64 << 10;

  @Override
  public String name() {
    return "monitor-ring";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    options.allowOnly();
    long budget = size.budgetBytes().orElse(DEFAULT_BYTES_EACH * size.deques());
    long capacity = budget / size.deques() / Long.BYTES;
    if (capacity < 1 || capacity > 1 << 28) {
      throw new IllegalArgumentException(name() + " needs from 8 bytes to 2 GiB for each deque");
    }
    List<Ring> rings =
        Stream.generate(() -> new Ring((int) capacity)).limit(size.deques()).toList();
    return new Group(rings, Stream.generate(() -> new Thief(rings)).limit(size.thieves()).toList());
  }

  private record Group(List<Ring> rings, List<Thief> thieves) implements DequeGroup {
    @Override
    public DequeOwner owner(int deque) {
      return rings.get(deque);
    }

    @Override
    public DequeThief thief(int thief) {
      return thieves.get(thief);
    }

    @Override
    public long estimateSize(int deque) {
      return rings.get(deque).size();
    }

    @Override
    public long peakBytes() {
      return (long) rings.size() * rings.get(0).entries.length * Long.BYTES;
    }

    @Override
    public void reset() {
      rings.forEach(Ring::clear);
    }

    @Override
    public void close() {
      rings.forEach(Ring::close);
    }
  }

  private static final class Ring implements DequeOwner {
    private final long[] entries;
    private int top;
    private int size;
    private boolean closed;

    Ring(int capacity) {
      entries = new long[capacity];
    }

    @Override
    public synchronized boolean push(long entry) {
      checkOpen();
      if (entry < 0) {
        throw new IllegalArgumentException("an entry cannot be " + entry);
      }
      if (size == entries.length) {
        return false;
      }
      entries[(top + size++) % entries.length] = entry;
      return true;
    }

    @Override
    public synchronized long pop() {
      checkOpen();
      return size == 0 ? NO_ENTRY : entries[(top + --size) % entries.length];
    }

    @Override
    public synchronized long size() {
      return size;
    }

    synchronized long takeOldest() {
      checkOpen();
      if (size == 0) {
        return NO_ENTRY;
      }
      long entry = entries[top];
      top = (top + 1) % entries.length;
      size--;
      return entry;
    }

    synchronized void clear() {
      size = 0;
    }

    synchronized void close() {
      closed = true;
    }

    private void checkOpen() {
      if (closed) {
        throw new IllegalStateException("used after close()");
      }
    }
  }

  private static final class Thief implements DequeThief {
    private final List<Ring> rings;
    private long stolen;

    Thief(List<Ring> rings) {
      this.rings = rings;
    }

    @Override
    public Steal steal(int victim) {
      long entry = rings.get(victim).takeOldest();
      if (entry == DequeOwner.NO_ENTRY) {
        return Steal.EMPTY;
      }
      stolen = entry;
      return Steal.TAKEN;
    }

    @Override
    public long stolen() {
      return stolen;
    }
  }
}
