package dev.greyset.bench.report;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The results for a terminal: the {@link Overview} of each heap, then the rows that it omits. */
public final class ResultsTable {
  private record Column(String title, Function<Summary, String> cell) {}

  private static final List<Column> SETTINGS =
      List.of(
          setting("deque", Configuration::kind),
          setting("overflow", Configuration::overflow),
          setting("workers", Configuration::threads),
          setting("stack", c -> c.stackBytes() == null ? "default" : Format.bytes(c.stackBytes())),
          setting("level", Configuration::multiprogramming),
          setting("loop", Configuration::loop),
          setting("seed", Configuration::seed),
          setting("warm-up", Configuration::warmup));

  private final StringWriter text = new StringWriter();
  private final PrintWriter out = new PrintWriter(text);
  private final Comparisons comparisons;

  private ResultsTable(Comparisons comparisons) {
    this.comparisons = comparisons;
  }

  public static String format(List<Row> rows) {
    List<Study> studies = HeapNames.unify(Study.of(rows, note -> {}));
    ResultsTable tables = new ResultsTable(Comparisons.of(studies));
    Subject.of(studies).forEach(tables::print);
    return tables.text.toString().stripTrailing() + System.lineSeparator();
  }

  private void print(Subject subject) {
    line(subject.title());
    out.println();
    sideBySide(Overview.of(subject, comparisons).stream().map(ResultsTable::block).toList());
    out.println();
    Remarks.conditions(subject).forEach(this::line);
    Remarks.warnings(subject, comparisons).forEach(this::line);
    subject.unsound().stream().map(ResultsTable::reason).distinct().forEach(this::line);
    Slice measured = subject.measured();
    if (subject.searches().isEmpty() || subject.shown().rows().size() < measured.rows().size()) {
      details(measured.titled("Every configuration"), measured, measures(measured));
    }
    for (Slice search : subject.searches()) {
      if (!subject.search().equals(Optional.of(search))) {
        Column done = new Column("done", ResultsTable::done);
        details(search.titled("Further searches for least memory"), search, List.of(done));
      }
    }
    out.println();
  }

  private static List<String> block(Overview.Group group) {
    Table table = new Table(group.numeric() ? 0 : group.heads().size());
    table.row(group.heads().toArray(String[]::new));
    for (List<Overview.Cell> cells : group.rows()) {
      table.row(cells.stream().map(Overview.Cell::text).toArray(String[]::new));
    }
    StringWriter body = new StringWriter();
    table.print(new PrintWriter(body));
    Stream<String> heading = Stream.of(group.title(), group.subtitle());
    return Stream.concat(heading, body.toString().lines()).toList();
  }

  private void sideBySide(List<List<String>> blocks) {
    Table table = new Table(blocks.size());
    for (int i = 0; i < blocks.get(0).size(); i++) {
      int line = i;
      table.row(blocks.stream().map(block -> block.get(line)).toArray(String[]::new));
    }
    table.print(out);
  }

  /** A line for each row. A setting that they all share goes into the heading. */
  private void details(String title, Slice slice, List<Column> measures) {
    List<Summary> rows = slice.rows();
    List<Column> columns = new ArrayList<>();
    List<String> shared = new ArrayList<>();
    for (Column setting : SETTINGS) {
      if (columns.isEmpty() || rows.stream().map(setting.cell).distinct().count() > 1) {
        columns.add(setting);
      } else {
        shared.add(setting.title + " " + setting.cell.apply(rows.get(0)));
      }
    }
    columns.addAll(measures);
    Table table = new Table(columns.size());
    table.row(columns.stream().map(Column::title).toArray(String[]::new));
    rows.forEach(s -> table.row(columns.stream().map(c -> c.cell.apply(s)).toArray(String[]::new)));
    out.println();
    line(title + ": " + String.join(", ", shared));
    table.print(out);
  }

  private List<Column> measures(Slice slice) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("done", ResultsTable::done));
    columns.add(
        new Column(
            slice.first().simulated() ? "steps" : "mark ms",
            s -> s.cost().map(cost -> Format.number(cost.value())).orElse("-")));
    columns.add(median("overflows", Run::overflows, Format::count));
    columns.add(median("peak stack", Run::peakStackBytes, Format::bytes));
    slice
        .baseline()
        .ifPresent(kind -> columns.add(new Column("over " + kind, s -> ratio(s, kind))));
    return columns;
  }

  private String ratio(Summary row, String baseline) {
    String control = row.row().isControl() ? " (control)" : "";
    return row.isWhole() ? Outcome.time(row, comparisons, baseline).text() + control : "-";
  }

  private static String done(Summary row) {
    return row.row().status() == Status.OK ? row.succeeded() + "/" + row.runs() : row.trouble();
  }

  private static String reason(Summary summary) {
    Row row = summary.row();
    String reason = row.message().isEmpty() ? "" : ": " + row.message();
    return row.configuration().kind() + ": " + summary.trouble() + reason;
  }

  private void line(String line) {
    out.println(Table.printable(line));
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
