package dev.greyset.bench.compare;

import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.mark.Runner;
import dev.greyset.bench.mark.SimulateCommand;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.GroupSize;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.OverflowPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code compare} sweeps, as a picocli mixin, and the configurations that follow from it. */
final class Axes {

  private static final List<Integer> STUDY_LEVELS = List.of(1, 2, 4, 8);
  private static final int TIMING_REPEATS = 7;
  private static final int COMPLETION_REPEATS = 20;
  private static final int SIMULATED_WORKERS = 16;
  private static final long WARMUP_OBJECTS = 2_500_000;
  private static final int MOST_WARMUP_RUNS = 1000;
  private static final String FAIL = "fail";
  private static final String AUTO = "auto";
  private static final String DEFAULT = "default";

  @Option(
      names = "--deque",
      paramLabel = "KIND[,KIND...]",
      hideParamSyntax = true,
      completionCandidates = Names.Kinds.class,
      description = "Deque kinds, each with any options (default: ${COMPLETION-CANDIDATES}).")
  private List<String> deques = new ArrayList<>();

  @Option(
      names = "--overflow",
      split = ",",
      paramLabel = "POLICY",
      completionCandidates = Names.Policies.class,
      description = "From ${COMPLETION-CANDIDATES}, or default: each kind's own.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--stack-memory",
      split = ",",
      paramLabel = "SIZE",
      description =
          "Budgets for all deques together. The default, auto, is five that suit the heap.")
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
      description = "Runs to discard in each JVM (default: enough to go over 2.5M objects).")
  private @Nullable Integer warmup;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Runs to measure in each JVM (default: 7, or 20 with the fail policy).")
  private @Nullable Integer repeat;

  /** A point of the sweep, but for heap, workers, loop and seed. */
  private record Point(String deque, String policy, long budget, int level) {}

  /** Throws if an option is wrong, before any heap is loaded. */
  void check() {
    Checks.range("--warmup", Objects.requireNonNullElse(warmup, 0), 0, Runner.MOST_RUNS);
    Checks.range("--repeat", Objects.requireNonNullElse(repeat, 1), 1, Runner.MOST_RUNS);
    budgets(() -> List.of());
    policies.stream().filter(policy -> !policy.equals(DEFAULT)).forEach(OverflowPolicy::named);
    Lists.kinds(deques).forEach(Axes::checkKind);
    int processors = Runtime.getRuntime().availableProcessors();
    for (int workers : workers()) {
      int most = simulated ? SimulateCommand.MOST_WORKERS : GroupSize.MOST_HANDLES;
      Checks.range("--threads", workers, 1, most);
      int mostLevel =
          simulated
              ? SimulateCommand.MOST_LEVEL
              : CompetingLoad.MOST_THREADS / Math.max(workers, processors);
      levels.forEach(level -> Checks.range("--multiprogramming", level, 1, mostLevel));
    }
  }

  /** Tries a kind's options with a budget that is no reason to refuse them. */
  static void checkKind(String kind) {
    Runner.check(MarkerOptions.defaults().withThreads(1).withDeque(kind).withStackMemory(64 << 20));
  }

  /** Enough runs to have the marking loop compiled, whatever the heap's size. */
  static int warmupFor(long objects) {
    long runs = 1 + (WARMUP_OBJECTS - 1) / Math.max(1, objects);
    return (int) Math.min(MOST_WARMUP_RUNS, runs);
  }

  /** The configurations for one heap. Some may be equal. */
  List<Configuration> plan(HeapInfo info, Heap heap) {
    List<Configuration> plan = new ArrayList<>();
    boolean study = Stream.of(deques, policies, budgets, levels).allMatch(List::isEmpty);
    for (int workers : workers()) {
      List<Point> points =
          study
              ? defaultStudy(Budgets.of(heap, workers))
              : product(
                  Lists.or(Lists.kinds(deques), allKinds()),
                  Lists.or(policies, List.of(DEFAULT)),
                  budgets(() -> Budgets.of(heap, workers).ladder()),
                  Lists.or(levels, List.of(1)));
      for (Loop loop : Lists.or(loops, List.of(Loop.PLAIN))) {
        for (long seed : Lists.or(seeds, List.of(1L))) {
          points.forEach(point -> plan.add(configure(info, point, workers, loop, seed)));
        }
      }
    }
    return plan;
  }

  /** Every kind over the budgets, beside the classic blocking overflow list; then under load. */
  private static List<Point> defaultStudy(Budgets budgets) {
    List<Long> ladder = budgets.ladder();

    return Stream.of(
            product(allKinds(), List.of(DEFAULT), ladder, List.of(1)),
            product(List.of("abp"), List.of("locked-list"), ladder, List.of(1)),
            product(
                List.of("dynamic", "abp"), List.of(FAIL), List.of(budgets.tight()), STUDY_LEVELS))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Point> product(
      List<String> kinds, List<String> policies, List<Long> budgets, List<Integer> levels) {
    List<Point> points = new ArrayList<>();
    for (String policy : policies) {
      for (long budget : budgets) {
        for (int level : levels) {
          kinds.forEach(kind -> points.add(new Point(kind, policy, budget, level)));
        }
      }
    }
    return points;
  }

  private Configuration configure(HeapInfo heap, Point point, int workers, Loop loop, long seed) {
    String policy =
        point.policy.equals(DEFAULT)
            ? MarkerOptions.defaults().withDeque(point.deque).overflowPolicy().name()
            : point.policy;
    // Rows that are to be compared need the same number of runs.
    int usualRepeats =
        policy.equals(FAIL) || policies.contains(FAIL) ? COMPLETION_REPEATS : TIMING_REPEATS;
    return new Configuration(
        heap,
        point.deque,
        policy,
        workers,
        point.budget,
        point.level,
        loop.name().toLowerCase(Locale.ROOT),
        simulated,
        seed,
        simulated ? 0 : Objects.requireNonNullElse(warmup, warmupFor(heap.objects())),
        Objects.requireNonNullElse(repeat, usualRepeats));
  }

  private List<Long> budgets(Supplier<List<Long>> auto) {
    List<Long> sizes = new ArrayList<>();
    for (String size : Lists.or(budgets, List.of(AUTO))) {
      sizes.addAll(size.equals(AUTO) ? auto.get() : List.of(Checks.size("--stack-memory", size)));
    }
    return sizes;
  }

  private List<Integer> workers() {
    int usual = simulated ? SIMULATED_WORKERS : MarkerOptions.defaults().threads();
    return Lists.or(threads, List.of(usual));
  }

  private static List<String> allKinds() {
    return DequeKinds.all().stream().map(DequeKind::name).toList();
  }
}
