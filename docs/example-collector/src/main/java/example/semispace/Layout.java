package example.semispace;

import net.openhft.chronicle.core.UnsafeMemory;

/**
 * An object is a header word and then its fields, references first. The header holds the two
 * counts, or once the object is copied, the copy's address with the lowest bit set.
 */
final class Layout {
  static final int WORD = 8;
  static final long FORWARDED = 1;

  private Layout() {}

  static long header(int references, int fields) {
    return (long) references << 32 | (long) fields << 1;
  }

  static int references(long header) {
    return (int) (header >>> 32);
  }

  static int fields(long header) {
    return (int) header >>> 1;
  }

  static long bytes(long header) {
    return WORD + (long) WORD * fields(header);
  }

  static long headerOf(long object) {
    return UnsafeMemory.unsafeGetLong(object);
  }

  static long get(long object, int field) {
    return UnsafeMemory.unsafeGetLong(object + WORD + (long) WORD * field);
  }

  static void set(long object, int field, long value) {
    UnsafeMemory.unsafePutLong(object + WORD + (long) WORD * field, value);
  }

  static void copy(long object, long header, long to) {
    UnsafeMemory.unsafePutLong(to, header);
    for (int field = 0; field < fields(header); field++) {
      set(to, field, get(object, field));
    }
  }
}
