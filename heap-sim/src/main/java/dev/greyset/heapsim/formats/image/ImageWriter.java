package dev.greyset.heapsim.formats.image;

import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Encodes a heap. */
public final class ImageWriter {
  private ImageWriter() {}

  public static void write(Heap heap, WritableByteChannel channel) throws IOException {
    IntOutput out = new IntOutput(channel);
    new Header(heap.objectCount(), heap.end() - heap.start(), heap.rootCount()).write(out);
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      int slots = heap.slotCount(object);
      out.write(slots);
      out.write(words(heap.sizeOf(object)));
      for (int i = 0; i < slots; i++) {
        out.write(words(heap.slot(object, i)));
      }
    }
    for (long root : heap.roots()) {
      out.write(words(root));
    }
    out.writeChecksum();
  }

  private static int words(long bytes) {
    return (int) (bytes / Header.WORD);
  }
}
