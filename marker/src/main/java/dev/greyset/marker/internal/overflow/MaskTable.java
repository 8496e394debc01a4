package dev.greyset.marker.internal.overflow;

/** A set of non-negative numbers, as hashed masks of 64 neighbours each, for one thread. */
final class MaskTable {
  private static final int LEAST_SLOTS = 256;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /**
   * Pairs of 1 more than a key, or 0, and its mask. An emptied mask stays until the next rehash.
   */
  private long[] pairs = {};

  private int keys;
  private long size;
  private int cursor;
  private long peakBytes;

  boolean isEmpty() {
    return size == 0;
  }

  void add(long number) {
    if (4L * keys >= pairs.length) {
      rehash();
    }
    int at = place(number / Long.SIZE + 1);
    size += (~pairs[at + 1] >>> number) & 1;
    pairs[at + 1] |= 1L << number;
  }

  /** Removes and returns some number. The table must not be empty. */
  long remove() {
    while (pairs[cursor + 1] == 0) {
      cursor = (cursor + 2) & (pairs.length - 1);
    }
    long mask = pairs[cursor + 1];
    long number = (pairs[cursor] - 1) * Long.SIZE + Long.numberOfTrailingZeros(mask);
    pairs[cursor + 1] = mask & (mask - 1);
    if (--size == 0) {
      allocate(0);
    }
    return number;
  }

  private int place(long key) {
    int at = 2 * (int) ((key * GOLDEN) >>> 34) & (pairs.length - 1);
    while (pairs[at] != key && pairs[at] != 0) {
      at = (at + 2) & (pairs.length - 1);
    }
    if (pairs[at] == 0) {
      pairs[at] = key;
      keys++;
    }
    return at;
  }

  /** Leaves the table from a sixth to a third full. It is rehashed at half. */
  private void rehash() {
    long[] old = pairs;
    int masks = 0;
    for (int at = 0; at < old.length; at += 2) {
      masks += old[at + 1] == 0 ? 0 : 1;
    }
    allocate(Math.max(LEAST_SLOTS, 2 * Integer.highestOneBit(3 * masks)));
    for (int at = 0; at < old.length; at += 2) {
      if (old[at + 1] != 0) {
        pairs[place(old[at]) + 1] = old[at + 1];
      }
    }
  }

  private void allocate(int slots) {
    pairs = new long[2 * slots];
    keys = 0;
    cursor = 0;
    peakBytes = Math.max(peakBytes, (long) pairs.length * Long.BYTES);
  }

  long peakBytes() {
    return peakBytes;
  }

  void reset() {
    allocate(0);
    size = 0;
    peakBytes = 0;
  }
}
