package dev.greyset.marker;

/**
 * The model of a collector that moves objects as it traces. Each root, and each slot of each live
 * object, is forwarded exactly once in a cycle. What is marked, visited and scanned is the object
 * at its new place, so the {@link #space} must cover both places. It may also be a {@link
 * WalkedModel}.
 *
 * <p>The marker refuses what could forward a reference twice, or leave one stale: an overflow
 * policy that rescans or fails, roots that are not {@link Roots#inParallel tasks}, barrier buffers
 * and {@link Marker#markEphemerons}. The default policy is {@code private-stack}.
 */
public interface MovingModel extends ObjectModel {
  /**
   * Returns where an object is from now on, and moves it if this is the first call to do so.
   * Several workers may ask about one object at once. All must get the same answer, and only once
   * the copy is complete and visible to them. {@link #prefetch} may be asked about the old place at
   * any time.
   *
   * @param worker an index for unshared state, such as an allocation buffer
   * @param reference lies in the space
   */
  long forward(int worker, long reference);

  /** Stores a forwarded reference that differs from what the slot held. */
  void setSlot(long object, int index, long reference);
}
