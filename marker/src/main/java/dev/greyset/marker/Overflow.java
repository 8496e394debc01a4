package dev.greyset.marker;

import dev.greyset.deques.DequeOwner;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The state of an {@link OverflowPolicy} in one marker. A method that takes a worker's index is
 * called by that worker alone, while others run. A worker goes idle only after {@link #take} has
 * given it nothing, so no entry is stranded as long as whoever put it away can get it back.
 */
public interface Overflow extends AutoCloseable {
  /** What a policy may use of its marker. */
  interface Context {
    int workers();

    /** A worker's deque, for use within that worker's own calls. */
    DequeOwner deque(int worker);

    /** The length of the {@link Space}. Objects are placed by their offset from its start. */
    long spaceBytes();

    /** Whether most of the space may be unused: see {@link ObjectModel#isDense}. */
    default boolean isSparse() {
      return false;
    }

    /** The offset of an entry's object. An offset is itself the entry for the whole object. */
    long offsetOf(long entry);

    /**
     * The offset of the first marked object from {@code from} to below {@code to}, or {@code to}.
     */
    long nextMarked(long from, long to);

    /**
     * Makes a reentrant lock whose waiting time the marker counts, and which a simulation models. A
     * call that takes it must release it before returning. In a simulation it has no conditions,
     * and {@code tryLock} is charged as {@code lock} and always succeeds.
     */
    default Lock newLock() {
      return new ReentrantLock();
    }
  }

  /**
   * Takes charge of an entry that the worker's deque refused.
   *
   * @return false to end the cycle as {@link Outcome#OVERFLOWED}
   */
  boolean put(int worker, long entry);

  /**
   * Gives an entry to a worker whose deque is empty, and may push more onto that deque.
   *
   * @return {@link DequeOwner#NO_ENTRY} only if there is none for this worker and none was pushed
   */
  long take(int worker);

  /** Called now and then by a busy worker: a chance to move entries back to its deque. */
  default void poll(int worker) {}

  /** Hints that {@link #take} has something for any worker. Any thread may ask, at any time. */
  default boolean hasSharedEntries() {
    return false;
  }

  /** The most memory held for entries since {@link #reset}. Called while no worker is busy. */
  default long peakBytes() {
    return 0;
  }

  /**
   * The time spent since {@link #reset} waiting for locks other than those from {@link
   * Context#newLock}. Called while no worker is busy, and ignored in a simulation.
   */
  default long lockWaitNanos() {
    return 0;
  }

  /** Forgets all entries and counts, before a cycle. */
  void reset();

  @Override
  default void close() {}
}
