package dev.greyset.bench.results;

import dev.greyset.marker.MarkResult;
import dev.greyset.marker.WorkerStats;
import dev.greyset.marker.WorkerStats.DepthSample;
import java.io.Serializable;
import java.util.List;

/**
 * What one worker did in one run: see {@link WorkerStats}.
 *
 * @param times when each depth sample starts, in the unit of {@link Run#elapsed}
 * @param depths the greatest length of its deque in each sample
 */
public record WorkerTrace(
    long scanned,
    long steals,
    long emptySteals,
    long lostSteals,
    long overflows,
    long peakDepth,
    long idle,
    List<Long> times,
    List<Long> depths)
    implements Serializable {

  public WorkerTrace {
    times = Require.elements("times", times);
    depths = Require.elements("depths", depths);
    times.forEach(time -> Require.atLeast(0, "a sample's time", time));
    if (times.size() != depths.size()) {
      throw new IllegalArgumentException("times and depths differ in length");
    }
  }

  /** The traces of all workers. Sampling depths slows a run, so use one that is not timed. */
  public static List<WorkerTrace> of(MarkResult result) {
    return result.workers().stream().map(WorkerTrace::from).toList();
  }

  private static WorkerTrace from(WorkerStats worker) {
    return new WorkerTrace(
        worker.scanned(),
        worker.steals(),
        worker.emptySteals(),
        worker.lostSteals(),
        worker.overflows(),
        worker.peakDepth(),
        worker.idle(),
        worker.depthSamples().stream().map(DepthSample::time).toList(),
        worker.depthSamples().stream().map(DepthSample::depth).toList());
  }
}
