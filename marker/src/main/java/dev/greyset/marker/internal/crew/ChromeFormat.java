package dev.greyset.marker.internal.crew;

import dev.greyset.marker.WorkerStats.DepthSample;
import java.math.BigDecimal;
import java.util.StringJoiner;

/** A {@link Trace} as JSON in Chrome's trace event format, with an event on each line. */
public final class ChromeFormat {
  private final StringJoiner events =
      new StringJoiner(",\n", "{\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n", "\n]}\n");
  private final long end;

  private ChromeFormat(long end) {
    this.end = end;
  }

  /** Between rounds. A simulated step is written as a nanosecond. */
  public static String of(Trace trace, boolean simulated) {
    ChromeFormat out = new ChromeFormat(trace.elapsed());
    String title = simulated ? "simulated marking (1 ns is one step)" : "marking";
    out.event("process_name", 'M', "\"args\":{\"name\":\"" + title + "\"}");
    for (Trace.Gauge gauge : trace.gauges()) {
      out.counter(gauge.name(), gauge.history());
      out.reading(gauge.name(), out.end, gauge.reading().getAsLong());
    }
    int workers = trace.tracks().size();
    for (int worker = 0; worker < workers; worker++) {
      // Padded, since viewers sort by name.
      String number = "0".repeat(("" + (workers - 1)).length() - ("" + worker).length()) + worker;
      out.track(worker, number, trace.tracks().get(worker));
    }
    return out.events.toString();
  }

  private void track(int worker, String number, Track track) {
    // Viewers take thread 0 for the kernel's idle task.
    String thread = "\"tid\":" + (worker + 1);
    event("thread_name", 'M', thread + ",\"args\":{\"name\":\"worker " + number + "\"}");
    for (Track.Slice slice : track.slices(end)) {
      String time = ",\"ts\":" + micros(slice.start()) + ",\"dur\":" + micros(slice.length());
      event(
          slice.activity().label,
          'X',
          thread + time + (slice.merged() ? ",\"cat\":\"merged\"" : ""));
    }
    counter("deque length " + number, track.depths());
  }

  private void counter(String name, DepthHistory history) {
    for (DepthSample sample : history.samples()) {
      reading(name, sample.time(), sample.depth());
    }
  }

  private void reading(String name, long time, long value) {
    event(name, 'C', "\"ts\":" + micros(time) + ",\"args\":{\"value\":" + value + "}");
  }

  private void event(String name, char phase, String rest) {
    events.add("{\"name\":\"" + name + "\",\"ph\":\"" + phase + "\",\"pid\":1," + rest + "}");
  }

  private static String micros(long nanos) {
    return BigDecimal.valueOf(nanos, 3).toPlainString();
  }
}
