package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.DumpedJvm;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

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
  private static final int INT_TYPE = 10;

  // An Android string's data is its length, hash, invented reference, and the 8-byte header.
  private static final int STRING_VALUE_AT = 8;
  private static final int STRING_DATA_BYTES = 20;
  private static final int STRING_BYTES = 16;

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
  private final Names names;
  private final LongHashSet globalRoots = new LongHashSet();

  DumpReader(Load load, HprofInput in, Names names, boolean android) {
    this.load = load;
    this.in = in;
    this.names = names;
    idSize = in.idSize();
    table = new ObjectTable(load, true);
    sizes = new ObjectSizes(table, idSize, android);
    instances = new Instances(load, table, sizes, names, idSize);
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

  boolean isEmpty() {
    return table.size() == 0 && !instances.anyWaits();
  }

  /** Makes the heap. {@code cut} says how the file is cut short, if it is. */
  Heap build(Optional<String> cut) throws HeapFormatException {
    table.discardSlots();
    long leftOut = instances.finish(cut.isPresent());
    if (table.size() == 0) {
      throw in.refuse("the file ends, and heap dump " + load.options().dump() + " has no objects");
    }
    if (cut.isPresent()) {
      load.warn(
          cut.get()
              + "; loaded only the entries before offset "
              + in.recordOffset()
              + (leftOut > 0 ? ", less " + leftOut + " whose classes are missing" : ""));
    }
    String layout = sizes.settle();
    Heap heap =
        table.build(
            new ObjectTable.Shapes() {
              @Override
              public long sourceBytes(long id, long shape) {
                return sizes.bytes(id, shape);
              }

              /**
               * Class data sharing keeps its objects in arrays that are dumped as JNI globals. The
               * class objects among them are not dumped until their classes are loaded.
               */
              @Override
              public boolean mayDangle(long id, long shape) {
                return ObjectSizes.isObjectArray(shape)
                    && globalRoots.contains(id)
                    && sizes.isHotSpot()
                    && cut.isEmpty();
              }
            });
    load.setJvm(new DumpedJvm(layout, table.sourceBytes()));
    return heap;
  }

  private void checkRoom(long bytes, long end) throws HeapFormatException {
    if (bytes > end - in.offset()) {
      throw in.refuse(
          "an entry of %d bytes runs past the end of its heap dump record"
              .formatted(in.offset() + bytes - in.recordOffset()));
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
    long id = in.readId();
    in.skip(bytesAfterId);
    table.addRoot(id);
    if (tag == ROOT_JNI_GLOBAL) {
      globalRoots.add(id);
    }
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
    if (length == STRING_DATA_BYTES && idSize == Integer.BYTES && isAndroidString(id)) {
      readAndroidString(id, classId, end);
      return;
    }
    instances.add(id, classId, 0, in, (int) length);
    in.advance((int) length);
  }

  /**
   * On Android a string's characters lie inside it. The dump makes up a reference to them, and then
   * an array with their address, or one within the string if it is empty. No real object could lie
   * there, so this needs neither names nor the version, which hprof-conv changes.
   */
  private boolean isAndroidString(long id) throws IOException {
    long value = in.id(STRING_VALUE_AT);
    return (value == id + STRING_BYTES || value == id + Long.BYTES)
        && in.has(STRING_DATA_BYTES + 1 + idSize + 9)
        && (in.u1(STRING_DATA_BYTES) == PRIMITIVE_ARRAY
            || in.u1(STRING_DATA_BYTES) == PRIMITIVE_ARRAY_WITHOUT_DATA)
        && in.id(STRING_DATA_BYTES + 1) == value;
  }

  /** Reads a string's data and the array after it as one object, with a null for the reference. */
  private void readAndroidString(long id, long classId, long end) throws IOException {
    int array = STRING_DATA_BYTES + 1;
    long bytes = arrayLength(array) * primitiveBytes(in.u1(array + idSize + 8));
    long entries = array + idSize + 9 + (in.u1(array - 1) == PRIMITIVE_ARRAY ? bytes : 0);
    checkRoom(entries, end);
    int value = in.position() + STRING_VALUE_AT;
    Arrays.fill(in.buffer(), value, value + idSize, (byte) 0);
    instances.add(id, classId, STRING_BYTES + bytes, in, STRING_DATA_BYTES);
    in.skip(entries);
  }

  /** Id, stack trace, length, class, elements. */
  private void readObjectArray(long end) throws IOException {
    in.require(idSize + 8);
    long id = in.id(0);
    long length = arrayLength(0);
    in.advance(idSize + 8);
    checkRoom((1 + length) * idSize, end);
    for (long slot = 0; slot <= length; slot++) {
      table.addSlot(in.readId());
    }
    sizes.addObjectArray(id, length);
  }

  /** Id, stack trace, length, type, elements. */
  private void readPrimitiveArray(long end, boolean hasData) throws IOException {
    in.require(idSize + 9);
    long id = in.id(0);
    long bytes = arrayLength(0) * primitiveBytes(in.u1(idSize + 8));
    in.advance(idSize + 9);
    long stored = hasData ? bytes : 0;
    checkRoom(stored, end);
    in.skip(stored);
    sizes.addPrimitiveArray(id, bytes);
  }

  /** Of the array whose id is {@code at} bytes ahead. */
  private long arrayLength(int at) throws HeapFormatException {
    long length = in.u4(at + idSize + 4);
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
    boolean listsItself = false;
    for (int statics = in.readU2(); statics > 0; statics--) {
      String name = names.text(in.readId());
      int bytes = readValue();
      staticBytes += bytes;
      staticReferences += bytes == 0 && !Names.INVENTED_STATICS.contains(name) ? 1 : 0;
      listsItself |= name.equals(Names.ANDROID_CLASS_HEADER);
    }
    instances.addClass(readFields(id, superId), in.recordOffset());
    if (listsItself) {
      sizes.addAndroidObject(id, staticBytes + (long) staticReferences * Integer.BYTES);
    } else {
      sizes.addClass(id, staticBytes, staticReferences);
    }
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
    LongArrayList referenceNames = new LongArrayList();
    boolean chunk = names.ofClass(id).equals(Names.STACK_CHUNK);
    int stackWordsAt = -1;
    int bytes = 0;
    for (int fields = in.readU2(); fields > 0; fields--) {
      long name = in.readId();
      int type = in.readU1();
      if (type == REFERENCE_TYPE) {
        offsets.add(bytes);
        referenceNames.add(name);
      } else if (chunk && type == INT_TYPE && names.text(name).equals(Names.STACK_WORDS)) {
        stackWordsAt = bytes;
      }
      bytes += type == REFERENCE_TYPE ? idSize : primitiveBytes(type);
    }
    return new DumpedClass(
        id, superId, bytes, offsets.toArray(), referenceNames.toArray(), stackWordsAt);
  }

  private int primitiveBytes(int type) throws HeapFormatException {
    if (type >= PRIMITIVE_BYTES.length || PRIMITIVE_BYTES[type] == 0) {
      throw in.refuse(type + " is not a primitive type");
    }
    return PRIMITIVE_BYTES[type];
  }
}
