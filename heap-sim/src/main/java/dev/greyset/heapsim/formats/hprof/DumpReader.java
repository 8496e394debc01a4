package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Reads the entries of one heap dump, its roots and objects, into a heap. */
final class DumpReader {
  private static final int ROOT_JNI_GLOBAL = 0x01;
  private static final int ROOT_JNI_LOCAL = 0x02;
  private static final int ROOT_JAVA_FRAME = 0x03;
  private static final int ROOT_NATIVE_STACK = 0x04;
  private static final int ROOT_STICKY_CLASS = 0x05;
  private static final int ROOT_THREAD_BLOCK = 0x06;
  private static final int ROOT_MONITOR_USED = 0x07;
  private static final int ROOT_THREAD_OBJECT = 0x08;
  private static final int ROOT_UNKNOWN = 0xFF;
  private static final int CLASS = 0x20;
  private static final int INSTANCE = 0x21;
  private static final int OBJECT_ARRAY = 0x22;
  private static final int PRIMITIVE_ARRAY = 0x23;

  // Android's additions.
  private static final int ROOT_INTERNED_STRING = 0x89;
  private static final int ROOT_FINALIZING = 0x8A;
  private static final int ROOT_DEBUGGER = 0x8B;
  private static final int ROOT_REFERENCE_CLEANUP = 0x8C;
  private static final int ROOT_VM_INTERNAL = 0x8D;
  private static final int ROOT_JNI_MONITOR = 0x8E;
  private static final int UNREACHABLE = 0x90;
  private static final int PRIMITIVE_ARRAY_WITHOUT_DATA = 0xC3;
  private static final int HEAP_INFO = 0xFE;

  private static final int REFERENCE_TYPE = 2;

  /** By type, from 4: boolean, char, float, double, byte, short, int, long. */
  private static final int[] PRIMITIVE_BYTES = {0, 0, 0, 0, 1, 2, 4, 8, 1, 2, 4, 8};

  /** Thirty-two classes' worth of the most fields that a class can have. */
  private static final int MOST_FIELD_BYTES = 16 << 20;

  private final Load load;
  private final HprofInput in;
  private final int idSize;
  private final ObjectTable table;
  private final ObjectSizes sizes;
  private final Instances instances;

  DumpReader(Load load, HprofInput in, Referents referents, boolean android) {
    this.load = load;
    this.in = in;
    idSize = in.idSize();
    table = new ObjectTable(load, true);
    sizes = new ObjectSizes(table, idSize, android);
    instances = new Instances(load, table, sizes, referents, idSize);
  }

  /** Reads one entry, which must not go past the offset {@code end}. */
  void readEntry(long end) throws IOException {
    in.startRecord();
    int tag = in.readU1();
    switch (tag) {
      case INSTANCE -> readInstance(end);
      case OBJECT_ARRAY -> readObjectArray(end);
      case PRIMITIVE_ARRAY -> readPrimitiveArray(end, true);
      case PRIMITIVE_ARRAY_WITHOUT_DATA -> readPrimitiveArray(end, false);
      case CLASS -> readClass();
      case HEAP_INFO -> in.skip(4L + idSize);
      case UNREACHABLE -> in.skip(idSize);
      default -> readRoot(tag);
    }
    checkRoom(0, end);
  }

  Heap build() throws HeapFormatException {
    instances.finish();
    sizes.settle();
    if (table.size() == 0) {
      throw in.refuse("the file ends, and heap dump " + load.options().dump() + " has no objects");
    }
    return table.build();
  }

  private void checkRoom(long bytes, long end) throws HeapFormatException {
    if (bytes > end - in.offset()) {
      throw in.refuse(
          String.format(
              "an entry of %d bytes runs past the end of its heap dump record, at offset %d",
              in.offset() + bytes - in.recordOffset(), end));
    }
  }

  private void readRoot(int tag) throws IOException {
    int bytesAfterId =
        switch (tag) {
          case ROOT_UNKNOWN, ROOT_STICKY_CLASS, ROOT_MONITOR_USED, ROOT_INTERNED_STRING -> 0;
          case ROOT_FINALIZING, ROOT_DEBUGGER, ROOT_REFERENCE_CLEANUP, ROOT_VM_INTERNAL -> 0;
          case ROOT_NATIVE_STACK, ROOT_THREAD_BLOCK -> 4;
          case ROOT_JNI_LOCAL, ROOT_JAVA_FRAME, ROOT_THREAD_OBJECT, ROOT_JNI_MONITOR -> 8;
          case ROOT_JNI_GLOBAL -> idSize;
          default -> throw in.refuse(String.format("unknown heap dump entry type 0x%02X", tag));
        };
    table.addRoot(in.readId());
    in.skip(bytesAfterId);
  }

  /** Id, stack trace, class, length, data. */
  private void readInstance(long end) throws IOException {
    int header = 2 * idSize + 8;
    in.require(header);
    long id = in.id(0);
    long classId = in.id(idSize + 4);
    long length = in.u4(2 * idSize + 4);
    in.advance(header);
    checkRoom(length, end);
    if (length > MOST_FIELD_BYTES) {
      throw in.refuse("an instance claims " + length + " bytes of fields");
    }
    in.require((int) length);
    instances.add(id, classId, in, (int) length);
    in.advance((int) length);
  }

  /** Id, stack trace, length, class, elements. */
  private void readObjectArray(long end) throws IOException {
    in.require(idSize + 8);
    long id = in.id(0);
    long length = arrayLength();
    in.advance(idSize + 8);
    checkRoom((1 + length) * idSize, end);
    for (long slot = 0; slot <= length; slot++) {
      table.addSlot(in.readId());
    }
    sizes.addObject(id, true, 0, length);
  }

  /** Id, stack trace, length, type, elements. */
  private void readPrimitiveArray(long end, boolean hasData) throws IOException {
    in.require(idSize + 9);
    long id = in.id(0);
    long bytes = arrayLength() * primitiveBytes(in.u1(idSize + 8));
    in.advance(idSize + 9);
    long stored = hasData ? bytes : 0;
    checkRoom(stored, end);
    sizes.addObject(id, true, bytes, 0);
    in.skip(stored);
  }

  private long arrayLength() throws HeapFormatException {
    long length = in.u4(idSize + 4);
    if (length > Integer.MAX_VALUE) {
      throw in.refuse("an array claims " + length + " elements; Java allows 2^31-1");
    }
    return length;
  }

  private void readClass() throws IOException {
    long id = in.readId();
    in.skip(4); // stack trace
    long superId = in.readId();
    table.addSlot(superId);
    table.addSlot(in.readId()); // loader
    table.addSlot(in.readId()); // signers
    table.addSlot(in.readId()); // protection domain
    in.skip(2L * idSize + 4); // two reserved ids, and an instance size that tools disagree on
    for (int constants = in.readU2(); constants > 0; constants--) {
      in.skip(2); // index
      readValue();
    }
    long staticBytes = 0;
    int staticReferences = 0;
    for (int statics = in.readU2(); statics > 0; statics--) {
      in.skip(idSize); // name
      int bytes = readValue();
      staticBytes += bytes;
      staticReferences += bytes == 0 ? 1 : 0;
    }
    instances.addClass(readFields(id, superId), in.recordOffset());
    sizes.addClass(id, staticBytes, staticReferences);
  }

  /** Reads a type and a value. Returns a primitive's size, or adds a slot and returns 0. */
  private int readValue() throws IOException {
    int type = in.readU1();
    if (type == REFERENCE_TYPE) {
      table.addSlot(in.readId());
      return 0;
    }
    int bytes = primitiveBytes(type);
    in.skip(bytes);
    return bytes;
  }

  private DumpedClass readFields(long id, long superId) throws IOException {
    IntArrayList offsets = new IntArrayList();
    LongArrayList names = new LongArrayList();
    int bytes = 0;
    for (int fields = in.readU2(); fields > 0; fields--) {
      long name = in.readId();
      int type = in.readU1();
      if (type == REFERENCE_TYPE) {
        offsets.add(bytes);
        names.add(name);
      }
      bytes += type == REFERENCE_TYPE ? idSize : primitiveBytes(type);
    }
    return new DumpedClass(id, superId, bytes, offsets.toArray(), names.toArray());
  }

  private int primitiveBytes(int type) throws HeapFormatException {
    if (type >= PRIMITIVE_BYTES.length || PRIMITIVE_BYTES[type] == 0) {
      throw in.refuse(type + " is not a primitive type");
    }
    return PRIMITIVE_BYTES[type];
  }
}
