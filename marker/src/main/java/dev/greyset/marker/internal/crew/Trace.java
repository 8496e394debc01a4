package dev.greyset.marker.internal.crew;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** A cycle's timeline, of bounded size: a {@link Track} for each worker, and gauges of memory. */
public final class Trace {
  /** For all workers together, but within the bounds for one. */
  private static final int SPANS = 32_768;

  private static final int FEWEST_SPANS = 64;
  private static final int MOST_SPANS = 4096;
  private static final int GAUGE_STRETCHES = 512;

  record Gauge(String name, LongSupplier reading, DepthHistory history) {}

  private final CycleClock clock;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Gauge> gauges = new ArrayList<>();

  /** A hint, which keeps workers from the lock: a stale value costs one needless sample. */
  private volatile long nextSample;

  Trace(int workers, CycleClock clock, Map<String, LongSupplier> readings) {
    this.clock = clock;
    int spans = Math.max(FEWEST_SPANS, Math.min(MOST_SPANS, SPANS / workers));
    int stretches = Math.min(GAUGE_STRETCHES, Integer.highestOneBit(spans));
    while (tracks.size() < workers) {
      tracks.add(new Track(this, spans, new DepthHistory(clock, stretches)));
    }
    new TreeMap<>(readings)
        .forEach(
            (name, reading) ->
                gauges.add(new Gauge(name, reading, new DepthHistory(clock, GAUGE_STRETCHES))));
    reset();
  }

  long now() {
    return clock.now();
  }

  /** The first worker to come by in each stretch of time reads them. */
  void sampleGauges() {
    if (clock.now() >= nextSample) {
      synchronized (this) {
        for (Gauge gauge : gauges) {
          nextSample = gauge.history.record(gauge.reading.getAsLong());
        }
      }
    }
  }

  /** The current thread has just got a lock, after so long. */
  void lockedOut(long nanos) {
    Track innermost = null;
    long latest = -1;
    // A thread has two active workers if an executor ran one inside the other.
    for (Track track : tracks) {
      if (track.sinceOnCurrentThread() > latest) {
        innermost = track;
        latest = track.sinceOnCurrentThread();
      }
    }
    if (innermost != null) {
      long now = clock.now();
      innermost.interrupt(Activity.LOCKED_OUT, now - nanos, now);
    }
  }

  List<Track> tracks() {
    return tracks;
  }

  List<Gauge> gauges() {
    return gauges;
  }

  /** Between rounds. */
  long elapsed() {
    return clock.elapsed();
  }

  void reset() {
    tracks.forEach(Track::reset);
    gauges.forEach(gauge -> gauge.history.reset());
    nextSample = 0;
  }
}
