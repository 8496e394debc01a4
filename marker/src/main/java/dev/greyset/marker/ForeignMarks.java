package dev.greyset.marker;

/** A collector's own {@link MarkState}, by offset. */
record ForeignMarks(MarkState state, long start, long bytes) implements Marks {
  @Override
  public long locate(long offset, long standIn) {
    return standIn + ((offset - standIn) & onesIfInSpace(offset));
  }

  private long onesIfInSpace(long offset) {
    return (~offset & (offset - bytes)) >> 63;
  }

  @Override
  public byte peek(long location) {
    return isMarked(location) ? (byte) 1 : 0;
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
