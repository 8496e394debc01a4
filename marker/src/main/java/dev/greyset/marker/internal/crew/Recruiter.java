package dev.greyset.marker.internal.crew;

import java.util.function.IntConsumer;

/** Wakes sleeping workers. */
final class Recruiter {
  /** Each called worker calls others in turn, so the busy one need not spend long on it. */
  private static final int MOST_CALLS_PER_POLL = 4;

  private final int workers;
  private final Sleepers sleepers;
  private final IntConsumer launch;

  /** {@code launch} has a called worker run, soon. */
  Recruiter(int workers, Sleepers sleepers, IntConsumer launch) {
    this.workers = workers;
    this.sleepers = sleepers;
    this.launch = launch;
  }

  /** Wakes a sleeper for each available entry, unless enough workers are searching already. */
  void callHelpers(long available) {
    long calls = Math.min(MOST_CALLS_PER_POLL, available - sleepers.searching());
    for (int worker = 0; worker < workers && calls > 0; worker++) {
      if (call(worker)) {
        calls--;
      }
    }
  }

  /** Returns false if the worker was not asleep. */
  boolean call(int worker) {
    if (!sleepers.call(worker)) {
      return false;
    }
    launch.accept(worker);
    return true;
  }
}
