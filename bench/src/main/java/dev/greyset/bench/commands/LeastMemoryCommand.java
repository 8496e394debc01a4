package dev.greyset.bench.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.JsonOutput;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.measure.HeapImages;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.measure.SideBySide;
import dev.greyset.bench.measure.Trial;
import dev.greyset.bench.measure.Turns;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Contender;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import dev.greyset.bench.sweep.Progress;
import dev.greyset.bench.sweep.Sweep;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset least-memory}. */
@Command(
    name = "least-memory",
    description =
        "Bisects, to within 2%%, for the least stack memory with which a deque kind never"
            + " overflows. It simulates, unless given --threads.",
    footer = "  greyset least-memory app.hprof --deque abp,dynamic --workers 16,64 --seed 1,2,3")
public final class LeastMemoryCommand implements Callable<Integer> {
  private static final int REAL_REPEATS = 5;
  private static final Duration TIMEOUT = Duration.ofDays(7);

  @Mixin final Console console = new Console();

  @Parameters(
      arity = "0..1",
      paramLabel = "HEAP",
      description = HeapOptions.HELP + " Default: " + CompareCommand.DEFAULT_HEAP + ".")
  String name = CompareCommand.DEFAULT_HEAP;

  @Mixin final Lineup lineup = new Lineup();

  @Option(
      names = "--workers",
      split = ",",
      paramLabel = "N",
      description = "Numbers of simulated workers, up to 256 (default: 16).")
  List<Integer> workers = new ArrayList<>();

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Numbers of real threads, in place of simulated workers.")
  List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--multiprogramming",
      split = ",",
      paramLabel = "N",
      description = "Levels of competing load; 1, the default, is none.")
  List<Integer> levels = new ArrayList<>();

  @Option(
      names = "--seed",
      split = ",",
      paramLabel = "N",
      description = "The answer suffices for all of these seeds (default: 1).")
  List<Long> seeds = new ArrayList<>();

  @Option(names = "--loop", paramLabel = "plain|tuned", description = "Default: plain.")
  Loop loop = Loop.PLAIN;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "With --threads, the runs of each seed that must all complete (default: 5).")
  @Nullable Integer repeat;

  @Option(names = "--json", description = "Print one JSON object in place of the table.")
  boolean json;

  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    check();
    List<Row> rows = new ArrayList<>();
    ObjectNode report;
    try (HeapImages images = new HeapImages()) {
      HeapInfo info;
      try (Heap heap = heapOptions.open(name, console::note)) {
        heapOptions.explainReach(name, heap, () -> Reachability.of(heap).count(), console::note);
        info = images.add(name, heap);
        report = JsonOutput.start("least-memory", name, heap);
      }
      List<Trial> trials = searches(info).map(c -> Trial.search(c, images, seeds())).toList();
      SideBySide.run(
          trials,
          simulated() ? Turns.usableMemory() : 0,
          TIMEOUT,
          new Progress(console::note, trials.size()).pacing(trials.size(), rows::add));
    }
    int status = Sweep.status(rows, console);
    if (json) {
      printJson(report, rows);
    } else {
      printTable(rows);
    }
    return status;
  }

  private void check() {
    if (!simulated() && !workers.isEmpty()) {
      throw new IllegalArgumentException(
          "give --workers to simulate or --threads to run, not both");
    }
    if (simulated() && repeat != null) {
      throw new IllegalArgumentException("--repeat is for --threads; a simulation takes --seed");
    }
    Checks.range("--repeat", repeats(), 1, Runner.MOST_RUNS);
    lineup.listed().forEach(contender -> Lineup.checkLoop(contender, loop));
    contenders().forEach(Runner::check);
    Axes.checkWorkers(simulated() ? "--workers" : "--threads", counts(), levels, simulated());
  }

  private boolean simulated() {
    return threads.isEmpty();
  }

  private List<Contender> contenders() {
    return lineup.contenders(lineup.listed(), List.of()).stream()
        .map(Contender::withinBudget)
        .toList();
  }

  private List<Integer> counts() {
    return Lists.or(threads, Lists.or(workers, List.of(Axes.SIMULATED_WORKERS)));
  }

  private List<Long> seeds() {
    return Lists.or(seeds, List.of(1L));
  }

  private int repeats() {
    return simulated() ? 1 : Objects.requireNonNullElse(repeat, REAL_REPEATS);
  }

  private Stream<Configuration> searches(HeapInfo heap) {
    List<Configuration> searches = new ArrayList<>();
    int warmup = simulated() ? 0 : Runner.warmupFor(heap.objects());
    for (Contender contender : contenders()) {
      for (int count : counts()) {
        for (int level : Lists.or(levels, List.of(1))) {
          searches.add(
              new Configuration(
                  heap,
                  contender,
                  count,
                  null,
                  level,
                  Names.of(loop),
                  simulated(),
                  seeds().get(0),
                  warmup,
                  repeats()));
        }
      }
    }
    return searches.stream().distinct();
  }

  private void printJson(ObjectNode report, List<Row> rows) {
    report.put("simulated", simulated()).put("loop", Names.of(loop)).put("repeat", repeats());
    seeds().forEach(report.putArray("seeds")::add);
    ArrayNode results = report.putArray("results");
    for (Row row : rows) {
      Configuration c = row.configuration();
      ObjectNode result =
          results
              .addObject()
              .put("deque", c.deque())
              .put("steal", c.steal())
              .put("preset", c.preset())
              .put("overflow", c.overflow())
              .put("workers", c.threads())
              .put("multiprogramming", c.multiprogramming())
              .put("leastBytes", c.stackBytes());
      if (row.status() == Status.OK) {
        result
            .put("tooLittleBytes", Objects.requireNonNull(row.search()).tooLittleBytes())
            .put("chosenOptions", row.chosenOptions());
      } else {
        result.put("problem", row.message());
      }
    }
    console.out().println(report);
  }

  private void printTable(List<Row> rows) {
    String runs =
        simulated() ? "simulated" : "real threads, " + Format.count(repeats(), "run") + " a seed";
    console
        .out()
        .println(
            "%s: the least stack memory without overflow, to within 2%% (%s; %s loop; seed %s)"
                .formatted(
                    Table.printable(name),
                    runs,
                    Names.of(loop),
                    seeds().stream().map(String::valueOf).collect(Collectors.joining(", "))));
    Table table = new Table(1);
    table.row(
        "deque", simulated() ? "workers" : "threads", "level", "bytes", "least memory", "it chose");
    for (Row row : rows) {
      Configuration c = row.configuration();
      Long bytes = c.stackBytes();
      table.row(
          c.kind(),
          "" + c.threads(),
          "" + c.multiprogramming(),
          bytes == null ? "-" : Format.count(bytes),
          bytes == null ? new Summary(row).trouble() : Format.bytes(bytes),
          row.chosenOptions());
    }
    table.print(console.out());
  }
}
