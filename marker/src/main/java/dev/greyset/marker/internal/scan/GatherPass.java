package dev.greyset.marker.internal.scan;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's second pass: pops the {@code count} newest objects, collects their slots, and returns
 * the number of targets. An object with more than two blocks of slots gives only its first block,
 * and stays on the stack.
 */
final class GatherPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int size = scan.stack.size;
    int kept = size - count;
    long start = graph.startFor(scan);
    int found = 0;
    for (int i = kept; i < size; i++) {
      long object = grey[i];
      // Added before the model checks it, so that the JIT knows a second check for the same.
      long reference = start + object;
      int slots = graph.model().slotCount(reference);
      graph.slots().copyBlock(reference, 0, slots, scan, found);
      if (slots > Graph.BLOCK_SLOTS) {
        if (slots <= 2 * Graph.BLOCK_SLOTS) {
          int first = graph.slots().secondBlock(slots);
          graph.slots().copyBlock(reference, first, slots, scan, found + first);
        } else {
          grey[kept++] = object;
          slots = Graph.BLOCK_SLOTS;
        }
      }
      found += slots;
    }
    scan.stack.size = kept;
    scan.entriesScanned += size - kept;
    return found;
  }
}
