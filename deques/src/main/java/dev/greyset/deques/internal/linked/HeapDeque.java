package dev.greyset.deques.internal.linked;

/** One unbounded deque on the Java heap. A removal returns {@code NO_ENTRY} if it is empty. */
interface HeapDeque {
  void addFirst(long value);

  void addLast(long value);

  long removeFirst();

  long removeLast();
}
