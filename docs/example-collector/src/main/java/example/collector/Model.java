package example.collector;

import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;

/** All that Greyset is told about the heap. Null is address 0, which lies outside the space. */
record Model(long start, long bytes) implements ObjectModel {
  @Override
  public Space space() {
    return new Space(start, bytes, Layout.WORD, Layout.SMALLEST_OBJECT);
  }

  /** Strong fields only: the collector deals with weak ones itself. */
  @Override
  public int slotCount(long object) {
    return Layout.strongFields(object);
  }

  @Override
  public long slot(long object, int index) {
    return Layout.get(object, index);
  }

  @Override
  public long sizeOf(long object) {
    return Layout.sizeOf(object);
  }

  /** Loads from the header's cache line and the next, where the fields may continue. */
  @Override
  public int prefetch(long object) {
    return slotCount(object) + Layout.peek(Math.min(object + 56, start + bytes - Layout.WORD));
  }
}
