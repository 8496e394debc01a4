package dev.greyset.marker.internal.overflow;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.marks.Marks;
import java.util.List;

/** What a marker shows of itself to its overflow policy. */
public record PolicyContext(
    List<? extends DequeOwner> deques, long spaceBytes, Entries entries, Marks marks)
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
  public long offsetOf(long entry) {
    return entries.offsetOf(entry);
  }

  @Override
  public long nextMarked(long from, long to) {
    return marks.nextMarked(from, to);
  }
}
