package dev.greyset.deques;

/**
 * What a kind's operations cost in a simulation, in steps of about a nanosecond each.
 *
 * <p>The built-in kinds take theirs from {@code greyset bench deques}, rounded to whole
 * nanoseconds. A push is half of "push and pop": the kind's own if its push needs a fence or an
 * atomic operation, and otherwise that of {@code lace}, which has none in either. A pop is the rest
 * of the kind's "push and pop", and a steal the rest of its "push and steal".
 *
 * @param push a push, and each entry of a batch that is pushed or popped, but for the first popped
 * @param pop a pop, whether or not it finds an entry
 * @param steal a steal on the owner's own processor; the simulator adds a cache line's transfer
 */
public record DequeCosts(int push, int pop, int steal) {
  private static final int MOST_STEPS = 1_000_000;

  /** Throws {@link IllegalArgumentException} unless each cost is from 1 to 1,000,000. */
  public DequeCosts {
    for (int steps : new int[] {push, pop, steal}) {
      if (steps < 1 || steps > MOST_STEPS) {
        throw new IllegalArgumentException(
            "a cost must be from 1 to " + MOST_STEPS + " steps, not " + steps);
      }
    }
  }
}
