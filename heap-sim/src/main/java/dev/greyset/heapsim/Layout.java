package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * How an object lies in a heap's memory. A reference is the object's offset in bytes.
 *
 * <pre>
 * +0  int      number of slots
 * +4  int      size in 8-byte words, unsigned
 * +8  int[]    slots: a reference divided by 8, unsigned, or 0 for null
 *     payload  never read or written
 * </pre>
 */
final class Layout {
  static final int ALIGNMENT_SHIFT = 3;
  static final int ALIGNMENT = 1 << ALIGNMENT_SHIFT;
  static final int SMALLEST_OBJECT = 16;
  static final int SIZE_FIELD = 4;
  static final int HEADER_BYTES = 8;

  /** The first object's offset, which leaves 0 free to mean null. */
  static final long START = 16;

  /** How far past the last object the marking loops may read. They ignore what they find. */
  static final int OVERREAD_BYTES = 64;

  private Layout() {}

  /** Memory for a heap whose objects end at or before this offset. */
  static NativeMemory allocate(long end) {
    return NativeMemory.allocate(end + OVERREAD_BYTES);
  }

  static long slotOffset(long object, int index) {
    return object + HEADER_BYTES + (long) index * Integer.BYTES;
  }

  static int compress(long bytes) {
    return (int) (bytes >>> ALIGNMENT_SHIFT);
  }

  static long expand(int words) {
    return Integer.toUnsignedLong(words) << ALIGNMENT_SHIFT;
  }
}
