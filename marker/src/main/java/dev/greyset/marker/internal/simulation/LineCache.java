package dev.greyset.marker.internal.simulation;

import java.util.Arrays;

/** A direct-mapped cache, with a prefetcher that fetches the successor of each line in it. */
final class LineCache {
  private static final int LINE_SHIFT = Integer.numberOfTrailingZeros(Costs.LINE_BYTES);

  /** The low bits of each line's number, which tell lines apart within 256 GiB. */
  private final int[] lines;

  LineCache(int capacity) {
    lines = new int[capacity];
  }

  /** Reads the byte at an offset, and says whether it was near. */
  boolean read(long offset) {
    int line = (int) (offset >>> LINE_SHIFT);
    boolean near = holds(line) || holds(line - 1);
    lines[line & (lines.length - 1)] = line;
    return near;
  }

  private boolean holds(int line) {
    return lines[line & (lines.length - 1)] == line;
  }

  void clear() {
    Arrays.fill(lines, Integer.MIN_VALUE);
  }
}
