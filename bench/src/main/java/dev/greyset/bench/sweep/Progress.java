package dev.greyset.bench.sweep;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.measure.SideBySide;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Summary;
import java.time.Duration;
import java.util.function.Consumer;

/** Tells the user how far a sweep has come. */
public final class Progress {
  private final Consumer<String> notes;
  private final int total;
  private int done;

  public Progress(Consumer<String> notes, int total) {
    this.notes = notes;
    this.total = total;
  }

  /** Notes the rows of a batch that runs at an even pace, each with the time that is left. */
  public SideBySide.Results pacing(int batch, SideBySide.Results results) {
    long start = System.nanoTime();
    int before = done;
    return row -> {
      results.accept(row);
      int made = done - before + 1;
      Duration left = Duration.ofNanos((System.nanoTime() - start) / made * (batch - made));
      finished(row, made == batch ? "" : ", " + Format.duration(left) + " left of these");
    };
  }

  void finished(Row row, String timeLeft) {
    notes.accept("[%s/%s%s] %s".formatted(++done, total, timeLeft, describe(row)));
  }

  void launched(int launch, int open, String timeLeft) {
    notes.accept(
        "[launch %s, %s left] %s to go on with"
            .formatted(launch, timeLeft, Format.count(open, "configuration")));
  }

  /** For a JVM that has no row of its own to show its fault. */
  void lostPartner(Row row) {
    notes.accept("warning: no ratios to " + describe(row));
  }

  void restless(Configuration c) {
    notes.accept(
        "warning: the JVM of "
            + c.kind()
            + " stayed busy after its turn, and may have slowed others");
  }

  /** One line on a row. */
  public static String describe(Row row) {
    Configuration c = row.configuration();
    Summary summary = new Summary(row);
    String workers = Format.count(c.threads(), c.simulated() ? "simulated worker" : "thread");
    String memory = c.stackBytes() == null ? "default memory" : Format.bytes(c.stackBytes());
    String trouble = summary.trouble() + (row.message().isEmpty() ? "" : ": " + row.message());
    if (row.search() != null) {
      return "%s, %s, %s, level %s: %s"
          .formatted(
              c.heap().name(),
              c.kind(),
              workers,
              c.multiprogramming(),
              summary.isWhole() ? "needs " + memory : trouble);
    }
    String unit = c.simulated() ? " simulated steps" : " ms";
    return "%s, %s, %s, %s, %s, level %s: %s"
        .formatted(
            c.heap().name(),
            c.kind(),
            c.overflow(),
            workers,
            memory,
            c.multiprogramming(),
            summary.isWhole()
                ? Format.number(summary.cost().orElseThrow().value()) + unit
                : trouble);
  }
}
