package dev.greyset.bench.benchmarks.load;

import dev.greyset.bench.benchmarks.load.Probe.Reader;
import dev.greyset.bench.benchmarks.load.Probe.Result;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.measure.ChildJvm;
import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.results.Estimate;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset bench load}. */
@Command(
    name = "load",
    description = {
      "Times the loading of HPROF files under -Xmx256m, beside Shark's indexing of them.",
      "Each run is a fresh JVM on a file that was just read. With no FILE, it dumps a JVM full of"
          + " small objects, and then a larger one to show how time and memory grow."
    },
    footer = "  greyset bench load --size 100M --scale 5")
public final class LoadCommand implements Callable<Integer> {
  private static final String JAVA_HEAP = "-Xmx256m";
  private static final Duration TIMEOUT = Duration.ofHours(1);
  private static final long MOST_DUMP_BYTES = 32L << 30;

  @Mixin final Console console = new Console();

  @Parameters(paramLabel = "FILE", description = "Dumps to load in place of the made ones.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      description = "About how large the first made dump is. Default: ${DEFAULT-VALUE}.")
  String size = "500M";

  @Option(
      names = "--scale",
      paramLabel = "N",
      description = "The second is N times as large; 1 leaves it out. Default: ${DEFAULT-VALUE}.")
  int scale = 10;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Runs of each reader on each file. Default: ${DEFAULT-VALUE}.")
  int repeat = 3;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "Where made dumps lie while they are used. Default: the temporary directory.")
  Path dir = Path.of(System.getProperty("java.io.tmpdir"));

  /** One reader's runs on one file. */
  private record Series(String name, long fileBytes, Reader reader, List<Result> runs) {
    double median(ToLongFunction<Result> figure) {
      return Estimate.middle(runs.stream().mapToLong(figure).asDoubleStream().toArray());
    }

    double seconds() {
      return median(Result::nanos) / 1e9;
    }
  }

  private final List<Series> results = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Checks.range("--repeat", repeat, 1, 1000);
    Checks.range("--scale", scale, 1, 1000);
    long bytes = Checks.size("--size", size);
    if (bytes > MOST_DUMP_BYTES / scale) {
      throw new IllegalArgumentException("--size times --scale must be at most 32G");
    }
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(file + ": no such regular file");
      }
    }
    if (files.isEmpty()) {
      measureMadeDumps(bytes);
    }
    for (Path file : files) {
      measure(file.toString(), file, true);
    }
    printTable();
    if (files.isEmpty() && scale > 1) {
      printGrowth(results.get(0), results.get(results.size() - 1));
    }
    return ExitStatus.DONE;
  }

  private void measureMadeDumps(long bytes) throws IOException {
    long needed = bytes * scale + bytes * scale / 10;
    if (Files.getFileStore(dir).getUsableSpace() < needed) {
      throw new IOException(dir + ": " + Format.bytes(needed) + " must be free; see --dir");
    }
    try (TempDirectory scratch = new TempDirectory(dir)) {
      Path file = scratch.file("made.hprof");
      for (int factor : new LinkedHashSet<>(List.of(1, scale))) {
        makeDump(file, bytes * factor);
        measure("made x" + factor, file, factor == 1);
        Files.delete(file);
      }
    }
  }

  private void makeDump(Path file, long bytes) throws IOException {
    console.note("making a dump of about " + Format.bytes(bytes));
    List<String> flags = List.of("-Xmx" + (128 + (bytes >> 20)) + "m", "-XX:+UseG1GC");
    ChildProcess.Exit exit =
        ChildJvm.run(
            DumpMaker.class, flags, List.of(file.toString(), Long.toString(bytes)), TIMEOUT);
    if (!exit.succeeded()) {
      throw new IOException("cannot make a dump: " + exit.reason());
    }
  }

  /** The readers take turns, so that a drift in the machine's speed falls on both. */
  private void measure(String name, Path file, boolean withShark) throws IOException {
    long bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.transferTo(OutputStream.nullOutputStream());
    }
    Series greyset = new Series(name, bytes, Reader.GREYSET, new ArrayList<>());
    Series shark = new Series(name, bytes, Reader.SHARK, new ArrayList<>());
    boolean sharkReadsIt = withShark;
    for (int run = 1; run <= repeat; run++) {
      console.note(name + ": run " + run + " of " + repeat);
      greyset.runs().add(probe(Reader.GREYSET, file));
      if (sharkReadsIt) {
        try {
          shark.runs().add(probe(Reader.SHARK, file));
        } catch (IOException e) {
          console.note(name + ": Shark cannot index it: " + e.getMessage());
          sharkReadsIt = false;
        }
      }
    }
    results.add(greyset);
    if (sharkReadsIt) {
      results.add(shark);
    }
  }

  /** Shark's index lies on the Java heap, so it gets half the machine. */
  private static Result probe(Reader reader, Path file) throws IOException {
    String heap = reader == Reader.GREYSET ? JAVA_HEAP : "-XX:MaxRAMPercentage=50";
    ChildProcess.Exit exit =
        ChildJvm.run(Probe.class, List.of(heap), List.of(reader.name(), file.toString()), TIMEOUT);
    return exit.out().stream()
        .filter(line -> exit.succeeded() && line.startsWith(Probe.PREFIX))
        .map(Result::parse)
        .findFirst()
        .orElseThrow(() -> new IOException(exit.reason()));
  }

  private void printTable() {
    Table table = new Table(2);
    table.row("file", "reader", "MB", "objects", "seconds", "range", "MB/s", "peak memory");
    for (Series series : results) {
      var nanos = series.runs().stream().mapToLong(Result::nanos).summaryStatistics();
      long peak = (long) series.median(Result::peakBytes);
      table.row(
          series.name(),
          series.reader() == Reader.GREYSET ? "Greyset " + JAVA_HEAP : "Shark, index only",
          Format.decimal(series.fileBytes() / 1e6, 1),
          Format.count(series.runs().get(0).objects()),
          Format.decimal(series.seconds(), 2),
          Format.decimal(nanos.getMin() / 1e9, 2) + "-" + Format.decimal(nanos.getMax() / 1e9, 2),
          Format.decimal(series.fileBytes() / 1e6 / series.seconds(), 0),
          peak == Probe.UNKNOWN ? "unknown" : Format.bytes(peak));
    }
    table.print(console.out());
    console.out().println();
    console
        .out()
        .printf(
            "Medians of %s on %s, Java %s. Peak memory is the rise in resident memory, native"
                + " and Java.%n",
            Format.count(repeat, "run"),
            Format.count(Runtime.getRuntime().availableProcessors(), "core"),
            Runtime.version());
  }

  private void printGrowth(Series small, Series large) {
    double peak = small.median(Result::peakBytes);
    console
        .out()
        .printf(
            "At %s times the size: %s times the time%s.%n",
            Format.decimal((double) large.fileBytes() / small.fileBytes(), 1),
            Format.decimal(large.seconds() / small.seconds(), 1),
            peak <= 0
                ? ""
                : ", "
                    + Format.decimal(large.median(Result::peakBytes) / peak, 1)
                    + " times the memory");
  }
}
