package dev.greyset.bench.benchmarks.peers;

import com.sun.management.ThreadMXBean;
import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.stream.LongStream;
import net.openhft.chronicle.core.UnsafeMemory;
import org.jspecify.annotations.Nullable;

/**
 * A heap rebuilt from plain Java objects, in its order and with its sizes. An object without slots
 * becomes a byte array, a large one an object array, and any other an instance with fields.
 */
final class Replica {
  static final int ARRAY_HEADER = UnsafeMemory.INSTANCE.arrayBaseOffset(Object[].class);

  private static final int INSTANCE_HEADER = ARRAY_HEADER - Integer.BYTES;
  private static final int SMALLEST_OBJECT = 16;
  private static final int MOST_FIELDS = 64;
  private static final int LARGEST_INSTANCE = 4096;

  private final Heap heap;

  /** 1 if each object's first slot is its class, which HotSpot's header stands in for; else 0. */
  private final int classSlots;

  /** The heap's roots, and the classes that the headers would have kept alive. */
  private final long[] rootOffsets;

  /** By number of fields and size in words. */
  private final PlainClass[][] classes =
      new PlainClass[MOST_FIELDS + 1][LARGEST_INSTANCE / Long.BYTES + 1];

  private final Object[] roots;
  private WeakReference<Object[]> table = new WeakReference<>(null);
  private long bytes;

  /** Does all that allocates, but for the objects themselves. */
  Replica(Heap heap) throws IOException, IllegalAccessException {
    this.heap = heap;
    long[] liveClasses = ClassSlots.liveClasses(heap);
    classSlots = liveClasses.length > 0 ? 1 : 0;
    rootOffsets =
        LongStream.concat(LongStream.of(heap.roots()), LongStream.of(liveClasses)).toArray();
    roots = new Object[rootOffsets.length];
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      if (isInstance(object) && classOf(object) == null) {
        int size = (int) heap.sizeOf(object);
        int ints = Math.max(0, (size - INSTANCE_HEADER) / Integer.BYTES - fields(object));
        classes[fields(object)][size / Long.BYTES] = new PlainClass(fields(object), ints);
      }
    }
  }

  /** Allocates and links the objects. Afterwards only the roots keep any of them alive. */
  void build() throws InstantiationException {
    ThreadMXBean meter = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Object[] copies = newTable();
    table = new WeakReference<>(copies);
    long before = meter.getCurrentThreadAllocatedBytes();
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      copies[index(object)] = allocate(object);
    }
    bytes = meter.getCurrentThreadAllocatedBytes() - before;
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      for (int i = 0, fields = fields(object); i < fields; i++) {
        Object target = copies[index(target(object, i))];
        if (isInstance(object)) {
          classOf(object).set(copies[index(object)], i, target);
        } else {
          ((Object[]) copies[index(object)])[i] = target;
        }
      }
    }
    for (int i = 0; i < roots.length; i++) {
      roots[i] = copies[index(rootOffsets[i])];
    }
  }

  private Object allocate(long object) throws InstantiationException {
    if (isInstance(object)) {
      return classOf(object).allocate();
    }
    return fields(object) > 0
        ? new Object[fields(object)]
        : new byte[(int) Math.min(heap.sizeOf(object), Integer.MAX_VALUE) - ARRAY_HEADER];
  }

  /** Throws if a collection kept the table of all objects, and so marked more than the graph. */
  void checkTableIsGone() {
    if (!table.refersTo(null)) {
      throw new IllegalStateException("the table of all objects survived a collection");
    }
  }

  /** Has a place for every object, and an empty one for {@link Heap#NULL}. */
  Object[] newTable() {
    return new Object[index(heap.end()) + 1];
  }

  static int index(long object) {
    return (int) (object / SMALLEST_OBJECT);
  }

  /** The number of references in an object's copy. */
  int fields(long object) {
    return Math.max(0, heap.slotCount(object) - classSlots);
  }

  /** The object whose copy a field should hold. */
  long target(long object, int field) {
    return heap.slot(object, field + classSlots);
  }

  /** What a field of an object's copy does hold. */
  @Nullable Object read(long object, Object copy, int field) {
    return isInstance(object) ? classOf(object).get(copy, field) : ((Object[]) copy)[field];
  }

  private boolean isInstance(long object) {
    int fields = fields(object);
    return fields > 0 && fields <= MOST_FIELDS && heap.sizeOf(object) <= LARGEST_INSTANCE;
  }

  private PlainClass classOf(long object) {
    return classes[fields(object)][(int) heap.sizeOf(object) / Long.BYTES];
  }

  long[] rootOffsets() {
    return rootOffsets;
  }

  Object[] roots() {
    return roots;
  }

  boolean hasClassesInHeaders() {
    return classSlots > 0;
  }

  /** What the JVM says that the objects took. */
  long bytes() {
    return bytes;
  }
}
