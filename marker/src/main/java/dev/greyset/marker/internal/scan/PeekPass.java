package dev.greyset.marker.internal.scan;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's fifth pass: reads the marks of {@code count} targets. No branch and no address depends
 * on a mark, so the misses overlap. Each further instruction in this loop would mean fewer of them
 * in flight, which is why the work before and after it has passes of its own.
 */
final class PeekPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    byte[] marks = scan.marks;
    if (graph.slots() instanceof WideSlots) {
      for (int i = 0; i < count; i++) {
        marks[i] = graph.slots().peek(scan, i);
      }
      return count;
    }
    // Given the loop above and compressed slots, the JIT unrolls until it runs out of registers.
    // Given this one and wide slots, it makes code that takes a quarter longer.
    for (int group = 0; group < count; group += Scan.GROUP) {
      for (int i = 0; i < Scan.GROUP; i++) {
        marks[group + i] = graph.slots().peek(scan, group + i);
      }
    }
    return count;
  }
}
