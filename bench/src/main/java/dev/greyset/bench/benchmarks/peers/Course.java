package dev.greyset.bench.benchmarks.peers;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One heap, as every contender gets it, and how often to mark it in a launch. */
record Course(Path image, long objects, long bytes, long live, int warmup, int repeat) {
  /** Allows for building the heap, checking it, and the runs before a process is ready. */
  private static final int UNCOUNTED_RUNS = 40;

  /** What a process that marks takes: the image, its live objects, and the number of threads. */
  List<String> arguments(int threads) {
    return List.of(image.toString(), Long.toString(live), Integer.toString(threads));
  }

  int rounds() {
    return warmup + repeat;
  }

  /** Only ends a process that hangs: it allows 10 microseconds an object and run. */
  Duration timeout() {
    return Duration.ofMinutes(10).plusMillis(objects / 100 * (UNCOUNTED_RUNS + rounds()));
  }
}
