package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static dev.greyset.deques.internal.linked.NodeRegion.next;
import static dev.greyset.deques.internal.linked.NodeRegion.tail;

import dev.greyset.deques.internal.memory.Memory;

/** {@link SundellTsigas} deques in one region. Each operation leases a reclaimer. */
public final class SundellTsigasDeques implements Deques {
  private final NodeRegion region;
  private final Reclaimer[] reclaimers;

  public SundellTsigasDeques(Shape shape, Memory.Allocator allocator) {
    region = new NodeRegion(shape, allocator);
    reclaimers = Reclaimer.allOf(region);
  }

  @Override
  public boolean addFirst(int caller, int deque, long entry) {
    Reclaimer reclaimer = Reclaimer.lease(reclaimers, caller);
    boolean added = SundellTsigas.pushLeft(reclaimer, region.head(deque), entry);
    reclaimer.endLease();
    return added;
  }

  @Override
  public boolean addLast(int caller, int deque, long entry) {
    Reclaimer reclaimer = Reclaimer.lease(reclaimers, caller);
    boolean added = SundellTsigas.pushRight(reclaimer, tail(region.head(deque)), entry);
    reclaimer.endLease();
    return added;
  }

  @Override
  public long removeFirst(int caller, int deque) {
    int head = region.head(deque);
    // PL3 and PL4 ahead of the lease, so that idle thieves write nothing.
    if (region.memory.getIntVolatile(next(head)) == tail(head)) {
      return NO_ENTRY;
    }
    Reclaimer reclaimer = Reclaimer.lease(reclaimers, caller);
    long entry = SundellTsigas.popLeft(reclaimer, head, tail(head));
    reclaimer.endLease();
    return entry;
  }

  @Override
  public long removeLast(int caller, int deque) {
    int head = region.head(deque);
    Reclaimer reclaimer = Reclaimer.lease(reclaimers, caller);
    long entry = SundellTsigas.popRight(reclaimer, head, tail(head));
    reclaimer.endLease();
    return entry;
  }

  @Override
  public long peakBytes() {
    return region.peakBytes();
  }

  @Override
  public void reset() {
    region.reset();
  }

  @Override
  public void close() {
    region.memory.close();
  }
}
