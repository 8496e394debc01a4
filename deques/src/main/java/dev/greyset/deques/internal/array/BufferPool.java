package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.memory.Memory;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A lock-free buddy allocator that keeps one bit for each unit of a region. A block is a power of
 * two units long and starts at a multiple of its length.
 *
 * <p>All accesses are volatile, which forbids a block's new holder writing to it before the last
 * one has done with it.
 */
final class BufferPool {
  /** What {@link #claimAny} returns if no block is free. */
  static final int NONE = -1;

  private final int units;
  private final Memory memory;
  private final long usedAt;

  /** A statistic, which orders nothing. It is on the heap so that it outlives the memory. */
  private final AtomicLong peak = new AtomicLong();

  /** Keeps its books in the {@link #bytesFor} bytes of {@code memory} from {@code start}. */
  BufferPool(Memory memory, long start, int units) {
    this.units = units;
    this.memory = memory;
    this.usedAt = start;
    memory.clear(start, bytesFor(units));
  }

  /** A count of the units in use, and then their bits. */
  static long bytesFor(int units) {
    return (1L + (units + Long.SIZE - 1) / Long.SIZE) * Long.BYTES;
  }

  /** Claims the lowest free block, which keeps both fragmentation and touched pages down. */
  int claimAny(int length) {
    if (used() + length > units) {
      return NONE;
    }
    for (int start = 0; start + length <= units; start += length) {
      if (claim(start, length)) {
        return start;
      }
      if (length < Long.SIZE && bitsAround(start) == -1) {
        start = (start | (Long.SIZE - 1)) + 1 - length;
      }
    }
    return NONE;
  }

  /**
   * Claims a block if it is free. A long one is claimed a word at a time, so it may also fail on a
   * rival's claim that is later undone.
   */
  boolean claim(int start, int length) {
    if (start + length > units) {
      return false;
    }
    long mask = mask(start, length);
    for (int done = 0; done < length; done += Long.SIZE) {
      if (!set(start + done, mask)) {
        clear(start, done);
        return false;
      }
    }
    // Counted after the claim and uncounted before the release, so never more than there is.
    long now = memory.addAndGetLong(usedAt, length);
    if (now > peak.get()) {
      peak.accumulateAndGet(now, Math::max);
    }
    return true;
  }

  void release(int start, int length) {
    memory.addAndGetLong(usedAt, -length);
    clear(start, length);
  }

  /** The most units that were claimed at one time. */
  long peak() {
    return peak.get();
  }

  void restartPeak() {
    peak.set(used());
  }

  private long used() {
    return memory.getLongVolatile(usedAt);
  }

  /** The word that holds a unit's bit. */
  private long wordAt(int unit) {
    return usedAt + (1L + unit / Long.SIZE) * Long.BYTES;
  }

  private long bitsAround(int unit) {
    return memory.getLongVolatile(wordAt(unit));
  }

  private boolean set(int unit, long mask) {
    for (long bits; ((bits = bitsAround(unit)) & mask) == 0; ) {
      if (memory.compareAndSetLong(wordAt(unit), bits, bits | mask)) {
        return true;
      }
    }
    return false;
  }

  private void clear(int start, int length) {
    long mask = mask(start, length);
    for (int done = 0; done < length; done += Long.SIZE) {
      memory.addAndGetLong(wordAt(start + done), -mask); // the caller holds all these bits
    }
  }

  /** A block's bits in each of its words. */
  private static long mask(int start, int length) {
    return length >= Long.SIZE ? -1 : ((1L << length) - 1) << (start % Long.SIZE);
  }
}
