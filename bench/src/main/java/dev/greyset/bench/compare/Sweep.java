package dev.greyset.bench.compare;

import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.report.Report;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** Runs configurations one at a time into a directory's results file, skipping those it has. */
final class Sweep {
  private final Path directory;
  private final Path file;
  private final HeapImages images;
  private final Duration timeout;
  private final Console console;
  private final Environment here = Environment.current();
  private final Map<Configuration.Key, Row> known = new HashMap<>();

  /** Reads what an earlier sweep left in the directory. Nothing is created before the first row. */
  Sweep(Path directory, HeapImages images, SweepOptions options, Console console)
      throws IOException {
    this.directory = directory;
    this.images = images;
    this.console = console;
    timeout = options.timeout();
    file = directory.resolve(ResultsFile.NAME);
    checkWritable(directory);
    if (Files.exists(file)) {
      List<Row> rows = ResultsFile.read(file, warning -> console.note("warning: " + warning));
      for (Study study : Study.of(rows, note -> {})) {
        for (Row row : study.rows()) {
          boolean comparable =
              study.simulated() || row.environment().platform().equals(here.platform());
          if (comparable && (row.status() == Status.OK || !options.retry)) {
            known.put(row.configuration().key(), row);
          }
        }
      }
    }
  }

  private static void checkWritable(Path directory) throws IOException {
    Path existing = directory.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new IOException("cannot write results: " + existing + " is not a writable directory");
    }
  }

  /**
   * Returns a row for each configuration, in the order given. They are run in a shuffled order, so
   * that a machine which slows down over time favours no kind, and the time left can be estimated.
   */
  List<Row> run(List<Configuration> plan) throws IOException {
    List<Configuration> missing = new ArrayList<>(plan);
    missing.removeIf(configuration -> known.containsKey(configuration.key()));
    if (missing.size() < plan.size()) {
      console.note(
          "resuming: %s of %s are already in %s"
              .formatted(
                  plan.size() - missing.size(), Format.count(plan.size(), "configuration"), file));
    }
    Collections.shuffle(missing, new Random(missing.size()));
    long start = System.nanoTime();
    for (int done = 1; done <= missing.size(); done++) {
      Row row = run(missing.get(done - 1));
      Duration left =
          Duration.ofNanos((System.nanoTime() - start) / done * (missing.size() - done));
      String rest = done == missing.size() ? "" : ", " + Format.duration(left) + " left";
      console.note("[" + done + "/" + missing.size() + rest + "] " + describe(row));
    }
    return plan.stream().map(each -> Objects.requireNonNull(known.get(each.key()))).toList();
  }

  /** Measures one configuration, unless its row is there already. */
  Row run(Configuration configuration) throws IOException {
    Row row = known.get(configuration.key());
    if (row == null) {
      row = Trial.run(configuration, images.of(configuration.heap()), here, timeout);
      Files.createDirectories(directory);
      ResultsFile.append(file, row);
      known.put(configuration.key(), row);
    }
    return row;
  }

  /** One line on a row, for showing progress. */
  static String describe(Row row) {
    Configuration c = row.configuration();
    Summary summary = new Summary(row);
    String outcome =
        summary.isWhole()
            ? Format.number(summary.cost().orElseThrow().value())
                + (c.simulated() ? " simulated steps" : " ms")
            : summary.trouble() + (row.message().isEmpty() ? "" : ": " + row.message());
    return "%s, %s, %s, %s, %s, level %s: %s"
        .formatted(
            c.heap().name(),
            c.deque(),
            c.overflow(),
            Format.count(c.threads(), c.simulated() ? "simulated worker" : "thread"),
            c.stackBytes() == null ? "default memory" : Format.bytes(c.stackBytes()),
            c.multiprogramming(),
            outcome);
  }

  /**
   * Writes the CSV and the report from the whole results file, and returns the exit status for
   * these rows. Giving up under the {@code fail} policy is a finding, and no fault.
   */
  int finish(List<Row> rows) throws IOException {
    if (Files.exists(file)) {
      writeReport(rows);
    }
    long faulty = rows.stream().filter(Sweep::isFaulty).count();
    if (faulty > 0) {
      console.note(
          "greyset: %s of %s failed, timed out or marked wrongly"
              .formatted(faulty, Format.count(rows.size(), "configuration")));
      return ExitStatus.FAILED;
    }
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.status() == Status.REFUSED)) {
      throw new IllegalArgumentException(
          "every configuration was refused: " + rows.get(0).message());
    }
    return ExitStatus.DONE;
  }

  private static boolean isFaulty(Row row) {
    return row.status() == Status.FAILED
        || row.status() == Status.TIMED_OUT
        || new Summary(row).wrong() > 0;
  }

  private void writeReport(List<Row> planned) throws IOException {
    Map<Configuration.Key, Integer> order = new HashMap<>();
    planned.forEach(row -> order.put(row.configuration().key(), order.size()));
    List<Row> all = new ArrayList<>(ResultsFile.read(file, warning -> {}));
    all.sort(Comparator.comparing(row -> order.getOrDefault(row.configuration().key(), -1)));
    Report.write(all, directory, console::note);
    console.note(
        "wrote "
            + file
            + ", "
            + directory.resolve(Report.CSV)
            + " and "
            + directory.resolve(Report.PAGE));
  }
}
