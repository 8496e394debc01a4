package dev.greyset.deques.internal.linked;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;

/** General deques put to work stealing: the owner uses the back, and thieves the front. */
public final class LinkedGroup implements DequeGroup {
  private static final int LINE = Memory.CACHE_LINE / Long.BYTES;

  private final Deques deques;
  private final Owner[] owners;
  private final Thief[] thieves;

  /** Per deque, on a cache line each: the owner's pushes less its pops, and the steals. */
  private final AtomicLongArray counts;

  public LinkedGroup(GroupSize size, Function<Shape, Deques> algorithm) {
    counts = new AtomicLongArray(netPushes(size.deques()));
    owners = new Owner[size.deques()];
    thieves = new Thief[size.thieves()];
    Arrays.setAll(owners, Owner::new);
    Arrays.setAll(thieves, thief -> new Thief(size.deques() + thief));
    deques = algorithm.apply(Shape.of(size));
  }

  private static int netPushes(int deque) {
    return (2 * deque + 1) * LINE;
  }

  private static int steals(int deque) {
    return (2 * deque + 2) * LINE;
  }

  @Override
  public DequeOwner owner(int deque) {
    return owners[deque];
  }

  @Override
  public DequeThief thief(int thief) {
    return thieves[thief];
  }

  @Override
  public long estimateSize(int deque) {
    Objects.checkIndex(deque, owners.length);
    // Acquire: forbids pairing old steals with new pushes, which could exceed any real length.
    long pushed = counts.getAcquire(netPushes(deque));
    return Math.max(0, pushed - counts.getOpaque(steals(deque)));
  }

  @Override
  public long peakBytes() {
    return deques.peakBytes();
  }

  @Override
  public void reset() {
    deques.reset();
    for (int deque = 0; deque < owners.length; deque++) {
      counts.set(netPushes(deque), 0);
      counts.set(steals(deque), 0);
    }
  }

  @Override
  public void close() {
    deques.close();
  }

  private final class Owner implements DequeOwner {
    private final int deque;

    Owner(int deque) {
      this.deque = deque;
    }

    @Override
    public boolean push(long entry) {
      if (!deques.addLast(deque, deque, Entry.check(entry))) {
        return false;
      }
      count(1);
      return true;
    }

    @Override
    public long pop() {
      long entry = deques.removeLast(deque, deque);
      if (entry != NO_ENTRY) {
        count(-1);
      }
      return entry;
    }

    private void count(int change) {
      counts.setOpaque(netPushes(deque), counts.getPlain(netPushes(deque)) + change);
    }

    @Override
    public long size() {
      return estimateSize(deque);
    }
  }

  private final class Thief implements DequeThief {
    private final int caller;
    private long stolen = DequeOwner.NO_ENTRY;

    Thief(int caller) {
      this.caller = caller;
    }

    @Override
    public Steal steal(int victim) {
      long entry = deques.removeFirst(caller, Objects.checkIndex(victim, owners.length));
      if (entry == DequeOwner.NO_ENTRY) {
        return Steal.EMPTY;
      }
      counts.getAndIncrement(steals(victim));
      stolen = entry;
      return Steal.TAKEN;
    }

    @Override
    public long stolen() {
      return stolen;
    }
  }
}
