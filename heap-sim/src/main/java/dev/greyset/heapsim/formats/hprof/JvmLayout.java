package dev.greyset.heapsim.formats.hprof;

import java.util.List;

/**
 * The widths, in bytes, from which a JVM's object sizes follow. An array's header has its length.
 */
record JvmLayout(String name, int header, int arrayHeader, int reference, int alignment) {
  private static final JvmLayout THIRTY_TWO_BIT = new JvmLayout("32-bit", 8, 12, 4, 8);

  /** Android dumps an instance's header as two fields of {@code Object}. */
  static final JvmLayout ANDROID = new JvmLayout("Android", 0, 12, 4, 8);

  /** Without compressed class pointers, an array's header was padded until JDK 23. */
  private static final List<JvmLayout> SIXTY_FOUR_BIT =
      List.of(
          new JvmLayout("compressed class pointers", 12, 16, 4, 8),
          new JvmLayout("compressed class pointers", 12, 16, 8, 8),
          new JvmLayout("compact headers", 8, 12, 4, 8),
          new JvmLayout("compact headers", 8, 12, 8, 8),
          new JvmLayout("full class pointers", 16, 24, 8, 8),
          new JvmLayout("full class pointers", 16, 20, 8, 8),
          new JvmLayout("full class pointers", 16, 24, 4, 8),
          new JvmLayout("full class pointers", 16, 20, 4, 8));

  /** Those that a dump may have, with the usual one first. */
  static List<JvmLayout> candidates(int idSize, boolean android) {
    if (android) {
      return List.of(ANDROID, THIRTY_TWO_BIT);
    }
    return idSize == Long.BYTES ? SIXTY_FOUR_BIT : List.of(THIRTY_TWO_BIT, ANDROID);
  }

  JvmLayout alignedTo(int bytes) {
    return new JvmLayout(name, header, arrayHeader, reference, bytes);
  }

  long align(long bytes) {
    return (bytes + alignment - 1) & -alignment;
  }

  long instanceBytes(DumpedClass type) {
    return align(header + type.primitiveBytes() + type.references() * reference);
  }

  /** The stack in a chunk is followed by a bitmap, with a bit wherever a reference could lie. */
  long stackBytes(long words) {
    long bits = words * Long.BYTES / reference;
    return (words + (bits + Long.SIZE - 1) / Long.SIZE) * Long.BYTES;
  }

  String describe() {
    return "%s: %d-byte headers, %d for arrays, %d-byte references, %d-byte alignment"
        .formatted(name, header == 0 ? Long.BYTES : header, arrayHeader, reference, alignment);
  }
}
