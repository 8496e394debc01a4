package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.Load;
import java.util.Arrays;
import java.util.Objects;

/** A list of longs in a load's native memory. It grows in chunks, so nothing is ever copied. */
public final class LongList {
  private static final int CHUNK_BITS = 17;
  private static final long CHUNK_MASK = (1 << CHUNK_BITS) - 1;

  private final Load load;
  private NativeMemory[] chunks = new NativeMemory[8];
  private int freedChunks;
  private long size;

  public LongList(Load load) {
    this.load = load;
  }

  public long size() {
    return size;
  }

  public void add(long value) {
    if ((size & CHUNK_MASK) == 0) {
      addChunk();
    }
    chunks[chunk(size)].putLong(offset(size), value);
    size++;
  }

  public long get(long index) {
    Objects.checkIndex(index, size);
    return chunks[chunk(index)].getLong(offset(index));
  }

  public void set(long index, long value) {
    Objects.checkIndex(index, size);
    chunks[chunk(index)].putLong(offset(index), value);
  }

  /** Frees what it can of the entries before {@code index}, which must not be used again. */
  public void freeBefore(long index) {
    while (freedChunks < chunk(index)) {
      load.free(chunks[freedChunks++]);
    }
  }

  /** Frees the list ahead of the load's end. It must not be used again. */
  public void free() {
    freeBefore(size + CHUNK_MASK);
  }

  private void addChunk() {
    if (chunk(size) == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunks.length);
    }
    chunks[chunk(size)] = load.allocate((long) Long.BYTES << CHUNK_BITS);
  }

  private static int chunk(long index) {
    return (int) (index >>> CHUNK_BITS);
  }

  private static long offset(long index) {
    return (index & CHUNK_MASK) * Long.BYTES;
  }
}
