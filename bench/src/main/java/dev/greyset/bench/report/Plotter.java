package dev.greyset.bench.report;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.report.Chart.Axis;
import dev.greyset.bench.report.Chart.Plot;
import dev.greyset.bench.report.Chart.Point;
import dev.greyset.bench.report.Chart.Scale;
import dev.greyset.bench.report.Chart.Series;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Summary;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Turns a slice into a chart, giving each kind and policy one look for the whole page. */
final class Plotter {
  /** A statistic of a row, and the axis on which it is drawn. */
  record Measure(String title, Axis axis, Function<Summary, Optional<Estimate>> of) {}

  private final List<String> kinds;
  private final List<String> policies;

  Plotter(List<Row> rows) {
    kinds = rows.stream().map(row -> row.configuration().deque()).distinct().sorted().toList();
    policies =
        rows.stream().map(row -> row.configuration().overflow()).distinct().sorted().toList();
  }

  /** A chart's title says so itself, since the chart may be exported without the page. */
  static String title(String title, Slice slice) {
    return title + (slice.first().simulated() ? " (simulated)" : "");
  }

  /** A bar for each row. */
  Chart bars(Slice slice, Measure measure) {
    List<Series> series =
        slice.rows().stream()
            .map(row -> series(slice.nameOf(row), slice, row, List.of(point(0, row, measure))))
            .toList();
    return new Plot("bars", title(measure.title, slice), null, measure.axis, series);
  }

  /** A line for each pair of kind and policy. */
  Chart lines(Slice slice, Axis x, ToDoubleFunction<Configuration> place, Measure measure) {
    List<Series> series =
        slice.contenders().stream()
            .map(
                contender -> {
                  Summary first = contender.rows().get(0);
                  List<Point> points =
                      contender.rows().stream()
                          .map(s -> point(place.applyAsDouble(s.row().configuration()), s, measure))
                          .sorted(comparingDouble(Point::x))
                          .toList();
                  return series(slice.nameOf(first), slice, first, points);
                })
            .sorted(comparing(Series::name))
            .toList();
    return new Plot("lines", title(measure.title, slice), x, measure.axis, series);
  }

  /** A bar for each kind, with a whisker back to the budget at which it last overflowed. */
  Chart leastMemory(Slice slice) {
    List<Series> series =
        slice.by(Factor.DEQUE).stream()
            .map(
                kind -> {
                  LeastMemory need = LeastMemory.of(kind);
                  double enough = (double) need.enough();
                  double low = need.tooLittle() == 0 ? enough : (double) need.tooLittle();
                  Point point =
                      new Point(0, enough == 0 ? null : enough, low, enough, need.describe());
                  return series(kind.first().deque(), kind, kind.rows().get(0), List.of(point));
                })
            .sorted(comparing(Series::name))
            .toList();
    Axis axis = new Axis("Stack memory for all workers (bytes, log scale)", Scale.BYTES);
    return new Plot("bars", title("Least memory without overflow", slice), null, axis, series);
  }

  private Series series(String name, Slice slice, Summary row, List<Point> points) {
    Configuration c = row.row().configuration();
    int dashes = slice.policyMatters() ? policies.indexOf(c.overflow()) : 0;
    return new Series(name, kinds.indexOf(c.deque()), dashes, points);
  }

  private static Point point(double x, Summary row, Measure measure) {
    return measure
        .of
        .apply(row)
        .map(e -> new Point(x, e.value(), e.low(), e.high(), note(row, e)))
        .orElseGet(() -> new Point(x, null, 0, 0, row.trouble()));
  }

  private static String note(Summary row, Estimate estimate) {
    boolean rangeOnly = row.isWhole() && estimate.isShortOfRuns();
    return rangeOnly ? "only " + Format.count(row.runs(), "run") : row.trouble();
  }
}
