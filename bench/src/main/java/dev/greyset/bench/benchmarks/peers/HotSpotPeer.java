package dev.greyset.bench.benchmarks.peers;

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

/** The marking phase of a full collection, as HotSpot's own log times it, on a {@link Replica}. */
record HotSpotPeer(Jdk jdk, int threads, Collector collector) implements Contender {
  private static final Pattern WORKERS = Pattern.compile("Using (\\d+) workers of");

  /** The child's lines around the collections that count. */
  static final String BUILDING = "building";

  static final String COLLECTED = "collected";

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
  public Timing time(Course trial) throws IOException {
    return parse(
        jdk.run(HotSpotPeer.class, flags(trial), trial.arguments(), trial.timeout()), trial);
  }

  private List<String> flags(Course trial) throws IOException {
    // Eden holds the replica, whose objects may each be 8 bytes larger, and the table that links
    // it.
    long edenBytes = trial.bytes() + 8 * trial.objects() + trial.bytes() / 4;
    long youngMiB = (edenBytes >> 20) * 9 / 8 + 256;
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
      // Large regions keep the order best, but G1 starts no more workers than it has used regions.
      long regionMiB = Long.highestOneBit((trial.bytes() >> 20) / (2L * threads));
      Collections.addAll(
          flags,
          "-XX:G1HeapRegionSize=" + Math.max(1, Math.min(32, regionMiB)) + "m",
          "-XX:G1HeapWastePercent=100", // Nor more than this share of the regions allows.
          "-XX:MarkSweepDeadRatio=100", // Parallel compaction would interleave the regions.
          "-XX:-G1UseAdaptiveIHOP",
          "-XX:InitiatingHeapOccupancyPercent=100");
    } else if (jdk.feature() < 23) {
      flags.add("-XX:-ScavengeBeforeFullGC");
    }
    return flags;
  }

  Timing parse(List<String> lines, Course trial) throws IOException {
    List<Double> millis = new ArrayList<>();
    int fewestWorkers = threads;
    for (String line : lines.subList(lines.indexOf(BUILDING), lines.indexOf(COLLECTED))) {
      if (line.contains("Pause Young")) {
        throw new IOException("a young collection reordered the objects: " + line);
      }
      Matcher phase = collector.phase.matcher(line);
      if (phase.matches()) {
        millis.add(Double.valueOf(phase.group(1).replace(',', '.')));
      }
      Matcher workers = WORKERS.matcher(line);
      if (workers.find()) {
        fewestWorkers = Math.min(fewestWorkers, Integer.parseInt(workers.group(1)));
      }
    }
    int runs = trial.warmup() + trial.repeat();
    if (millis.size() != runs) {
      throw new IOException("the log has " + millis.size() + " marking phases, not " + runs);
    }
    String shortfall = fewestWorkers < threads ? "; ran on only " + fewestWorkers + " threads" : "";
    return new Timing(millis.subList(trial.warmup(), runs), Timing.notes(lines) + shortfall);
  }

  /** Takes {@link Course#arguments}. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults())) {
      Replica replica = new Replica(heap);
      System.gc(); // Empties eden.
      System.out.println(BUILDING);
      replica.build();
      for (int i = Integer.parseInt(args[2]) + Integer.parseInt(args[3]); i > 0; i--) {
        System.gc();
        replica.checkTableIsGone();
      }
      System.out.println(COLLECTED);
      System.out.println(
          Timing.NOTE + new ReplicaCheck(heap, replica).run(Long.parseLong(args[1])));
    }
  }
}
