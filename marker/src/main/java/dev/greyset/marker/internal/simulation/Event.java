package dev.greyset.marker.internal.simulation;

/** A point in an action at which its cost depends on what other workers are doing. */
@FunctionalInterface
interface Event {
  /** The worker is to wait until it is {@link Timeline#wake woken}, and then meet it again. */
  long PARK = -1;

  /** Returns the steps of work that it takes a worker who reaches it now, or {@link #PARK}. */
  long happen(int worker, long now);
}
