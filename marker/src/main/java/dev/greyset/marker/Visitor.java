package dev.greyset.marker;

/** Hears of each object once per cycle, from the worker that marks it. */
@FunctionalInterface
public interface Visitor {
  /**
   * Called on many threads at once, but never on two for one worker.
   *
   * @param worker from 0 to just below the number of threads: an index for unshared state
   */
  void visit(int worker, long object);
}
