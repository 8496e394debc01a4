package dev.greyset.deques;

import java.util.function.LongConsumer;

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

  /**
   * Tries once to take from 1 to {@code most} of the oldest entries of a deque, and passes them to
   * {@code sink}, oldest first, when they are the thief's. A kind takes as many as it can for the
   * price of one steal, which by default is one. What {@link #stolen} then returns is undefined.
   *
   * @param sink must neither throw nor use this thief, or entries are lost
   * @throws IllegalArgumentException if {@code most} is not positive
   * @throws IndexOutOfBoundsException if the group has no such deque
   */
  default Steal stealSome(int victim, int most, LongConsumer sink) {
    if (most < 1) {
      throw new IllegalArgumentException("cannot steal at most " + most + " entries");
    }
    Steal outcome = steal(victim);
    if (outcome == Steal.TAKEN) {
      sink.accept(stolen());
    }
    return outcome;
  }

  /** Returns the entry of this thief's latest steal that ended as {@link Steal#TAKEN}. */
  long stolen();
}
