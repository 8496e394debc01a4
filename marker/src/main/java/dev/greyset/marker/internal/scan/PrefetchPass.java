package dev.greyset.marker.internal.scan;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch's first pass: picks the {@code count} newest entries, or fewer if it meets the rest of an
 * array, which then is the last. It brings the whole objects among them into the cache, and returns
 * their number.
 *
 * <p>Java has no prefetch instruction, but the processor overlaps the misses of independent loads,
 * and the fewer instructions lie between them, the more it overlaps. So the entries are checked
 * beforehand, and the model need not do it between the loads.
 */
final class PrefetchPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int size = scan.stack.size;
    int least = size - count;
    int first = least;
    if (!areObjects(graph, grey, least, size)) {
      first = size;
      while (graph.contains(grey[first - 1])) {
        first--;
      }
    }
    scan.batchBottom = Math.max(least, first - 1);
    // Checked, since a deque or an overflow policy from elsewhere can return any number.
    long newest = Objects.checkIndex(scan.entries.offsetOf(grey[size - 1]), graph.bytes());
    scan.standIn = newest >>> graph.marks().stretchShift();
    long start = graph.startFor(scan);
    int sum = 0;
    for (int i = first; i < size; i++) {
      sum += graph.model().prefetch(start + grey[i]);
    }
    scan.prefetched = sum;
    return size - first;
  }

  /** Whether all are offsets in the space, which the rest of an array is not. Without a branch. */
  private static boolean areObjects(Graph graph, long[] grey, int from, int to) {
    long signs = 0;
    for (int i = from; i < to; i++) {
      signs |= grey[i] | (graph.bytes() - 1 - grey[i]);
    }
    return signs >= 0;
  }
}
