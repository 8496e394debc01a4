package dev.greyset.bench.compare;

import dev.greyset.bench.cli.Checks;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options of any sweep, as a picocli mixin. */
final class SweepOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time limit for each configuration's JVM (default: 600).")
  private int timeoutSeconds = 600;

  @Option(
      names = "--retry",
      description = "When resuming, run again what failed, timed out or was refused.")
  boolean retry;

  Duration timeout() {
    return Duration.ofSeconds(Checks.range("--timeout", timeoutSeconds, 1, Integer.MAX_VALUE));
  }
}
