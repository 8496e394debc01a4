package dev.greyset.marker;

import dev.greyset.deques.DequeGroup;

/** What the workers of a marker have in common. Everything else belongs to one worker. */
record Shared(
    int workers,
    DequeGroup deques,
    Overflow overflow,
    RootQueue roots,
    Termination termination,
    Allowance allowance,
    Sleepers sleepers,
    Scheduler scheduler) {
  /** Hints that a worker could get entries without stealing. */
  boolean hasUnclaimedWork() {
    return !roots.isEmpty() || overflow.hasSharedEntries();
  }
}
