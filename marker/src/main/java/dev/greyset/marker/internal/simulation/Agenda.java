package dev.greyset.marker.internal.simulation;

import java.util.Arrays;

/**
 * Whose turn is next: the earliest time, and among equals the lowest index. It is a tournament
 * tree, whose updates take no branch that depends on the times.
 */
final class Agenda {
  private static final long ABSENT = Long.MAX_VALUE;

  private final int indexBits;

  /** Keys of a time above an index. Node n is the lesser of 2n and 2n + 1; 1 is the root. */
  private final long[] tree;

  Agenda(int workers) {
    indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(workers - 1);
    tree = new long[2 << indexBits];
    Arrays.fill(tree, ABSENT);
  }

  boolean isEmpty() {
    return tree[1] == ABSENT;
  }

  int firstWorker() {
    return (int) tree[1] & ((1 << indexBits) - 1);
  }

  long firstTime() {
    return tree[1] >>> indexBits;
  }

  /** Gives a worker its next turn, in place of any that it had. */
  void set(int worker, long time) {
    update(worker, (time << indexBits) | worker);
  }

  void remove(int worker) {
    update(worker, ABSENT);
  }

  private void update(int worker, long key) {
    int node = (1 << indexBits) + worker;
    tree[node] = key;
    for (long least = key; node > 1; node >>>= 1) {
      long difference = tree[node ^ 1] - least;
      least += difference & (difference >> 63);
      tree[node >>> 1] = least;
    }
  }
}
