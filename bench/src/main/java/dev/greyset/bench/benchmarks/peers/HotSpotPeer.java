package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.measure.Turns;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The marking phase of a full collection, as HotSpot's own log times it, on a {@link Replica}. */
record HotSpotPeer(Jdk jdk, int threads, Collector collector) implements Contender {
  private static final Pattern WORKERS = Pattern.compile("Using (\\d+) workers of");

  /** The child's line from which on no young collection may run. */
  private static final String BUILDING = "building";

  enum Collector {
    PARALLEL("Parallel", "Par Mark"),
    G1("G1", "Phase 1: Mark live objects");

    private final String title;
    private final Pattern phase;

    Collector(String title, String phase) {
      this.title = title;
      this.phase = Pattern.compile("GC\\(\\d+\\) +" + phase + " (\\d+[.,]\\d+) ?ms");
    }
  }

  @Override
  public String name() {
    return "HotSpot " + collector.title + ", JDK " + jdk.version();
  }

  @Override
  public Role role() {
    return Role.PEER;
  }

  @Override
  public long bytes(Course course) {
    return JVM_BYTES + course.bytes() + ((2 * youngMiB(course)) << 20);
  }

  @Override
  public ChildProcess start(Course course) throws IOException {
    return jdk.start(HotSpotPeer.class, flags(course), course.arguments(threads));
  }

  /** Eden holds the replica, whose objects may each be 8 bytes larger, and the linking table. */
  private static long youngMiB(Course course) {
    long edenBytes = course.bytes() + 8 * course.objects() + course.bytes() / 4;
    return (edenBytes >> 20) * 9 / 8 + 256;
  }

  /** Large regions keep the order best, but G1 starts no more workers than it has used regions. */
  long regionMiB(Course course) {
    return Math.max(1, Math.min(32, Long.highestOneBit((course.bytes() >> 20) / (2L * threads))));
  }

  List<String> flags(Course course) throws IOException {
    long youngMiB = youngMiB(course);
    if (2 * youngMiB >= 31 << 10) {
      throw new IOException("the replica needs a Java heap too large for compressed references");
    }
    List<String> flags = new ArrayList<>();
    Collections.addAll(
        flags,
        "-XX:+Use" + collector.title + "GC",
        "-XX:ParallelGCThreads=" + threads,
        "-XX:-UseDynamicNumberOfGCThreads",
        "-Xlog:gc,gc+task,gc+phases=debug:stdout:none",
        // Nothing but System.gc() may start a collection.
        "-Xms" + 2 * youngMiB + "m",
        "-Xmx" + 2 * youngMiB + "m",
        "-Xmn" + youngMiB + "m",
        "-XX:SurvivorRatio=30",
        "-XX:MetaspaceSize=1g",
        // Objects lie back to back, large ones too.
        "-XX:-UseTLAB");
    if (collector == Collector.G1) {
      Collections.addAll(
          flags,
          "-XX:G1HeapRegionSize=" + regionMiB(course) + "m",
          "-XX:G1HeapWastePercent=100", // Nor more than this share of the regions allows.
          "-XX:MarkSweepDeadRatio=100", // Parallel compaction would interleave the regions.
          // No concurrent cycle may run in the others' turns.
          "-XX:G1PeriodicGCInterval=0",
          "-XX:-G1UseAdaptiveIHOP",
          "-XX:InitiatingHeapOccupancyPercent=100");
    } else if (jdk.feature() < 23) {
      flags.add("-XX:-ScavengeBeforeFullGC");
    }
    return flags;
  }

  @Override
  public Timing read(Turns.Transcript said, Course course) throws IOException {
    List<String> log = new ArrayList<>(said.opening());
    said.turns().forEach(log::addAll);
    int fewestWorkers = threads;
    for (String line : log.subList(log.indexOf(BUILDING), log.size())) {
      if (line.contains("Pause Young")) {
        throw new IOException("a young collection reordered the objects: " + line);
      } else if (line.contains("Concurrent Mark")) {
        throw new IOException("a concurrent cycle ran beside the other contenders: " + line);
      }
      Matcher workers = WORKERS.matcher(line);
      if (workers.find()) {
        fewestWorkers = Math.min(fewestWorkers, Integer.parseInt(workers.group(1)));
      }
    }
    Timing timing = Timing.parse(said, course, this::markingMillis);
    return fewestWorkers < threads
        ? timing.noting("ran on only " + fewestWorkers + " threads")
        : timing;
  }

  private Stream<Double> markingMillis(List<String> log) {
    return log.stream()
        .map(collector.phase::matcher)
        .filter(Matcher::matches)
        .map(phase -> Double.valueOf(phase.group(1).replace(',', '.')));
  }

  /** Takes {@link Course#arguments}. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults())) {
      Replica replica = new Replica(heap);
      Runs runs = new Runs(heap, replica, Long.parseLong(args[1]));
      System.gc(); // Empties eden.
      System.out.println(BUILDING);
      replica.build();
      Turns.serve(runs);
    }
  }

  private record Runs(Heap heap, Replica replica, long live) implements Turns.Player {
    @Override
    public void run() {
      System.gc();
    }

    @Override
    public void check() {
      replica.checkTableIsGone();
    }

    @Override
    public void finish() {
      System.out.println(Timing.NOTE + new ReplicaCheck(heap, replica).run(live));
    }
  }
}
