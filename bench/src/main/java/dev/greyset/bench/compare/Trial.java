package dev.greyset.bench.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.cli.ChildJvm;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.mark.Marking;
import dev.greyset.bench.mark.Runner;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.WorkerTrace;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The measurement of one configuration: {@link #run} in the parent, {@link #main} in the child. */
final class Trial {
  private static final String ANSWER = "greyset-trial ";
  private static final String DEFAULT_BUDGET = "default";

  /** What the child found. If the deque kind refused its options, there is only the reason. */
  record Answer(@Nullable String refusal, List<Run> runs, List<WorkerTrace> workers) {}

  private final Configuration configuration;
  private final Heap heap;
  private final Reachability expected;

  private Trial(Configuration configuration, Heap heap) {
    this.configuration = configuration;
    this.heap = heap;
    expected = Reachability.of(heap);
  }

  /** Measures in a fresh JVM. Whatever becomes of that JVM, the result is a row. */
  static Row run(Configuration configuration, Path image, Environment here, Duration timeout)
      throws IOException {
    ChildJvm.Exit exit =
        ChildJvm.run(Trial.class, ChildJvm.inheritedFlags(), encode(configuration, image), timeout);
    if (exit.timedOut()) {
      String limit = "no result within " + Format.duration(timeout);
      return Row.unmeasured(configuration, here, Status.TIMED_OUT, limit);
    }
    if (exit.interrupted()) {
      throw new InterruptedIOException("interrupted; the same command resumes the sweep");
    }
    // A plug-in, or a JVM flag that logs, may have printed lines of its own.
    Optional<String> line = exit.out().stream().filter(out -> out.startsWith(ANSWER)).findFirst();
    if (!exit.succeeded() || line.isEmpty()) {
      return Row.unmeasured(configuration, here, Status.FAILED, exit.reason());
    }
    Answer answer =
        new ObjectMapper().readValue(line.get().substring(ANSWER.length()), Answer.class);
    return answer.refusal() != null
        ? Row.unmeasured(configuration, here, Status.REFUSED, answer.refusal())
        : Row.measured(configuration, here, answer.runs(), answer.workers());
  }

  /** Plain arguments, so that no JSON library is keeping the JIT compiler busy during the runs. */
  private static List<String> encode(Configuration c, Path image) {
    return Stream.of(
            image,
            c.deque(),
            c.overflow(),
            c.threads(),
            Objects.toString(c.stackBytes(), DEFAULT_BUDGET),
            c.multiprogramming(),
            c.loop(),
            c.simulated(),
            c.seed(),
            c.warmup(),
            c.repeats())
        .map(String::valueOf)
        .toList();
  }

  private static Configuration decode(List<String> words) {
    Iterator<String> word = words.iterator();
    HeapInfo heap = new HeapInfo(word.next(), "", 0, 0, 0);
    String deque = word.next();
    String overflow = word.next();
    int threads = Integer.parseInt(word.next());
    String budget = word.next();
    return new Configuration(
        heap,
        deque,
        overflow,
        threads,
        budget.equals(DEFAULT_BUDGET) ? null : Long.valueOf(budget),
        Integer.parseInt(word.next()),
        word.next(),
        Boolean.parseBoolean(word.next()),
        Long.parseLong(word.next()),
        Integer.parseInt(word.next()),
        Integer.parseInt(word.next()));
  }

  public static void main(String[] args) throws IOException {
    Configuration configuration = decode(List.of(args));
    Answer answer;
    try (Heap heap = HeapFiles.load(Path.of(configuration.heap().name()), LoadOptions.defaults())) {
      answer = new Trial(configuration, heap).measure();
    }
    String line = "\n" + ANSWER + new ObjectMapper().writeValueAsString(answer) + "\n";
    System.out.write(line.getBytes(UTF_8));
    System.out.flush();
    System.exit(ExitStatus.DONE); // A plug-in may have left threads running.
  }

  private Answer measure() throws IOException {
    MarkerOptions options = options();
    try {
      heap.newMarker(options).close();
    } catch (IllegalArgumentException refusal) {
      return new Answer(Failures.oneLine(refusal), List.of(), List.of());
    }
    return configuration.simulated() ? simulate(options) : time(options);
  }

  private MarkerOptions options() {
    MarkerOptions options =
        MarkerOptions.defaults()
            .withDeque(configuration.deque())
            .withOverflow(configuration.overflow())
            .withThreads(configuration.threads())
            .withLoop(Loop.valueOf(configuration.loop().toUpperCase(Locale.ROOT)))
            .withSeed(configuration.seed());
    Long budget = configuration.stackBytes();
    options = budget == null ? options : options.withStackMemory(budget);
    return configuration.simulated()
        ? options.withSimulation(configuration.multiprogramming())
        : options;
  }

  /** Each repeat has the next seed. Sampling depths costs no steps, so the first also does that. */
  private Answer simulate(MarkerOptions options) {
    List<Run> runs = new ArrayList<>();
    List<WorkerTrace> workers = List.of();
    for (int i = 0; i < configuration.repeats(); i++) {
      MarkerOptions seeded = options.withSeed(configuration.seed() + i).withDepthSamples(i == 0);
      try (Runner runner = new Runner(heap, seeded, expected)) {
        MarkResult result = runner.mark();
        runs.add(Run.of(result, runner.examine(result).sound()));
        workers = i == 0 ? WorkerTrace.of(result) : workers;
      }
    }
    return new Answer(null, runs, workers);
  }

  /** The load runs only while marking: warming up and verifying would gain nothing from it. */
  private Answer time(MarkerOptions options) throws IOException {
    int competitors =
        CompetingLoad.threadsFor(
            configuration.multiprogramming(),
            configuration.threads(),
            Runtime.getRuntime().availableProcessors());
    List<Run> runs = new ArrayList<>();
    try (CompetingLoad load = new CompetingLoad(competitors)) {
      try (Runner runner = new Runner(heap, options, expected)) {
        runner.warmUp(configuration.warmup());
        for (int i = 0; i < configuration.repeats(); i++) {
          MarkResult result = load.during(runner::mark);
          runs.add(Run.of(result, runner.examine(result).sound()));
        }
      }
      return new Answer(null, runs, trace(options, load));
    }
  }

  /** One more run, which samples depths. That slows it, so its time is not among the results. */
  private List<WorkerTrace> trace(MarkerOptions options, CompetingLoad load) throws IOException {
    try (Runner runner = new Runner(heap, options.withDepthSamples(true), expected)) {
      runner.warmUp(Math.min(1, configuration.warmup()));
      Marking marking = runner.examine(load.during(runner::mark));
      if (marking.result().completed() && !marking.sound()) {
        throw new IllegalStateException("verification failed: " + marking.difference());
      }
      return WorkerTrace.of(marking.result());
    }
  }
}
