package dev.greyset.marker.internal.crew;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.scan.Graph;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * What a crew runs on. Real threads use its parts as they are. A simulation wraps them, to charge
 * for their use.
 */
@FunctionalInterface
public interface Platform {
  /** Makes the scheduler, which the caller closes. */
  Scheduler scheduler();

  default DequeGroup deques(DequeKind kind, GroupSize size, Spec options) {
    return kind.create(size, options);
  }

  default Overflow overflow(OverflowPolicy policy, Overflow.Context context) {
    return policy.create(context);
  }

  /** The amounts of memory that can be read while workers run, by name. */
  default Map<String, LongSupplier> gauges(DequeGroup deques, Overflow overflow) {
    return Map.of("peak stack bytes", deques::peakBytes);
  }

  default Graph graph(Graph graph) {
    return graph;
  }
}
