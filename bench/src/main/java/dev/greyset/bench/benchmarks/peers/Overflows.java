package dev.greyset.bench.benchmarks.peers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.management.HotSpotDiagnosticMXBean;
import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sets the overflows of the real Boehm and G1 beside those of their presets, which are simulated.
 */
record Overflows(BoehmPeer boehm, Jdk jdk, int threads) {
  private static final long BOEHM_ENTRIES = 4096;
  private static final long G1_ENTRIES = 4096;
  private static final Pattern GROWN = Pattern.compile("note mark stack grown to (\\d+) entries");

  /** Later releases grow the mark stack in place of a restart. */
  private static final int LAST_JDK = 21;

  Overflows {
    if (jdk.feature() > LAST_JDK) {
      throw new IllegalArgumentException(
          "--overflows needs a JDK of release %d or earlier: name one with --java"
              .formatted(LAST_JDK));
    }
  }

  void count(Course course, ObjectNode row) throws IOException {
    row.put("boehmEntries", boehmEntries(course)).put("g1Restarts", g1Restarts(course));
    try (Heap heap = HeapFiles.load(course.image(), LoadOptions.defaults())) {
      long entries = BOEHM_ENTRIES;
      // As in the real collector, the array keeps its size until a collection has had room.
      for (long restarts = 1; restarts > 0; entries <<= restarts) {
        restarts = mark(heap, "boehm", "global-array:capacity=" + entries).restarts();
      }
      row.put("presetBoehmEntries", entries);
      String finger = "finger:capacity=%d,region=%dM".formatted(G1_ENTRIES, g1().regionMiB(course));
      row.put("presetG1Restarts", mark(heap, "g1-concurrent", finger).restarts());
    }
  }

  private MarkResult mark(Heap heap, String preset, String overflow) {
    MarkerOptions options = MarkerOptions.defaults().withPreset(preset).withOverflow(overflow);
    try (Marker marker = heap.newMarker(options.withThreads(threads).withSimulation(1))) {
      return marker.mark(Roots.of(heap.roots())).requireCompleted();
    }
  }

  private long boehmEntries(Course course) throws IOException {
    try (ChildProcess child = boehm.start(course)) {
      linesUntil("greyset-done", child, course);
      child.send("finish");
      Matcher grown = GROWN.matcher(String.join("\n", linesUntil("greyset-done", child, course)));
      return grown.find() ? Long.parseLong(grown.group(1)) : BOEHM_ENTRIES;
    }
  }

  private HotSpotPeer g1() {
    return new HotSpotPeer(jdk, threads, HotSpotPeer.Collector.G1);
  }

  private long g1Restarts(Course course) throws IOException {
    List<String> flags = new ArrayList<>(g1().flags(course));
    Collections.addAll(
        flags,
        "-XX:ConcGCThreads=" + threads,
        "-XX:MarkStackSize=" + G1_ENTRIES,
        "-Xlog:gc+marking:stdout:none");
    try (ChildProcess child = jdk.start(Overflows.class, flags, course.arguments(threads))) {
      return linesUntil("Pause Cleanup", child, course).stream()
          .filter(line -> line.contains("reset for overflow"))
          .count();
    }
  }

  private static List<String> linesUntil(String last, ChildProcess child, Course course)
      throws IOException {
    List<String> lines = new ArrayList<>();
    while (true) {
      String line = child.nextLine(course.timeout()).orElse(null);
      if (line == null) {
        throw new IOException(child.await(Duration.ofSeconds(1)).reason());
      } else if (line.contains(last)) {
        return lines;
      }
      lines.add(line);
    }
  }

  /** Takes {@link Course#arguments}, and has G1 mark a replica concurrently until input ends. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    try (Heap heap = HeapFiles.load(Path.of(args[0]), LoadOptions.defaults())) {
      Replica replica = new Replica(heap);
      System.gc(); // Empties eden.
      replica.build();
      System.gc(); // Makes the objects old, in their order. Young ones would all count as roots.
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .setVMOption("G1PeriodicGCInterval", "100");
      try {
        while (System.in.read() >= 0) {}
      } finally {
        Reference.reachabilityFence(replica);
      }
    }
  }
}
