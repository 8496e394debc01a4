package dev.greyset.deques;

import dev.greyset.deques.internal.linked.HeapDeques;
import dev.greyset.deques.internal.linked.SundellTsigasDeques;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * A linearizable deque of non-negative {@code long}s. Any thread may use either end.
 *
 * <pre>{@code
 * try (GeneralDeque deque = GeneralDeque.sundellTsigas(8, 1 << 20)) {
 *   deque.addLast(1);
 *   deque.addFirst(2);
 *   System.out.println(deque.removeLast()); // 1
 * }
 * }</pre>
 *
 * <p>Each factory takes the number of threads expected to operate at once, from 1 to {@link
 * GroupSize#MOST_HANDLES}, and the memory for the nodes. It throws {@link IllegalArgumentException}
 * if either is out of range. More threads than expected are safe, but slower.
 *
 * <p>A refused add is not linearizable: operations under way may hold some of the free memory. With
 * none under way, an add is refused only if entries fill the memory.
 *
 * <p>Adding a negative entry throws {@link IllegalArgumentException}, and any operation after
 * {@link #close} throws {@link IllegalStateException}.
 */
public interface GeneralDeque extends AutoCloseable {
  /** What a removal returns for an empty deque. No entry has this value. */
  long NO_ENTRY = DequeOwner.NO_ENTRY;

  /**
   * Makes a deque in native memory: see {@link SundellTsigasKind}. It is lock-free for up to {@code
   * threads} operations at once; further ones may wait their turn.
   */
  static GeneralDeque sundellTsigas(int threads, long budgetBytes) {
    return new SharedDeque(
        threads, budgetBytes, shape -> new SundellTsigasDeques(shape, NativeMemory::allocate));
  }

  /** Makes a lock-free deque on the Java heap: see {@link LinkedLockFreeKind}. */
  static GeneralDeque linkedLockFree(int threads, long budgetBytes) {
    return new SharedDeque(threads, budgetBytes, HeapDeques::lockFree);
  }

  /** Makes a deque on the Java heap with a lock per node: see {@link LinkedLockingKind}. */
  static GeneralDeque linkedLocking(int threads, long budgetBytes) {
    return new SharedDeque(threads, budgetBytes, HeapDeques::locking);
  }

  /** Adds an entry at the front, or returns false if no memory is left for it. */
  boolean addFirst(long entry);

  /** Adds an entry at the back, or returns false if no memory is left for it. */
  boolean addLast(long entry);

  /** Removes the entry at the front, or returns {@link #NO_ENTRY}. */
  long removeFirst();

  /** Removes the entry at the back, or returns {@link #NO_ENTRY}. */
  long removeLast();

  /** Frees the memory. A second call has no effect. */
  @Override
  void close();
}
