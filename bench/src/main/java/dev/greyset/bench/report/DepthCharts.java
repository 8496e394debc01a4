package dev.greyset.bench.report;

import dev.greyset.bench.results.Summary;
import dev.greyset.bench.results.WorkerTrace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** The charts of deque length over time, thinned so that the page stays small enough to open. */
final class DepthCharts {
  private static final long MOST_CELLS = 1_500_000;

  private DepthCharts() {}

  /** The slices, cut down to their traced rows. */
  static List<Slice> traced(List<Slice> slices) {
    return slices.stream()
        .map(s -> new Slice(s.rows().stream().filter(DepthCharts::isTraced).toList(), s.fixed()))
        .filter(slice -> !slice.rows().isEmpty())
        .toList();
  }

  /** All the slices if they fit, or else an even spread of them. */
  static List<Slice> affordable(List<Slice> slices) {
    long cells =
        slices.stream()
            .flatMap(slice -> slice.rows().stream())
            .mapToLong(row -> (long) row.row().workers().size() * stretches(row))
            .sum();
    List<Slice> kept = new ArrayList<>();
    for (int i = 0; i < slices.size(); i += (int) (1 + cells / MOST_CELLS)) {
      kept.add(slices.get(i));
    }
    return kept;
  }

  static List<Chart> of(Slice slice) {
    long deepest =
        slice.rows().stream()
            .flatMap(row -> row.row().workers().stream())
            .flatMap(worker -> worker.depths().stream())
            .reduce(1L, Math::max);
    return slice.rows().stream().map(row -> chart(slice, row, deepest)).toList();
  }

  private static Chart chart(Slice slice, Summary row, long deepest) {
    // Samples are a power of two apart, so a step that is one too takes equally many of them.
    long last = times(row).max().orElse(0);
    long step = Long.highestOneBit(Math.max(1, 2 * (last / stretches(row))));
    List<List<Long>> workers = new ArrayList<>();
    for (WorkerTrace worker : row.row().workers()) {
      List<Long> depths = new ArrayList<>(Collections.nCopies((int) (last / step) + 1, -1L));
      for (int i = 0; i < worker.times().size(); i++) {
        int stretch = (int) (worker.times().get(i) / step);
        depths.set(stretch, Math.max(depths.get(stretch), worker.depths().get(i)));
      }
      workers.add(depths);
    }
    boolean simulated = slice.first().simulated();
    return new Chart.Depths(
        "depths",
        slice.titled(slice.nameOf(row)),
        simulated ? "Simulated steps" : "Time (ms)",
        step / (simulated ? 1 : 1e6),
        deepest,
        workers);
  }

  private static int stretches(Summary row) {
    int workers = row.row().workers().size();
    return workers <= 16 ? 128 : workers <= 64 ? 64 : 32;
  }

  private static boolean isTraced(Summary row) {
    return times(row).findAny().isPresent();
  }

  private static LongStream times(Summary row) {
    return row.row().workers().stream().flatMap(w -> w.times().stream()).mapToLong(time -> time);
  }
}
