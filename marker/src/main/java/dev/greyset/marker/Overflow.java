package dev.greyset.marker;

import dev.greyset.deques.DequeOwner;
import java.util.OptionalLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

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

    /** A power of two that divides every object's offset. */
    default int alignment() {
      return 1;
    }

    /**
     * What the deques leave of the stack memory, if that was given. Deques that grow leave only
     * what {@link OverflowPolicy#dequeBudget} withheld.
     */
    default OptionalLong budgetBytes() {
      return OptionalLong.empty();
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

    /**
     * Stands for a word that workers update atomically, such as the head of a lock-free list. Run
     * it at each update, for a simulation to charge. On real threads it does nothing.
     */
    default Runnable newSharedWord() {
      return () -> {};
    }
  }

  /** A policy's say in every push and pop of one worker, which alone calls it. */
  @FunctionalInterface
  interface Steering {
    /**
     * Called before each pop. Returns an entry to scan ahead of the deque's, or {@link
     * DequeOwner#NO_ENTRY}. Whatever it could return, {@link Overflow#take} must return too.
     */
    long next();

    /** Whether the policy will come upon this newly marked object, so that it needs no entry. */
    default boolean willFind(long object) {
      return false;
    }

    /** Whether a cycle's roots are marked and pushed before any scanning, not one at a time. */
    default boolean wantsRootsFirst() {
      return false;
    }
  }

  /**
   * Returns null, as by default, for a policy that acts only when a deque is full or empty. Any
   * other answer, which must always be the same one, confines the policy to the plain loop.
   */
  @SuppressWarnings("exports") // a program can compile without the annotation
  default @Nullable Steering steering(int worker) {
    return null;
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

  /** How often since {@link #reset} it began a rescan of the whole heap. No worker is busy. */
  default long restarts() {
    return 0;
  }

  /** Forgets all entries and counts, before a cycle. */
  void reset();

  @Override
  default void close() {}
}
