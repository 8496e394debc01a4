package dev.greyset.bench.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.measure.Runner;
import dev.greyset.deques.GroupSize;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code greyset mark}. */
@Command(
    name = "mark",
    description = "Marks a heap on real threads, and prints exact counts and the time.",
    footer = {
      "  greyset mark app.hprof --threads 2 --verify",
      "  greyset mark comb:objects=1M --deque abp --stack-memory 64K --loop plain --json"
    })
public final class MarkCommand implements Callable<Integer> {
  @Mixin final Console console = new Console();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of workers, up to 1,024 (default: one per processor).")
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), GroupSize.MOST_HANDLES);

  @Option(
      names = "--loop",
      paramLabel = "plain|tuned",
      description = "Default: tuned, or plain with --like.")
  @Nullable Loop givenLoop;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Runs to discard first (default: until the JIT compiler is quiet).")
  @Nullable Integer warmup;

  @Option(names = "--repeat", paramLabel = "N", description = "Runs to measure (default: 5).")
  int repeat = 5;

  @Mixin final MarkingOptions given = new MarkingOptions();
  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    Checks.range("--threads", threads, 1, GroupSize.MOST_HANDLES);
    Checks.range("--warmup", Objects.requireNonNullElse(warmup, 0), 0, Runner.MOST_RUNS);
    Checks.range("--repeat", repeat, 1, Runner.MOST_RUNS);
    Loop loop =
        Objects.requireNonNullElse(givenLoop, given.preset == null ? Loop.TUNED : Loop.PLAIN);
    MarkerOptions options = given.toMarkerOptions(threads, loop);
    given.checkTrace();
    try (Heap heap = heapOptions.open(given.heap, console::note);
        Runner runner = new Runner(heap, options, given.verify ? Reachability.of(heap) : null)) {
      int warmupRuns = runner.warmUp(warmup);
      Repeats repeats =
          new Repeats(Stream.generate(() -> runner.examine(runner.mark())).limit(repeat).toList());

      if (given.trace != null) {
        trace(heap, options);
      }

      Printout printout = new Printout(given, heap, loop, repeats.shown(), runner.chosenOptions());
      if (given.json) {
        printJson(printout, repeats, warmupRuns);
      } else {
        printTables(printout, repeats, warmupRuns);
      }
      return printout.finish(heapOptions, console);
    }
  }

  /** One more run, on a marker of its own, so that no measured time includes the tracing. */
  private void trace(Heap heap, MarkerOptions options) throws IOException {
    try (Runner traced = new Runner(heap, options.withTrace(true), null)) {
      traced.warmUp(warmup);
      traced.mark();
      given.writeTrace(traced);
    }
  }

  private void printJson(Printout printout, Repeats repeats, int warmupRuns) {
    ObjectNode json =
        printout
            .json()
            .put("markMillis", repeats.medianMillis())
            .put("cycleMillis", repeats.medianCycleMillis())
            .put("lockWaitMillis", printout.run().result().lockWaitNanos() / 1e6)
            .put("warmup", warmupRuns)
            .put("repeat", repeat);
    ArrayNode runs = json.putArray("runs");
    for (Marking run : repeats.runs()) {
      runs.addObject()
          .put("markMillis", run.millis())
          .put("cycleMillis", run.cycleMillis())
          .put("marked", run.marked())
          .put("completed", run.result().completed())
          .put("peakStackBytes", run.result().peakStackBytes())
          .put("peakOverflowBytes", run.result().peakOverflowBytes())
          .put("overflows", Counter.OVERFLOWS.overall(run.result()))
          .put("steals", Counter.STEALS.overall(run.result()));
    }
    console.out().println(json);
  }

  private void printTables(Printout printout, Repeats repeats, int warmupRuns) {
    Table totals = printout.totals(Format.count(threads, "thread"));
    long lockWait = printout.run().result().lockWaitNanos();
    if (lockWait > 0) {
      totals.row("lock wait", Format.millis(lockWait / 1e6));
    }
    List<Marking> byTime = repeats.byTime();
    String range =
        " (%s to %s)"
            .formatted(
                Format.millis(byTime.get(0).millis()),
                Format.millis(byTime.get(repeat - 1).millis()));
    long stopped = byTime.stream().filter(run -> !run.result().completed()).count();
    totals.row(
        "mark time",
        Format.millis(repeats.medianMillis())
            + (repeat == 1 ? ", one run" : ", median of " + repeat + range)
            + " after "
            + Format.count(warmupRuns, "warm-up run")
            + (stopped == 0 ? "" : "; " + stopped + " stopped early"));
    printout.print(totals, console.out());
  }
}
