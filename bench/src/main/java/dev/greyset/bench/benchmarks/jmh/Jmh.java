package dev.greyset.bench.benchmarks.jmh;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.measure.ChildJvm;
import java.io.PrintStream;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH benchmarks in forked JVMs, with JMH's own output kept off standard output.
 *
 * @param forks how many JVMs measure each combination of parameters
 * @param warmup how many iterations each fork discards
 * @param iterations how many iterations each fork measures
 * @param millis the length of an iteration
 */
public record Jmh(int forks, int warmup, int iterations, int millis) {
  /** Throws {@link IllegalArgumentException} if a number is out of range. */
  public Jmh {
    Checks.atLeast("--forks", forks, 1);
    Checks.atLeast("--warmup", warmup, 0);
    Checks.atLeast("--repeat", iterations, 1);
    Checks.atLeast("--millis", millis, 1);
  }

  /** Selects one benchmark method. The caller adds parameters, threads or JVM flags to append. */
  public ChainedOptionsBuilder options(Class<?> benchmarks, String method) {
    List<String> flags = ChildJvm.quietFlags(Runtime.version().feature());
    return new OptionsBuilder()
        .include("^" + Pattern.quote(benchmarks.getName() + "." + method) + "$")
        .forks(forks)
        .warmupIterations(warmup)
        .warmupTime(TimeValue.milliseconds(millis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(millis))
        .jvmArgsPrepend(flags.toArray(String[]::new))
        .shouldFailOnError(true);
  }

  /**
   * Runs the benchmarks and sends JMH's progress to {@code log}, usually standard error.
   *
   * @throws IllegalStateException with a one-line reason, if JMH cannot run or a benchmark fails
   */
  public static List<RunResult> run(ChainedOptionsBuilder options, PrintStream log) {
    // JMH closes the stream that it is given.
    PrintStream keptOpen =
        new PrintStream(log, true) {
          @Override
          public void close() {
            flush();
          }
        };
    Runner runner =
        new Runner(
            options.build(),
            OutputFormatFactory.createFormatInstance(keptOpen, VerboseMode.NORMAL));
    try {
      return List.copyOf(runner.run());
    } catch (RunnerException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IllegalStateException("JMH failed: " + reason, e);
    }
  }
}
