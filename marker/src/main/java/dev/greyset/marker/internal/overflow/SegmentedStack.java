package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.ArrayList;
import java.util.List;

/** An unbounded stack of entries in native memory, for one thread at a time. */
final class SegmentedStack implements AutoCloseable {
  private static final int SEGMENT_ENTRIES = 4096;
  private static final long SEGMENT_BYTES = (long) SEGMENT_ENTRIES * Long.BYTES;
  private static final int SIZE = 0;
  private static final int PEAK = 1;

  private final List<NativeMemory> segments = new ArrayList<>();
  private final PaddedLongs counts = new PaddedLongs(2);

  long size() {
    return counts.get(SIZE);
  }

  /** The entries' own memory at its peak, without the unused end of the last segment. */
  long peakBytes() {
    return counts.get(PEAK) * Long.BYTES;
  }

  void push(long entry) {
    long index = size();
    if (index == (long) segments.size() * SEGMENT_ENTRIES) {
      segments.add(NativeMemory.allocate(SEGMENT_BYTES));
    }
    segmentOf(index).putLong(offsetOf(index), entry);
    counts.set(SIZE, index + 1);
    counts.raise(PEAK, index + 1);
  }

  long pop() {
    long index = size() - 1;
    if (index < 0) {
      return NO_ENTRY;
    }
    counts.set(SIZE, index);
    return get(index);
  }

  /** The oldest entry has index 0. */
  long get(long index) {
    return segmentOf(index).getLong(offsetOf(index));
  }

  /** Moves up to {@code most} of the newest entries to a deque, until it refuses one. */
  void moveTo(DequeOwner deque, long most) {
    for (long left = Math.min(most, size()); left > 0; left--) {
      long entry = pop();
      if (!deque.push(entry)) {
        push(entry);
        return;
      }
    }
  }

  /** Empties the stack but keeps its segments, as the deques keep their memory between cycles. */
  void reset() {
    counts.clear();
  }

  @Override
  public void close() {
    segments.forEach(NativeMemory::free);
    segments.clear();
    reset();
  }

  private NativeMemory segmentOf(long index) {
    return segments.get((int) (index / SEGMENT_ENTRIES));
  }

  private static long offsetOf(long index) {
    return (index & (SEGMENT_ENTRIES - 1)) * Long.BYTES;
  }
}
