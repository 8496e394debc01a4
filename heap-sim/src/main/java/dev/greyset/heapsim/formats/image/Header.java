package dev.greyset.heapsim.formats.image;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import java.io.IOException;

/** The start of an image. */
record Header(long objects, long bytes, long roots) {
  /** The bytes 0x89, "GREY", CR, LF, 0x1A, which a transfer in text mode would alter. */
  static final long MAGIC = 0x1a0a0d5945524789L;

  /** The unit of sizes and references, in bytes. */
  static final int WORD = 8;

  /** The reference of the first object, in bytes. */
  static final long FIRST_OBJECT = 16;

  private static final int VERSION = 1;

  void write(IntOutput out) throws IOException {
    out.writeLong(MAGIC);
    out.write(VERSION);
    out.writeLong(objects);
    out.writeLong(bytes);
    out.writeLong(roots);
    out.writeChecksum();
  }

  static Header read(IntInput in) throws IOException {
    in.readLong(); // The magic number, by which the file was recognised.
    long version = in.readUnsigned();
    if (version != VERSION) {
      throw in.refuse(
          "the heap image has version %s, and this Greyset reads version %s"
              .formatted(version, VERSION));
    }
    Header header = new Header(in.readLong(), in.readLong(), in.readLong());
    in.expectChecksum();
    if (header.bytes < 0
        || header.bytes > Heap.MOST_BYTES
        || header.objects < 0
        || header.objects > header.bytes / HeapBuilder.sizeFor(0, 0)
        || header.roots < 0
        || header.roots > Math.min(header.objects, Integer.MAX_VALUE / 2)) {
      throw in.damaged(
          "no heap has %s objects, %s bytes and %s roots"
              .formatted(header.objects, header.bytes, header.roots));
    }
    return header;
  }
}
