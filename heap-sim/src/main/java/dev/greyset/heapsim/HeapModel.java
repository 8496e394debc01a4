package dev.greyset.heapsim;

import dev.greyset.deques.internal.RawMemory;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;

/**
 * A heap as its markers see it. It reads raw memory, so only markers that the heap will close ever
 * get it. Checking each header keeps even a root that is no object from leading out of bounds. The
 * methods are short so that the JIT always inlines them.
 */
record HeapModel(long address, long end) implements ObjectModel {
  /** This word and the header are on the cache lines of an object's first 14 slots. */
  private static final int PREFETCH_REACH = 56;

  @Override
  public Space space() {
    return new Space(Layout.START, end - Layout.START, Layout.ALIGNMENT, Layout.SMALLEST_OBJECT);
  }

  @Override
  public int slotCount(long object) {
    return checkSlots(object, RawMemory.getInt(address + checkHeader(object)));
  }

  private long checkHeader(long object) {
    if (object < 0 || object > lastHeader()) {
      throw notAnObject(object);
    }
    return object;
  }

  private int checkSlots(long object, int count) {
    if (object + Integer.toUnsignedLong(count) * Integer.BYTES > lastHeader()) {
      throw notAnObject(object);
    }
    return count;
  }

  private long lastHeader() {
    return end - Layout.HEADER_BYTES;
  }

  @Override
  public long slot(long object, int index) {
    return Layout.expand(RawMemory.getInt(address + Layout.slotOffset(object, index)));
  }

  @Override
  public long sizeOf(long object) {
    slotCount(object);
    return Layout.expand(RawMemory.getInt(address + object + Layout.SIZE_FIELD));
  }

  @Override
  public int prefetch(long object) {
    return object < 0 || object > lastHeader() - PREFETCH_REACH
        ? 0
        : loadBothLines(address + object);
  }

  private static int loadBothLines(long header) {
    return RawMemory.getInt(header) + RawMemory.getInt(header + PREFETCH_REACH);
  }

  private static IllegalArgumentException notAnObject(long object) {
    return new IllegalArgumentException(object + " is not an object of this heap");
  }
}
