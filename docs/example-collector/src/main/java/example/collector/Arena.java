package example.collector;

import dev.greyset.marker.Marker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import net.openhft.chronicle.core.UnsafeMemory;

/** One block of native memory, tiled with objects and free chunks, and allocated next-fit. */
final class Arena implements AutoCloseable {
  /** The size of the largest free chunk that a header can describe. */
  private static final long MOST_BYTES = 16L << 30;

  private final long start;
  private final long end;

  /** The addresses of the free chunks, in no order. */
  private final List<Long> free = new ArrayList<>();

  private int nextFit;
  private long sweptTo;

  Arena(long bytes) {
    if (bytes < Layout.SMALLEST_OBJECT || bytes > MOST_BYTES || bytes % Layout.WORD != 0) {
      throw new IllegalArgumentException(
          "a heap is a multiple of 8 bytes from 16 bytes to 16 GiB, not " + bytes);
    }
    start = UnsafeMemory.INSTANCE.allocate(bytes + Model.OVERREAD_BYTES);
    end = start + bytes;
    release(start, end);
  }

  Model model() {
    return new Model(start, end - start);
  }

  /** Returns {@link Collector#NULL} if no free chunk is large enough. */
  long allocate(int strongFields, int fields) {
    long bytes = Layout.bytesFor(fields);
    for (int tried = 0; tried < free.size(); tried++, nextFit++) {
      nextFit %= free.size();
      long chunk = free.get(nextFit);
      long spare = Layout.sizeOf(chunk) - bytes;
      if (spare >= 0) {
        if (spare > 0) {
          Layout.formatFree(chunk + bytes, spare);
          free.set(nextFit, chunk + bytes);
        } else {
          free.set(nextFit, free.get(free.size() - 1));
          free.remove(free.size() - 1);
        }
        Layout.formatObject(chunk, strongFields, fields);
        return chunk;
      }
    }
    return Collector.NULL;
  }

  /** Frees the gaps between marked objects, without visiting the dead objects in them. */
  void sweep(Marker marker) {
    free.clear();
    nextFit = 0;
    sweptTo = start;
    marker.forEachMarked(
        object -> {
          release(sweptTo, object);
          sweptTo = object + Layout.sizeOf(object);
        });
    release(sweptTo, end);
  }

  void forEachObject(LongConsumer action) {
    for (long chunk = start; chunk < end; chunk += Layout.sizeOf(chunk)) {
      if (!Layout.isFree(chunk)) {
        action.accept(chunk);
      }
    }
  }

  private void release(long from, long to) {
    if (from < to) {
      Layout.formatFree(from, to - from);
      free.add(from);
    }
  }

  @Override
  public void close() {
    UnsafeMemory.INSTANCE.freeMemory(start, end - start);
  }
}
