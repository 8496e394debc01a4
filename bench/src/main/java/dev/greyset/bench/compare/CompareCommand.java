package dev.greyset.bench.compare;

import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.ResultsTable;
import dev.greyset.bench.results.Row;
import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset compare}. */
@Command(
    name = "compare",
    description = {
      "Measures every combination of the options, each in a fresh JVM. Run it again to resume.",
      "It writes results.jsonl, results.csv and report.html.",
      "With none of --deque, --overflow, --stack-memory and --multiprogramming, it runs a study"
          + " that varies them all."
    },
    footer = {
      "  greyset compare app.hprof --out study",
      "  greyset compare app.hprof --deque abp,dynamic:node=8 --threads 2,8 --stack-memory 64K,1M",
      "  greyset compare app.hprof --simulate --workers 64,256 --shard 3/10 --out part3"
    })
public final class CompareCommand implements Callable<Integer> {
  private static final String DEFAULT_HEAP = "random:objects=250K";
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
    Predicate<Integer> inShard = parseShard();
    List<String> names = Lists.or(heaps, List.of(DEFAULT_HEAP));
    try (HeapImages images = new HeapImages()) {
      Sweep sweep = new Sweep(out, images, sweepOptions, console);
      List<Configuration> all = plan(names, images);
      List<Configuration> plan =
          IntStream.range(0, all.size()).boxed().filter(inShard).map(all::get).toList();
      if (dryRun) {
        list(plan);
        return ExitStatus.DONE;
      }
      List<Row> rows = sweep.run(plan);
      console.out().print(ResultsTable.format(rows));
      console.out().flush();
      return sweep.finish(rows);
    }
  }

  /** Loads the heaps one after another, so that a bad one shows before anything is measured. */
  private List<Configuration> plan(List<String> names, HeapImages images) throws IOException {
    boolean anyFile = !names.stream().allMatch(HeapOptions::isGenerator);
    Map<Configuration.Key, Configuration> plan = new LinkedHashMap<>();
    for (String name : names) {
      // Beside a file, a generator is not at fault for options that are meant for the file.
      HeapOptions options =
          anyFile && HeapOptions.isGenerator(name) ? new HeapOptions() : heapOptions;
      try (Heap heap = options.open(name, console::note)) {
        HeapInfo info = images.add((name + " " + options.given()).strip(), heap);
        axes.plan(info, heap).forEach(each -> plan.putIfAbsent(each.key(), each));
      }
    }
    return List.copyOf(plan.values());
  }

  private Predicate<Integer> parseShard() {
    Matcher numbers = SHARD.matcher(shard);
    if (numbers.matches()) {
      int part = Integer.parseInt(numbers.group(1));
      int parts = Integer.parseInt(numbers.group(2));
      if (part <= parts) {
        return index -> index % parts == part - 1;
      }
    }
    throw new IllegalArgumentException(
        "--shard must be K/N with K from 1 to N, not '" + shard + "'");
  }

  private void list(List<Configuration> plan) {
    Table table = new Table(4);
    table.row("heap", "deque", "overflow", "loop", "workers", "stack", "level", "seed", "repeats");
    for (Configuration c : plan) {
      table.row(
          c.heap().name(),
          c.deque(),
          c.overflow(),
          c.loop(),
          "" + c.threads(),
          Format.bytes(Objects.requireNonNull(c.stackBytes())),
          "" + c.multiprogramming(),
          "" + c.seed(),
          "" + c.repeats());
    }
    table.print(console.out());
  }
}
