package dev.greyset.bench.measure;

import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Repeats a run until the JIT compiler is done with it.
 *
 * <p>A fixed time will not do. The compiler goes on for ten cycles or more, and takes its processor
 * from a worker only if none is spare, so early runs understate what another thread gains.
 *
 * @param clock the time, in milliseconds
 * @param compilerClock how much of it the compiler has used
 * @param letFinish waits for the compiler to sleep. Its clock moves only when a compilation ends,
 *     so one that is starved of a processor would look quiet.
 */
record WarmUp(LongSupplier clock, LongSupplier compilerClock, Runnable letFinish) {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final long SPELL_MILLIS = 500;
  private static final int QUIET_PERCENT = 2;
  private static final long MOST_MILLIS = 10_000;
  private static final int MOST_RUNS = 1000;

  /** A JVM that does not time its compiler gets one spell. */
  static WarmUp ofThisJvm() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean timed = compiler != null && compiler.isCompilationTimeMonitoringSupported();
    return new WarmUp(
        () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()),
        timed ? compiler::getTotalCompilationTime : () -> 0,
        WarmUp::awaitOtherThreads);
  }

  private static void awaitOtherThreads() {
    try {
      Idleness.await(ProcessHandle.current(), PATIENCE);
    } catch (InterruptedIOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs in spells, until one is quiet or a limit is reached, and returns the number of runs. */
  int repeat(Runnable run) {
    long start = clock.getAsLong();
    int runs = 0;
    while (true) {
      long spellStart = clock.getAsLong();
      long compiledBefore = compilerClock.getAsLong();
      long now;
      do {
        run.run();
        now = clock.getAsLong();
        if (++runs == MOST_RUNS || now - start >= MOST_MILLIS) {
          return runs;
        }
      } while (now - spellStart < SPELL_MILLIS);
      letFinish.run();
      long compiled = compilerClock.getAsLong() - compiledBefore;
      if (100 * compiled <= QUIET_PERCENT * (now - spellStart)) {
        return runs;
      }
    }
  }
}
