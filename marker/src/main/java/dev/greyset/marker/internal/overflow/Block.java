package dev.greyset.marker.internal.overflow;

import dev.greyset.deques.DequeOwner;

/** Entries that pass between workers together, oldest first. One thread has it at a time. */
final class Block {
  /** A link and a count. */
  private static final int HEADER_BYTES = 16;

  /** No longer than was ever needed, since a small deque fills only the start of a large block. */
  private long[] entries = new long[1];

  private int first;
  private int end;

  /** What a block for so many entries counts as, however few it holds. */
  static long bytes(int size) {
    return HEADER_BYTES + (long) size * Long.BYTES;
  }

  /** Replaces its entries by up to {@code most} of a deque's. Returns false if that had none. */
  boolean fill(DequeOwner deque, long most) {
    int wanted = (int) Math.max(1, Math.min(most, deque.size()));
    if (entries.length < wanted) {
      entries = new long[wanted];
    }
    first = 0;
    end = deque.shed(entries, wanted);
    return end > 0;
  }

  void holdOnly(long entry) {
    entries[0] = entry;
    first = 0;
    end = 1;
  }

  long takeNewest() {
    return entries[--end];
  }

  /** Pushes its entries until one is refused. Returns whether it is now empty. */
  boolean emptyOnto(DequeOwner deque) {
    first += deque.pushAll(entries, first, end);
    return first == end;
  }

  /** Returns how many entries it copied. */
  int copyTo(long[] into) {
    System.arraycopy(entries, first, into, 0, end - first);
    return end - first;
  }
}
