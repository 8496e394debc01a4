package dev.greyset.marker;

/**
 * Takes the references that a {@link Roots.Task} or a {@link WalkedModel} finds. It is good only on
 * the thread, and within the call, that was given it.
 */
public interface Tracing {
  /** From 0 to just below the number of threads: an index for unshared state. */
  int worker();

  /**
   * Has the object marked and scanned in this cycle. Repeats and nulls do no harm.
   *
   * @return the reference to store in place of this one, which differs only under a {@link
   *     MovingModel}
   */
  long trace(long reference);
}
