package dev.greyset.marker.internal.scan;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's fourth pass: works out where the marks of {@code count} targets are, in a loop that the
 * JIT vectorizes. Nulls fill the last group, and count as targets from here on.
 */
final class LocatePass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    for (int i = 0; i < Scan.GROUP; i++) {
      graph.slots().setNull(scan, count + i);
    }
    int filled = (count + Scan.GROUP - 1) & -Scan.GROUP;
    long standIn = scan.standIn;
    for (int i = 0; i < filled; i++) {
      graph.slots().locate(scan, i, standIn);
    }
    return filled;
  }
}
