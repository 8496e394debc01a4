package dev.greyset.marker.internal.crew;

import dev.greyset.marker.WorkerStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A deque's length, or a like amount, over a cycle of unknown duration, in a fixed number of
 * widening stretches.
 */
final class DepthHistory {

  private static final long UNSEEN = -1;

  private final long[] peaks;
  private final CycleClock clock;
  private int stretchShift;

  DepthHistory(CycleClock clock, int stretches) {
    this.peaks = new long[stretches];
    this.clock = clock;
  }

  /** Returns the time at which the next stretch starts. */
  long record(long depth) {
    long time = clock.now();
    while (time >>> stretchShift >= peaks.length) {
      for (int i = 0; i < peaks.length; i++) {
        peaks[i] = i < peaks.length / 2 ? Math.max(peaks[2 * i], peaks[2 * i + 1]) : UNSEEN;
      }
      stretchShift++;
    }
    int stretch = (int) (time >>> stretchShift);
    peaks[stretch] = Math.max(peaks[stretch], depth);
    return (stretch + 1L) << stretchShift;
  }

  /** Leaves out the stretches in which the worker did not run. */
  List<WorkerStats.DepthSample> samples() {
    List<WorkerStats.DepthSample> samples = new ArrayList<>();
    for (int i = 0; i < peaks.length; i++) {
      if (peaks[i] != UNSEEN) {
        samples.add(new WorkerStats.DepthSample((long) i << stretchShift, peaks[i]));
      }
    }
    return List.copyOf(samples);
  }

  void reset() {
    Arrays.fill(peaks, UNSEEN);
    stretchShift = 0;
  }
}
