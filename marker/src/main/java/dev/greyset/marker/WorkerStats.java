package dev.greyset.marker;

import java.util.List;

/** What one worker has done in a cycle: an immutable value. */
public sealed interface WorkerStats permits WorkerRecord {
  /** The greatest deque length seen in the stretch of the cycle that starts at {@code time}. */
  record DepthSample(long time, long depth) {}

  /** Objects and array chunks scanned. Rescans and races can scan an object more than once. */
  long scanned();

  /** Entries that its deque accepted. */
  long pushes();

  /** Entries that it took back from its own deque. */
  long pops();

  /** Entries that it stole. The tuned loop can take several with one steal. */
  long steals();

  /** Steals that found the victim empty. */
  long emptySteals();

  /** Steals that lost a race. */
  long lostSteals();

  /** Entries that its deque refused and that went to the overflow policy. */
  long overflows();

  /** The greatest length of its deque. The tuned loop's private entries are not included. */
  long peakDepth();

  /**
   * The time in which it had nothing to scan; in a simulation, also the time descheduled or waiting
   * for a lock.
   */
  long idle();

  /** At most 128 samples in time order, if {@link MarkerOptions#withDepthSamples} asked. */
  List<DepthSample> depthSamples();
}
