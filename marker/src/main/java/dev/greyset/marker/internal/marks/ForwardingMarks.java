package dev.greyset.marker.internal.marks;

/** Marks that watch each {@link #claim}, and pass everything else through. */
public interface ForwardingMarks extends Marks {
  Marks marks();

  @Override
  default boolean sparse() {
    return marks().sparse();
  }

  @Override
  default int stretchShift() {
    return marks().stretchShift();
  }

  @Override
  default long origin() {
    return marks().origin();
  }

  @Override
  default byte peek(long location) {
    return marks().peek(location);
  }

  @Override
  default boolean isMarked(long offset) {
    return marks().isMarked(offset);
  }

  @Override
  default void blacken(long offset) {
    marks().blacken(offset);
  }

  @Override
  default long nextMarked(long from, long to) {
    return marks().nextMarked(from, to);
  }

  @Override
  default void clear() {
    marks().clear();
  }

  @Override
  default void close() {
    marks().close();
  }
}
