package dev.greyset.deques.internal.linked;

import dev.greyset.deques.GroupSize;

/**
 * The dimensions of a set of {@link Deques}.
 *
 * @param deques how many deques
 * @param callers how many operations may be under way at once
 * @param budgetBytes the memory for all their nodes
 */
public record Shape(int deques, int callers, long budgetBytes) {
  private static final long DEFAULT_BUDGET = 1L << 30;

  /** Each owner and each thief is a caller. */
  static Shape of(GroupSize size) {
    return new Shape(
        size.deques(), size.deques() + size.thieves(), size.budgetBytes().orElse(DEFAULT_BUDGET));
  }

  /** One deque, for a number of callers that a user knows as {@code what}. */
  public static Shape single(String what, int callers, long budgetBytes) {
    if (callers < 1 || callers > GroupSize.MOST_HANDLES) {
      throw new IllegalArgumentException(
          "%s must be from 1 to %d, not %d".formatted(what, GroupSize.MOST_HANDLES, callers));
    }
    return new Shape(1, callers, budgetBytes);
  }

  /** How many nodes fit the budget and {@code mostBytes}. The budget must hold one per deque. */
  long capacity(int nodeBytes, long mostBytes) {
    if (budgetBytes / nodeBytes < deques) {
      throw new IllegalArgumentException(
          "a budget of %d bytes is too small: it must hold a %d-byte node per deque, %d bytes in all"
              .formatted(budgetBytes, nodeBytes, (long) deques * nodeBytes));
    }
    return Math.min(budgetBytes, mostBytes) / nodeBytes;
  }

  /** How many nodes a caller handles in private: a batch each is at most an eighth of them all. */
  int batch(long capacity, int most) {
    return (int) Math.max(1, Math.min(most, capacity / (8L * callers)));
  }
}
