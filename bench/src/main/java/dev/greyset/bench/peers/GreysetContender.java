package dev.greyset.bench.peers;

import dev.greyset.bench.cli.ChildJvm;
import dev.greyset.bench.mark.Marking;
import dev.greyset.bench.mark.Runner;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Greyset in its default configuration. Every measured run is verified. */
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
  public Timing time(Trial trial) throws IOException {
    List<String> arguments = new ArrayList<>(trial.arguments());
    arguments.add(Integer.toString(threads));
    // Another JDK may not know this one's flags.
    List<String> flags =
        jdk.feature() == Jdk.current().feature() ? ChildJvm.inheritedFlags() : List.of();
    return Timing.parse(
        jdk.run(GreysetContender.class, flags, arguments, trial.timeout()), trial.repeat());
  }

  /** Takes {@link Trial#arguments} and the number of threads. */
  public static void main(String[] args) throws IOException {
    MarkerOptions options = MarkerOptions.defaults().withThreads(Integer.parseInt(args[4]));
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults());
        Runner runner = new Runner(heap, options, Reachability.of(heap))) {
      runner.warmUp(Integer.parseInt(args[2]));
      // Unlike the peers, the marker and the check between its runs have yet to be compiled.
      runner.examine(runner.mark());
      runner.warmUp(null);
      for (int i = Integer.parseInt(args[3]); i > 0; i--) {
        Marking run = runner.examine(runner.mark());
        if (!run.sound() || run.marked() != Long.parseLong(args[1])) {
          throw new IllegalStateException(
              "WRONG MARKS: %s marked, %s live; %s"
                  .formatted(run.marked(), args[1], run.difference()));
        }
        System.out.println(Timing.RUN + run.result().elapsed());
      }
    }
  }
}
