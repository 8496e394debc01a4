package dev.greyset.deques;

import java.util.OptionalLong;

/**
 * The dimensions of a {@link DequeGroup}.
 *
 * @param deques how many deques, from 1 to {@link #MOST_HANDLES}
 * @param thieves how many thieves, from 0 to {@link #MOST_HANDLES}
 * @param budgetBytes the memory for all the deques together; if empty, the kind's own default
 */
public record GroupSize(int deques, int thieves, OptionalLong budgetBytes) {
  /** The most deques, and the most thieves, in a group. */
  public static final int MOST_HANDLES = 1024;

  /** Throws {@link IllegalArgumentException} if a number is out of range. */
  public GroupSize {
    if (deques < 1 || deques > MOST_HANDLES || thieves < 0 || thieves > MOST_HANDLES) {
      throw new IllegalArgumentException(
          "a group has 1 to %d deques and 0 to %d thieves, not %d and %d"
              .formatted(MOST_HANDLES, MOST_HANDLES, deques, thieves));
    }
    if (budgetBytes.orElse(1) < 1) {
      throw new IllegalArgumentException(
          "stack memory must be positive, not " + budgetBytes.getAsLong());
    }
  }

  /** One deque and one thief per worker, within the kind's default budget. */
  public static GroupSize forWorkers(int workers) {
    return new GroupSize(workers, workers, OptionalLong.empty());
  }

  /** The same deques and thieves, within {@code bytes}. */
  public GroupSize withBudget(long bytes) {
    return new GroupSize(deques, thieves, OptionalLong.of(bytes));
  }
}
