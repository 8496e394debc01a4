package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.Idleness;
import dev.greyset.bench.measure.Runner;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Warms up the contenders that are written in Java. The peers are compiled ahead of time. */
final class Jit {
  private static final int MOST_ATTEMPTS = 5;
  private static final long NEGLIGIBLE_MILLIS = 10;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Jit() {}

  /**
   * Repeats a run until the compiler is quiet. Its clock moves only when a compilation ends, so one
   * that is starved of a processor looks quiet too. Hence the runs pause until it sleeps, and start
   * again if it turns out to have had work in hand.
   */
  static void warmUp(Runnable run) throws IOException {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Runner.repeatUntilCompiled(run);
      long before = compilerMillis();
      if (Idleness.await(ProcessHandle.current(), PATIENCE)
          && compilerMillis() - before <= NEGLIGIBLE_MILLIS) {
        return;
      }
    }
  }

  private static long compilerMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}
