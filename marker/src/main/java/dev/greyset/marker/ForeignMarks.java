package dev.greyset.marker;

/** A collector's own {@link MarkState}, by offset. */
record ForeignMarks(MarkState state, long start) implements Marks {
  @Override
  public int unmarked(long offset) {
    return isMarked(offset) ? 0 : 1;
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
