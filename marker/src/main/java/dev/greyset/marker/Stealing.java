package dev.greyset.marker;

import dev.greyset.deques.Steal;

/**
 * The state of a {@link StealPolicy} in one worker, which alone calls it. The policy only chooses:
 * the marker steals and counts. A lone worker never asks.
 */
@FunctionalInterface
public interface Stealing {
  /** What a policy may use of its marker. */
  interface Context {
    /** The thief's own index. */
    int worker();

    int workers();

    /** Any other worker, evenly, drawn from the {@link MarkerOptions#withSeed seed}. */
    int randomVictim();

    /** A guess at the length of a worker's deque. */
    long estimateSize(int worker);
  }

  /** Chooses another worker for the next attempt. */
  int victim();

  /**
   * Called once the attempt has taken its first entry: says how many to take in all. The marker
   * stops at 512, or when a steal fails. The plain loop pushes all but the last onto its own deque.
   *
   * @param usual what the loop would take: 1 in the plain loop; in the tuned loop half of the
   *     victim's entries, up to 128, or 1 if the first is part of a large array
   */
  default int amount(int victim, int usual) {
    return usual;
  }

  /** Hears how the attempt's first steal ended. */
  default void attempted(int victim, Steal outcome) {}
}
