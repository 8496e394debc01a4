package dev.greyset.marker.internal.simulation;

import static dev.greyset.marker.internal.simulation.Costs.SLICE;

import dev.greyset.marker.internal.crew.Activity;
import dev.greyset.marker.internal.crew.Track;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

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
    return after(from, steps, null);
  }

  /** Likewise, and shows on a track when it is without a processor meanwhile. */
  long after(long from, long steps, @Nullable Track track) {
    long time = resume(from, track);
    while (time + steps >= end) {
      long stopped = Math.max(time, end);
      steps -= stopped - time;
      start = end + around((long) SLICE * (multiprogramming - 1));
      end = start + around(SLICE);
      time = resume(stopped, track);
    }
    return time + steps;
  }

  private long resume(long from, @Nullable Track track) {
    if (track != null) {
      track.interrupt(Activity.DESCHEDULED, from, start);
    }
    return Math.max(from, start);
  }

  private long around(long mean) {
    return mean / 2 + random.nextLong(mean + 1);
  }
}
