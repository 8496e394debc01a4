package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.measure.HeapImages;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.report.ResultsTable;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.sweep.Effort;
import dev.greyset.bench.sweep.Plan;
import dev.greyset.bench.sweep.Sweep;
import dev.greyset.bench.sweep.SweepOptions;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset compare}. */
@Command(
    name = "compare",
    description = {
      "Measures every combination of the options against a baseline, in turns over several"
          + " launches. Run it again to resume.",
      "It writes results.jsonl, results.csv, comparisons.csv and report.html.",
      "With none of --deque, --overflow, --stack-memory and --multiprogramming, it finds for each"
          + " kind its least memory, its time, and its cost of overflowing."
    },
    footer = {
      "  greyset compare app.hprof --out study",
      "  greyset compare app.hprof --deque abp,dynamic:node=8 --threads 2,8 --stack-memory 64K,1M",
      "  greyset compare app.hprof --like hotspot,go,v8 --deque dynamic",
      "  greyset compare app.hprof --simulate --workers 64,256 --shard 3/10 --out part3"
    })
public final class CompareCommand implements Callable<Integer> {
  static final String DEFAULT_HEAP = "random:objects=250K";
  private static final Pattern SHARD = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})");

  @Mixin final Console console = new Console();

  @Parameters(
      paramLabel = "HEAP",
      description = HeapOptions.HELP + " Default: " + DEFAULT_HEAP + ".")
  List<String> heaps = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory for the results (default: greyset-results).")
  Path out = Path.of("greyset-results");

  @Mixin final Axes axes = new Axes();

  @Option(
      names = "--launches",
      paramLabel = "N",
      description = "JVMs for each configuration (default: until the ratios are within ±5%%).")
  @Nullable Integer launches;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "When to stop adding launches, for each heap (default: by the work).")
  @Nullable Integer timeLimit;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Run only the Kth of N parts, counting from 1. Merge them with report.")
  String shard = "1/1";

  @Option(names = "--dry-run", description = "List the configurations, and run none.")
  boolean dryRun;

  @Mixin final SweepOptions sweepOptions = new SweepOptions();
  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    axes.check();
    sweepOptions.check();
    Effort effort = effort();
    UnaryOperator<Plan> inShard = parseShard();
    try (HeapImages images = new HeapImages()) {
      Sweep sweep = new Sweep(out, images, sweepOptions, console);
      Plan plan = inShard.apply(plan(Lists.or(heaps, List.of(DEFAULT_HEAP)), images));
      if (dryRun) {
        list(plan);
        return ExitStatus.DONE;
      }
      List<Row> rows = sweep.run(plan, effort);
      console.out().print(ResultsTable.format(sweep.everything(rows)));
      console.out().flush();
      return sweep.finish(rows);
    }
  }

  private Effort effort() {
    if (launches != null && timeLimit != null) {
      throw new IllegalArgumentException("give --launches or --time-limit, not both");
    }
    Checks.range("--launches", Objects.requireNonNullElse(launches, 1), 1, Runner.MOST_RUNS);
    Checks.atLeast("--time-limit", Objects.requireNonNullElse(timeLimit, 1), 1);
    return new Effort(launches, timeLimit == null ? null : Duration.ofSeconds(timeLimit));
  }

  /** Loads the heaps one after another, so that a bad one shows before anything is measured. */
  private Plan plan(List<String> names, HeapImages images) throws IOException {
    boolean anyFile = !names.stream().allMatch(HeapOptions::isGenerator);
    List<Configuration> measured = new ArrayList<>();
    List<Configuration> searched = new ArrayList<>();
    Map<String, String> firstNames = new HashMap<>();
    for (String name : names) {
      // Beside a file, a generator is not at fault for options that are meant for the file.
      HeapOptions options =
          anyFile && HeapOptions.isGenerator(name) ? new HeapOptions() : heapOptions;
      try (Heap heap = options.open(name, console::note)) {
        options.explainReach(name, heap, () -> Reachability.of(heap).count(), console::note);
        HeapInfo info = images.add((name + " " + options.given()).strip(), heap);
        String earlier = firstNames.putIfAbsent(info.identity(), name);
        if (earlier != null) {
          console.note(
              "warning: %s is the same heap as %s, so it is measured once, under that name"
                  .formatted(name, earlier));
          continue;
        }
        measured.addAll(axes.measured(info, heap));
        searched.addAll(axes.searched(info));
      }
    }
    return Plan.of(measured, axes.baseline(), searched);
  }

  private UnaryOperator<Plan> parseShard() {
    Matcher numbers = SHARD.matcher(shard);
    if (numbers.matches()) {
      int part = Integer.parseInt(numbers.group(1));
      int parts = Integer.parseInt(numbers.group(2));
      if (part <= parts) {
        return plan -> plan.shard(part - 1, parts);
      }
    }
    throw new IllegalArgumentException(
        "--shard must be K/N with K from 1 to N, not '" + shard + "'");
  }

  private void list(Plan plan) {
    Table table = new Table(4);
    table.row("heap", "deque", "overflow", "loop", "workers", "stack", "level", "seed", "repeats");
    for (Configuration c : plan.configurations()) {
      String unsized = plan.searches().contains(c) ? "least" : "default";
      table.row(
          c.heap().name(),
          c.kind(),
          c.overflow(),
          c.loop(),
          "" + c.threads(),
          c.stackBytes() == null ? unsized : Format.bytes(c.stackBytes()),
          "" + c.multiprogramming(),
          "" + c.seed(),
          "" + c.repeats());
    }
    table.print(console.out());
  }
}
