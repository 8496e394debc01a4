package dev.greyset.deques;

import java.util.Objects;

/**
 * The bottom end of one deque, for one thread at a time. An entry is a non-negative {@code long}.
 *
 * <p>Once the group is closed, an operation throws {@link IllegalStateException} or has no effect.
 */
public interface DequeOwner {
  /** What {@link #pop} returns for an empty deque. No entry has this value. */
  long NO_ENTRY = -1;

  /**
   * Adds an entry at the bottom.
   *
   * @return false if the deque is full, in which case it holds what it held before
   * @throws IllegalArgumentException if the entry is negative
   */
  boolean push(long entry);

  /** Removes the newest entry. Returns {@link #NO_ENTRY} only if the deque is now empty. */
  long pop();

  /** Counts the entries, in constant time. Steals under way may or may not be included. */
  long size();

  /**
   * Pushes {@code entries[from]} to {@code entries[to - 1]} in that order, until one is refused.
   * Even an empty range lets a kind with a private part answer thieves that asked it to share.
   *
   * @return how many were pushed
   * @throws IllegalArgumentException if an entry is negative; some before it may have been pushed
   */
  default int pushAll(long[] entries, int from, int to) {
    int next = from;
    while (next < to && push(entries[next])) {
      next++;
    }
    return next - from;
  }

  /**
   * Pops between 1 and {@code most} entries into the start of {@code into}, oldest first, so that
   * {@link #pushAll} would restore them. A kind that pays per pop may pay once for them all.
   *
   * @param most a positive number, at most the length of {@code into}
   * @return how many were popped: 0 only if the deque is now empty
   */
  default int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    int first = most;
    for (long entry; first > 0 && (entry = pop()) != NO_ENTRY; ) {
      into[--first] = entry;
    }
    System.arraycopy(into, first, into, 0, most - first);
    return most - first;
  }

  /**
   * Like {@link #popSome}, for entries that are to go to other workers. A kind that can remove its
   * oldest entries as cheaply as its newest does so.
   */
  default int shed(long[] into, int most) {
    return popSome(into, most);
  }
}
