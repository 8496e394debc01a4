package dev.greyset.marker.internal.scan;

import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.PrivateStack;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Scans one object at a time and follows its first reference first, which retraces the order in
 * which most programs allocate. Where it does, the hardware prefetcher hides the misses.
 *
 * <p>It scans up to {@code count} objects from a stack that is not empty, stops short of an array
 * or of an object that the stack may have no room for, and returns how many it scanned.
 */
final class DepthFirstPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  static final int RECENT_PAGES = 64;
  private static final int PAGE_SHIFT = 12;

  /** A hop shorter than this, in bytes, is no jump. */
  private static final long NEAR = 512;

  /** One register holds both the objects left to scan, in its upper half, and the slots read. */
  private static final long ONE_OBJECT = 1L << Integer.SIZE;

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] grey = scan.stack.entries;
    int size = scan.stack.size - 1;
    long object = grey[size];
    long tally = count * ONE_OBJECT;
    scan.coldJumps = 0;
    while (tally >= ONE_OBJECT && Entries.isWholeObject(object)) {
      int slots = graph.model().slotCount(graph.start() + object);
      if (slots >= PrivateStack.CAPACITY - size) {
        break;
      }
      tally += slots - ONE_OBJECT;
      for (int slot = slots - 1; slot > 0; slot = Graph.uncounted(slot - 1)) {
        long target = graph.target(object, slot);
        if (graph.shade(scan.worker, target)) {
          grey[size++] = target;
        }
      }
      // The first target stays in a register: on a list, that is the critical path.
      long next = slots > 0 ? graph.target(object, 0) : -1;
      if (!graph.shade(scan.worker, next)) {
        if (--size < 0) {
          break;
        }
        next = grey[size];
      }
      noteHop(scan, object, next);
      object = next;
    }
    if (size >= 0) {
      grey[size] = object;
    }
    int done = count - (int) (tally / ONE_OBJECT);
    scan.stack.size = size + 1;
    scan.entriesScanned += done;
    scan.slotsRead += (int) tally;
    return done;
  }

  static void noteHop(Scan scan, long from, long to) {
    if (((to - from + NEAR) & -(2 * NEAR)) != 0) {
      noteJump(scan, to >>> PAGE_SHIFT);
    }
  }

  /** A jump to a recent page goes on with another stream that the prefetcher is following. */
  private static void noteJump(Scan scan, long page) {
    int index = (int) page & (RECENT_PAGES - 1);
    if (scan.recentPages[index] != page) {
      noteColdJump(scan, index, page);
    }
  }

  private static void noteColdJump(Scan scan, int index, long page) {
    scan.recentPages[index] = page;
    scan.coldJumps++;
  }
}
