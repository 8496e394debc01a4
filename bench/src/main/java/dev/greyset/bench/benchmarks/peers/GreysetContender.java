package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.measure.Turns;
import dev.greyset.bench.results.Environment;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Greyset in its default configuration. Every run in a turn is verified. */
record GreysetContender(Jdk jdk, int threads) implements Contender {
  @Override
  public String name() {
    return "Greyset, JDK " + jdk.version();
  }

  @Override
  public Role role() {
    return Role.GREYSET;
  }

  /** Itself on one thread. */
  GreysetContender alone() {
    return new GreysetContender(jdk, 1);
  }

  @Override
  public long bytes(Course course) {
    return JVM_BYTES + course.bytes() * 3 / 2; // With marks, grey entries and the sequential trace.
  }

  @Override
  public ChildProcess start(Course course) throws IOException {
    // Another JDK may not know this one's flags.
    List<String> flags =
        jdk.feature() == Jdk.current().feature() ? Environment.inheritedFlags() : List.of();
    return jdk.start(GreysetContender.class, flags, course.arguments(threads));
  }

  /** Takes {@link Course#arguments}. */
  public static void main(String[] args) throws IOException {
    MarkerOptions options = MarkerOptions.defaults().withThreads(Integer.parseInt(args[2]));
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults());
        Runner runner = new Runner(heap, options, Reachability.of(heap))) {
      Runs runs = new Runs(runner, Long.parseLong(args[1]));
      runner.examine(runner.mark()); // The check has yet to be compiled too.
      Runner.repeatUntilCompiled(runner::mark);
      Turns.serve(runs);
    }
  }

  private static final class Runs implements Turns.Player {
    private final Runner runner;
    private final long live;
    private @Nullable MarkResult latest;

    Runs(Runner runner, long live) {
      this.runner = runner;
      this.live = live;
    }

    @Override
    public void run() {
      latest = runner.mark();
    }

    @Override
    public void check() {
      Marking run = runner.examine(Objects.requireNonNull(latest));
      if (!run.sound() || run.marked() != live) {
        throw new IllegalStateException(
            "WRONG MARKS: %s marked, %s live; %s".formatted(run.marked(), live, run.difference()));
      }
      System.out.println(Timing.RUN + run.result().elapsed());
    }
  }
}
