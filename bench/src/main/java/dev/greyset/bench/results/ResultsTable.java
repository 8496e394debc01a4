package dev.greyset.bench.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The results as a table for a terminal: one block for each study and heap. */
public final class ResultsTable {
  /** A file name or a message must not be able to drive the terminal. */
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private record Column(String title, boolean numeric, Function<Summary, String> cell) {}

  private static final List<Column> SETTINGS =
      List.of(
          setting("deque", false, Configuration::deque),
          setting("overflow", false, Configuration::overflow),
          setting("workers", true, Configuration::threads),
          setting(
              "stack",
              true,
              c -> c.stackBytes() == null ? "default" : Units.bytes((double) c.stackBytes())),
          setting("level", true, Configuration::multiprogramming),
          setting("loop", false, Configuration::loop),
          setting("seed", true, Configuration::seed),
          setting("warm-up", true, Configuration::warmup));

  private ResultsTable() {}

  public static String format(List<Row> rows) {
    StringBuilder text = new StringBuilder();
    for (Study study : Study.of(rows, note -> {})) {
      text.append(text.isEmpty() ? "" : "\n").append(printable(study.title())).append('\n');
      study.rows().stream()
          .collect(groupingBy(row -> row.configuration().heap(), LinkedHashMap::new, toList()))
          .forEach((heap, ofHeap) -> block(text, study, heap, ofHeap));
      if (study.rows().stream().anyMatch(row -> isRangeOnly(new Summary(row)))) {
        text.append("\n* The range of fewer than 6 runs: too few for a 95% interval.\n");
      }
    }
    return text.toString();
  }

  /** Replaces control characters, so that text from a file can go to a terminal. */
  public static String printable(String text) {
    return CONTROLS.matcher(text).replaceAll("?");
  }

  private static void block(StringBuilder text, Study study, HeapInfo heap, List<Row> rows) {
    List<Summary> summaries = rows.stream().map(Summary::new).toList();
    List<Column> columns = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of(Units.plural(heap.objects(), "object")));
    for (Column setting : SETTINGS) {
      if (columns.isEmpty() || summaries.stream().map(setting.cell).distinct().count() > 1) {
        columns.add(setting);
      } else {
        heading.add(setting.title + " " + setting.cell.apply(summaries.get(0)));
      }
    }
    columns.addAll(measures(study));
    text.append('\n').append(printable(heap.name() + ": " + String.join(", ", heading)));
    text.append('\n');

    List<StringBuilder> lines = new ArrayList<>();
    for (int i = 0; i <= rows.size(); i++) {
      lines.add(new StringBuilder());
    }
    for (Column column : columns) {
      List<String> cells = new ArrayList<>(List.of(column.title));
      summaries.forEach(summary -> cells.add(printable(column.cell.apply(summary))));
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < cells.size(); i++) {
        String cell = cells.get(i);
        String padding = " ".repeat(width - cell.length());
        lines.get(i).append("  ").append(column.numeric ? padding + cell : cell + padding);
      }
    }
    lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
  }

  private static List<Column> measures(Study study) {
    return List.of(
        new Column("done", true, s -> s.runs() == 0 ? "-" : s.succeeded() + "/" + s.runs()),
        measure(study.simulated() ? "steps" : "mark ms", Summary::cost, Units::number),
        new Column(
            "95% interval",
            true, s -> s.cost().map(Units::interval).orElse("-") + (isRangeOnly(s) ? "*" : "")),
        measure("overflows", s -> s.median(Run::overflows), Units::number),
        measure("steals", s -> s.median(Run::steals), Units::number),
        measure("peak stack", s -> s.median(Run::peakStackBytes), Units::bytes),
        measure("beyond", s -> s.median(Run::peakOverflowBytes), Units::bytes),
        new Column("", false, ResultsTable::remark));
  }

  private static String remark(Summary summary) {
    Row row = summary.row();
    if (row.status() == Status.OK) {
      return summary.wrong() > 0 ? summary.trouble() : "";
    }
    return summary.trouble() + (row.message().isEmpty() ? "" : ": " + row.message());
  }

  private static boolean isRangeOnly(Summary summary) {
    return summary.cost().filter(cost -> cost.confidence() < 0.95).isPresent();
  }

  private static Column setting(String title, boolean numeric, Function<Configuration, ?> value) {
    return new Column(title, numeric, s -> String.valueOf(value.apply(s.row().configuration())));
  }

  private static Column measure(
      String title, Function<Summary, Optional<Estimate>> median, DoubleFunction<String> format) {
    return new Column(
        title, true, s -> median.apply(s).map(e -> format.apply(e.value())).orElse("-"));
  }
}
