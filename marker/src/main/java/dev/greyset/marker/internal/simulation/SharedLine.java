package dev.greyset.marker.internal.simulation;

/** A cache line that workers update atomically. It stays with the last that did. */
final class SharedLine {
  private static final int NOBODY = -1;

  private int owner = NOBODY;

  /** Returns the steps that an update takes. */
  long update(int worker) {
    boolean elsewhere = owner != worker && owner != NOBODY;
    owner = worker;
    return (long) Costs.CAS + (elsewhere ? Costs.LINE_TRANSFER : 0);
  }

  void reset() {
    owner = NOBODY;
  }
}
