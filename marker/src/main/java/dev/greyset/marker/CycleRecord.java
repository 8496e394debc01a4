package dev.greyset.marker;

import dev.greyset.marker.internal.crew.Crew;
import dev.greyset.marker.internal.crew.Worker;
import java.util.Arrays;
import java.util.List;

/** Here because, on the class path, a sealed type permits only classes of its own package. */
record CycleRecord(
    Outcome outcome,
    boolean simulated,
    long elapsed,
    long cycleElapsed,
    long peakStackBytes,
    long peakOverflowBytes,
    long lockWaitNanos,
    long restarts,
    List<WorkerStats> workers)
    implements MarkResult {
  /** Reads a crew's counts, between rounds. */
  static CycleRecord of(Crew crew, Outcome outcome, boolean simulated, long cycleNanos) {
    List<Worker> workers = crew.workers();
    WorkerStats[] stats = new WorkerStats[workers.size()];
    Arrays.setAll(stats, worker -> WorkerRecord.of(workers.get(worker), crew.elapsed()));
    return new CycleRecord(
        outcome,
        simulated,
        crew.elapsed(),
        simulated ? crew.elapsed() : cycleNanos,
        crew.deques().peakBytes(),
        crew.peakOverflowBytes(),
        crew.lockWait(),
        crew.restarts(),
        List.of(stats));
  }
}
