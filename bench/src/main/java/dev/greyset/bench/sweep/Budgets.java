package dev.greyset.bench.sweep;

import dev.greyset.bench.measure.Runner;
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
 * simulation with plenty of memory, so that a resumed or split sweep finds the same ones.
 *
 * @param deepest the most entries that one deque held
 * @param pooled the most memory that the dynamic deques held together
 */
public record Budgets(int workers, long deepest, long pooled) {
  private static final double HEADROOM = 1.15;

  /** Below these, some kinds refuse to be built. */
  private static final int LEAST_PER_WORKER = 2048;

  private static final int SCARCEST_PER_WORKER = 256;

  /** A linked kind spends several words on each entry, and a growing array holds old copies. */
  private static final int AMPLE_FACTOR = 16;

  public static Budgets of(Heap heap, int workers) {
    MarkerOptions options =
        MarkerOptions.defaults()
            .withDeque("dynamic-wide:node=8,group=1")
            .withThreads(workers)
            .withLoop(Loop.PLAIN)
            .withSimulation(1);
    try (Marker marker = heap.newMarker(options)) {
      MarkResult result = marker.mark(Roots.of(heap.roots()));
      long deepest = result.workers().stream().mapToLong(WorkerStats::peakDepth).max().orElse(0);
      return new Budgets(workers, deepest, result.peakStackBytes());
    }
  }

  private long least() {
    return powerOfTwo((long) workers * LEAST_PER_WORKER);
  }

  /** A little more than fixed arrays need when no worker is descheduled. */
  private long tight() {
    long tight = Math.max(least(), (long) (HEADROOM * workers * deepest * Long.BYTES));
    long step = Long.highestOneBit(tight) / 16;
    return (tight + step - 1) / step * step;
  }

  /** Enough for every kind, unless that is more than the 32-bit words of dynamic can address. */
  public long roomy() {
    MarkerOptions dynamic = MarkerOptions.defaults().withThreads(workers);
    long budget = powerOfTwo(tight()) * AMPLE_FACTOR;
    while (budget > least() && !Runner.accepts(dynamic.withStackMemory(budget))) {
      budget /= 2;
    }
    return budget;
  }

  /** Too little for every kind, unless the heap needs next to nothing: under half of the pool's. */
  public long scarce() {
    return Math.max(powerOfTwo((long) workers * SCARCEST_PER_WORKER), powerOfTwo(pooled) / 4);
  }

  /** In rising order, without repeats. */
  public List<Long> ladder() {
    long round = powerOfTwo(tight());
    return Stream.of(round / 4, round / 2, tight(), round * 2, roomy())
        .map(budget -> Math.max(least(), budget))
        .distinct()
        .sorted()
        .toList();
  }

  private static long powerOfTwo(long atLeast) {
    return Long.highestOneBit(2 * atLeast - 1);
  }
}
