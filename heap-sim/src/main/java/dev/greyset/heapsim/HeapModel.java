package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.RawMemory;
import dev.greyset.marker.CompressedModel;
import dev.greyset.marker.Space;
import java.util.Objects;

/**
 * A heap as its markers see it. It reads raw memory, so only markers that the heap will close ever
 * get it. Checking each offset, which the marker does for {@link #prefetch}, keeps even a root that
 * is no object from leading out of bounds. The methods are short so that the JIT inlines them.
 */
record HeapModel(long address, long end, Unfolded base) implements CompressedModel {
  /** This word and the header are on the cache lines of an object's first 12 slots. */
  private static final int PREFETCH_REACH = 48;

  /**
   * The address again, in no record, so that the JIT keeps it in a register. As a constant, it
   * would double the arithmetic between the loads of {@link #prefetch}.
   */
  static final class Unfolded {
    private final long address;

    Unfolded(long address) {
      this.address = address;
    }
  }

  HeapModel(long address, long end) {
    this(address, end, new Unfolded(address));
  }

  @Override
  public Space space() {
    return new Space(Layout.START, end - Layout.START, Layout.ALIGNMENT, Layout.SMALLEST_OBJECT);
  }

  @Override
  public boolean isDense() {
    return true;
  }

  @Override
  public int slotCount(long object) {
    return checkCount(object, RawMemory.getInt(addressOf(object, 0)));
  }

  @Override
  public long slot(long object, int index) {
    return load(addressOf(object, index) + Layout.HEADER_BYTES);
  }

  @Override
  public long compressionBase() {
    return 0;
  }

  @Override
  public int compressionShift() {
    return Layout.ALIGNMENT_SHIFT;
  }

  @Override
  public void copyCompressedBlock(long object, int first, int slotCount, int[] into, int at) {
    RawMemory.getEightInts(addressOf(object, first) + Layout.HEADER_BYTES, into, at);
  }

  @Override
  public long sizeOf(long object) {
    if (Layout.slotOffset(object, slotCount(object)) > end) {
      throw notAnObject(object);
    }
    return load(addressOf(object, 0) + Layout.SIZE_FIELD);
  }

  /** Unchecked, since a marker asks this only about references in the space. */
  @Override
  public int prefetch(long object) {
    return loadBothLines(base.address + object);
  }

  /**
   * The address of an object, advanced by some slots. It lies in the heap, so {@link
   * Layout#OVERREAD_BYTES} from there can be read. The mask changes nothing for a true object, but
   * makes the JIT keep the sum in a register, where it would build a 64-bit constant for each load.
   */
  private long addressOf(long object, int slots) {
    return (address + checkOffset(object, object + (long) slots * Integer.BYTES)) & -Integer.BYTES;
  }

  private long checkOffset(long object, long offset) {
    // The JIT turns checkIndex into one comparison; a written-out test would take two.
    try {
      Objects.checkIndex(offset - Layout.START, end - Layout.START);
      return offset;
    } catch (IndexOutOfBoundsException e) {
      throw notAnObject(object);
    }
  }

  private static int checkCount(long object, int count) {
    if (count < 0) {
      throw notAnObject(object);
    }
    return count;
  }

  private static long load(long word) {
    return Layout.expand(RawMemory.getInt(word));
  }

  private static int loadBothLines(long header) {
    return RawMemory.getInt(header) + RawMemory.getInt(header + PREFETCH_REACH);
  }

  private static IllegalArgumentException notAnObject(long object) {
    return new IllegalArgumentException(object + " is not an object of this heap");
  }
}
