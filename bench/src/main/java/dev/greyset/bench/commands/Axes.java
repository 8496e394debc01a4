package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.measure.CompetingLoad;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Contender;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.sweep.Budgets;
import dev.greyset.bench.sweep.DefaultStudy;
import dev.greyset.bench.sweep.Task;
import dev.greyset.deques.GroupSize;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code compare} sweeps, as a picocli mixin, and the configurations that follow from it. */
final class Axes {

  static final int SIMULATED_WORKERS = 16;

  private static final int SIMULATED_REPEATS = 7;
  private static final int COMPLETION_REPEATS = 20;

  /** A launch's turns go over about this many objects. More launches are worth more than that. */
  private static final long TURN_OBJECTS = 1_500_000;

  private static final int FEWEST_TURNS = 3;
  private static final int MOST_TURNS = 20;
  private static final String ABP = "abp";
  private static final String AUTO = "auto";

  @Mixin private final Lineup lineup = new Lineup();

  @Option(
      names = "--baseline",
      paramLabel = "KIND",
      description =
          "The kind or preset that times are divided by (default: abp, or without it the first kind; dynamic if there are only presets).")
  private @Nullable String baseline;

  @Option(
      names = "--overflow",
      paramLabel = "POLICY[,POLICY...]",
      hideParamSyntax = true,
      completionCandidates = Names.Policies.class,
      description = "From ${COMPLETION-CANDIDATES}, or default: each kind's own.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--stack-memory",
      split = ",",
      paramLabel = "SIZE",
      description =
          "Budgets for all deques together; auto, five that suit the heap; or default, each kind's own. Unless given, it is auto, or default with --like.")
  private List<String> budgets = new ArrayList<>();

  @Option(
      names = "--multiprogramming",
      split = ",",
      paramLabel = "N",
      description = "Levels of competing load; 1, the default, is none.")
  private List<Integer> levels = new ArrayList<>();

  @Option(
      names = {"--threads", "--workers"},
      split = ",",
      paramLabel = "N",
      description = "Numbers of workers (default: one per processor, or 16 if simulated).")
  private List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--loop",
      split = ",",
      paramLabel = "LOOP",
      description = "plain (default) or tuned.")
  private List<Loop> loops = new ArrayList<>();

  @Option(names = "--seed", split = ",", paramLabel = "N", description = "Seeds (default: 1).")
  private List<Long> seeds = new ArrayList<>();

  @Option(names = "--simulate", description = "Use the simulator in place of real threads.")
  private boolean simulated;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description =
          "Runs to discard in each JVM (default: enough to go over 750K objects, and one more).")
  private @Nullable Integer warmup;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description =
          "Turns to measure in each launch (default: 3 to 20, by the heap's size), or seeds to simulate (7, or 20 with the fail policy).")
  private @Nullable Integer repeat;

  /** A point of the sweep, but for heap, workers, loop and seed. */
  private record Point(Contender contender, Optional<Long> budget, int level) {}

  /** Throws if an option is wrong, before any heap is loaded. */
  void check() {
    Checks.range("--warmup", Objects.requireNonNullElse(warmup, 0), 0, Runner.MOST_RUNS);
    Checks.range("--repeat", Objects.requireNonNullElse(repeat, 1), 1, Runner.MOST_RUNS);
    budgets(() -> List.of());
    origins().forEach(origin -> loops.forEach(loop -> Lineup.checkLoop(origin, loop)));
    contenders(policies).forEach(Runner::check);
    checkWorkers("--threads", workers(), levels, simulated);
  }

  /** Throws if there are more workers, or more load on them, than can be had. */
  static void checkWorkers(
      String option, List<Integer> counts, List<Integer> levels, boolean simulated) {
    int processors = Runtime.getRuntime().availableProcessors();
    for (int workers : counts) {
      int most = simulated ? Runner.MOST_SIMULATED_WORKERS : GroupSize.MOST_HANDLES;
      Checks.range(option, workers, 1, most);
      int mostLevel =
          simulated
              ? SimulateCommand.MOST_LEVEL
              : CompetingLoad.MOST_THREADS / Math.max(workers, processors);
      levels.forEach(level -> Checks.range("--multiprogramming", level, 1, mostLevel));
    }
  }

  String baseline() {
    List<String> kinds =
        lineup.listed().stream().filter(c -> c.preset() == null).map(Contender::deque).toList();
    String usual = kinds.contains(ABP) ? ABP : kinds.stream().findFirst().orElse("dynamic");
    return baseline == null ? usual : baseline.strip();
  }

  /** With the baseline, which every study measures against itself. */
  private List<Contender> origins() {
    List<Contender> origins = new ArrayList<>(lineup.listed());
    String name = baseline();
    if (origins.stream().map(Contender::origin).noneMatch(name::equals)) {
      origins.add(
          Names.presets().contains(name) ? Contender.ofPreset(name) : Contender.ofKind(name));
    }
    return origins;
  }

  private List<Contender> contenders(List<String> policies) {
    return lineup.contenders(origins(), policies);
  }

  private boolean isDefaultStudy() {
    return lineup.isOpen() && Stream.of(policies, budgets, levels).allMatch(List::isEmpty);
  }

  /** The configurations to measure on one heap. Some may be equal. */
  List<Configuration> measured(HeapInfo info, Heap heap) {
    List<Configuration> plan = new ArrayList<>();
    for (int workers : workers()) {
      List<Point> points =
          isDefaultStudy() && !lineup.hasPresets()
              ? defaultStudy(new DefaultStudy(info, baseline()), Budgets.of(heap, workers))
              : product(
                  contenders(policies),
                  budgets(() -> Budgets.of(heap, workers).ladder()),
                  Lists.or(levels, List.of(1)));
      forEachLoopAndSeed(
          (loop, seed) ->
              points.forEach(point -> plan.add(configure(info, point, workers, loop, seed))));
    }
    return plan;
  }

  /** The configurations whose least memory the default study finds, always in simulation. */
  List<Configuration> searched(HeapInfo heap) {
    List<Configuration> searches = new ArrayList<>();
    Set<Integer> counts = new TreeSet<>(new DefaultStudy(heap, baseline()).searchedWorkers());
    workers().forEach(count -> counts.add(Math.min(count, Runner.MOST_SIMULATED_WORKERS)));
    for (Contender contender : isDefaultStudy() ? contenders(List.of()) : List.<Contender>of()) {
      for (int count : counts) {
        forEachLoopAndSeed(
            (loop, seed) ->
                searches.add(
                    new Configuration(
                        heap, contender.withinBudget(), count, null, 1, loop, true, seed, 0, 1)));
      }
    }
    return searches;
  }

  private void forEachLoopAndSeed(BiConsumer<String, Long> action) {
    for (Loop loop : Lists.or(loops, List.of(Loop.PLAIN))) {
      Lists.or(seeds, List.of(1L)).forEach(seed -> action.accept(Names.of(loop), seed));
    }
  }

  /** Every kind with room to spare and with too little, beside the classic blocking list. */
  private List<Point> defaultStudy(DefaultStudy study, Budgets budgets) {
    List<Contender> all = contenders(List.of());
    List<Contender> overflowing = new ArrayList<>(all);
    overflowing.removeIf(contender -> !study.overflows(contender.deque()));
    overflowing.addAll(lineup.contenders(List.of(Contender.ofKind(ABP)), List.of("locked-list")));
    List<Point> points = product(all, List.of(Optional.of(budgets.roomy())), List.of(1));
    points.addAll(product(overflowing, List.of(Optional.of(budgets.scarce())), List.of(1)));
    return points;
  }

  private static List<Point> product(
      List<Contender> contenders, List<Optional<Long>> budgets, List<Integer> levels) {
    List<Point> points = new ArrayList<>();
    for (Optional<Long> budget : budgets) {
      for (int level : levels) {
        contenders.forEach(contender -> points.add(new Point(contender, budget, level)));
      }
    }
    return points;
  }

  private Configuration configure(HeapInfo heap, Point point, int workers, String loop, long seed) {

    int usualWarmup = Runner.warmupFor(heap.objects());
    long turns = TURN_OBJECTS / Math.max(1, heap.objects());
    int usualTurns = (int) Math.max(FEWEST_TURNS, Math.min(MOST_TURNS, turns));
    int usualSeeds =
        Lists.kinds(policies).contains(Task.FAIL) ? COMPLETION_REPEATS : SIMULATED_REPEATS;
    return new Configuration(
        heap,
        point.contender,
        workers,
        point.budget.orElse(null),
        point.level,
        loop,
        simulated,
        seed,
        simulated ? 0 : Objects.requireNonNullElse(warmup, usualWarmup),
        Objects.requireNonNullElse(repeat, simulated ? usualSeeds : usualTurns));
  }

  /** An empty one stands for each kind's own sizes. */
  private List<Optional<Long>> budgets(Supplier<List<Long>> auto) {
    List<Optional<Long>> sizes = new ArrayList<>();
    for (String size : Lists.or(budgets, List.of(lineup.hasPresets() ? Lineup.DEFAULT : AUTO))) {
      switch (size) {
        case AUTO -> auto.get().forEach(rung -> sizes.add(Optional.of(rung)));
        case Lineup.DEFAULT -> sizes.add(Optional.empty());
        default -> sizes.add(Optional.of(Checks.size("--stack-memory", size)));
      }
    }
    return sizes;
  }

  private List<Integer> workers() {
    int usual = simulated ? SIMULATED_WORKERS : MarkerOptions.defaults().threads();
    return Lists.or(threads, List.of(usual));
  }
}
