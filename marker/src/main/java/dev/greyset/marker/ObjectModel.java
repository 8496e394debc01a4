package dev.greyset.marker;

import dev.greyset.marker.internal.scan.Graph;

/**
 * All that a marker knows of a heap. A reference is any 64-bit number that the model chooses,
 * usually an address. Every worker calls these methods at once, in its innermost loop.
 *
 * <p>The marker ignores any slot or root that lies outside the {@link #space}, which is how null is
 * expressed. It takes on trust that one inside it is the start of an object, and that an object's
 * slot count stays the same during a cycle. {@link MarkerOptions#withChecks} tests these promises.
 */
public interface ObjectModel {
  /**
   * Where objects can be, now or later. A marker asks before and after each round, and throws
   * {@link IllegalStateException} if the answer has changed.
   */
  Space space();

  /**
   * Whether objects fill most of the space. The library's marks are then one flat table, which is
   * faster to mark in, but is allocated, cleared and swept whole. Asked when a marker is made.
   */
  default boolean isDense() {
    return false;
  }

  /** Counts an object's reference slots, null ones too. */
  int slotCount(long object);

  /** Reads a slot. The index is from 0 to just below the object's {@link #slotCount}. */
  long slot(long object, int index);

  /** An object's size in bytes. Marking never asks; {@link Marker#markedBytes} does. */
  long sizeOf(long object);

  /**
   * Copies a block of an object's slots, from index {@code first} on, to the 8 elements of an array
   * from {@code at} on. Only the slots below {@code slotCount} matter, and there may be none. The
   * index is a multiple of 8.
   *
   * <p>A model whose slots lie side by side gains by copying all 8 elements regardless, if it can
   * read that far: where a loop over an object's few slots ends is hard for the processor to
   * predict.
   */
  default void copyBlock(long object, int first, int slotCount, long[] into, int at) {
    int count = Math.min(slotCount - first, Graph.BLOCK_SLOTS);
    for (int i = 0; i < count; i = Graph.uncounted(i + 1)) {
      into[at + i] = slot(object, first + i);
    }
  }

  /**
   * Brings an object into the cache by loading from it, and returns any number that depends on
   * those loads. The default loads the header. A model gains by also loading from the next cache
   * line, into which slots often reach: from a fixed distance, so that neither load waits for the
   * other. The reference always lies in the space, and a check of it would slow the loads down.
   */
  default int prefetch(long object) {
    return slotCount(object);
  }
}
