package dev.greyset.bench.benchmarks.paper;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.measure.HeapImages;
import dev.greyset.bench.measure.LeastSize;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import dev.greyset.bench.sweep.Budgets;
import dev.greyset.bench.sweep.Effort;
import dev.greyset.bench.sweep.Plan;
import dev.greyset.bench.sweep.Progress;
import dev.greyset.bench.sweep.Sweep;
import dev.greyset.bench.sweep.SweepOptions;
import dev.greyset.bench.sweep.Task;
import dev.greyset.deques.Spec;
import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset bench paper}: figures 6 and 7 of Hendler, Lev, Moir and Shavit, on marking. */
@Command(
    name = "paper",
    description =
        "Repeats the experiments of Hendler et al. on marking: time against input size, and"
            + " completion rate against multiprogramming level. Run it again to resume.",
    footer = {"  greyset bench paper --out paper", "  greyset bench paper app --mode simulated"})
public final class PaperCommand implements Callable<Integer> {
  private static final String ABP = "abp";
  private static final int SIZES = 4;

  /** Below this, a deque's share cannot hold a base array and two nodes beside it. */
  private static final int LEAST_ENTRIES = 64;

  private static final int MOST_ENTRIES = 1 << 30;
  private static final int USUAL_LAUNCHES = 5;

  enum Mode {
    REAL,
    SIMULATED
  }

  @Mixin final Console console = new Console();

  @Parameters(
      arity = "0..1",
      paramLabel = "GENERATOR",
      description = "A generator with any options but objects (default: random).")
  String generator = "random";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory for the results (default: greyset-paper).")
  Path out = Path.of("greyset-paper");

  @Option(
      names = "--objects",
      paramLabel = "N",
      description = "The largest of four evenly spaced inputs (default: 600K).")
  String objects = "600K";

  @Option(names = "--workers", paramLabel = "N", description = "Default: 16, as in the paper.")
  int workers = 16;

  @Option(names = "--levels", paramLabel = "N", description = "The highest level (default: 8).")
  int levels = 8;

  @Option(
      names = "--deque",
      paramLabel = "KIND",
      description = "The rival of abp (default: dynamic:node=8,base=75%%).")
  String rival = "dynamic:node=8,base=75%";

  @Option(
      names = "--mode",
      split = ",",
      paramLabel = "MODE",
      description = "real, simulated or both (the default).")
  List<Mode> modes = new ArrayList<>();

  @Option(names = "--repeat", paramLabel = "N", description = "Runs for each point (default: 20).")
  int repeat = 20;

  @Option(
      names = "--launches",
      paramLabel = "N",
      description = "JVMs over which a point's timed runs are split evenly (default: up to 5).")
  @Nullable Integer launches;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the marker (default: 1).")
  long seed = 1;

  @Mixin final SweepOptions sweepOptions = new SweepOptions();

  @Override
  public Integer call() throws IOException {
    long largest = check();
    try (HeapImages images = new HeapImages()) {
      Sweep sweep = new Sweep(out, images, sweepOptions, console);
      Sweep search = new Sweep(out.resolve("search"), images, sweepOptions, console);
      List<HeapInfo> inputs = new ArrayList<>();
      long guess = 0;
      for (int i = 1; i <= SIZES; i++) {
        String name =
            generator + (generator.contains(":") ? "," : ":") + "objects=" + largest * i / SIZES;
        try (Heap heap = Generators.generate(name)) {
          inputs.add(images.add(name, heap));
          guess = i == SIZES ? Budgets.of(heap, workers).deepest() * 5 / 4 : 0;
        }
      }
      HeapInfo input = inputs.get(SIZES - 1);
      List<Configuration> plan = new ArrayList<>();
      for (Mode mode : new TreeSet<>(Lists.or(modes, List.of(Mode.values())))) {
        LeastSize.Probe probe = size -> suffices(search, point(mode, input, ABP, size, 1, repeat));
        LeastSize entries =
            LeastSize.find(guess, LEAST_ENTRIES, MOST_ENTRIES, probe)
                .orElseThrow(() -> new IllegalStateException("no array is large enough for abp"));
        plan.addAll(plan(mode, inputs, entries.enough()));
      }
      List<Row> rows = sweep.run(Plan.of(plan, ABP, List.of()), new Effort(launches(), null));
      PaperFigures figures = new PaperFigures(rows, input);
      figures.print(console.out());
      figures.write(out);
      return sweep.finish(rows);
    }
  }

  /** Returns the size of the largest input. */
  private long check() {
    Checks.range("--workers", workers, 1, Runner.MOST_SIMULATED_WORKERS);
    Checks.range("--levels", levels, 1, 16);
    Checks.range("--repeat", repeat, 1, Runner.MOST_RUNS);
    if (repeat % Checks.range("--launches", launches(), 1, repeat) != 0) {
      throw new IllegalArgumentException(
          "--launches must divide the " + repeat + " runs of --repeat");
    }
    sweepOptions.check();
    Runner.checkKind(rival);
    if (rival.equals(ABP)) {
      throw new IllegalArgumentException("--deque names the rival of abp, so it cannot be abp");
    }
    if (Spec.parse(generator).has("objects")) {
      throw new IllegalArgumentException(generator + ": give the size with --objects");
    }
    long largest = Spec.parseCount(objects);
    if (largest < SIZES || largest > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("--objects must be from 4 to 2G, not " + objects);
    }
    return largest;
  }

  private int launches() {
    int divisor = USUAL_LAUNCHES;
    while (repeat % divisor != 0) {
      divisor--;
    }
    return Objects.requireNonNullElse(launches, divisor);
  }

  /** The figure of time against size is about real threads, so only they run the smaller inputs. */
  private List<Configuration> plan(Mode mode, List<HeapInfo> inputs, long entries) {
    List<Configuration> plan = new ArrayList<>();
    int runs = mode == Mode.REAL ? repeat / launches() : repeat;
    for (String kind : List.of(ABP, rival)) {
      if (mode == Mode.REAL) {
        inputs
            .subList(0, SIZES - 1)
            .forEach(heap -> plan.add(point(mode, heap, kind, entries, 1, runs)));
      }
      for (int level = 1; level <= levels; level++) {
        plan.add(point(mode, inputs.get(SIZES - 1), kind, entries, level, runs));
      }
    }
    return plan;
  }

  private boolean suffices(Sweep search, Configuration probe) throws IOException {
    Row row = search.runAlone(probe);
    console.note("[sizing abp] " + Progress.describe(row));
    Summary summary = new Summary(row);
    if (row.status() != Status.OK || summary.wrong() > 0) {
      throw new IllegalStateException(
          "cannot size abp: " + summary.trouble() + " " + row.message());
    }
    return summary.isWhole();
  }

  /** Both kinds get the memory of one array of {@code entries} for each worker. */
  private Configuration point(
      Mode mode, HeapInfo heap, String kind, long entries, int level, int runs) {
    boolean simulated = mode == Mode.SIMULATED;
    return new Configuration(
        heap,
        kind,
        Task.FAIL,
        workers,
        entries * workers * Long.BYTES,
        level,
        "plain",
        simulated,
        seed,
        simulated ? 0 : Runner.warmupFor(Spec.parseCount(objects) / 2),
        runs);
  }
}
