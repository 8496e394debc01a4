package dev.greyset.marker.internal.scan;

import dev.greyset.marker.internal.grey.Entries;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's third pass: adds the remaining slots of the batch's entries to {@code count} targets,
 * and returns how many that makes. An array with more than a chunk to go ends the batch, and its
 * other parts take its place on the stack. Entries that there is no room for wait for another
 * batch.
 */
final class RestPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    long start = graph.startFor(scan);
    int found = count;
    int size = scan.stack.size;
    while (size > scan.batchBottom) {
      long entry = grey[size - 1];
      long object = scan.entries.offsetOf(entry);
      int slots = graph.model().slotCount(start + object);
      int chunk = Entries.firstSlot(entry);
      int end = Entries.endOfChunk(chunk, slots);
      int first = Math.max(chunk, Graph.BLOCK_SLOTS);
      if (end - first > Scan.MOST_TARGETS - found) {
        break;
      }
      for (int done = 0; done < end - first; done = Graph.uncounted(done + Graph.BLOCK_SLOTS)) {
        graph.slots().copyBlock(start + object, first + done, slots, scan, found + done);
      }
      found += end - first;
      scan.entriesScanned++;
      if (end < slots) {
        size = scan.entries.split(object, chunk, slots, grey, size - 1);
        break;
      }
      size = Graph.uncounted(size - 1);
    }
    scan.stack.size = size;
    scan.slotsRead += found;
    return found;
  }
}
