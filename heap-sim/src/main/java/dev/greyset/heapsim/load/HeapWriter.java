package dev.greyset.heapsim.load;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;

/**
 * Writes a heap of known size, in any order. Unlike the public builder it trusts its caller, on
 * whose word the marker will follow every slot unchecked: objects must tile the heap from {@link
 * #start}, each with a size from {@code HeapBuilder.sizeFor}, and every slot must be written, with
 * an object or {@link Heap#NULL}. Several threads may write at once, each its own objects.
 */
public interface HeapWriter extends AutoCloseable {
  /** The page size assumed in foreseeing how much of a heap becomes resident. */
  int PAGE_BYTES = 4096;

  /** The most that writing an object makes resident: pages of payload alone are not touched. */
  static long touchedBytes(int slots, long size) {
    return Math.min(size, HeapBuilder.sizeFor(slots, 0) + PAGE_BYTES);
  }

  /** The reference of the first object. */
  long start();

  /** Before any object is written: makes the page that holds this byte of the heap resident. */
  void touch(long offset);

  /** Before any object is written: lowers the size that the objects will add up to. */
  void cutTo(long bytes);

  void putHeader(long object, int slots, long size);

  void putSlot(long object, int index, long target);

  int slotCount(long object);

  long slot(long object, int index);

  /** Hands the memory over to a heap. The roots must be distinct. */
  Heap finish(long[] roots);

  /** The same, for a caller that has the counts, which spares a pass over the heap. */
  Heap finish(long[] roots, long objects, long references);

  /** Frees the memory, unless {@link #finish} has handed it over. */
  @Override
  void close();
}
