package dev.greyset.deques.internal.memory;

import java.lang.invoke.VarHandle;

/**
 * A block of bytes, addressed by offset: the one seam between the algorithms and native memory.
 *
 * <p>{@link NativeMemory} is the only shipped subclass, so the JIT binds and inlines every call.
 * Tests substitute a Java array, which a model checker can watch, or a model of weak memory.
 *
 * <p>An accessor's name gives its ordering, in the terms of {@link VarHandle}: no suffix is plain;
 * a volatile read also serves where acquire is needed; compare-and-set is volatile. Offsets must be
 * multiples of the width accessed.
 */
public abstract class Memory implements AutoCloseable {
  /** Where an algorithm gets its memory. */
  @FunctionalInterface
  public interface Allocator {
    /** Returns a block that starts on a cache line. Its contents are undefined. */
    Memory allocate(long bytes);
  }

  /** Words this far apart share no cache line, nor a pair that a prefetcher fetches together. */
  public static final int CACHE_LINE = 128;

  public abstract long size();

  public abstract int getInt(long offset);

  public abstract int getIntVolatile(long offset);

  public abstract void putInt(long offset, int value);

  public abstract void putIntRelease(long offset, int value);

  public abstract void putIntVolatile(long offset, int value);

  public abstract boolean compareAndSetInt(long offset, int expected, int value);

  public abstract long getLong(long offset);

  public abstract long getLongVolatile(long offset);

  public abstract void putLong(long offset, long value);

  public abstract void putLongRelease(long offset, long value);

  public abstract void putLongVolatile(long offset, long value);

  public abstract boolean compareAndSetLong(long offset, long expected, long value);

  /** Adds atomically, with volatile ordering, and returns the new value. */
  public abstract long addAndGetLong(long offset, long delta);

  /** Reads {@code count} consecutive longs, with plain ordering. */
  public abstract void getLongs(long offset, long[] into, int from, int count);

  /** Writes {@code count} consecutive longs, with plain ordering. */
  public abstract void putLongs(long offset, long[] values, int from, int count);

  /** Sets a range to zero, with plain ordering. */
  public abstract void clear(long offset, long bytes);

  /** Keeps this thread's later stores, to any block, behind its earlier accesses. */
  public void releaseFence() {
    VarHandle.releaseFence();
  }

  /**
   * Frees the block at once. The caller vouches that no other thread is accessing it, as when a
   * reclamation protocol has said so; otherwise use {@link #close}. A second call has no effect.
   */
  public abstract void free();

  /**
   * Frees the block even if other threads are accessing it: they get an {@link
   * IllegalStateException}. It briefly stops all threads, so keep it out of timed code. A second
   * call has no effect.
   */
  @Override
  public abstract void close();
}
