package dev.greyset.marker.internal.simulation;

import java.util.Arrays;

/** Numbered cache lines that workers update atomically. Each stays with the last that did. */
final class SharedLines {
  /** For each line, 1 more than its last worker's index; 0 if it had none. */
  private short[] owners = new short[1];

  /** Returns the steps that an update takes. */
  long update(int line, int worker) {
    if (line >= owners.length) {
      owners = Arrays.copyOf(owners, Math.max(line + 1, 2 * owners.length));
    }
    boolean elsewhere = owners[line] != 0 && owners[line] != worker + 1;
    owners[line] = (short) (worker + 1);
    return (long) Costs.CAS + (elsewhere ? Costs.LINE_TRANSFER : 0);
  }

  void reset() {
    Arrays.fill(owners, (short) 0);
  }
}
