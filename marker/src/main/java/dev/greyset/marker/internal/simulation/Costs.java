package dev.greyset.marker.internal.simulation;

/**
 * The simulated machine. Durations are in steps, each about a nanosecond. What a push, a pop and a
 * steal cost is for each kind to say: see {@link dev.greyset.deques.DequeCosts}.
 */
final class Costs {
  /** The mean time for which a worker keeps its processor, when it has to share one. */
  static final int SLICE = 100_000;

  /** From unparking a worker until it can run. */
  static final int WAKE = 5_000;

  /** A look at the other workers, or any other action in which nothing else is charged. */
  static final int SEARCH = 80;

  /** Getting a cache line from another processor. */
  static final int LINE_TRANSFER = 120;

  /** An atomic update of a line at hand: a mark, a lock's word or the pool's head. */
  static final int CAS = 13;

  /** Plain loop: reading a header that is in the worker's cache or has been prefetched. */
  static final int NEAR_HEADER = 3;

  /** Plain loop: reading any other header. */
  static final int FAR_HEADER = 100;

  /** Plain loop: looking up a mark that is in the worker's cache or has been prefetched. */
  static final int NEAR_MARK = 1;

  /** Plain loop: looking up any other mark. */
  static final int FAR_MARK = 15;

  /** Plain loop: reading a slot. */
  static final int SLOT = 1;

  /** Tuned loop: scanning an entry, with its header and the setting of its mark. */
  static final int TUNED_ENTRY = 15;

  /** Tuned loop: reading a slot and looking up its target's mark. */
  static final int TUNED_SLOT = 4;

  /** Handing a refused entry to the overflow policy, beyond the push that failed. */
  static final int REFUSAL = 10;

  /** A policy's storing or fetching of an entry that it moves, beyond the push or pop. */
  static final int MOVE = 3;

  /** Starting a sweep for the next marked object. */
  static final int SWEEP = 4;

  /** The bytes of heap whose marks a sweep passes in one step. */
  static final int SWEPT_BYTES_PER_STEP = 128;

  /** The size of a cache line, a power of two. */
  static final int LINE_BYTES = 64;

  /** The lines of the heap that a worker's cache holds, a power of two. */
  static final int HEAP_LINES = 512;

  /** The lines of marks that a worker's cache holds, a power of two. */
  static final int MARK_LINES = 512;

  /**
   * Plain loop: the most entries in one action. Fewer interleave workers more finely, and slowly.
   */
  static final int ENTRIES_PER_ACTION = 16;

  private Costs() {}
}
