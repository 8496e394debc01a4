package dev.greyset.deques;

/**
 * A deque algorithm. Kinds from outside the library are found through {@link
 * java.util.ServiceLoader}.
 */
public interface DequeKind {
  /** The name that selects this kind, such as {@code chase-lev}. */
  String name();

  /** Whether a deque can outgrow an even share of the budget. This picks the overflow policy. */
  boolean grows();

  /**
   * Makes a group of empty deques.
   *
   * @param options the kind's own options; its name is ignored
   * @throws IllegalArgumentException with a one-line reason, if an option is unknown or impossible
   *     or the budget is too small
   */
  DequeGroup create(GroupSize size, Spec options);

  /** What its operations cost in a simulation. The default is what those of {@code abp} cost. */
  default DequeCosts simulatedCosts() {
    return new DequeCosts(2, 8, 9);
  }
}
