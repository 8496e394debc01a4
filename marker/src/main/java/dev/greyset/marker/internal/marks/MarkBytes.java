package dev.greyset.marker.internal.marks;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.deques.internal.memory.RawMemory;
import dev.greyset.marker.Space;
import java.nio.ByteOrder;

/**
 * The library's marks, flat: a byte for each smallest-object's worth of the space. It is 0 if
 * unmarked, and otherwise says where in that stretch the marked object starts.
 *
 * <p>Bytes rather than bits let a plain store mark an object without losing a neighbour's mark; a
 * shared bitmap needs a CAS, which makes two threads slower than one on a random graph. The price
 * is that two workers now and then both claim an object, unless the marks are made atomic.
 */
public record MarkBytes(
    NativeMemory table, long address, int stretchShift, int alignmentShift, boolean atomic)
    implements Marks {
  private static final int BYTE_ORDER_FLIP =
      ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? 3 : 0;

  /** How many places in a stretch a mark can tell apart, while staying a positive byte. */
  private static final int MOST_STARTS = 64;

  public static MarkBytes allocate(Space space, boolean atomic) {
    int alignmentShift = Integer.numberOfTrailingZeros(space.alignment());
    int stretchShift = stretchShiftOf(space);
    NativeMemory table =
        NativeMemory.allocateCleared(((space.bytes() >>> stretchShift) + Long.BYTES) & -Long.BYTES);
    return new MarkBytes(table, table.address(), stretchShift, alignmentShift, atomic);
  }

  static int stretchShiftOf(Space space) {
    return Integer.numberOfTrailingZeros(
        Math.min(Integer.highestOneBit(space.smallestObject()), MOST_STARTS * space.alignment()));
  }

  @Override
  public boolean sparse() {
    return false;
  }

  @Override
  public long origin() {
    return address;
  }

  @Override
  public byte peek(long location) {
    return RawMemory.getByte(location);
  }

  @Override
  public boolean claim(long offset) {
    // Reading first keeps the cache line of a popular object's mark shared.
    return RawMemory.getByte(markOf(offset)) == 0 && set(offset);
  }

  @Override
  public int claimCandidate(long offset) {
    return atomic
        ? Marks.super.claimCandidate(offset)
        : overwrite(markOf(offset), valueFor(offset));
  }

  /** Without a branch, which a batch's second reference to an object would make hard to predict. */
  static int overwrite(long mark, byte value) {
    int old = RawMemory.getByte(mark);
    RawMemory.putByte(mark, value);
    return (old - 1) >>> 31;
  }

  private long markOf(long offset) {
    return address + (offset >>> stretchShift);
  }

  private boolean set(long offset) {
    return set(markOf(offset), valueFor(offset), atomic);
  }

  static boolean set(long mark, byte value, boolean atomic) {
    if (atomic) {
      return claimAtomically(mark, value);
    }
    RawMemory.putByte(mark, value);
    return true;
  }

  private static boolean claimAtomically(long mark, byte value) {
    long word = mark & -Integer.BYTES;
    int shift = ((int) (mark - word) ^ BYTE_ORDER_FLIP) * Byte.SIZE;
    while (true) {
      int seen = RawMemory.getInt(word);
      if (((seen >>> shift) & 0xff) != 0) {
        return false;
      }
      // Forbids two workers both finding the byte clear and both going on to visit the object.
      if (RawMemory.compareAndSetInt(word, seen, seen | (value << shift))) {
        return true;
      }
    }
  }

  private byte valueFor(long offset) {
    return valueFor(offset, stretchShift, alignmentShift);
  }

  static byte valueFor(long offset, int stretchShift, int alignmentShift) {
    return (byte) ((((int) offset & ((1 << stretchShift) - 1)) >>> alignmentShift) + 1);
  }

  @Override
  public boolean isMarked(long offset) {
    return table.getByte(offset >>> stretchShift) == valueFor(offset);
  }

  @Override
  public void blacken(long offset) {
    table.putByte(offset >>> stretchShift, valueFor(offset));
  }

  @Override
  public long nextMarked(long from, long to) {
    return sweep(table, 0, from, to, stretchShift, alignmentShift);
  }

  /** {@link #nextMarked} in a table where the first stretch's mark would be at {@code origin}. */
  static long sweep(
      NativeMemory table, long origin, long from, long to, int stretchShift, int alignmentShift) {
    long end = ((to - 1) >> stretchShift) + 1;
    for (long index = from >>> stretchShift; index < end; index++) {
      if ((index & (Long.BYTES - 1)) == 0 && table.getLong(origin + index) == 0) {
        index += Long.BYTES - 1;
        continue;
      }
      long value = table.getByte(origin + index);
      long offset = (index << stretchShift) + ((value - 1) << alignmentShift);
      if (value != 0 && offset >= from) {
        return Math.min(offset, to);
      }
    }
    return to;
  }

  @Override
  public void clear() {
    table.clear(0, table.size());
  }

  @Override
  public void close() {
    table.close();
  }
}
