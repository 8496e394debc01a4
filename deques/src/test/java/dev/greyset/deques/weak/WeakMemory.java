package dev.greyset.deques.weak;

import static dev.greyset.deques.weak.Order.PLAIN;
import static dev.greyset.deques.weak.Order.RELEASE;
import static dev.greyset.deques.weak.Order.VOLATILE;

import dev.greyset.deques.internal.memory.Memory;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * A block of a {@link Machine}. An access from the site that {@link Sites} has weakened gets the
 * next weaker ordering that {@link Memory} has for it, or none.
 */
final class WeakMemory extends Memory {
  private final Machine machine;
  private final long size;
  private final Location[] ints;

  /** A word that is accessed in both widths must be accessed as a long first. */
  private final Location[] longs;

  WeakMemory(Machine machine, long size) {
    this.machine = machine;
    this.size = size;
    this.longs = new Location[Math.toIntExact((size + Long.BYTES - 1) / Long.BYTES)];
    this.ints = new Location[2 * longs.length];
  }

  private static Order unlessWeakened(Order order, Order weaker) {
    return Sites.takeWeakening() ? weaker : order;
  }

  private int index(long offset, int bytes) {
    if (offset % bytes != 0) {
      throw new IllegalArgumentException("misaligned access of " + bytes + " bytes at " + offset);
    }
    return (int) (Objects.checkFromIndexSize(offset, bytes, size) / bytes);
  }

  private Location longAt(long offset) {
    int index = index(offset, Long.BYTES);
    if (longs[index] == null) {
      if (ints[2 * index] != null || ints[2 * index + 1] != null) {
        throw new UnsupportedOperationException("a long over ints at " + offset);
      }
      longs[index] = new Location();
    }
    return longs[index];
  }

  private boolean isInLong(long offset) {
    return longs[index(offset, Integer.BYTES) / 2] != null;
  }

  private Location intAt(long offset) {
    if (isInLong(offset)) {
      throw new UnsupportedOperationException("only a store may access half a long, at " + offset);
    }
    int index = index(offset, Integer.BYTES);
    if (ints[index] == null) {
      ints[index] = new Location();
    }
    return ints[index];
  }

  private void storeInt(long offset, int value, Order order) {
    if (isInLong(offset)) {
      boolean low =
          (offset % Long.BYTES == 0) == ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
      int shift = low ? 0 : Integer.SIZE;
      machine.storePart(
          longAt(offset & -Long.BYTES), (long) value << shift, 0xFFFF_FFFFL << shift, order);
    } else {
      machine.store(intAt(offset), value, order);
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int getInt(long offset) {
    return (int) machine.load(intAt(offset), PLAIN);
  }

  @Override
  public int getIntVolatile(long offset) {
    return (int) machine.load(intAt(offset), unlessWeakened(VOLATILE, PLAIN));
  }

  @Override
  public void putInt(long offset, int value) {
    storeInt(offset, value, PLAIN);
  }

  @Override
  public void putIntRelease(long offset, int value) {
    storeInt(offset, value, unlessWeakened(RELEASE, PLAIN));
  }

  @Override
  public void putIntVolatile(long offset, int value) {
    storeInt(offset, value, unlessWeakened(VOLATILE, RELEASE));
  }

  @Override
  public boolean compareAndSetInt(long offset, int expected, int value) {
    return machine.compareAndSet(intAt(offset), expected, value, unlessWeakened(VOLATILE, PLAIN));
  }

  @Override
  public long getLong(long offset) {
    return machine.load(longAt(offset), PLAIN);
  }

  @Override
  public long getLongVolatile(long offset) {
    return machine.load(longAt(offset), unlessWeakened(VOLATILE, PLAIN));
  }

  @Override
  public void putLong(long offset, long value) {
    machine.store(longAt(offset), value, PLAIN);
  }

  @Override
  public void putLongRelease(long offset, long value) {
    machine.store(longAt(offset), value, unlessWeakened(RELEASE, PLAIN));
  }

  @Override
  public void putLongVolatile(long offset, long value) {
    machine.store(longAt(offset), value, unlessWeakened(VOLATILE, RELEASE));
  }

  @Override
  public boolean compareAndSetLong(long offset, long expected, long value) {
    return machine.compareAndSet(longAt(offset), expected, value, unlessWeakened(VOLATILE, PLAIN));
  }

  @Override
  public long addAndGetLong(long offset, long delta) {
    return machine.addAndGet(longAt(offset), delta, unlessWeakened(VOLATILE, PLAIN));
  }

  @Override
  public void releaseFence() {
    if (!Sites.takeWeakening()) {
      machine.releaseFence();
    }
  }

  @Override
  public void getLongs(long offset, long[] into, int from, int count) {
    for (int i = 0; i < count; i++) {
      into[from + i] = getLong(offset + (long) i * Long.BYTES);
    }
  }

  @Override
  public void putLongs(long offset, long[] values, int from, int count) {
    for (int i = 0; i < count; i++) {
      putLong(offset + (long) i * Long.BYTES, values[from + i]);
    }
  }

  @Override
  public void clear(long offset, long bytes) {
    for (long at = offset; at < offset + bytes; at += Integer.BYTES) {
      // What has never been accessed is zero already, and keeps its choice of width.
      if (isInLong(at) || ints[index(at, Integer.BYTES)] != null) {
        putInt(at, 0);
      }
    }
  }

  @Override
  public void free() {}

  @Override
  public void close() {}
}
