package dev.greyset.marker.internal.marks;

import dev.greyset.marker.MarkState;
import dev.greyset.marker.Space;

/** A collector's own {@link MarkState}, by offset. */
public record ForeignMarks(MarkState state, long start, int stretchShift, boolean sparse)
    implements Marks {
  public ForeignMarks(MarkState state, Space space, boolean dense) {
    this(state, space.start(), Integer.numberOfTrailingZeros(space.alignment()), !dense);
  }

  @Override
  public long origin() {
    return 0;
  }

  @Override
  public byte peek(long location) {
    return isMarked(location << stretchShift) ? (byte) 1 : 0;
  }

  @Override
  public boolean claim(long offset) {
    return !isMarked(offset) && state.tryMark(start + offset);
  }

  @Override
  public boolean isMarked(long offset) {
    return state.isMarked(start + offset);
  }

  @Override
  public void blacken(long offset) {
    state.tryMark(start + offset);
  }

  @Override
  public long nextMarked(long from, long to) {
    if (from >= to) {
      return to;
    }
    long offset = state.nextMarked(start + from, start + to) - start;
    if (offset < from || offset > to) {
      throw new IllegalStateException("MarkState.nextMarked answered outside the range asked for");
    }
    return offset;
  }

  @Override
  public void clear() {
    state.clear();
  }
}
