package dev.greyset.marker.internal.simulation;

import static dev.greyset.marker.internal.simulation.Costs.SLICE;

import java.util.SplittableRandom;

/** When one worker has a processor: for a slice, and then not for some multiple of that. */
final class TimeSlices {
  private final int multiprogramming;
  private SplittableRandom random = new SplittableRandom(0);
  private long start;
  private long end;

  TimeSlices(int multiprogramming) {
    this.multiprogramming = multiprogramming;
  }

  /** Starts at time 0, with a new slice or else anywhere in the round of running and waiting. */
  void reset(SplittableRandom random, boolean newSlice) {
    this.random = random;
    start = newSlice ? 0 : -random.nextLong((long) SLICE * multiprogramming);
    end = multiprogramming == 1 ? Long.MAX_VALUE : start + SLICE;
  }

  /** The first time that it runs, once it has had {@code steps} of processor after {@code from}. */
  long after(long from, long steps) {
    long time = Math.max(from, start);
    while (time + steps >= end) {
      steps -= Math.max(0, end - time);
      start = end + around((long) SLICE * (multiprogramming - 1));
      end = start + around(SLICE);
      time = Math.max(time, start);
    }
    return time + steps;
  }

  private long around(long mean) {
    return mean / 2 + random.nextLong(mean + 1);
  }
}
