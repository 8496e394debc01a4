package dev.greyset.marker;

import dev.greyset.deques.DequeGroup;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What a cycle has done so far, over all its rounds: an immutable value. Durations are in
 * nanoseconds, or in steps if the cycle was {@link MarkerOptions#withSimulation simulated}.
 */
public sealed interface MarkResult permits CycleRecord {
  Outcome outcome();

  /** Whether durations are in steps of a simulation. */
  boolean simulated();

  /** The time from releasing the workers until they stopped. Clearing marks is not part of it. */
  long elapsed();

  /**
   * The time of the whole cycle: {@link #elapsed}, and clearing the marks, resetting the deques and
   * listing the roots. The time between calls is not part of it. A simulation has no cost for the
   * additions, so there the two are equal.
   */
  long cycleElapsed();

  /** The most memory that the deques held: see {@link DequeGroup#peakBytes}. */
  long peakStackBytes();

  /** The most memory that the overflow policy held for entries, beyond the deques. */
  long peakOverflowBytes();

  /**
   * The time that all workers together waited for the overflow policy's locks: steps if simulated.
   */
  long lockWaitNanos();

  /** How often the overflow policy dropped entries and began a rescan of the whole heap. */
  long restarts();

  /** The counts of each worker, in order. */
  List<WorkerStats> workers();

  /** Whether the outcome is {@link Outcome#COMPLETED}. */
  default boolean completed() {
    return outcome() == Outcome.COMPLETED;
  }

  /** Returns this result if it is complete: sweeping after any other would free live objects. */
  default MarkResult requireCompleted() {
    if (!completed()) {
      throw new IllegalStateException("marking ended as " + outcome());
    }
    return this;
  }

  /** Adds up a count over all workers, as in {@code total(WorkerStats::overflows)}. */
  default long total(ToLongFunction<WorkerStats> count) {
    return workers().stream().mapToLong(count).sum();
  }

  /** The share of the workers' time that was not {@link WorkerStats#idle idle}, from 0 to 1. */
  default double utilisation() {
    double available = (double) elapsed() * workers().size();
    return available == 0 ? 0 : 1 - total(WorkerStats::idle) / available;
  }
}
