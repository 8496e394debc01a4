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
import dev.greyset.bench.results.Ratio;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Turns a slice into a chart, giving each kind and policy one look for the whole page. */
final class Plotter {
  /** A statistic of a row, and the axis on which it is drawn. */
  record Measure(String title, Axis axis, Function<Summary, Optional<Estimate>> of) {}

  /** The baseline and the dynamic deque, which are the first kinds. */
  private static final int LEADING_KINDS = 2;

  /** Far beyond any axis, and unlike infinity a number in JSON. */
  private static final double FARTHEST_RATIO = 1e9;

  private final List<String> kinds;
  private final List<String> policies;

  Plotter(List<Row> rows) {
    Comparator<String> order = Slice.whole(rows.stream().map(Summary::new).toList()).kindOrder();
    kinds = rows.stream().map(row -> row.configuration().kind()).distinct().sorted(order).toList();
    policies =
        rows.stream().map(row -> row.configuration().overflow()).distinct().sorted().toList();
  }

  /** A bar for each row. */
  Chart bars(Slice slice, Measure measure) {
    List<Series> series =
        slice.rows().stream()
            .map(row -> series(slice.nameOf(row), slice, row, List.of(point(0, row, measure))))
            .sorted(comparing(Series::kind))
            .toList();
    return new Plot("bars", slice.titled(measure.title), null, measure.axis, series);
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
            .toList();
    return new Plot("lines", slice.titled(measure.title), x, measure.axis, leadingFirst(series));
  }

  /** A line for each kind, through the results of its searches. */
  Plot leastMemory(Slice searches) {
    List<Series> series = new ArrayList<>();
    for (Slice kind : searches.by(Factor.DEQUE)) {
      List<Point> points = kind.by(Factor.WORKERS).stream().map(Plotter::need).toList();
      series.add(series(kind.first().kind(), kind, kind.rows().get(0), points));
    }
    return new Plot(
        "lines",
        searches.titled("Least memory without overflow"),
        new Axis("Workers (log scale)", Scale.DOUBLING),
        new Axis("Stack memory for all workers (log scale)", Scale.BYTES),
        leadingFirst(series));
  }

  private static Point need(Slice seeds) {
    int workers = seeds.first().threads();
    return LeastMemory.searched(seeds)
        .map(
            n ->
                new Point(
                    workers,
                    (double) n.bytes(),
                    (double) n.fewestBytes(),
                    (double) n.bytes(),
                    n.choice()))
        .orElse(new Point(workers, null, 0, 0, LeastMemory.trouble(seeds)));
  }

  /** An entry for each row, with the controls first. */
  Chart forest(
      String title,
      Slice slice,
      Predicate<Summary> control,
      Function<Summary, String> name,
      Function<Summary, Outcome> outcome) {
    List<Chart.Entry> entries = new ArrayList<>();
    for (Summary row : slice.rows()) {
      Outcome answer = outcome.apply(row);
      int kind = kinds.indexOf(row.row().configuration().kind());
      entries.add(
          new Chart.Entry(
              name.apply(row), kind, control.test(row), ratio(answer), answer.verdict()));
    }
    entries.sort(comparing((Chart.Entry e) -> !e.control()).thenComparing(Chart.Entry::kind));
    return new Chart.Forest("forest", slice.titled(title), Ratio.MARGIN, entries);
  }

  private static Point ratio(Outcome outcome) {
    Ratio ratio = outcome.ratio();
    if (ratio == null) {
      return new Point(0, null, 0, 0, outcome.text());
    }
    double low = Math.max(ratio.low(), 1 / FARTHEST_RATIO);
    return new Point(0, ratio.value(), low, Math.min(ratio.high(), FARTHEST_RATIO), outcome.text());
  }

  /**
   * Orders lines by their claim to be seen: the leading kinds, taking turns with their policies,
   * then the others, and last those that would only hide an earlier line.
   */
  private static List<Series> leadingFirst(List<Series> series) {
    List<Series> byKind = series.stream().sorted(comparing(Series::kind)).toList();
    Map<Series, Integer> rank = new HashMap<>();
    Map<Integer, Integer> linesOfKind = new HashMap<>();
    Set<List<Point>> courses = new HashSet<>();
    for (Series line : byKind) {
      int turn = linesOfKind.merge(line.kind(), 1, Integer::sum);
      boolean fresh = courses.add(line.points());
      rank.put(line, turn + series.size() * (line.kind() < LEADING_KINDS ? 0 : fresh ? 1 : 2));
    }
    return byKind.stream().sorted(comparing(line -> rank.getOrDefault(line, 0))).toList();
  }

  private Series series(String name, Slice slice, Summary row, List<Point> points) {
    Configuration c = row.row().configuration();
    int dashes =
        slice.policyMatters() && !c.contender().hasPresetOverflow()
            ? policies.indexOf(c.overflow())
            : 0;
    return new Series(name, kinds.indexOf(c.kind()), dashes, points);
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
    int launches = row.row().launches();
    String samples = launches > 1 ? launches + " launches" : Format.count(row.runs(), "run");
    return rangeOnly ? "only " + samples : row.trouble();
  }
}
