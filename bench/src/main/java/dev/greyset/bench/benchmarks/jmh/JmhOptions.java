package dev.greyset.bench.benchmarks.jmh;

import picocli.CommandLine.Option;

/** The options of a command that runs JMH. */
public final class JmhOptions {
  @Option(names = "--forks", paramLabel = "N", description = "JVMs for each row (default: 1).")
  int forks = 1;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Iterations to discard (default: ${DEFAULT-VALUE}).")
  int warmup;

  @Option(names = "--repeat", paramLabel = "N", description = "Iterations to time (default: 8).")
  int repeat = 8;

  @Option(names = "--millis", paramLabel = "N", description = "Iteration length (default: 300).")
  int millis = 300;

  public JmhOptions(int defaultWarmup) {
    warmup = defaultWarmup;
  }

  /** Throws {@link IllegalArgumentException} if a number is out of range. */
  public Jmh jmh() {
    return new Jmh(forks, warmup, repeat, millis);
  }
}
