package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's first pass: brings the {@code count} newest objects into the cache. Java has no
 * prefetch instruction, but the processor overlaps the misses of independent loads, and the fewer
 * instructions lie between them, the more it overlaps. Returns how many entries precede the first
 * that is part of an array.
 */
final class PrefetchPass implements Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  public int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int top = scan.stack.size - 1;
    int sum = 0;
    int done = 0;
    for (; done < count && Entries.isWholeObject(grey[top - done]); done++) {
      sum += graph.prefetch(grey[top - done]);
    }
    scan.prefetched = sum;
    return done;
  }
}
