package example.collector;

import net.openhft.chronicle.core.UnsafeMemory;

/**
 * How an object lies in memory. A reference is its address, and nothing here checks one.
 *
 * <pre>
 * +0  int     the number of strong fields, which come first
 * +4  int     the number of fields in all, or its complement in a free chunk
 * +8  long[]  fields: strong references, then words that marking ignores
 * </pre>
 */
final class Layout {
  static final int WORD = 8;

  /** Every object has a field, so that none is smaller than this. A free chunk may have none. */
  static final int SMALLEST_OBJECT = 2 * WORD;

  private Layout() {}

  static long bytesFor(long fields) {
    return WORD + WORD * fields;
  }

  static int strongFields(long object) {
    return UnsafeMemory.unsafeGetInt(object);
  }

  static int fields(long object) {
    return UnsafeMemory.unsafeGetInt(object + 4);
  }

  static boolean isFree(long chunk) {
    return fields(chunk) < 0;
  }

  /** The size of an object or a free chunk. */
  static long sizeOf(long chunk) {
    return bytesFor(isFree(chunk) ? ~fields(chunk) : fields(chunk));
  }

  static long get(long object, int field) {
    return UnsafeMemory.unsafeGetLong(object + bytesFor(field));
  }

  static void set(long object, int field, long value) {
    UnsafeMemory.unsafePutLong(object + bytesFor(field), value);
  }

  static void formatObject(long address, int strongFields, int fields) {
    UnsafeMemory.unsafePutInt(address, strongFields);
    UnsafeMemory.unsafePutInt(address + 4, fields);
    for (int field = 0; field < fields; field++) {
      set(address, field, 0);
    }
  }

  static void formatFree(long address, long bytes) {
    UnsafeMemory.unsafePutInt(address, 0);
    UnsafeMemory.unsafePutInt(address + 4, ~Math.toIntExact(bytes / WORD - 1));
  }

  /** Reads whatever lies at an address in the arena. */
  static int peek(long address) {
    return UnsafeMemory.unsafeGetInt(address);
  }
}
