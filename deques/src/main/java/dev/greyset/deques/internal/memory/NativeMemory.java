package dev.greyset.deques.internal.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.core.UnsafeMemory;

/**
 * Native memory with a bounds check on every access, so that neither a stale offset nor a use after
 * {@link #close} can crash the JVM. Pages of a large block cost nothing until they are touched.
 */
public final class NativeMemory extends Memory {
  private static final UnsafeMemory UNSAFE = UnsafeMemory.INSTANCE;
  private static final AtomicLong LIVE_BYTES = new AtomicLong();
  private static final long FREED = -1;
  private static final VarHandle LIMIT;

  static {
    try {
      LIMIT = MethodHandles.lookup().findVarHandle(NativeMemory.class, "limit", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no limit field", e);
    }
  }

  private final long allocation;
  private final long address;
  private final long size;

  /** The size, or {@link #FREED}. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"}) // read through LIMIT
  private volatile long limit;

  private NativeMemory(long allocation, long size) {
    this.allocation = allocation;
    this.address = (allocation + CACHE_LINE - 1) & -CACHE_LINE;
    this.size = size;
    this.limit = size;
  }

  /**
   * Returns a block that starts on a cache line. Its contents are undefined.
   *
   * @throws OutOfMemoryError with a one-line reason, if the system refuses
   * @throws UnsupportedOperationException that names the remedy, if the JVM denies Unsafe
   */
  public static NativeMemory allocate(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("cannot allocate " + bytes + " bytes");
    }
    long allocation;
    try {
      allocation = UNSAFE.allocate(Math.addExact(bytes, CACHE_LINE));
    } catch (OutOfMemoryError | ArithmeticException | IllegalArgumentException e) {
      throw new OutOfMemoryError("the system refused " + bytes + " bytes of native memory");
    } catch (UnsupportedOperationException e) {
      throw denied(e);
    }
    LIVE_BYTES.addAndGet(bytes);
    return new NativeMemory(allocation, bytes);
  }

  /** Puts the bare exception of a JVM that denies Unsafe into words. */
  public static UnsupportedOperationException denied(UnsupportedOperationException cause) {
    return new UnsupportedOperationException(
        "this JVM denies memory access through sun.misc.Unsafe;"
            + " start it with --sun-misc-unsafe-memory-access=allow",
        cause);
  }

  /** Returns a block of zeros that starts on a cache line. */
  public static NativeMemory allocateCleared(long bytes) {
    NativeMemory memory = allocate(bytes);
    memory.clear(0, bytes);
    return memory;
  }

  /** The total size of the blocks in this JVM that are not yet freed. */
  public static long liveBytes() {
    return LIVE_BYTES.get();
  }

  /**
   * The block's address, for {@link RawMemory}. The caller takes over both duties of this class: to
   * stay in bounds, and to be done before the block is freed.
   */
  public long address() {
    return at(0, 0);
  }

  private long at(long offset, long bytes) {
    // Opaque: forbids hoisting this read out of a loop, which would then run on past close().
    long end = (long) LIMIT.getOpaque(this);
    if (offset < 0 || offset > end - bytes) {
      throw refusal(offset, bytes, end);
    }
    return address + offset;
  }

  private long range(long offset, long bytes) {
    Objects.checkFromIndexSize(offset, bytes, size);
    return at(offset, bytes);
  }

  private static RuntimeException refusal(long offset, long bytes, long end) {
    return end == FREED
        ? new IllegalStateException("used after close()")
        : new IndexOutOfBoundsException(bytes + " bytes at " + offset + " in a block of " + end);
  }

  @Override
  public long size() {
    return size;
  }

  public byte getByte(long offset) {
    return UNSAFE.readByte(at(offset, Byte.BYTES));
  }

  public void putByte(long offset, byte value) {
    UNSAFE.writeByte(at(offset, Byte.BYTES), value);
  }

  @Override
  public int getInt(long offset) {
    return UNSAFE.readInt(at(offset, Integer.BYTES));
  }

  @Override
  public int getIntVolatile(long offset) {
    // With a null base: the overload that takes an address alone reads some values twice.
    return UNSAFE.readVolatileInt(null, at(offset, Integer.BYTES));
  }

  @Override
  public void putInt(long offset, int value) {
    UNSAFE.writeInt(at(offset, Integer.BYTES), value);
  }

  @Override
  public void putIntRelease(long offset, int value) {
    UNSAFE.writeOrderedInt(at(offset, Integer.BYTES), value);
  }

  @Override
  public void putIntVolatile(long offset, int value) {
    UNSAFE.writeVolatileInt(at(offset, Integer.BYTES), value);
  }

  @Override
  public boolean compareAndSetInt(long offset, int expected, int value) {
    return UNSAFE.compareAndSwapInt(at(offset, Integer.BYTES), expected, value);
  }

  @Override
  public long getLong(long offset) {
    return UNSAFE.readLong(at(offset, Long.BYTES));
  }

  @Override
  public long getLongVolatile(long offset) {
    return UNSAFE.readVolatileLong(at(offset, Long.BYTES));
  }

  @Override
  public void putLong(long offset, long value) {
    UNSAFE.writeLong(at(offset, Long.BYTES), value);
  }

  @Override
  public void putLongRelease(long offset, long value) {
    UNSAFE.writeOrderedLong(at(offset, Long.BYTES), value);
  }

  @Override
  public void putLongVolatile(long offset, long value) {
    UNSAFE.writeVolatileLong(at(offset, Long.BYTES), value);
  }

  @Override
  public boolean compareAndSetLong(long offset, long expected, long value) {
    return UNSAFE.compareAndSwapLong(at(offset, Long.BYTES), expected, value);
  }

  @Override
  public long addAndGetLong(long offset, long delta) {
    return UNSAFE.addLong(at(offset, Long.BYTES), delta);
  }

  @Override
  public void getLongs(long offset, long[] into, int from, int count) {
    long start = range(offset, (long) count * Long.BYTES);
    for (int i = 0; i < count; i++) {
      into[from + i] = UNSAFE.readLong(start + (long) i * Long.BYTES);
    }
  }

  @Override
  public void putLongs(long offset, long[] values, int from, int count) {
    long start = range(offset, (long) count * Long.BYTES);
    for (int i = 0; i < count; i++) {
      UNSAFE.writeLong(start + (long) i * Long.BYTES, values[from + i]);
    }
  }

  /** Copies a range of this block into an array. */
  public void getBytes(long offset, byte[] into, int from, int count) {
    Objects.checkFromIndexSize(from, count, into.length);
    UNSAFE.readBytes(range(offset, count), into, from, count);
  }

  /** Copies part of an array into this block. */
  public void putBytes(long offset, byte[] values, int from, int count) {
    Objects.checkFromIndexSize(from, count, values.length);
    UNSAFE.writeBytes(range(offset, count), values, from, count);
  }

  /** Copies a range of this block into another block. */
  public void copyTo(long offset, NativeMemory target, long targetOffset, long bytes) {
    UNSAFE.copyMemory(range(offset, bytes), target.range(targetOffset, bytes), bytes);
  }

  @Override
  public void clear(long offset, long bytes) {
    UNSAFE.setMemory(range(offset, bytes), bytes, (byte) 0);
  }

  @Override
  public void free() {
    if (revoke()) {
      release();
    }
  }

  @Override
  public void close() {
    closeAll(this);
  }

  /** Closes several blocks, with one wait for the threads that are still in them. */
  public static void closeAll(NativeMemory... blocks) {
    List<NativeMemory> revoked = new ArrayList<>(blocks.length);
    for (NativeMemory block : blocks) {
      if (block.revoke()) {
        revoked.add(block);
      }
    }
    if (!revoked.isEmpty()) {
      Stragglers.awaitExitFrom(NativeMemory.class);
      revoked.forEach(NativeMemory::release);
    }
  }

  private boolean revoke() {
    // Atomic: forbids two closing threads both seeing a live block and both freeing it.
    return (long) LIMIT.getAndSet(this, FREED) != FREED;
  }

  private void release() {
    UNSAFE.freeMemory(allocation, size + CACHE_LINE);
    LIVE_BYTES.addAndGet(-size);
  }
}
