package example.collector;

import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;

/** All that Greyset is told about the heap. Null is address 0, which lies outside the space. */
record Model(long start, long bytes) implements ObjectModel {
  /** How far past the last object it may read. The arena has that much to spare. */
  static final int OVERREAD_BYTES = 16 * Layout.WORD;

  @Override
  public Space space() {
    return new Space(start, bytes, Layout.WORD, Layout.SMALLEST_OBJECT);
  }

  /** A collection starts when the arena is full. */
  @Override
  public boolean isDense() {
    return true;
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

  /** Always eight words, fields or not, which spares a branch that is hard to predict. */
  @Override
  public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
    for (int i = 0; i < 8; i++) {
      into[at + i] = Layout.get(object + (long) first * Layout.WORD, i);
    }
  }

  @Override
  public long sizeOf(long object) {
    return Layout.sizeOf(object);
  }

  /**
   * Loads from the header's cache line and the next two, which two blocks of fields can reach. The
   * third pays on the heaps of real programs, and costs time where all objects are tiny.
   */
  @Override
  public int prefetch(long object) {
    return slotCount(object) + Layout.peek(object + 64) + Layout.peek(object + 128);
  }
}
