package dev.greyset.bench.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The results as a table for a terminal: one block for each study and heap. */
public final class ResultsTable {
  private record Column(String title, Function<Summary, String> cell) {}

  private static final Column POLICY = setting("overflow", Configuration::overflow);
  private static final List<Column> SETTINGS =
      List.of(
          setting("deque", Configuration::deque),
          POLICY,
          setting("workers", Configuration::threads),
          setting("stack", c -> c.stackBytes() == null ? "default" : Format.bytes(c.stackBytes())),
          setting("level", Configuration::multiprogramming),
          setting("loop", Configuration::loop),
          setting("seed", Configuration::seed),
          setting("warm-up", Configuration::warmup));

  private ResultsTable() {}

  public static String format(List<Row> rows) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    for (Study study : Study.of(rows, note -> {})) {
      out.println(Table.printable(study.title()));
      study.rows().stream()
          .map(Summary::new)
          .collect(groupingBy(s -> s.row().configuration().heap(), LinkedHashMap::new, toList()))
          .forEach((heap, ofHeap) -> block(out, study, heap, ofHeap));
      out.println();
    }
    return text.toString().stripTrailing() + System.lineSeparator();
  }

  /** A setting that all the rows share goes into the heading. */
  private static void block(PrintWriter out, Study study, HeapInfo heap, List<Summary> rows) {
    List<Column> columns = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of(Format.count(heap.objects(), "object")));
    for (Column setting : SETTINGS) {
      if (columns.isEmpty() || rows.stream().map(setting.cell).distinct().count() > 1) {
        columns.add(setting);
      } else {
        heading.add(setting.title + " " + setting.cell.apply(rows.get(0)));
      }
    }
    boolean policiesDiffer = columns.contains(POLICY);
    Table table = new Table(policiesDiffer ? 2 : 1);
    columns.addAll(measures(study));
    table.row(columns.stream().map(Column::title).toArray(String[]::new));
    rows.forEach(s -> table.row(columns.stream().map(c -> c.cell.apply(s)).toArray(String[]::new)));

    out.println();
    out.println(Table.printable(heap.name() + ": " + String.join(", ", heading)));
    table.print(out);
    rows.stream()
        .flatMap(ResultsTable::footnote)
        .distinct()
        .forEach(note -> out.println(Table.printable(note)));
    if (study.simulated() && policiesDiffer) {
      out.println(Summary.POLICY_CAVEAT);
    }
  }

  private static List<Column> measures(Study study) {
    return List.of(
        new Column(
            "done",
            s -> s.row().status() == Status.OK ? s.succeeded() + "/" + s.runs() : s.trouble()),
        new Column(
            study.simulated() ? "steps" : "mark ms",
            s -> s.cost().map(cost -> Format.number(cost.value())).orElse("-")),
        new Column(
            "95% interval",
            s -> s.cost().map(Estimate::interval).orElse("-") + (isRangeOnly(s) ? "*" : "")),
        median("overflows", Run::overflows, Format::count),
        median("steals", Run::steals, Format::count),
        median("peak stack", Run::peakStackBytes, Format::bytes),
        median("peak overflow", Run::peakOverflowBytes, Format::bytes));
  }

  private static Stream<String> footnote(Summary summary) {
    Row row = summary.row();
    if (row.status() != Status.OK || summary.wrong() > 0) {
      String reason = row.message().isEmpty() ? "" : ": " + row.message();
      return Stream.of(row.configuration().deque() + ": " + summary.trouble() + reason);
    }
    return isRangeOnly(summary)
        ? Stream.of("* The range of fewer than 6 runs, which is too few for a 95% interval.")
        : Stream.empty();
  }

  private static boolean isRangeOnly(Summary summary) {
    return summary.cost().filter(Estimate::isShortOfRuns).isPresent();
  }

  private static Column setting(String title, Function<Configuration, ?> value) {
    return new Column(title, s -> String.valueOf(value.apply(s.row().configuration())));
  }

  /** A median of an even number of runs is rounded up, so that half an overflow still shows. */
  private static Column median(
      String title, ToDoubleFunction<Run> measure, LongFunction<String> format) {
    return new Column(
        title, s -> s.median(measure).map(e -> format.apply(Math.round(e.value()))).orElse("-"));
  }
}
