package dev.greyset.deques;

/** Deques of one kind that share a memory budget. The group owns their memory. */
public interface DequeGroup extends AutoCloseable {
  /**
   * Returns the owner's handle of a deque, the same one each time.
   *
   * @throws IndexOutOfBoundsException if the group has no such deque
   */
  DequeOwner owner(int deque);

  /**
   * Returns a thief's handle, the same one each time. It need not be on the thread of any owner.
   *
   * @throws IndexOutOfBoundsException if the group was made for fewer thieves
   */
  DequeThief thief(int thief);

  /**
   * Guesses a deque's length in constant time, to help a thief choose. Any thread may ask at any
   * time, even during {@link #reset}. The answer is exact when no operation is under way; it counts
   * entries that the owner has yet to make stealable.
   */
  long estimateSize(int deque);

  /**
   * Returns the most memory that held, or was set aside for, entries at one time since the last
   * {@link #reset}. It includes links and headers but not the few control words of each handle, and
   * never exceeds the budget. For a fixed kind it is all of its arrays.
   */
  long peakBytes();

  /**
   * Returns the options that the kind chose to suit the budget, written as in a {@link Spec}, such
   * as {@code node=16,group=1}. It is empty if the kind makes no such choice, or if the caller gave
   * those options.
   */
  default String chosenOptions() {
    return "";
  }

  /**
   * Empties every deque and restarts {@link #peakBytes}. No handle may be in use meanwhile. On
   * empty deques the time does not depend on the budget.
   */
  void reset();

  /** Frees the memory. A second call has no effect. */
  @Override
  void close();
}
