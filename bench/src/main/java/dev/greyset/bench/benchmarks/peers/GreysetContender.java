package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Environment;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Greyset in its default configuration. Every measured run is verified. With several threads, each
 * is paired with a run on one, so that a slow spell of the machine tends to fall on both.
 */
record GreysetContender(Jdk jdk, int threads) implements Contender {
  @Override
  public String name() {
    return "Greyset, JDK " + jdk.version();
  }

  @Override
  public Role role() {
    return Role.GREYSET;
  }

  @Override
  public Optional<Contender> alone() {
    return threads > 1 ? Optional.of(new GreysetContender(jdk, 1)) : Optional.empty();
  }

  @Override
  public Timing time(Course trial) throws IOException {
    List<String> arguments = new ArrayList<>(trial.arguments());
    arguments.add(Integer.toString(threads));
    // Another JDK may not know this one's flags.
    List<String> flags =
        jdk.feature() == Jdk.current().feature() ? Environment.inheritedFlags() : List.of();
    List<String> lines = jdk.run(GreysetContender.class, flags, arguments, trial.timeout());
    return alone().isPresent()
        ? Timing.parsePairs(lines, trial.repeat())
        : Timing.parse(lines, trial.repeat());
  }

  /** Takes {@link Course#arguments} and the number of threads. */
  public static void main(String[] args) throws IOException {
    int threads = Integer.parseInt(args[4]);
    MarkerOptions options = MarkerOptions.defaults();
    // Closing the heap closes its markers.
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults())) {
      Reachability expected = Reachability.of(heap);
      Map<String, Runner> runners = new LinkedHashMap<>();
      if (threads > 1) {
        runners.put(Timing.ALONE, new Runner(heap, options.withThreads(1), expected));
      }
      runners.put(Timing.RUN, new Runner(heap, options.withThreads(threads), expected));
      for (Runner runner : runners.values()) {
        runner.warmUp(Integer.parseInt(args[2]));
        // Unlike the peers, the marker and the check between its runs have yet to be compiled.
        runner.examine(runner.mark());
      }
      runners.values().forEach(runner -> runner.warmUp(null));
      long live = Long.parseLong(args[1]);
      for (int i = Integer.parseInt(args[3]); i > 0; i--) {
        runners.forEach((kind, runner) -> System.out.println(kind + verifiedNanos(runner, live)));
      }
    }
  }

  private static long verifiedNanos(Runner runner, long live) {
    Marking run = runner.examine(runner.mark());
    if (!run.sound() || run.marked() != live) {
      throw new IllegalStateException(
          "WRONG MARKS: %s marked, %s live; %s".formatted(run.marked(), live, run.difference()));
    }
    return run.result().elapsed();
  }
}
