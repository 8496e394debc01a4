package dev.greyset.marker;

import dev.greyset.deques.internal.NativeMemory;
import dev.greyset.deques.internal.RawMemory;
import java.nio.ByteOrder;

/**
 * The library's marks: a byte for each smallest-object's worth of the space. It is 0 if unmarked,
 * and otherwise says where in that stretch the marked object starts.
 *
 * <p>Bytes rather than bits let a plain store mark an object without losing a neighbour's mark; a
 * shared bitmap needs a CAS, which makes two threads slower than one on a random graph. The price
 * is that two workers now and then both claim an object, unless the marks are made atomic.
 */
final class MarkBytes implements Marks {
  private static final int BYTE_ORDER_FLIP =
      ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? 3 : 0;

  /** How many places in a stretch a mark can tell apart, while staying a positive byte. */
  private static final int MOST_STARTS = 64;

  private final NativeMemory table;
  private final long address;
  private final int stretchShift;
  private final int alignmentShift;
  private final int stretchMask;
  private final boolean atomic;

  MarkBytes(Space space, boolean atomic) {
    this.atomic = atomic;
    int stretch =
        Math.min(Integer.highestOneBit(space.smallestObject()), MOST_STARTS * space.alignment());
    stretchShift = Integer.numberOfTrailingZeros(stretch);
    alignmentShift = Integer.numberOfTrailingZeros(space.alignment());
    stretchMask = stretch - 1;
    table =
        NativeMemory.allocateCleared(((space.bytes() >>> stretchShift) + Long.BYTES) & -Long.BYTES);
    address = table.address();
  }

  @Override
  public int unmarked(long offset) {
    return (RawMemory.getByte(address + (offset >>> stretchShift)) - 1) >>> 31;
  }

  @Override
  public boolean claim(long offset) {
    long mark = address + (offset >>> stretchShift);
    // Reading first keeps the cache line of a popular object's mark shared.
    if (RawMemory.getByte(mark) != 0) {
      return false;
    }
    if (atomic) {
      return claimAtomically(mark, valueFor(offset));
    }
    RawMemory.putByte(mark, valueFor(offset));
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
    return (byte) ((((int) offset & stretchMask) >>> alignmentShift) + 1);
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
    long end = (to + stretchMask) >>> stretchShift;
    for (long index = from >>> stretchShift; index < end; index++) {
      if ((index & (Long.BYTES - 1)) == 0 && table.getLong(index) == 0) {
        index += Long.BYTES - 1;
        continue;
      }
      long value = table.getByte(index);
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
