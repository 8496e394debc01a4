package dev.greyset.bench.commands;

import dev.greyset.bench.cli.AtomicFiles;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Contender;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code mark} and {@code simulate} share, as a picocli mixin. */
final class MarkingOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "HEAP",
      description = HeapOptions.HELP + " Default: an app heap of 2M objects.")
  String heap = HeapOptions.DEFAULT_HEAP;

  @Option(
      names = "--like",
      paramLabel = "PRESET",
      completionCandidates = Names.Presets.class,
      description =
          "The plain loop with a production collector's parts, which other options override: ${COMPLETION-CANDIDATES}.")
  @Nullable String preset;

  @Option(
      names = "--deque",
      paramLabel = "KIND",
      completionCandidates = Names.Kinds.class,
      description =
          "The deque kind, with options as in dynamic:node=64 (default: dynamic). Kinds:"
              + " ${COMPLETION-CANDIDATES}.")
  @Nullable String deque;

  @Option(
      names = "--overflow",
      paramLabel = "POLICY",
      completionCandidates = Names.Policies.class,
      description =
          "What happens to a refused push: ${COMPLETION-CANDIDATES} (default: rescan for kinds"
              + " that grow, else private-stack).")
  @Nullable String overflow;

  @Option(
      names = "--steal",
      paramLabel = "POLICY",
      completionCandidates = Names.StealPolicies.class,
      description = "Whom an idle worker robs: ${COMPLETION-CANDIDATES} (default: the first).")
  @Nullable String steal;

  @Option(
      names = "--stack-memory",
      paramLabel = "SIZE",
      description = "The memory for all deques together, such as 64K (default: the kind's own).")
  @Nullable String stackMemory;

  @Option(
      names = "--exactly-once",
      description = "Mark atomically in the tuned loop too, so that no object is taken twice.")
  boolean exactlyOnce;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all choices (default: 1).")
  long seed = 1;

  @Option(names = "--verify", description = "Check the marked set against a sequential trace.")
  boolean verify;

  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  boolean json;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write a timeline of the workers in Chrome's trace format, for Perfetto.")
  @Nullable Path trace;

  /** Throws if the trace could not be written, which is better known before a long run. */
  void checkTrace() throws IOException {
    if (trace == null) {
      return;
    }
    if (Files.exists(trace) && !Files.isRegularFile(trace)) {
      throw new IOException("--trace: " + trace + " is not a regular file");
    }
    if (Files.exists(trace) && new File(heap).exists() && Files.isSameFile(trace, Path.of(heap))) {
      throw new IOException("--trace: " + trace + " is the heap itself");
    }
    Path directory = directoryOf(trace);
    if (!Files.isDirectory(directory) || !Files.isWritable(directory)) {
      throw new IOException("--trace: " + directory + " is not a writable directory");
    }
  }

  /** Saves the last run of a runner that keeps a trace, if one was asked for. */
  void writeTrace(Runner runner) throws IOException {
    if (trace != null) {
      AtomicFiles.replace(
          directoryOf(trace), Map.of(trace.getFileName().toString(), runner.chromeTrace()));
    }
  }

  private static Path directoryOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  @Nullable Long stackBytes() {
    return stackMemory == null ? null : Checks.size("--stack-memory", stackMemory);
  }

  Contender contender() {
    Contender origin =
        preset == null
            ? Contender.ofKind(Objects.requireNonNullElse(deque, "dynamic"))
            : Contender.ofPreset(preset);
    return origin.with(deque, overflow, steal);
  }

  /** Also checks that the deque kind accepts them. */
  MarkerOptions toMarkerOptions(int workers, Loop loop) {
    Lineup.checkLoop(contender(), loop);
    MarkerOptions options =
        contender()
            .options()
            .withThreads(workers)
            .withLoop(loop)
            .withExactlyOnce(exactlyOnce)
            .withSeed(seed);
    Long stackBytes = stackBytes();
    options = stackBytes == null ? options : options.withStackMemory(stackBytes);

    Runner.check(options);
    return options;
  }
}
