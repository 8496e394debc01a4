package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's second pass: pops up to {@code count} objects and collects what their slots refer to.
 * If the newest entry is a large array, it takes one chunk of that alone. Returns the number of
 * targets.
 */
final class GatherPass implements Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  public int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    long[] targets = scan.targets;
    int top = scan.stack.size - 1;
    int room = Entries.CHUNK_SLOTS;
    int found = 0;
    int done = 0;
    for (; done < count; done++) {
      long object = grey[top - done];
      int slots = graph.slotCount(object);
      if (slots > room) {
        break;
      }
      room -= slots;
      for (int slot = 0; slot < slots; slot = Graph.uncounted(slot + 1)) {
        long target = graph.target(object, slot);
        targets[found] = target;
        found += graph.inSpace(target);
      }
    }
    if (done == 0) {
      return gatherChunk(scan);
    }
    scan.stack.size -= done;
    scan.entriesScanned += done;
    scan.slotsRead += Entries.CHUNK_SLOTS - room;
    return found;
  }

  /** Leaves the rest of the array in the entry's place. */
  private static int gatherChunk(Scan scan) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    PrivateStack stack = scan.stack;
    long entry = stack.entries[--stack.size];
    long object = scan.entries.offsetOf(entry);
    int slots = graph.slotCount(object);
    int first = Entries.firstSlot(entry);
    int end = Entries.endOfChunk(first, slots);
    if (end < slots) {
      stack.entries[stack.size++] = scan.entries.restOfArray(object, end);
    }
    int found = 0;
    for (int slot = first; slot < end; slot++) {
      long target = graph.target(object, slot);
      scan.targets[found] = target;
      found += graph.inSpace(target);
    }
    scan.entriesScanned++;
    scan.slotsRead += end - first;
    return found;
  }
}
