package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.ObjectTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Gives objects the size that they had in the dumped JVM, which HPROF does not record.
 *
 * <p>Each object is logged with its <i>shape</i>: its kind, and a number such as its class or
 * length. Ids are addresses, so once all are known the {@link JvmLayout} is the one by which the
 * most sampled objects end just where the next begins. The order of the records plays no part. A
 * few objects of every class and array length are sampled, so that no one pattern of allocation
 * outvotes the rest.
 */
@SuppressWarnings("EnumOrdinal") // a shape never outlives its load
final class ObjectSizes {
  /** What the number in a shape counts. */
  private enum Kind {
    /** The index in {@link #classes}. */
    INSTANCE,
    /** Elements. */
    OBJECT_ARRAY,
    /** Bytes of elements. */
    PRIMITIVE_ARRAY,
    /** Words of stack. */
    STACK_CHUNK,
    /** Bytes of primitive statics, and in the low 16 bits static references. */
    CLASS,
    /** All of the object's bytes. */
    EXACT;

    private static final Kind[] ALL = values();
    private static final int BITS = 3;

    long shape(long number) {
      return number << BITS | ordinal();
    }

    static Kind of(long shape) {
      return ALL[(int) shape & ((1 << BITS) - 1)];
    }

    static long number(long shape) {
      return shape >>> BITS;
    }
  }

  private static final int SAMPLES_PER_CLASS = 8;
  private static final int SAMPLES_PER_LENGTH = 32;

  /** Arrays are sampled by their length modulo this. */
  private static final int LENGTHS = 16;

  /** If fewer samples than one in this many agree with any layout, ids are not addresses. */
  private static final int QUORUM = 8;

  private static final int LARGEST_ALIGNMENT = 256;

  /** A class object without its statics, in a dump that does not describe {@code Class}. */
  private static final int USUAL_CLASS_BYTES = 112;

  private final ObjectTable table;
  private final int idSize;
  private final List<DumpedClass> classes = new ArrayList<>();
  private final int[] sampledByLength = new int[Kind.ALL.length * LENGTHS];
  private final LongArrayList sampledIds = new LongArrayList();
  private final LongArrayList sampledShapes = new LongArrayList();
  private final HiddenFields hidden = new HiddenFields();
  private boolean android;
  private long idBits = LARGEST_ALIGNMENT;
  private @Nullable DumpedClass classClass;
  private @Nullable DumpedClass chunkClass;

  // Set by settle().
  private JvmLayout layout = JvmLayout.ANDROID;
  private long[] instanceBytes = {};

  ObjectSizes(ObjectTable table, int idSize, boolean android) {
    this.table = table;
    this.idSize = idSize;
    this.android = android;
  }

  static boolean isObjectArray(long shape) {
    return Kind.of(shape) == Kind.OBJECT_ARRAY;
  }

  /** Whether the dump has the primitive types' class objects, as every one from HotSpot does. */
  boolean isHotSpot() {
    return classClass != null && !android;
  }

  // Each of these adds an object to the table, whose slots are already there.

  void addInstance(long id, DumpedClass type) throws HeapFormatException {
    if (type.instances++ == 0) {
      type.index = classes.size();
      classes.add(type);
      classClass = type.hidingClass().equals(Names.CLASS) ? type : classClass;
    }
    long least = type.primitiveBytes() + type.references() * Integer.BYTES;
    add(id, Kind.INSTANCE.shape(type.index), least, type.instances <= SAMPLES_PER_CLASS);
  }

  void addObjectArray(long id, long length) throws HeapFormatException {
    add(id, Kind.OBJECT_ARRAY, length, length * Integer.BYTES);
  }

  void addPrimitiveArray(long id, long bytes) throws HeapFormatException {
    add(id, Kind.PRIMITIVE_ARRAY, bytes, bytes);
  }

  void addStackChunk(long id, DumpedClass type, long words) throws HeapFormatException {
    chunkClass = type;
    add(id, Kind.STACK_CHUNK, words, words * Long.BYTES);
  }

  void addClass(long id, long staticBytes, int staticReferences) throws HeapFormatException {
    add(id, Kind.CLASS, staticBytes << Short.SIZE | staticReferences, staticBytes);
  }

  /** For what only Android writes, which also gives away a dump that hprof-conv has converted. */
  void addAndroidObject(long id, long bytes) throws HeapFormatException {
    android = true;
    add(id, Kind.EXACT.shape(bytes), bytes, false);
  }

  private void add(long id, Kind kind, long number, long least) throws HeapFormatException {
    int group = kind.ordinal() * LENGTHS + (int) (number % LENGTHS);
    boolean sample = sampledByLength[group] < SAMPLES_PER_LENGTH;
    sampledByLength[group] += sample ? 1 : 0;
    add(id, kind.shape(number), least, sample);
  }

  private void add(long id, long shape, long least, boolean sample) throws HeapFormatException {
    idBits |= id;
    table.addShape(id, shape, least);
    if (sample) {
      sampledIds.add(id);
      sampledShapes.add(shape);
    }
  }

  /** Infers the layout, after the last object has been added, and describes it. */
  String settle() {
    List<JvmLayout> candidates = JvmLayout.candidates(idSize, android);
    layout = candidates.get(0);
    int voters = sampledShapes.count(ObjectSizes::votes);
    int needed = voters / QUORUM;
    int most = needed;
    long widest = Math.max(Long.BYTES, Long.lowestOneBit(idBits));
    for (int alignment = Long.BYTES; alignment <= widest; alignment *= 2) {
      for (JvmLayout unaligned : candidates) {
        JvmLayout candidate = unaligned.alignedTo(alignment);
        int right = predictions(candidate);
        if (right > most) {
          most = right;
          layout = candidate;
        }
      }
    }
    for (int i = 0; i < sampledIds.size(); i++) {
      long shape = sampledShapes.get(i);
      hidden.measure(hidingClass(shape), table, sampledIds.get(i), visibleBytes(layout, shape));
    }
    instanceBytes =
        classes.stream()
            .mapToLong(type -> layout.instanceBytes(type) + hidden.bytes(type.hidingClass()))
            .toArray();
    return layout.describe()
        + (most > needed
            ? " (fits %d of %d sampled addresses)".formatted(most, voters)
            : " (assumed: the ids fit no layout)");
  }

  private static boolean votes(long shape) {
    return Kind.of(shape).compareTo(Kind.PRIMITIVE_ARRAY) <= 0;
  }

  private int predictions(JvmLayout candidate) {
    int right = 0;
    for (int i = 0; i < sampledIds.size(); i++) {
      long shape = sampledShapes.get(i);
      if (votes(shape) && table.isFollowedAt(sampledIds.get(i), visibleBytes(candidate, shape))) {
        right++;
      }
    }
    return right;
  }

  /** An object's size, once settled. Any thread may ask. */
  long bytes(long id, long shape) {
    return switch (Kind.of(shape)) {
      case INSTANCE -> instanceBytes[(int) Kind.number(shape)];
      case OBJECT_ARRAY, PRIMITIVE_ARRAY, EXACT -> visibleBytes(layout, shape);
      case CLASS -> visibleBytes(layout, shape) + hidden.bytes(hidingClass(shape));
      case STACK_CHUNK -> {
        // A chunk has no bitmap if the next object lies where that would.
        long bare = chunkBytes(layout, Kind.number(shape) * Long.BYTES);
        yield table.isFollowedAt(id, bare)
            ? bare
            : visibleBytes(layout, shape) + hidden.bytes(Names.STACK_CHUNK);
      }
    };
  }

  private long visibleBytes(JvmLayout jvm, long shape) {
    long number = Kind.number(shape);
    return switch (Kind.of(shape)) {
      case INSTANCE -> jvm.instanceBytes(classes.get((int) number));
      case OBJECT_ARRAY -> jvm.align(jvm.arrayHeader() + number * jvm.reference());
      case PRIMITIVE_ARRAY -> jvm.align(jvm.arrayHeader() + number);
      case STACK_CHUNK -> chunkBytes(jvm, jvm.stackBytes(number));
      case CLASS ->
          jvm.align(
              (classClass == null ? USUAL_CLASS_BYTES : jvm.instanceBytes(classClass))
                  + (number >>> Short.SIZE)
                  + (char) number * (long) jvm.reference());
      case EXACT -> jvm.align(number);
    };
  }

  private long chunkBytes(JvmLayout jvm, long stackBytes) {
    return jvm.align(jvm.instanceBytes(Objects.requireNonNull(chunkClass)) + stackBytes);
  }

  private String hidingClass(long shape) {
    return switch (Kind.of(shape)) {
      case INSTANCE -> android ? "" : classes.get((int) Kind.number(shape)).hidingClass();
      case STACK_CHUNK -> Names.STACK_CHUNK;
      case CLASS -> isHotSpot() ? Names.CLASS : "";
      default -> "";
    };
  }
}
