package dev.greyset.bench.benchmarks.peers.programs;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.measure.ChildJvm;
import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.HeapImage;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The live heap of a real program, dumped from a child JVM and kept as a heap image. */
public enum RealHeap {
  JAVAC,
  XSLT,
  JACKSON;

  private static final Duration TIMEOUT = Duration.ofMinutes(30);

  /** G1 is the default on most machines, and the collector decides the order of the objects. */
  private static final List<String> FLAGS = List.of("-XX:+UseG1GC", "-Xmx3g");

  public static Optional<RealHeap> named(String name) {
    return Stream.of(values()).filter(heap -> heap.shortName().equals(name)).findFirst();
  }

  private String shortName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the image in {@code cache}, after making it if it is not there. */
  public Path image(Path cache, Consumer<String> notes) throws IOException {
    Path image = cache.resolve(shortName() + ".greyset");
    if (Files.exists(image)) {
      return image;
    }
    Files.createDirectories(cache);
    notes.accept(shortName() + ": running the program, to keep its heap as " + image);
    try (TempDirectory scratch = new TempDirectory()) {
      Path dump = scratch.file("dump.hprof");
      String input = this == JAVAC ? JavacProgram.fetchSources(scratch).toString() : "";
      ChildProcess.Exit exit =
          ChildJvm.run(RealHeap.class, FLAGS, List.of(name(), input, dump.toString()), TIMEOUT);
      if (!exit.succeeded()) {
        throw new IOException(exit.reason());
      }
      try (Heap heap = HeapFiles.load(dump, LoadOptions.defaults())) {
        HeapImage.write(heap, image);
      }
    }
    return image;
  }

  /** Takes the constant's name, the program's input, and the file for the dump. */
  public static void main(String[] args) throws Exception {
    Object state =
        switch (valueOf(args[0])) {
          case JAVAC -> JavacProgram.run(Path.of(args[1]));
          case XSLT -> XsltProgram.run(60_000);
          case JACKSON -> JacksonProgram.run(200_000);
        };
    try {
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[2], true);
    } finally {
      Reference.reachabilityFence(state);
    }
  }
}
