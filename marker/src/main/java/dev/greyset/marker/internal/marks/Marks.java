package dev.greyset.marker.internal.marks;

/** The marks of a space, by offset. Callers keep offsets within the space. */
public interface Marks extends AutoCloseable {
  /** At most one object starts in each stretch of 2 to the power of this many bytes. */
  int stretchShift();

  /** The location of the first stretch's mark. The others follow it. */
  long origin();

  /** For workers: from 1 to 127 for a marked object, else 0. A needless 0 does no harm. */
  byte peek(long location);

  /** For workers: marks an object, and returns whether the caller now has to scan it. */
  boolean claim(long offset);

  /** Like {@link #claim}, with 1 for true, for an object that has just looked unmarked. */
  default int claimCandidate(long offset) {
    return claim(offset) ? 1 : 0;
  }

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
