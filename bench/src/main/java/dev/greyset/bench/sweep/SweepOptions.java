package dev.greyset.bench.sweep;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.measure.Turns;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of any sweep, as a picocli mixin. */
public final class SweepOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time limit for each configuration's JVM (default: 600).")
  private int timeoutSeconds = 600;

  @Option(
      names = "--retry",
      description = "When resuming, run again what failed, timed out or was refused.")
  boolean retry;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "For all JVMs that are alive at once (default: 80%% of what is available).")
  private @Nullable String memory;

  /** Throws if an option is wrong. */
  public void check() {
    Checks.range("--timeout", timeoutSeconds, 1, Integer.MAX_VALUE);
    memory();
  }

  Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }

  long memory() {
    return memory == null ? Turns.usableMemory() : Checks.size("--memory", memory);
  }
}
