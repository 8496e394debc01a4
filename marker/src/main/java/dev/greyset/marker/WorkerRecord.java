package dev.greyset.marker;

import dev.greyset.deques.Steal;
import dev.greyset.marker.internal.crew.Worker;
import dev.greyset.marker.internal.grey.CountingDeque;
import java.util.List;

/** In this package for the same reason as {@link CycleRecord}. */
record WorkerRecord(
    long scanned,
    long pushes,
    long pops,
    long steals,
    long emptySteals,
    long lostSteals,
    long overflows,
    long peakDepth,
    long idle,
    List<DepthSample> depthSamples)
    implements WorkerStats {
  static WorkerRecord of(Worker worker, long elapsed) {
    CountingDeque deque = worker.grey().deque();
    return new WorkerRecord(
        worker.scanned(),
        deque.pushes(),
        deque.pops(),
        worker.steals(Steal.TAKEN),
        worker.steals(Steal.EMPTY),
        worker.steals(Steal.LOST_RACE),
        worker.grey().overflows(),
        deque.peakDepth(),
        elapsed - worker.busy(),
        worker.depthSamples());
  }
}
