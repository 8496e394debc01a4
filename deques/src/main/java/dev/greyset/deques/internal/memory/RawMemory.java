package dev.greyset.deques.internal.memory;

import java.util.Objects;
import net.openhft.chronicle.core.UnsafeMemory;

/**
 * Unchecked access by address, for the marking loops alone. They prove their own bounds, and their
 * memory is not freed until every worker has stopped. Everything else uses {@link NativeMemory}.
 */
public final class RawMemory {
  private static final long INT_ARRAY_BASE = UnsafeMemory.INSTANCE.arrayBaseOffset(int[].class);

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

  /**
   * Copies 32 bytes to the elements from {@code at} on, whose bounds it does check. It moves pairs,
   * perhaps unaligned, so it is not for memory that is being written.
   */
  public static void getEightInts(long address, int[] into, int at) {
    Objects.checkIndex(at, into.length - 7);
    copyFourLongs(address, into, INT_ARRAY_BASE + (long) at * Integer.BYTES);
  }

  private static void copyFourLongs(long address, int[] into, long offset) {
    copyTwoLongs(address, into, offset);
    copyTwoLongs(address + 16, into, offset + 16);
  }

  private static void copyTwoLongs(long address, int[] into, long offset) {
    UnsafeMemory.unsafePutLong(into, offset, getLong(address));
    UnsafeMemory.unsafePutLong(into, offset + 8, getLong(address + 8));
  }

  public static boolean compareAndSetInt(long address, int expected, int value) {
    return UnsafeMemory.INSTANCE.compareAndSwapInt(address, expected, value);
  }
}
