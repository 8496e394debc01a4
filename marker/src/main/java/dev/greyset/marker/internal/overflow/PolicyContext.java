package dev.greyset.marker.internal.overflow;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.marks.Marks;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.Lock;
import java.util.function.LongConsumer;

/**
 * What a marker shows of itself to its overflow policy.
 *
 * @param lockWait where its locks add the nanoseconds that threads wait for them
 */
public record PolicyContext(
    List<? extends DequeOwner> deques,
    long spaceBytes,
    int alignment,
    OptionalLong budgetBytes,
    Entries entries,
    Marks marks,
    LongConsumer lockWait)
    implements Overflow.Context {
  @Override
  public int workers() {
    return deques.size();
  }

  @Override
  public DequeOwner deque(int worker) {
    return deques.get(worker);
  }

  @Override
  public boolean isSparse() {
    return marks.sparse();
  }

  @Override
  public long offsetOf(long entry) {
    return entries.offsetOf(entry);
  }

  @Override
  public long nextMarked(long from, long to) {
    return marks.nextMarked(from, to);
  }

  @Override
  public Lock newLock() {
    return new TimedLock(lockWait);
  }
}
