package dev.greyset.heapsim;

import dev.greyset.deques.internal.RawMemory;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;

/**
 * A heap as its markers see it. It reads raw memory, so only markers that the heap will close ever
 * get it. Checking each header keeps even a root that is no object from leading out of bounds.
 */
final class HeapModel implements ObjectModel {
  private final long address;
  private final long end;

  HeapModel(long address, long end) {
    this.address = address;
    this.end = end;
  }

  @Override
  public Space space() {
    return new Space(Layout.START, end - Layout.START, Layout.ALIGNMENT, Layout.SMALLEST_OBJECT);
  }

  @Override
  public int slotCount(long object) {
    long room = end - Layout.HEADER_BYTES - object;
    if ((object | room) < 0) {
      throw notAnObject(object);
    }
    int count = RawMemory.getInt(address + object);
    if (Integer.toUnsignedLong(count) * Integer.BYTES > room) {
      throw notAnObject(object);
    }
    return count;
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

  private static IllegalArgumentException notAnObject(long object) {
    return new IllegalArgumentException(object + " is not an object of this heap");
  }
}
