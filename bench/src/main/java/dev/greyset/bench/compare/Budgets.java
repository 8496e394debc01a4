package dev.greyset.bench.compare;

import dev.greyset.heapsim.Heap;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import dev.greyset.marker.WorkerStats;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stack budgets that fit a heap, from one that overflows to one that does not. They come from a
 * simulation, so that a resumed or split sweep finds the same ones.
 *
 * @param tight a little more than fixed arrays need when no worker is descheduled
 * @param least the least that is worth trying: below it, kinds refuse to be built
 */
record Budgets(long tight, long least) {
  private static final double HEADROOM = 1.15;
  private static final int LEAST_PER_WORKER = 2048;

  /** A linked kind spends several words on each entry, and a growing array holds old copies. */
  private static final int AMPLE_FACTOR = 16;

  static Budgets of(Heap heap, int workers) {
    long least = powerOfTwo((long) workers * LEAST_PER_WORKER);
    long tight = Math.max(least, (long) (HEADROOM * workers * deepest(heap, workers) * Long.BYTES));
    long step = Long.highestOneBit(tight) / 16;
    return new Budgets((tight + step - 1) / step * step, least);
  }

  /** The most entries that one deque holds in a simulated run with plenty of memory. */
  static long deepest(Heap heap, int workers) {
    MarkerOptions options =
        MarkerOptions.defaults()
            .withDeque("dynamic-wide")
            .withThreads(workers)
            .withLoop(Loop.PLAIN)
            .withSimulation(1);
    try (Marker marker = heap.newMarker(options)) {
      MarkResult result = marker.mark(Roots.of(heap.roots()));
      return result.workers().stream().mapToLong(WorkerStats::peakDepth).max().orElse(0);
    }
  }

  /** In rising order, without repeats. */
  List<Long> ladder() {
    long round = powerOfTwo(tight);
    return Stream.of(round / 4, round / 2, tight, round * 2, round * AMPLE_FACTOR)
        .map(budget -> Math.max(least, budget))
        .distinct()
        .toList();
  }

  private static long powerOfTwo(long atLeast) {
    return Long.highestOneBit(2 * atLeast - 1);
  }
}
