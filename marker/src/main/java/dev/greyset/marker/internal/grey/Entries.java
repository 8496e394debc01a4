package dev.greyset.marker.internal.grey;

import dev.greyset.marker.Space;
import org.jspecify.annotations.Nullable;

/**
 * How grey work is written as a deque entry. A whole object is its offset from the start of the
 * space. Part of a large array is a flag, a chunk number and the offset in aligned units, or the
 * array's number if the space is too large for that. In the plain loop it stands for all chunks
 * from that one on; for the tuned loop, see {@link #split}.
 */
public final class Entries {
  /** HotSpot's choice too. Much smaller chunks make the deque traffic show. */
  public static final int CHUNK_SLOTS = 2048;

  private static final int INDEX_BITS = 42;

  /** Every offset is below this, which is also the flag of a part. */
  public static final long OFFSET_LIMIT = 1L << 62;

  /** The most entries that {@link #split} makes: one for each bit of a chunk number. */
  public static final int MOST_PARTS = 20;

  private static final long REST_OF_ARRAY = OFFSET_LIMIT;

  private final int alignmentShift;

  /** Null if offsets fit. Replaced only between cycles. */
  private @Nullable ArrayNumbers arrays;

  public Entries(Space space) {
    alignmentShift = Integer.numberOfTrailingZeros(space.alignment());
    arrays = space.bytes() >>> alignmentShift < 1L << INDEX_BITS ? null : new ArrayNumbers();
  }

  /** Before a cycle: the entries of earlier ones lose their meaning. */
  public void reset() {
    if (arrays != null) {
      arrays = new ArrayNumbers();
    }
  }

  public static boolean isWholeObject(long entry) {
    return entry < REST_OF_ARRAY;
  }

  /** The first slot that an entry stands for. */
  public static int firstSlot(long entry) {
    return isWholeObject(entry) ? 0 : (int) ((entry - REST_OF_ARRAY) >>> INDEX_BITS) * CHUNK_SLOTS;
  }

  /** Where to stop scanning, when starting at slot {@code first} of {@code count}. */
  public static int endOfChunk(int first, int count) {
    return count - first > CHUNK_SLOTS ? first + CHUNK_SLOTS : count;
  }

  public long offsetOf(long entry) {
    return isWholeObject(entry) ? entry : arrayAt(entry & ((1L << INDEX_BITS) - 1));
  }

  private long arrayAt(long index) {
    return arrays == null ? index << alignmentShift : arrays.offsetOf(index);
  }

  private long indexOf(long array) {
    return arrays == null ? array >>> alignmentShift : arrays.numberOf(array);
  }

  /**
   * Adds entries for what a part of an array has beyond its first chunk, and returns the new size.
   * A part has as many chunks as the lowest set bit of its first chunk's number, and a whole object
   * has all. So the oldest entry, which a thief comes to first, is about half, and the next a
   * quarter.
   */
  public int split(long offset, int first, int slotCount, long[] stack, int size) {
    int span = Integer.highestOneBit(slotCount - first - 1);
    if (first > 0) {
      span = Math.min(span, Integer.lowestOneBit(first) / 2);
    }
    int next = size;
    for (; span >= CHUNK_SLOTS; span /= 2) {
      stack[next++] = restOfArray(offset, first + span);
    }
    return next;
  }

  /** The entry for an object's slots from {@code first} on, which must start a chunk. */
  public long restOfArray(long offset, int first) {
    return REST_OF_ARRAY | ((long) (first / CHUNK_SLOTS) << INDEX_BITS) | indexOf(offset);
  }
}
