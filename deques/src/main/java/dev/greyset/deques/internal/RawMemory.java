package dev.greyset.deques.internal;

import net.openhft.chronicle.core.UnsafeMemory;

/**
 * Unchecked access by address, for the marking loops alone. They prove their own bounds, and their
 * memory is not freed until every worker has stopped. Everything else uses {@link NativeMemory}.
 */
public final class RawMemory {
  private RawMemory() {}

  public static byte getByte(long address) {
    return UnsafeMemory.unsafeGetByte(address);
  }

  public static void putByte(long address, byte value) {
    UnsafeMemory.unsafePutByte(address, value);
  }

  public static int getInt(long address) {
    return UnsafeMemory.unsafeGetInt(address);
  }

  public static long getLong(long address) {
    return UnsafeMemory.unsafeGetLong(address);
  }

  public static boolean compareAndSetInt(long address, int expected, int value) {
    return UnsafeMemory.INSTANCE.compareAndSwapInt(address, expected, value);
  }
}
