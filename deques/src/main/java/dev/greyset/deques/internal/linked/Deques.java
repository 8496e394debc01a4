package dev.greyset.deques.internal.linked;

/**
 * Numbered general deques that share a budget.
 *
 * <p>A {@code caller}, below {@link Shape#callers}, picks the private stock of nodes to try first.
 * Two threads that give the same number are safe, only slower. An add returns false if no memory is
 * left, and a removal returns {@link dev.greyset.deques.DequeOwner#NO_ENTRY} for an empty deque.
 */
public interface Deques extends AutoCloseable {
  boolean addFirst(int caller, int deque, long entry);

  boolean addLast(int caller, int deque, long entry);

  long removeFirst(int caller, int deque);

  long removeLast(int caller, int deque);

  /** The most memory handed out to callers at one time since the last {@link #reset}. */
  long peakBytes();

  /** Empties every deque. No operation may be under way. */
  void reset();

  @Override
  void close();
}
