package dev.greyset.marker.internal.scan;

/**
 * One inner loop of the tuned tracer. A pass has no state. One that needs its graph asks for it as
 * {@code CONSTANT != null ? CONSTANT : scan.graph}, which {@link Specializer} explains. It is a
 * class because a call through an interface with this many implementations shows in the profile.
 */
abstract class Pass {
  /** Works on {@code count} items, and returns how many the next pass has to work on. */
  abstract int run(Scan scan, int count);
}
