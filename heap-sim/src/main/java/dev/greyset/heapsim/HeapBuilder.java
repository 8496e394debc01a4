package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Makes a {@link Heap}. Objects lie in memory in the order in which they are added.
 *
 * <pre>{@code
 * try (HeapBuilder builder = new HeapBuilder()) {
 *   long head = builder.add(1);
 *   builder.setSlot(head, 0, builder.add(0));
 *   builder.addRoot(head);
 *   return builder.build();
 * }
 * }</pre>
 *
 * <p>A builder is for one thread at a time.
 */
public final class HeapBuilder implements AutoCloseable {
  private static final int BYTES_PER_START_WORD = Long.SIZE * Layout.ALIGNMENT;

  private final LongArrayList roots = new LongArrayList();
  private final LongHashSet distinctRoots = new LongHashSet();
  private NativeMemory memory;

  /** A bit for each aligned offset, set where an object starts. */
  private NativeMemory starts;

  private long end = Layout.START;
  private boolean open = true;

  /** Starts small and grows by copying. */
  public HeapBuilder() {
    this(4096);
  }

  /** Reserves room for objects whose {@link #sizeFor sizes} add up to {@code bytes}. */
  public HeapBuilder(long bytes) {
    memory = Layout.allocate(Layout.START + checkFits(bytes));
    try {
      starts = NativeMemory.allocateCleared(startsBytes(memory.size()));
    } catch (OutOfMemoryError e) {
      memory.free();
      throw e;
    }
  }

  /** The size that an object gets: {@code bytes}, raised to hold the slots and to be aligned. */
  public static long sizeFor(int slots, long bytes) {
    if (slots < 0) {
      throw new IllegalArgumentException("an object cannot have " + slots + " slots");
    }
    long least = Math.max(Layout.SMALLEST_OBJECT, Layout.slotOffset(0, slots));
    return (Math.max(least, checkFits(bytes)) + Layout.ALIGNMENT - 1) & -Layout.ALIGNMENT;
  }

  /** Adds an object with null slots and no payload, and returns its reference. */
  public long add(int slots) {
    return add(slots, 0);
  }

  /** Adds an object with null slots, padded to {@code bytes}, and returns its reference. */
  public long add(int slots, long bytes) {
    checkOpen();
    long object = end;
    long size = sizeFor(slots, bytes);
    if (object + size > memory.size() - Layout.OVERREAD_BYTES) {
      grow(checkFits(object + size - Layout.START));
    }
    memory.putInt(object, slots);
    memory.putInt(object + Layout.SIZE_FIELD, Layout.compress(size));
    for (int i = 0; i < slots; i++) {
      memory.putInt(Layout.slotOffset(object, i), 0);
    }
    starts.putLong(startWord(object), starts.getLong(startWord(object)) | startBit(object));
    end = object + size;
    return object;
  }

  /** Points a slot at an object that was already added, or at {@link Heap#NULL}. */
  public void setSlot(long object, int index, long target) {
    Objects.checkIndex(index, memory.getInt(checkObject(object)));
    int compressed = target == Heap.NULL ? 0 : Layout.compress(checkObject(target));
    memory.putInt(Layout.slotOffset(object, index), compressed);
  }

  /** Makes an object a root. Doing so again has no effect. */
  public void addRoot(long object) {
    if (distinctRoots.add(checkObject(object))) {
      roots.add(object);
    }
  }

  /** Hands the memory over to a heap, and closes this builder. */
  public synchronized Heap build() {
    checkOpen();
    Heap heap = Heap.counting(memory, end, roots.toArray());
    open = false;
    starts.close();
    return heap;
  }

  /** Frees the memory, unless {@link #build} has handed it over. */
  @Override
  public synchronized void close() {
    if (open) {
      open = false;
      memory.close();
      starts.close();
    }
  }

  /** Synchronized so that a builder shared by mistake cannot free a built heap's memory. */
  private synchronized void grow(long bytes) {
    checkOpen();
    long size = Layout.START + Math.min(Heap.MOST_BYTES, Math.max(bytes, 2 * memory.size()));
    starts = moved(starts, starts.size(), NativeMemory.allocateCleared(startsBytes(size)));
    memory = moved(memory, end, Layout.allocate(size));
  }

  private static NativeMemory moved(NativeMemory from, long bytes, NativeMemory to) {
    from.copyTo(0, to, 0, Math.min(bytes, to.size()));
    from.close();
    return to;
  }

  private long checkObject(long object) {
    checkOpen();
    if (object < Layout.START
        || object >= end
        || object % Layout.ALIGNMENT != 0
        || (starts.getLong(startWord(object)) & startBit(object)) == 0) {
      throw new IllegalArgumentException(object + " is not an object of this builder");
    }
    return object;
  }

  private void checkOpen() {
    if (!open) {
      throw new IllegalStateException("used after build() or close()");
    }
  }

  private static long checkFits(long bytes) {
    if (bytes < 0 || bytes > Heap.MOST_BYTES) {
      throw new IllegalArgumentException("a heap holds 0 to 32 GiB, not " + bytes + " bytes");
    }
    return bytes;
  }

  private static long startsBytes(long heapBytes) {
    return startWord(heapBytes) + Long.BYTES;
  }

  private static long startWord(long object) {
    return object / BYTES_PER_START_WORD * Long.BYTES;
  }

  private static long startBit(long object) {
    return 1L << (object >>> Layout.ALIGNMENT_SHIFT);
  }
}
