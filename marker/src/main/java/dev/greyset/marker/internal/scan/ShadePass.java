package dev.greyset.marker.internal.scan;

import dev.greyset.marker.internal.grey.PrivateStack;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's last pass: marks and pushes those of {@code count} targets that looked unmarked. It
 * takes their bits 64 at a time, so that a marked target costs it nothing.
 */
final class ShadePass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  /** The most entries that leave room on the stack for 64 more. */
  private static final int ROOMY = PrivateStack.CAPACITY - Long.SIZE;

  @Override
  int run(Scan scan, int count) {
    for (int next = 0; next < count; next = shadeWhileRoomy(scan, next, count)) {
      if (scan.stack.size > ROOMY) {
        scan.stack.spill();
      }
    }
    return 0;
  }

  /** Returns the first target that it did not get to. */
  private static int shadeWhileRoomy(Scan scan, int from, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int size = scan.stack.size;
    int first = from;
    for (; first < count && size <= ROOMY; first = Graph.uncounted(first + Long.SIZE)) {
      long bits = (long) Scan.LONGS.get(scan.unmarked, first >>> 3);
      for (; bits != 0; bits &= bits - 1) {
        long target = graph.slots().target(scan, first | Long.numberOfTrailingZeros(bits));
        grey[size] = target;
        size += graph.shadeCandidate(scan.worker, target);
      }
    }
    scan.stack.size = size;
    return first;
  }
}
