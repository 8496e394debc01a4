package dev.greyset.marker.internal.marks;

/**
 * Passes a collector's own marks through, and throws when a sweep of them goes wrong.
 *
 * @param witness holds the marks that were set through here; the collector may have set more
 */
public record WitnessedMarks(Marks marks, Marks witness, long start) implements ForwardingMarks {
  @Override
  public boolean claim(long offset) {
    boolean claimed = marks.claim(offset);
    if (claimed) {
      witness.blacken(offset);
    }
    return claimed;
  }

  @Override
  public void blacken(long offset) {
    marks.blacken(offset);
    witness.blacken(offset);
  }

  @Override
  public long nextMarked(long from, long to) {
    // Asked first: an object that is marked between the two questions is then no fault.
    long known = witness.nextMarked(from, to);
    boolean due = known < to && marks.isMarked(known);
    long found = marks.nextMarked(from, to);
    if (due && found > known) {
      throw fault(known, "is marked, but MarkState.nextMarked passed over it");
    }
    if (found < to && !marks.isMarked(found)) {
      throw fault(found, "is not marked, but MarkState.nextMarked gave it");
    }
    return found;
  }

  private IllegalStateException fault(long offset, String problem) {
    return new IllegalStateException("object 0x%x %s".formatted(start + offset, problem));
  }

  @Override
  public void clear() {
    witness.clear();
    marks.clear();
  }

  @Override
  public void close() {
    witness.close();
    marks.close();
  }
}
