package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable object graph in native memory, which it owns. Any thread may read it.
 *
 * <p>An object is named by its reference: its offset in bytes. To walk them all, in address order:
 *
 * <pre>{@code
 * for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) { ... }
 * }</pre>
 *
 * <p>A number that is not a reference gives an exception or a meaningless answer, never a crash.
 */
public final class Heap implements AutoCloseable {
  /** The content of a slot that refers to nothing. */
  public static final long NULL = 0;

  /** The most that a heap's objects may occupy: all that 32-bit references can address. */
  public static final long MOST_BYTES = (32L << 30) - Layout.START;

  private final NativeMemory memory;
  private final long end;
  private final long[] roots;
  private final long objectCount;
  private final long referenceCount;
  private final @Nullable DumpedJvm jvm;
  private final List<Marker> markers = new ArrayList<>();
  private boolean closed;

  Heap(NativeMemory memory, long end, long[] roots, long objectCount, long referenceCount) {
    this(memory, end, roots, objectCount, referenceCount, null);
  }

  private Heap(
      NativeMemory memory,
      long end,
      long[] roots,
      long objectCount,
      long referenceCount,
      @Nullable DumpedJvm jvm) {
    this.jvm = jvm;
    this.memory = memory;
    this.end = end;
    this.roots = roots;
    this.objectCount = objectCount;
    this.referenceCount = referenceCount;
  }

  /** Finds the counts by a pass over the objects. */
  static Heap counting(NativeMemory memory, long end, long[] roots) {
    long objects = 0;
    long references = 0;
    for (long object = Layout.START; object < end; objects++) {
      for (int i = memory.getInt(object) - 1; i >= 0; i--) {
        references += memory.getInt(Layout.slotOffset(object, i)) == 0 ? 0 : 1;
      }
      object += Layout.expand(memory.getInt(object + Layout.SIZE_FIELD));
    }
    return new Heap(memory, end, roots, objects, references);
  }

  /** Hands the memory over to a heap with these roots and origin. This one is not used again. */
  Heap with(long[] distinctRoots, @Nullable DumpedJvm origin) {
    return new Heap(memory, end, distinctRoots, objectCount, referenceCount, origin);
  }

  /** The JVM that the heap comes from, if it was loaded from an HPROF file. */
  public Optional<DumpedJvm> dumpedJvm() {
    return Optional.ofNullable(jvm);
  }

  public long objectCount() {
    return objectCount;
  }

  /** Counts the slots that hold an object. */
  public long referenceCount() {
    return referenceCount;
  }

  /** Counts the distinct root objects. */
  public int rootCount() {
    return roots.length;
  }

  /** Returns the distinct root objects, in the order in which each was first added. */
  public long[] roots() {
    return roots.clone();
  }

  /** The reference of the first object, if there is one. */
  public long start() {
    return Layout.START;
  }

  /** The offset just past the last object. */
  public long end() {
    return end;
  }

  /** The object's size in bytes: header, slots and payload. */
  public long sizeOf(long object) {
    return Layout.expand(memory.getInt(aligned(object) + Layout.SIZE_FIELD));
  }

  /** Counts the object's slots, null ones too. */
  public int slotCount(long object) {
    return memory.getInt(aligned(object));
  }

  /** Returns the object that a slot refers to, or {@link #NULL}. */
  public long slot(long object, int index) {
    Objects.checkIndex(index, slotCount(object));
    return Layout.expand(memory.getInt(Layout.slotOffset(object, index)));
  }

  /** Makes a marker for this heap, to use with {@code Roots.of(heap.roots())}. */
  public synchronized Marker newMarker(MarkerOptions options) {
    if (closed) {
      throw new IllegalStateException("used after close()");
    }
    markers.removeIf(Marker::isClosed);
    Marker marker = new Marker(new HeapModel(memory.address(), end), options);
    markers.add(marker);
    return marker;
  }

  private long aligned(long object) {
    if (object < start() || object >= end || object % Layout.ALIGNMENT != 0) {
      throw new IllegalArgumentException(object + " is not a reference into this heap");
    }
    return object;
  }

  /** Closes the heap's markers, then frees the heap. A second call has no effect. */
  @Override
  public void close() {
    List<Marker> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(markers);
    }
    open.forEach(Marker::close);
    memory.close();
  }
}
