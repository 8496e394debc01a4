package example.semispace;

import dev.greyset.marker.MovingModel;
import dev.greyset.marker.Space;
import java.util.List;
import net.openhft.chronicle.core.UnsafeMemory;

/** All that Greyset is told about the heap. Each worker copies into a buffer of its own. */
record Evacuation(List<Chunks.Buffer> buffers) implements MovingModel {
  /** Every address that a process can have, but for the lowest, among which is null. */
  @Override
  public Space space() {
    return new Space(0x10000, (1L << 47) - 0x10000, Layout.WORD, 2 * Layout.WORD);
  }

  /** Copies first and then races to install the copy, so that no worker waits for another. */
  @Override
  public long forward(int worker, long object) {
    // Acquire: forbids finding another worker's copy and then reading it unwritten.
    long header = UnsafeMemory.INSTANCE.readVolatileLong(null, object);
    if ((header & Layout.FORWARDED) != 0) {
      return header - Layout.FORWARDED;
    }
    long copy = buffers.get(worker).allocate(Layout.bytes(header));
    Layout.copy(object, header, copy);
    // Releases: forbids the address being seen before the fields.
    if (UnsafeMemory.INSTANCE.compareAndSwapLong(object, header, copy + Layout.FORWARDED)) {
      return copy;
    }
    buffers.get(worker).takeBack(copy);
    return forward(worker, object);
  }

  @Override
  public int slotCount(long object) {
    return Layout.references(Layout.headerOf(object));
  }

  @Override
  public long slot(long object, int index) {
    return Layout.get(object, index);
  }

  @Override
  public void setSlot(long object, int index, long reference) {
    Layout.set(object, index, reference);
  }

  @Override
  public long sizeOf(long object) {
    return Layout.bytes(Layout.headerOf(object));
  }
}
