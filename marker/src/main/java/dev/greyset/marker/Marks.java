package dev.greyset.marker;

/** The marks of a space, by offset. Callers keep offsets within the space. */
interface Marks extends AutoCloseable {
  /** For workers: 1 if the object is unmarked, else 0, so that a filter needs no branch. */
  int unmarked(long offset);

  /** For workers: marks an object, and returns whether the caller now has to scan it. */
  boolean claim(long offset);

  /** For any thread, at any time. */
  boolean isMarked(long offset);

  /** For any thread, at any time: marks an object that nobody is to scan. */
  void blacken(long offset);

  /**
   * For any thread: the first marked offset from {@code from} to below {@code to}, or {@code to}.
   */
  long nextMarked(long from, long to);

  void clear();

  @Override
  default void close() {}
}
