package dev.greyset.marker;

import java.util.Arrays;

/**
 * A few of one worker's counters, kept off the cache lines of whatever object lies next to them.
 */
final class PaddedLongs {
  private static final int PADDING = 16;

  private final long[] values;

  PaddedLongs(int count) {
    values = new long[PADDING + count + PADDING];
  }

  long get(int index) {
    return values[PADDING + index];
  }

  void set(int index, long value) {
    values[PADDING + index] = value;
  }

  /** Returns the new value. */
  long add(int index, long delta) {
    return values[PADDING + index] += delta;
  }

  void raise(int index, long value) {
    set(index, Math.max(value, get(index)));
  }

  void clear() {
    Arrays.fill(values, 0);
  }
}
