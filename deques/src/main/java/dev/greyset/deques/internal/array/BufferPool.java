package dev.greyset.deques.internal.array;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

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
  private final AtomicLongArray taken;
  private final AtomicLong used = new AtomicLong();
  private final AtomicLong peak = new AtomicLong();

  BufferPool(int units) {
    this.units = units;
    this.taken = new AtomicLongArray((units + Long.SIZE - 1) / Long.SIZE);
  }

  /** Claims the lowest free block, which keeps both fragmentation and touched pages down. */
  int claimAny(int length) {
    if (used.get() + length > units) {
      return NONE;
    }
    for (int start = 0; start + length <= units; start += length) {
      if (claim(start, length)) {
        return start;
      }
      if (length < Long.SIZE && taken.get(start / Long.SIZE) == -1) {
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
      if (!set((start + done) / Long.SIZE, mask)) {
        clear(start, done);
        return false;
      }
    }
    // Counted after the claim and uncounted before the release, so never more than there is.
    long now = used.addAndGet(length);
    if (now > peak.get()) {
      peak.accumulateAndGet(now, Math::max);
    }
    return true;
  }

  void release(int start, int length) {
    used.addAndGet(-length);
    clear(start, length);
  }

  /** The most units that were claimed at one time. */
  long peak() {
    return peak.get();
  }

  void restartPeak() {
    peak.set(used.get());
  }

  private boolean set(int word, long mask) {
    for (long bits; ((bits = taken.get(word)) & mask) == 0; ) {
      if (taken.compareAndSet(word, bits, bits | mask)) {
        return true;
      }
    }
    return false;
  }

  private void clear(int start, int length) {
    long kept = ~mask(start, length);
    for (int done = 0; done < length; done += Long.SIZE) {
      taken.accumulateAndGet((start + done) / Long.SIZE, kept, (bits, mask) -> bits & mask);
    }
  }

  /** A block's bits in each of its words. */
  private static long mask(int start, int length) {
    return length >= Long.SIZE ? -1 : ((1L << length) - 1) << (start % Long.SIZE);
  }
}
