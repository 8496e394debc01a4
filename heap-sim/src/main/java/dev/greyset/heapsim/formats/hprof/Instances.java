package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.LongList;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decodes instances by their classes. One that comes before its class, or before a superclass,
 * waits in native memory until the dump has ended.
 */
final class Instances {
  /** A chain of classes is not walked further than this for each instance that might wait. */
  private static final int DEEPEST_EARLY_LINK = 64;

  private final Load load;
  private final ObjectTable table;
  private final ObjectSizes sizes;
  private final Names names;
  private final int idSize;
  private final LongObjectHashMap<DumpedClass> classes = new LongObjectHashMap<>();
  private final List<DumpedClass> chain = new ArrayList<>();

  /**
   * For each: its offset in the file, its id, its class, its size if a string, its data's length
   * and its data.
   */
  private final LongList waiting;

  Instances(Load load, ObjectTable table, ObjectSizes sizes, Names names, int idSize) {
    this.load = load;
    this.table = table;
    this.sizes = sizes;
    this.names = names;
    this.idSize = idSize;
    waiting = new LongList(load);
  }

  void addClass(DumpedClass type, long offset) throws HeapFormatException {
    if (!classes.getIfAbsentPut(type.id, type).hasFieldsOf(type)) {
      throw load.refuseAtOffset(offset, "class " + hex(type.id) + " comes again with other fields");
    }
  }

  /**
   * Adds an instance whose data is the next {@code length} bytes, which are already required.
   *
   * @param stringBytes the size of an Android string with its characters, and otherwise 0
   */
  void add(long id, long classId, long stringBytes, HprofInput in, int length)
      throws HeapFormatException {
    DumpedClass type = classes.get(classId);
    if (type != null && (type.isLinked() || linkEarly(type))) {
      decode(in.recordOffset(), id, type, stringBytes, in.buffer(), in.position(), length);
      return;
    }
    waiting.add(in.recordOffset());
    waiting.add(id);
    waiting.add(classId);
    waiting.add(stringBytes);
    waiting.add(length);
    for (int i = 0; i < length; i += Long.BYTES) {
      long word = 0;
      for (int j = i; j < i + Long.BYTES; j++) {
        word = word << Byte.SIZE | (j < length ? in.u1(j) : 0);
      }
      waiting.add(word);
    }
  }

  boolean anyWaits() {
    return waiting.size() > 0;
  }

  private void decode(
      long offset, long id, DumpedClass type, long stringBytes, byte[] data, int from, int length)
      throws HeapFormatException {
    if (length != type.fieldBytes()) {
      throw load.refuseAtOffset(
          offset,
          String.format(
              "instance %s has %d bytes of fields, but the dump describes %d for its class %s",
              hex(id), length, type.fieldBytes(), hex(type.id)));
    }
    table.addSlot(type.id);
    type.addSlots(table, data, from + length, idSize);
    if (stringBytes > 0) {
      sizes.addAndroidObject(id, stringBytes);
    } else if (type.stackWordsAt >= 0) {
      int words = (int) HprofInput.id(data, from + type.stackWordsAt, Integer.BYTES);
      if (words < 0) {
        throw load.refuseAtOffset(offset, "stack chunk " + hex(id) + " has the size " + words);
      }
      sizes.addStackChunk(id, type, words);
    } else {
      sizes.addInstance(id, type);
    }
  }

  private boolean linkEarly(DumpedClass type) {
    DumpedClass above = climb(type, DEEPEST_EARLY_LINK);
    boolean whole = above == null ? chain.get(chain.size() - 1).superId == 0 : above.isLinked();
    if (whole) {
      linkChain(above);
    }
    return whole;
  }

  /** Collects up to {@code most} unlinked classes from {@code type} up, and returns the next. */
  private @Nullable DumpedClass climb(DumpedClass type, int most) {
    chain.clear();
    DumpedClass next = type;
    while (next != null && !next.isLinked() && chain.size() < most) {
      chain.add(next);
      next = next.superId == 0 ? null : classes.get(next.superId);
    }
    return next;
  }

  private void linkChain(@Nullable DumpedClass above) {
    for (int i = chain.size() - 1; i >= 0; i--) {
      chain.get(i).link(i == chain.size() - 1 ? above : chain.get(i + 1), names, idSize);
    }
  }

  /**
   * Decodes those that wait. A class that never came is taken to have no fields. If the file is
   * {@code cut}, the instances that this does not suit are left out, and their number is returned.
   */
  long finish(boolean cut) throws HeapFormatException {
    DumpedClass missing = new DumpedClass(0, 0, 0, new int[0], new long[0], -1);
    long leftOut = 0;
    ByteBuffer data = ByteBuffer.allocate(0);
    for (long at = 0; at < waiting.size(); waiting.freeBefore(at)) {
      long offset = waiting.get(at++);
      long id = waiting.get(at++);
      long classId = waiting.get(at++);
      long stringBytes = waiting.get(at++);
      int length = (int) waiting.get(at++);
      if (data.capacity() < length + Long.BYTES) {
        data = ByteBuffer.allocate(2 * length + Long.BYTES);
      }
      for (int i = 0; i < length; i += Long.BYTES) {
        data.putLong(i, waiting.get(at++));
      }
      DumpedClass type = classes.get(classId);
      if (type != null) {
        linkLate(type, offset);
      }
      if (cut && length > (type == null ? 0 : type.fieldBytes())) {
        leftOut++;
      } else if (type != null) {
        decode(offset, id, type, stringBytes, data.array(), 0, length);
      } else if (length == 0) {
        table.addSlot(classId);
        sizes.addInstance(id, missing);
      } else {
        throw load.refuseAtOffset(
            offset,
            "the class " + hex(classId) + " of instance " + hex(id) + " is not in the dump");
      }
    }
    waiting.free();
    checkReferents();
    return leftOut;
  }

  private void linkLate(DumpedClass type, long offset) throws HeapFormatException {
    DumpedClass above = climb(type, classes.size());
    if (above != null && !above.isLinked()) {
      throw load.refuseAtOffset(offset, "the superclasses of " + hex(type.id) + " form a cycle");
    }
    linkChain(above);
  }

  private void checkReferents() throws HeapFormatException {
    if (!names.skipping()) {
      return;
    }
    if (classes.anySatisfy(type -> type.wasLinkedTooSoon(names))) {
      throw load.refuse("--weak skip needs the names of classes to come before their instances");
    }
    if (classes.noneSatisfy(type -> type.declaresReferent(names))) {
      load.warn("--weak skip had no effect: no class is named java.lang.ref.Reference");
    }
  }

  private static String hex(long id) {
    return "0x" + Long.toHexString(id);
  }
}
