package dev.greyset.marker.internal.scan;

import dev.greyset.marker.internal.grey.PrivateStack;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * What stands in for {@link DepthFirstPass} on a chunk of an array. It marks the elements in order,
 * finishes the leaves among them where it finds them, and pushes the others.
 *
 * <p>It goes on from {@link Scan#nextSlot} for up to {@code count} slots, as far as the stack has
 * room for them all, and returns how many it read. A leaf has no slot, or one that needs no
 * marking.
 */
final class ElementPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int size = scan.stack.size;
    long array = scan.array;
    int first = scan.nextSlot;
    int end = first + Math.min(scan.endSlot - first, Math.min(count, PrivateStack.CAPACITY - size));
    int leaves = 0;
    int leafSlots = 0;
    long last = array;
    scan.coldJumps = 0;
    for (int slot = first; slot < end; slot++) {
      long element = graph.target(array, slot);
      if (graph.shade(scan.worker, element)) {
        DepthFirstPass.noteHop(scan, last, element);
        last = element;
        int slots = graph.model().slotCount(graph.start() + element);
        if (slots == 0 || (slots == 1 && graph.isSettled(graph.target(element, 0)))) {
          leaves++;
          leafSlots += slots;
        } else {
          grey[size++] = element;
        }
      }
    }
    scan.nextSlot = end;
    scan.stack.size = size;
    scan.entriesScanned += leaves;
    scan.slotsRead += end - first + leafSlots;
    return end - first;
  }
}
