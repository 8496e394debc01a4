package dev.greyset.bench.commands;

import dev.greyset.marker.MarkResult;
import dev.greyset.marker.WorkerStats;
import java.util.stream.LongStream;

/** The counts that a worker keeps, with their names in JSON and in tables. */
enum Counter {
  SCANNED("scanned", "scanned"),
  PUSHES("pushes", "pushes"),
  POPS("pops", "pops"),
  STEALS("steals", "steals"),
  EMPTY_STEALS("emptySteals", "empty"),
  LOST_STEALS("lostSteals", "lost"),
  OVERFLOWS("overflows", "overflows"),
  PEAK_DEPTH("peakDepth", "peak depth");

  final String key;
  final String heading;

  Counter(String key, String heading) {
    this.key = key;
    this.heading = heading;
  }

  long of(WorkerStats worker) {
    return switch (this) {
      case SCANNED -> worker.scanned();
      case PUSHES -> worker.pushes();
      case POPS -> worker.pops();
      case STEALS -> worker.steals();
      case EMPTY_STEALS -> worker.emptySteals();
      case LOST_STEALS -> worker.lostSteals();
      case OVERFLOWS -> worker.overflows();
      case PEAK_DEPTH -> worker.peakDepth();
    };
  }

  /** The sum over all workers, or for a peak the greatest. */
  long overall(MarkResult result) {
    LongStream counts = result.workers().stream().mapToLong(this::of);
    return this == PEAK_DEPTH ? counts.max().orElse(0) : counts.sum();
  }
}
