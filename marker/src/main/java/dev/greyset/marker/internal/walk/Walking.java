package dev.greyset.marker.internal.walk;

import dev.greyset.marker.Loop;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.scan.Graph;
import dev.greyset.marker.internal.scan.Tracer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the walkers of one marker share. */
public record Walking(
    Graph graph, Entries entries, Callbacks callbacks, EphemeronTable ephemerons) {
  /** Makes tracers that walk when they must, and otherwise leave the work to the usual ones. */
  public Function<GreyStack, Tracer> tracers(
      Loop loop, Supplier<Function<GreyStack, Tracer>> usual) {
    Function<GreyStack, Tracer> walking =
        grey -> loop == Loop.PLAIN ? new PlainWalk(this, grey) : new BatchWalk(this, grey);
    if (callbacks.needWalker()) {
      return walking;
    }
    Function<GreyStack, Tracer> fast = usual.get();
    return grey -> new UntilEphemerons(fast.apply(grey), () -> walking.apply(grey), ephemerons);
  }
}
