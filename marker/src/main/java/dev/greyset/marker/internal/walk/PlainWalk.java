package dev.greyset.marker.internal.walk;

import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.scan.PlainTracer;

/** The plain loop, scanning through a {@link Walker}. */
final class PlainWalk extends PlainTracer {
  private final Walker walker;

  PlainWalk(Walking walking, GreyStack grey) {
    super(walking.graph(), walking.entries(), grey);
    walker = new Walker(walking, grey.worker(), grey::push);
  }

  @Override
  protected int scanEntry(long entry) {
    int read = walker.scan(entry);
    walker.finish();
    return read;
  }

  @Override
  public void reset() {
    super.reset();
    walker.reset();
  }
}
