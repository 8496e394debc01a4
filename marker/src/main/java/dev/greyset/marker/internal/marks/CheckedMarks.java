package dev.greyset.marker.internal.marks;

/** Passes marks through, and throws when two references are so close that they share one. */
public record CheckedMarks(Marks marks, long start) implements ForwardingMarks {
  /** Filters nothing out, so that every reference gets as far as {@link #claim}. */
  @Override
  public byte peek(long location) {
    return 0;
  }

  @Override
  public boolean claim(long offset) {
    boolean claimed = marks.claim(offset);
    if (!marks.isMarked(offset)) {
      throw new IllegalStateException(
          "object 0x%x shares its mark with another: they are closer than the smallest object"
              .formatted(start + offset));
    }
    return claimed;
  }
}
