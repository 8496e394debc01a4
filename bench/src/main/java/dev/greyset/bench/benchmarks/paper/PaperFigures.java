package dev.greyset.bench.benchmarks.paper;

import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.report.Chart;
import dev.greyset.bench.report.Svg;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import dev.greyset.deques.Spec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The paper's two figures, as terminal tables and as SVG files.
 *
 * @param largest the input on which the levels were run
 */
record PaperFigures(List<Row> rows, HeapInfo largest) {
  void print(PrintWriter out) {
    List<Row> times = timeRows();
    if (!times.isEmpty()) {
      out.println("Figure 6: mark time in ms (median, 95% interval) at level 1, real threads");
      table(times, "objects", c -> Format.count(c.heap().objects()), this::time).print(out);
      out.println(
          "After the semicolon: the paired ratio to abp, and its verdict. For abp it is the control.");
      out.println();
    }
    out.println("Figure 7: runs completed on " + largest.name());
    table(completionRows(), "level", c -> "" + c.multiprogramming(), PaperFigures::completed)
        .print(out);
    out.println();
    completionRows().stream().map(PaperFigures::sizing).distinct().forEach(out::println);
  }

  void write(Path directory) throws IOException {
    int workers = rows.get(0).configuration().threads();
    Svg svg = new Svg();
    Chart.Plot completion =
        new Chart.Plot(
            "lines",
            "Runs that finish without overflow: "
                + Format.count(workers, "worker")
                + ", equal memory",
            new Chart.Axis("Multiprogramming level", Chart.Scale.LINEAR),
            new Chart.Axis("Completed runs (%)", Chart.Scale.PERCENT),
            lines(
                completionRows(),
                Configuration::multiprogramming,
                s -> s.completion().map(rate -> rate.times(100))));
    write(
        directory.resolve("completion.svg"),
        svg.draw(completion, largest.name() + ". Whiskers are 95% intervals."));
    if (!timeRows().isEmpty()) {
      Chart.Plot time =
          new Chart.Plot(
              "lines",
              "Mark time with no competing load: " + Format.count(workers, "real thread"),
              new Chart.Axis("Input size (objects)", Chart.Scale.LINEAR),
              new Chart.Axis("Mark time (ms)", Chart.Scale.LINEAR),
              lines(timeRows(), c -> (double) c.heap().objects(), Summary::cost));
      write(
          directory.resolve("time.svg"),
          svg.draw(
              time,
              "Medians. Whiskers are 95% intervals, or the range of fewer than six samples."));
    }
  }

  private static void write(Path file, String svg) throws IOException {
    try {
      Files.writeString(file, svg);
    } catch (IOException e) {
      throw Failures.cannotWrite(file, e);
    }
  }

  /** Each kind has a colour, and simulated lines are dashed. */
  private static List<Chart.Series> lines(
      List<Row> rows, ToDoubleFunction<Configuration> x, Function<Summary, Optional<Estimate>> y) {
    Map<String, Chart.Series> lines = new LinkedHashMap<>();
    for (Row row : rows) {
      Configuration c = row.configuration();
      int colour = c.deque().equals("abp") ? 0 : 1;
      Chart.Series line =
          lines.computeIfAbsent(
              label(row),
              name -> new Chart.Series(name, colour, c.simulated() ? 1 : 0, new ArrayList<>()));
      y.apply(new Summary(row))
          .map(e -> new Chart.Point(x.applyAsDouble(c), e.value(), e.low(), e.high(), ""))
          .ifPresent(line.points()::add);
    }
    return List.copyOf(lines.values());
  }

  private List<Row> timeRows() {
    return rows.stream()
        .filter(
            row -> !row.configuration().simulated() && row.configuration().multiprogramming() == 1)
        .toList();
  }

  private List<Row> completionRows() {
    return rows.stream()
        .filter(row -> row.configuration().heap().identity().equals(largest.identity()))
        .toList();
  }

  /** A column for each series, and a line for each value of {@code key}. */
  private static Table table(
      List<Row> rows,
      String heading,
      Function<Configuration, String> key,
      Function<Summary, String> cell) {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    lines.put(heading, rows.stream().map(PaperFigures::label).distinct().toList());
    for (Row row : rows) {
      lines
          .computeIfAbsent(key.apply(row.configuration()), first -> new ArrayList<>())
          .add(cell.apply(new Summary(row)));
    }
    Table table = new Table(0);
    lines.forEach(
        (first, cells) ->
            table.row(Stream.concat(Stream.of(first), cells.stream()).toArray(String[]::new)));
    return table;
  }

  private String time(Summary summary) {
    String time =
        summary
            .cost()
            .map(ms -> Format.number(ms.value()) + " (" + ms.interval() + ")")
            .orElse("-");
    String ratio =
        Comparisons.of(Study.of(rows, note -> {}))
            .toBaseline(summary.row())
            .map(paired -> "; " + paired.judge())
            .orElse("; no ratio, as a run of its partner gave up");
    return summary.isWhole() ? time + ratio : time + ", " + summary.trouble();
  }

  private static String completed(Summary summary) {
    return summary.row().status() == Status.OK && summary.wrong() == 0
        ? summary.succeeded() + "/" + summary.runs()
        : summary.trouble();
  }

  private static String sizing(Row row) {
    Configuration c = row.configuration();
    long budget = Objects.requireNonNull(c.stackBytes());
    return "%s: abp needed %s entries a deque at level 1, so each kind had %s"
        .formatted(
            mode(c), Format.count(budget / c.threads() / Long.BYTES), Format.exactBytes(budget));
  }

  private static String label(Row row) {
    return Spec.parse(row.configuration().deque()).name() + ", " + mode(row.configuration());
  }

  private static String mode(Configuration configuration) {
    return configuration.simulated() ? "simulated" : "real threads";
  }
}
