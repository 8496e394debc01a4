package dev.greyset.bench.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.measure.Runner;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code greyset simulate}. Its output depends on its arguments alone. */
@Command(
    name = "simulate",
    description =
        "Steps virtual workers through the real marker on one thread, repeatably, and counts"
            + " steps in place of time.",
    footer = "  greyset simulate app.hprof --workers 64 --multiprogramming 4 --deque abp --seed 7")
public final class SimulateCommand implements Callable<Integer> {
  /** The highest multiprogramming level. */
  public static final int MOST_LEVEL = 1024;

  @Mixin final Console console = new Console();

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "The number of virtual workers, up to 256 (default: 16).")
  int workers = 16;

  @Option(
      names = "--multiprogramming",
      paramLabel = "N",
      description = "A worker has a processor for one part in N (default: 1).")
  int multiprogramming = 1;

  @Option(names = "--loop", paramLabel = "plain|tuned", description = "Default: plain.")
  Loop loop = Loop.PLAIN;

  @Mixin final MarkingOptions given = new MarkingOptions();
  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    Checks.range("--workers", workers, 1, Runner.MOST_SIMULATED_WORKERS);
    Checks.range("--multiprogramming", multiprogramming, 1, MOST_LEVEL);
    MarkerOptions options =
        given
            .toMarkerOptions(workers, loop)
            .withSimulation(multiprogramming)
            .withTrace(given.trace != null);
    given.checkTrace();
    try (Heap heap = heapOptions.open(given.heap, console::note);
        Runner runner = new Runner(heap, options, given.verify ? Reachability.of(heap) : null)) {
      Marking run = runner.examine(runner.mark());
      given.writeTrace(runner);
      Printout printout = new Printout(given, heap, loop, run, runner.chosenOptions());
      long steps = run.result().elapsed();
      long lockWait = run.result().lockWaitNanos();
      if (given.json) {
        ObjectNode json = printout.json().put("multiprogramming", multiprogramming);
        console.out().println(json.put("steps", steps).put("lockWaitSteps", lockWait));
      } else {
        Table totals = printout.totals(Format.count(workers, "simulated worker"));
        totals.row("schedule", "multiprogramming " + multiprogramming + ", seed " + given.seed);
        totals.row("simulated steps", Format.count(steps));
        if (lockWait > 0) {
          totals.row("lock wait", Format.count(lockWait, "step"));
        }
        printout.print(totals, console.out());
      }
      return printout.finish(heapOptions, console);
    }
  }
}
