package dev.greyset.marker.internal.grey;

import java.util.Arrays;

/**
 * A few of one worker's counters, kept off the cache lines of whatever object lies next to them.
 */
public final class PaddedLongs {
  private static final int PADDING = 16;

  private final long[] values;

  public PaddedLongs(int count) {
    values = new long[PADDING + count + PADDING];
  }

  public long get(int index) {
    return values[PADDING + index];
  }

  public void set(int index, long value) {
    values[PADDING + index] = value;
  }

  /** Returns the new value. */
  public long add(int index, long delta) {
    return values[PADDING + index] += delta;
  }

  public void raise(int index, long value) {
    set(index, Math.max(value, get(index)));
  }

  public void clear() {
    Arrays.fill(values, 0);
  }
}
