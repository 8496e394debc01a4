package dev.greyset.marker;

/** The marks of a space, by offset. Callers keep offsets within the space. */
interface Marks extends AutoCloseable {
  /**
   * For workers: says where {@link #peek} finds the mark for any offset at all. For one outside the
   * space, it is the mark of {@code standIn}, a marked object. It neither branches nor loads.
   */
  long locate(long offset, long standIn);

  /** For workers: from 1 to 127 for a marked object, else 0. A needless 0 does no harm. */
  byte peek(long location);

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
