package dev.greyset.bench.results;

import dev.greyset.marker.MarkResult;
import dev.greyset.marker.WorkerStats;
import java.io.Serializable;

/**
 * One repeat. Counts are totals over the workers.
 *
 * @param completed false if marking gave up, as the {@code fail} policy does on overflow
 * @param verified whether the marks were found equal to those of a sequential trace
 * @param elapsed nanoseconds, or steps if the configuration is simulated
 * @param mostScanned the busiest worker's part of {@code scanned}
 */
public record Run(
    boolean completed,
    boolean verified,
    long elapsed,
    long overflows,
    long steals,
    long emptySteals,
    long lostSteals,
    long peakStackBytes,
    long peakOverflowBytes,
    long lockWaitNanos,
    double utilisation,
    long scanned,
    long mostScanned,
    long lockWaitSteps)
    implements Serializable {

  public Run {
    Require.atLeast(0, "a run's times", elapsed, lockWaitNanos, lockWaitSteps);
    Require.atLeast(0, "a run's sizes", peakStackBytes, peakOverflowBytes);
    Require.atLeast(
        0, "a run's counts", overflows, steals, emptySteals, lostSteals, scanned, mostScanned);
    if (!Double.isFinite(utilisation)) {
      throw new IllegalArgumentException("utilisation cannot be " + utilisation);
    }
  }

  public static Run of(MarkResult result, boolean verified) {
    return new Run(
        result.completed(),
        verified,
        result.elapsed(),
        result.total(WorkerStats::overflows),
        result.total(WorkerStats::steals),
        result.total(WorkerStats::emptySteals),
        result.total(WorkerStats::lostSteals),
        result.peakStackBytes(),
        result.peakOverflowBytes(),
        result.simulated() ? 0 : result.lockWaitNanos(),
        result.utilisation(),
        result.total(WorkerStats::scanned),
        result.workers().stream().mapToLong(WorkerStats::scanned).max().orElse(0),
        result.simulated() ? result.lockWaitNanos() : 0);
  }

  /** Whether it marked exactly the live objects. Only such a run counts as a time. */
  public boolean succeeded() {
    return completed && verified;
  }
}
