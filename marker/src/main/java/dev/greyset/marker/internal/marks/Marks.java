package dev.greyset.marker.internal.marks;

import dev.greyset.marker.Space;

/** The marks of a space, by offset. Callers keep offsets within the space. */
public interface Marks extends AutoCloseable {
  /** A flat table up to this size is cleared and swept in about the time that workers wake in. */
  long SMALL_TABLE_BYTES = 128 << 10;

  /** The library's marks: flat if the space is small or said to be dense, and otherwise sparse. */
  static Marks allocate(Space space, boolean dense, boolean atomic) {
    return dense || space.bytes() >>> MarkBytes.stretchShiftOf(space) <= SMALL_TABLE_BYTES
        ? MarkBytes.allocate(space, atomic)
        : SparseMarks.allocate(space, atomic);
  }

  /** Whether most of the space may be unused, and {@link #nextMarked} is taken to skip that. */
  boolean sparse();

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
