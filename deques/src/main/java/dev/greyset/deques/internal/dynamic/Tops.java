package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.internal.memory.Memory;

/**
 * The Top words of a group, and the rule that keeps their tags from repeating too soon. A value of
 * Top is a tag above a cell, 32 or 64 bits in all, and is passed around as an unsigned long.
 *
 * <p>The paper's tag is unbounded. The wide word's 32 bits come close enough. The narrow word's few
 * bits do not, so they are guarded much as a hazard pointer guards a node: a thief announces the
 * tag that it relies on, and no new tag is one that is announced.
 */
final class Tops {
  private static final int NO_TAG = -1;

  private final Memory memory;
  private final boolean wide;
  private final int offsetBits;
  private final int cellMask;
  private final int tagMask;
  private final long slotsFrom;
  private final long slotsTo;

  Tops(Memory memory, Layout layout) {
    this.memory = memory;
    this.wide = layout.wide;
    this.offsetBits = layout.offsetBits;
    this.cellMask = (int) ((1L << offsetBits) - 1);
    this.tagMask = wide ? -1 : -1 >>> offsetBits;
    this.slotsFrom = layout.slotAt(0);
    this.slotsTo = layout.slotAt(layout.thieves);
  }

  int cell(long top) {
    return (int) top & cellMask;
  }

  private int tag(long top) {
    return (int) (top >>> offsetBits);
  }

  /** A volatile read. Each caller says what it needs the order for. */
  long read(long topAt) {
    return wide
        ? memory.getLongVolatile(topAt)
        : Integer.toUnsignedLong(memory.getIntVolatile(topAt));
  }

  /** A volatile write of Bottom and then a {@link #read}, with no field to fetch in between. */
  long storeThenRead(long bottomAt, int bottom, long topAt) {
    Memory words = memory;
    boolean isWide = wide;
    words.putIntVolatile(bottomAt, bottom);
    return isWide
        ? words.getLongVolatile(topAt)
        : Integer.toUnsignedLong(words.getIntVolatile(topAt));
  }

  /** A volatile write, for when no compare-and-set can succeed. */
  void write(long topAt, long top) {
    if (wide) {
      memory.putLongVolatile(topAt, top);
    } else {
      memory.putIntVolatile(topAt, (int) top);
    }
  }

  boolean compareAndSet(long topAt, long expected, long top) {
    return wide
        ? memory.compareAndSetLong(topAt, expected, top)
        : memory.compareAndSetInt(topAt, (int) expected, (int) top);
  }

  /**
   * Announces the tag of a value that was read from Top. If this returns true, Top cannot leave
   * that value and come back to it before {@link #withdraw}. If false, Top has changed.
   */
  boolean announce(long slotAt, long topAt, long top) {
    if (wide) {
      return true;
    }
    // Store-load: forbids the second look passing the announcement, in which case the tag could go
    // all the way round, unseen by the thief, while the slot still looked clear.
    memory.putIntVolatile(slotAt, tag(top));
    return read(topAt) == top;
  }

  void withdraw(long slotAt) {
    if (!wide) {
      // Release: forbids the tag becoming free for reuse before the thief's last access to Top.
      memory.putIntRelease(slotAt, NO_TAG);
    }
  }

  /** The paper's {@code EncodeTop(currTopTag+1, ...)}. Call it after reading {@code top}. */
  long withFreshTag(long top, int cell) {
    int tag = wide ? tag(top) + 1 : unannouncedAfter(tag(top));
    return (Integer.toUnsignedLong(tag) << offsetBits) | cell;
  }

  /**
   * Finds the first tag after {@code current} that no thief announces, trying 64 in each pass over
   * the slots. There are at least thieves + 2 tags, so one is always free.
   */
  private int unannouncedAfter(int current) {
    for (int skip = 1; ; skip = skip + Long.SIZE > tagMask ? 1 : skip + Long.SIZE) {
      long announced = 0;
      for (long slotAt = slotsFrom; slotAt < slotsTo; slotAt += Memory.CACHE_LINE) {
        // Volatile: forbids reading a slot before Top, and so missing a thief that had announced
        // and checked an earlier value of Top.
        int tag = memory.getIntVolatile(slotAt);
        int bit = ((tag - current) & tagMask) - skip;
        if (tag != NO_TAG && bit >= 0 && bit < Long.SIZE) {
          announced |= 1L << bit;
        }
      }
      int free = Long.numberOfTrailingZeros(~announced);
      if (free < Long.SIZE && skip + free <= tagMask) {
        return (current + skip + free) & tagMask;
      }
    }
  }
}
