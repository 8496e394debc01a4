package dev.greyset.bench.benchmarks.loops;

import dev.greyset.bench.benchmarks.jmh.Jmh;
import dev.greyset.bench.benchmarks.jmh.JmhOptions;
import dev.greyset.bench.benchmarks.loops.LoopsBenchmark.Variant;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Table;
import dev.greyset.deques.GroupSize;
import dev.greyset.heapsim.Generators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset bench loops}. */
@Command(
    name = "loops",
    description = {
      "Times the marking loops against one another with JMH, a JVM for each.",
      "Each JVM first marks until the JIT compiler is quiet."
    },
    footer = "  greyset bench loops random:objects=10M --loop tuned --threads 1,2,16")
public final class LoopsCommand implements Callable<Integer> {
  @Mixin final Console console = new Console();

  @Parameters(
      paramLabel = "HEAP",
      description = "Files or generators (default: every generator, with 10M objects).")
  List<String> heaps = Generators.names().stream().map(name -> name + ":objects=10M").toList();

  @Option(
      names = "--loop",
      split = ",",
      paramLabel = "LOOP",
      description = "Any of plain, tuned and exactly-once (default: all).")
  List<String> loops = List.of("plain", "tuned", "exactly-once");

  @Option(names = "--threads", split = ",", paramLabel = "N", description = "Default: 2.")
  List<Integer> threads = List.of(2);

  @Option(names = "--cycle", description = "Time whole cycles, with the clearing of marks.")
  boolean cycle;

  @Mixin final JmhOptions jmhOptions = new JmhOptions(3);

  @Override
  public Integer call() throws IOException {
    Jmh jmh = jmhOptions.jmh();
    threads.forEach(count -> Checks.range("--threads", count, 1, GroupSize.MOST_HANDLES));
    loops.forEach(LoopsCommand::variantOf);
    Table table = new Table(2);
    table.row("heap", "loop", "threads", "mean", "99.9% interval", "speed-up", "allocated");
    for (String heap : heaps) {
      // In a fork, a bad heap would end in JMH's stack trace.
      new HeapOptions().open(heap, console::note).close();
      List<Double> means = new ArrayList<>();
      for (String loop : loops) {
        for (int count : threads) {
          RunResult run = measure(jmh, heap, variantOf(loop), count);
          Result<?> time = run.getPrimaryResult();
          Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
          means.add(time.getScore());
          table.row(
              heap,
              loop,
              Format.count(count),
              Format.millis(time.getScore()),
              Double.isNaN(time.getScoreError()) ? "" : "± " + Format.millis(time.getScoreError()),
              Format.decimal(means.get(0) / time.getScore(), 2),
              Format.bytes(Math.round(Objects.requireNonNull(bytes).getScore())));
        }
      }
    }
    table.print(console.out());
    console.out().println("Speed-up is over a heap's first row. Allocated is Java heap per cycle.");
    return ExitStatus.DONE;
  }

  private RunResult measure(Jmh jmh, String heap, Variant variant, int count) {
    return Jmh.run(
            jmh.options(LoopsBenchmark.class, cycle ? "cycle" : "mark")
                .param("heap", heap)
                .param("variant", variant.name())
                .param("threads", String.valueOf(count))
                .addProfiler(GCProfiler.class),
            System.err)
        .get(0);
  }

  private static Variant variantOf(String loop) {
    for (Variant variant : Variant.values()) {
      if (variant.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(loop)) {
        return variant;
      }
    }
    throw new IllegalArgumentException(
        "unknown loop '" + loop + "'; choose from plain, tuned, exactly-once");
  }
}
