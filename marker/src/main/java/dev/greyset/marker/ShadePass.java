package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's last pass: marks and pushes {@code count} targets. It goes last first, so that the
 * newest object's first target ends up on top, as it would depth first.
 */
final class ShadePass implements Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  public int run(Scan scan, int count) {
    for (int end = count; end > 0; ) {
      if (scan.stack.size == PrivateStack.CAPACITY) {
        scan.stack.spill();
      }
      int first = Math.max(0, end - (PrivateStack.CAPACITY - scan.stack.size));
      shade(scan, first, end);
      end = first;
    }
    return 0;
  }

  private static void shade(Scan scan, int first, int end) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    long[] targets = scan.targets;
    int size = scan.stack.size;
    for (int i = end - 1; i >= first; i--) {
      long target = targets[i];
      if (graph.shade(scan.worker, target)) {
        grey[size++] = target;
      }
    }
    scan.stack.size = size;
  }
}
