package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's second pass: collects the first block of slots from each of the {@code count} newest
 * objects, without a branch that depends on the object. It pops those that have no further slots,
 * and returns the number of targets.
 */
final class GatherPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    long[] targets = scan.targets;
    int size = scan.stack.size;
    int kept = size - count;
    int found = 0;
    for (int i = kept; i < size; i++) {
      long object = grey[i];
      int slots = graph.slotCount(object);
      grey[kept] = object;
      kept += (Graph.BLOCK_SLOTS - slots) >>> 31;
      graph.copyBlock(object, 0, slots, targets, found);
      found += Math.min(slots, Graph.BLOCK_SLOTS);
    }
    scan.stack.size = kept;
    scan.entriesScanned += size - kept;
    return found;
  }
}
