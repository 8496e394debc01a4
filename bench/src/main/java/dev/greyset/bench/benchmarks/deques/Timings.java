package dev.greyset.bench.benchmarks.deques;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** One benchmark's results, a row for each kind. */
final class Timings {
  private record Row(String kind, double nanos, double error, String remark) {}

  private final String title;
  private final String baseline;
  private final List<Row> rows = new ArrayList<>();

  /** Ratios are to the kind {@code baseline}, and left out if that was not measured. */
  Timings(String title, String baseline) {
    this.title = title;
    this.baseline = baseline;
  }

  /** The error is NaN if there were too few iterations to estimate it. */
  void add(String kind, double nanos, double error, String remark) {
    rows.add(new Row(kind, nanos, error, remark));
  }

  void print(PrintWriter out) {
    OptionalDouble base =
        rows.stream().filter(row -> row.kind().equals(baseline)).mapToDouble(Row::nanos).findAny();
    Table table = new Table(1);
    table.row("deque", "ns", "error", base.isPresent() ? "ratio to " + baseline : "");
    for (Row row : rows) {
      table.row(
          row.kind(),
          Format.decimal(row.nanos(), 2),
          Double.isNaN(row.error()) ? "unknown" : "± " + Format.decimal(row.error(), 2),
          base.isPresent() ? Format.decimal(row.nanos() / base.getAsDouble(), 2) : "",
          row.remark());
    }
    out.println(title);
    table.print(out);
    out.println();
    out.flush();
  }
}
