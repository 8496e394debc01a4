package dev.greyset.marker.internal.crew;

import dev.greyset.marker.WorkerStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A deque's length over a cycle of unknown duration, in a fixed number of widening stretches. */
final class DepthHistory {
  private static final int STRETCHES = 128;
  private static final long UNSEEN = -1;

  private final long[] peaks = new long[STRETCHES];
  private final CycleClock clock;
  private int stretchShift;

  DepthHistory(CycleClock clock) {
    this.clock = clock;
  }

  void record(long depth) {
    long time = clock.now();
    while (time >>> stretchShift >= STRETCHES) {
      for (int i = 0; i < STRETCHES; i++) {
        peaks[i] = i < STRETCHES / 2 ? Math.max(peaks[2 * i], peaks[2 * i + 1]) : UNSEEN;
      }
      stretchShift++;
    }
    int stretch = (int) (time >>> stretchShift);
    peaks[stretch] = Math.max(peaks[stretch], depth);
  }

  /** Leaves out the stretches in which the worker did not run. */
  List<WorkerStats.DepthSample> samples() {
    List<WorkerStats.DepthSample> samples = new ArrayList<>();
    for (int i = 0; i < STRETCHES; i++) {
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
