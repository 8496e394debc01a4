package dev.greyset.marker;

/** A collector's own marks, used in place of the library's. All workers call it at once. */
public interface MarkState {
  boolean isMarked(long object);

  /**
   * Marks an object atomically, as a volatile write. Returns true to exactly one caller between
   * clears.
   */
  boolean tryMark(long object);

  /**
   * Returns the lowest marked object from {@code from} to just below {@code to}, or {@code to} if
   * there is none. Neither bound need be an object. Only policies that rescan, the checked mode and
   * the marker's own counting and iteration use it.
   */
  long nextMarked(long from, long to);

  /** Unmarks everything, at the start of a cycle. */
  void clear();
}
