package dev.greyset.deques;

/**
 * One thief's access to the top ends of a group's deques, for one thread at a time.
 *
 * <p>Whatever an owner wrote before a push is visible to the thief that takes the entry.
 */
public interface DequeThief {
  /**
   * Tries once to take the oldest entry of a deque.
   *
   * @throws IndexOutOfBoundsException if the group has no such deque
   */
  Steal steal(int victim);

  /** Returns the entry of this thief's latest steal that ended as {@link Steal#TAKEN}. */
  long stolen();
}
