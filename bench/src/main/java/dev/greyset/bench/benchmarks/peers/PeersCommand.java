package dev.greyset.bench.benchmarks.peers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.benchmarks.peers.HotSpotPeer.Collector;
import dev.greyset.bench.benchmarks.peers.programs.RealHeap;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.JsonOutput;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.measure.Turns;
import dev.greyset.bench.results.Environment;
import dev.greyset.deques.GroupSize;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapImage;
import dev.greyset.heapsim.Reachability;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset bench peers}. */
@Command(
    name = "peers",
    description = "Times the marking of the same graphs by HotSpot, Boehm and Greyset.",
    footer = "  greyset bench peers javac random:objects=10M --threads 2 --only boehm,greyset")
public final class PeersCommand implements Callable<Integer> {
  private static final int MOST_RUNS = 1000;
  private static final List<String> DEFAULT_HEAPS =
      List.of(
          "javac",
          "xslt",
          "jackson",
          "random:objects=10M",
          "tree:objects=10M,layout=shuffled",
          "tree:objects=10M",
          "list:objects=10M",
          "array:objects=10M",
          "comb:objects=10M");

  enum Choice {
    PARALLEL,
    G1,
    BOEHM,
    FLOOR,
    GREYSET
  }

  @Mixin final Console console = new Console();

  @Parameters(
      paramLabel = "HEAP",
      description =
          "A heap file, a generator, or the heap of a program: javac, xslt or jackson (default:"
              + " those three, and six generated heaps of 10M objects).")
  List<String> heaps = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of marking threads (default: one per processor, up to 16).")
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), 16);

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Some of parallel, g1, boehm, floor and greyset (default: all).")
  List<Choice> only = new ArrayList<>();

  @Option(
      names = "--java",
      split = ",",
      paramLabel = "JDK",
      description = "JDKs to run Greyset on; HotSpot is the newest (default: those installed).")
  List<Path> java = new ArrayList<>();

  @Option(names = "--warmup", paramLabel = "N", description = "Runs to discard (default: 2).")
  int warmup = 2;

  @Option(names = "--repeat", paramLabel = "N", description = "Runs to measure (default: 5).")
  int repeat = 5;

  @Option(
      names = "--launches",
      paramLabel = "N",
      description = "Processes for each contender; 2 or more give intervals (default: 1).")
  int launches = 1;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where the programs' heaps are kept (default: ~/.cache/greyset).")
  Path cache = Path.of(System.getProperty("user.home"), ".cache", "greyset");

  @Option(
      names = "--overflows",
      description = "Time nothing: count the overflows of Boehm and G1, and of their presets.")
  boolean overflows;

  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  boolean json;

  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    Checks.range("--threads", threads, 1, GroupSize.MOST_HANDLES);
    // HotSpot's first collection finds the objects in eden.
    Checks.range("--warmup", warmup, 1, MOST_RUNS);
    Checks.range("--repeat", repeat, 1, MOST_RUNS);
    Checks.range("--launches", launches, 1, MOST_RUNS);
    List<Jdk> jdks = java.isEmpty() ? Jdk.installed() : Jdk.given(java);
    if (overflows) {
      return countOverflows(jdks.get(0));
    }
    ObjectNode report = startReport();
    ArrayNode skipped = report.putArray("skipped");
    ArrayNode done = report.putArray("heaps");
    int status = ExitStatus.DONE;
    try (TempDirectory scratch = new TempDirectory()) {
      List<Contender> contenders = contenders(jdks, scratch, skipped);
      for (String heap : Lists.or(heaps, DEFAULT_HEAPS)) {
        Course course;
        try {
          course = prepare(heap, scratch);
        } catch (IOException | IllegalArgumentException e) {
          skip(heap, Failures.oneLine(e), skipped); // The other heaps' minutes are not lost.
          status = ExitStatus.BAD_INPUT;
          continue;
        }
        Results results =
            new Race(course, contenders, Turns.usableMemory(), console::note).run(heap, launches);
        Standings standings = new Standings(heap, course, results);
        standings.addTo(done);
        if (!json) {
          if (done.size() == 1) {
            printHeading();
          }
          standings.print(console.out());
        }
        status =
            Math.max(status, results.failures().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED);
      }
    }
    if (json) {
      console.out().println(report);
    }
    return status;
  }

  private int countOverflows(Jdk jdk) throws IOException {
    ObjectNode report = JsonOutput.start("bench peers").put("threads", threads);
    ArrayNode rows = report.put("jdk", jdk.version()).putArray("overflows");
    Table table = new Table(1);
    table.row("heap", "Boehm's entries", "preset's", "G1's restarts", "preset's");
    try (TempDirectory scratch = new TempDirectory()) {
      Overflows counter = new Overflows(BoehmPeer.build(scratch, threads), jdk, threads);
      for (String heap : Lists.or(heaps, DEFAULT_HEAPS)) {
        console.note("counting the overflows on " + heap);
        ObjectNode row = rows.addObject().put("heap", heap);
        counter.count(prepare(heap, scratch), row);
        table.row(
            heap,
            row.path("boehmEntries").asText(),
            row.path("presetBoehmEntries").asText(),
            row.path("g1Restarts").asText(),
            row.path("presetG1Restarts").asText());
      }
    }
    if (json) {
      console.out().println(report);
    } else {
      table.print(console.out());
    }
    return ExitStatus.DONE;
  }

  private List<Contender> contenders(List<Jdk> jdks, TempDirectory scratch, ArrayNode skipped) {
    Jdk newest = jdks.get(jdks.size() - 1);
    List<Contender> all = new ArrayList<>();
    for (Choice choice : only.isEmpty() ? EnumSet.allOf(Choice.class) : EnumSet.copyOf(only)) {
      switch (choice) {
        case PARALLEL -> all.add(new HotSpotPeer(newest, threads, Collector.PARALLEL));
        case G1 -> all.add(new HotSpotPeer(newest, threads, Collector.G1));
        case BOEHM -> {
          try {
            all.add(BoehmPeer.build(scratch, threads));
          } catch (IOException e) {
            skip("Boehm", "it needs a C compiler and libgc-dev: " + Failures.oneLine(e), skipped);
          }
        }
        case FLOOR -> {
          all.add(new Floor(newest, threads, true));
          all.add(new Floor(newest, threads, false));
        }
        case GREYSET -> {
          jdks.forEach(jdk -> all.add(new GreysetContender(jdk, threads)));
          if (threads > 1) {
            jdks.forEach(jdk -> all.add(new GreysetContender(jdk, 1)));
          }
        }
      }
    }
    return all;
  }

  private void skip(String what, String problem, ArrayNode skipped) {
    console.note("greyset: skipping " + what + ": " + problem);
    skipped.addObject().put("name", what).put("problem", problem);
  }

  /** Leaves the heap as an image, and frees it before anything is timed. */
  private Course prepare(String name, TempDirectory scratch) throws IOException {
    Optional<RealHeap> real =
        RealHeap.named(name).filter(unused -> !Files.isRegularFile(Path.of(name)));
    String source = real.isPresent() ? real.get().image(cache, console::note).toString() : name;
    try (Heap heap = heapOptions.open(source, console::note)) {
      Path image = scratch.file("heap.greyset");
      HeapImage.write(heap, image);
      long live = Reachability.of(heap).count();
      return new Course(image, heap.objectCount(), heap.end() - heap.start(), live, warmup, repeat);
    }
  }

  private ObjectNode startReport() {
    return JsonOutput.start("bench peers")
        .put("platform", Environment.current().platform())
        .put("threads", threads)
        .put("warmup", warmup)
        .put("repeat", repeat)
        .put("launches", launches);
  }

  private void printHeading() {
    console.out().println(Environment.current().platform());
    console
        .out()
        .printf(
            "Marking time alone, in turns: %s after %s%s%n"
                + "Before that, Greyset waits for its JIT compiler and Boehm for its mark stack.%n%s%n",
            Format.count(repeat, "run"),
            Format.count(warmup, "warm-up run"),
            launches == 1 ? "" : ", in each of " + launches + " launches",
            launches == 1 ? "" : "A heap's intervals hold together with 95% confidence.\n");
  }
}
