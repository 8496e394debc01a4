package dev.greyset.bench.benchmarks.load;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import shark.CloseableHeapGraph;
import shark.HprofHeapGraph;
import shark.HprofIndex;

/** A JVM that reads one file once, with classes still to load and code still to compile. */
final class Probe {
  /** Starts the line of results, since the JVM's own logging may share standard output. */
  static final String PREFIX = "probe ";

  static final long UNKNOWN = -1;

  enum Reader {
    GREYSET,
    SHARK
  }

  /**
   * What a probe saw.
   *
   * @param peakBytes how far the process's resident memory rose, or {@link #UNKNOWN} off Linux
   */
  record Result(long nanos, long peakBytes, long objects) {
    static Result parse(String line) {
      String[] words = line.substring(PREFIX.length()).split(" ", -1);
      return new Result(
          Long.parseLong(words[0]), Long.parseLong(words[1]), Long.parseLong(words[2]));
    }
  }

  private final long residentBefore = memoryStatus("VmRSS:");
  private final long start = System.nanoTime();

  private Probe() {}

  /** Takes the reader and the file. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[1]);
    Probe probe = new Probe();
    if (Reader.valueOf(args[0]) == Reader.GREYSET) {
      try (Heap heap = HeapFiles.load(file, LoadOptions.defaults())) {
        probe.report(heap.objectCount());
      }
    } else {
      try (CloseableHeapGraph graph =
          HprofHeapGraph.Companion.openHeapGraph(
              file.toFile(), null, HprofIndex.Companion.defaultIndexedGcRootTags())) {
        probe.report(graph.getObjectCount());
      }
    }
  }

  private void report(long objects) {
    long nanos = System.nanoTime() - start;
    long peak = residentBefore == UNKNOWN ? UNKNOWN : memoryStatus("VmHWM:") - residentBefore;
    System.out.println(PREFIX + nanos + " " + peak + " " + objects);
  }

  private static long memoryStatus(String key) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
        if (line.startsWith(key)) {
          return Long.parseLong(line.replaceAll("\\D", "")) << 10;
        }
      }
      return UNKNOWN;
    } catch (IOException e) {
      return UNKNOWN;
    }
  }
}
