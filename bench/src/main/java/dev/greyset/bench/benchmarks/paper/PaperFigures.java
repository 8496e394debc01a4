package dev.greyset.bench.benchmarks.paper;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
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
import java.util.function.Function;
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
      table(times, "objects", c -> Format.count(c.heap().objects()), PaperFigures::time).print(out);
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
    LineChart completion =
        new LineChart(
            "Runs that finish without overflow: "
                + Format.count(workers, "worker")
                + ", equal memory",
            "multiprogramming level",
            "completed runs (%)");
    for (Row row : completionRows()) {
      Configuration c = row.configuration();
      new Summary(row)
          .completion()
          .ifPresent(rate -> completion.add(series(row), c.multiprogramming(), rate.times(100)));
    }
    Files.writeString(directory.resolve("completion.svg"), completion.svg());
    if (!timeRows().isEmpty()) {
      LineChart time =
          new LineChart(
              "Mark time with no competing load: " + Format.count(workers, "thread"),
              "objects",
              "mark time (ms)");
      for (Row row : timeRows()) {
        long objects = row.configuration().heap().objects();
        new Summary(row).cost().ifPresent(cost -> time.add(series(row), objects, cost));
      }
      Files.writeString(directory.resolve("time.svg"), time.svg());
    }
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
    lines.put(heading, rows.stream().map(row -> series(row).label()).distinct().toList());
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

  private static String time(Summary summary) {
    String time =
        summary
            .cost()
            .map(ms -> Format.number(ms.value()) + " (" + ms.interval() + ")")
            .orElse("-");
    return summary.isWhole() ? time : time + ", " + summary.trouble();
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

  private static LineChart.Series series(Row row) {
    Configuration c = row.configuration();
    String kind = c.deque();
    boolean abp = kind.equals("abp");
    String name = Spec.parse(kind).name();
    return new LineChart.Series(name + ", " + mode(c), abp ? "#d55e00" : "#0072b2", c.simulated());
  }

  private static String mode(Configuration configuration) {
    return configuration.simulated() ? "simulated" : "real threads";
  }
}
