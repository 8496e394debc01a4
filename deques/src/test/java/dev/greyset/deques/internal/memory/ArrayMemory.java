package dev.greyset.deques.internal.memory;

import java.util.Objects;
import net.openhft.chronicle.core.UnsafeMemory;

/**
 * Memory in a Java array, where Lincheck's model checker sees every access. Subclass it to hold a
 * thread at a chosen access.
 */
public class ArrayMemory extends Memory {
  private static final UnsafeMemory UNSAFE = UnsafeMemory.INSTANCE;
  private static final long BASE = UNSAFE.arrayBaseOffset(long[].class);

  private final long[] words;
  private final long size;
  private boolean freed;

  public ArrayMemory(long size) {
    this.size = size;
    this.words = new long[Math.toIntExact((size + 7) / 8)];
  }

  private long at(long offset, int bytes) {
    if (freed) {
      throw new IllegalStateException("used after close()");
    }
    if (offset % bytes != 0) {
      throw new AssertionError("misaligned access of " + bytes + " bytes at " + offset);
    }
    return BASE + Objects.checkFromIndexSize(offset, bytes, size);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int getInt(long offset) {
    return UNSAFE.readInt(words, at(offset, Integer.BYTES));
  }

  @Override
  public int getIntVolatile(long offset) {
    return UNSAFE.readVolatileInt(words, at(offset, Integer.BYTES));
  }

  @Override
  public void putInt(long offset, int value) {
    UNSAFE.writeInt(words, at(offset, Integer.BYTES), value);
  }

  @Override
  public void putIntRelease(long offset, int value) {
    UNSAFE.writeOrderedInt(words, at(offset, Integer.BYTES), value);
  }

  @Override
  public void putIntVolatile(long offset, int value) {
    UNSAFE.writeVolatileInt(words, at(offset, Integer.BYTES), value);
  }

  @Override
  public boolean compareAndSetInt(long offset, int expected, int value) {
    return UNSAFE.compareAndSwapInt(words, at(offset, Integer.BYTES), expected, value);
  }

  @Override
  public long getLong(long offset) {
    return UNSAFE.readLong(words, at(offset, Long.BYTES));
  }

  @Override
  public long getLongVolatile(long offset) {
    return UNSAFE.readVolatileLong(words, at(offset, Long.BYTES));
  }

  @Override
  public void putLong(long offset, long value) {
    UNSAFE.writeLong(words, at(offset, Long.BYTES), value);
  }

  @Override
  public void putLongRelease(long offset, long value) {
    UNSAFE.writeOrderedLong(words, at(offset, Long.BYTES), value);
  }

  @Override
  public void putLongVolatile(long offset, long value) {
    UNSAFE.writeVolatileLong(words, at(offset, Long.BYTES), value);
  }

  @Override
  public boolean compareAndSetLong(long offset, long expected, long value) {
    return UNSAFE.compareAndSwapLong(words, at(offset, Long.BYTES), expected, value);
  }

  @Override
  public long addAndGetLong(long offset, long delta) {
    return UNSAFE.addLong(words, at(offset, Long.BYTES), delta);
  }

  @Override
  public void getLongs(long offset, long[] into, int from, int count) {
    for (int i = 0; i < count; i++) {
      into[from + i] = getLong(offset + 8L * i);
    }
  }

  @Override
  public void putLongs(long offset, long[] values, int from, int count) {
    for (int i = 0; i < count; i++) {
      putLong(offset + 8L * i, values[from + i]);
    }
  }

  @Override
  public void clear(long offset, long bytes) {
    Objects.checkFromIndexSize(offset, bytes, size);
    UNSAFE.setMemory(words, BASE + offset, bytes, (byte) 0);
  }

  @Override
  public void free() {
    freed = true;
  }

  @Override
  public void close() {
    free();
  }
}
