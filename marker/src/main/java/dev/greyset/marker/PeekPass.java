package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's fourth pass: reads the marks of {@code count} targets, and sets a bit for each that is
 * unmarked. No branch and no address depends on a mark, so the misses overlap. Finding the marks is
 * a loop of its own, which the JIT vectorizes, and which keeps the loads close together.
 */
final class PeekPass extends Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  /** Eight marks fill a long, and their bits a byte. */
  private static final int GROUP = 8;

  private static final long TOP_BITS = 0x8080808080808080L;

  /** Multiplying by it lines up the top bits of all eight bytes in the highest. */
  private static final long LINE_UP = 0x0002040810204081L;

  @Override
  int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] targets = scan.targets;
    long[] locations = scan.locations;
    long standIn = scan.standIn;
    for (int i = 0; i < GROUP; i++) {
      targets[count + i] = graph.start() - 1; // Nulls fill the last group.
    }
    int groups = (count + GROUP - 1) / GROUP;
    int end = groups * GROUP;
    for (int i = 0; i < end; i++) {
      locations[i] = graph.locate(targets[i], standIn);
    }
    // A group's marks replace its first location. A store for each mark would slow the loads.
    for (int i = 0; i < end; i += GROUP) {
      locations[i] =
          four(graph.marks(), locations, i) | (long) four(graph.marks(), locations, i + 4) << 32;
    }
    byte[] unmarked = scan.unmarked;
    for (int group = 0; group < groups; group++) {
      unmarked[group] = zeros(locations[group * GROUP]);
    }
    for (int i = 0; i < Long.BYTES; i++) {
      unmarked[groups + i] = 0;
    }
    return count;
  }

  private static int four(Marks marks, long[] locations, int i) {
    return marks.peek(locations[i])
        | marks.peek(locations[i + 1]) << 8
        | marks.peek(locations[i + 2]) << 16
        | marks.peek(locations[i + 3]) << 24;
  }

  /** A bit for each byte that is 0. None is negative, so none borrows from the next. */
  private static byte zeros(long bytes) {
    return (byte) ((((TOP_BITS - bytes) & TOP_BITS) * LINE_UP) >>> 56);
  }
}
