package dev.greyset.bench.benchmarks.peers;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One heap, as every contender gets it, and how often to mark it. */
record Course(Path image, long objects, long bytes, long live, int warmup, int repeat) {
  /** What every child process takes first: the image, its live objects, warm-up runs, repeats. */
  List<String> arguments() {
    return List.of(
        image.toString(), Long.toString(live), Integer.toString(warmup), Integer.toString(repeat));
  }

  /** Only ends a child that hangs: it allows 10 microseconds an object and run. */
  Duration timeout() {
    return Duration.ofMinutes(10).plusMillis(objects / 100 * (warmup + repeat));
  }
}
