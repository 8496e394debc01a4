package dev.greyset.bench.benchmarks.paper;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;

/**
 * A small chart as a standalone SVG file, for pages that run no scripts. Both axes take values that
 * are not negative, and each point has a whisker for its interval.
 */
final class LineChart {
  private static final int LEFT = 60;
  private static final int RIGHT = 480;
  private static final int TOP = 40;
  private static final int BOTTOM = 270;

  /** Series are moved apart by this many pixels, so that equal values hide nothing. */
  private static final int DODGE = 4;

  record Series(String label, String colour, boolean dashed) {}

  private record Point(long x, Estimate y) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<Series, List<Point>> lines = new LinkedHashMap<>();
  private final TreeSet<Long> xs = new TreeSet<>();
  private double highest;

  LineChart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Adds a point to the right of the series' others. */
  void add(Series series, long x, Estimate y) {
    lines.computeIfAbsent(series, first -> new ArrayList<>()).add(new Point(x, y));
    xs.add(x);
    highest = Math.max(highest, y.high());
  }

  String svg() {
    StringBuilder svg = new StringBuilder();
    svg.append("<svg xmlns='http://www.w3.org/2000/svg' width='680' height='320'")
        .append(" viewBox='0 0 680 320' font-family='sans-serif' font-size='12' fill='#222'>\n")
        .append("<title>" + escape(title) + "</title>\n")
        .append("<rect width='680' height='320' fill='#fff'/>\n")
        .append(text(LEFT, 22, "font-size='14' font-weight='bold'", title));
    drawAxes(svg);
    int index = 0;
    for (Map.Entry<Series, List<Point>> line : lines.entrySet()) {
      drawSeries(svg, line.getKey(), line.getValue(), index++);
    }
    svg.append(text(RIGHT + 16, TOP + 14 + 20 * index, "fill='#666'", "whiskers: 95% intervals"));
    return svg.append("</svg>\n").toString();
  }

  private void drawAxes(StringBuilder svg) {
    String centred = "text-anchor='middle'";
    for (int tick = 0; tick <= ticks(); tick++) {
      long y = y(tick * step());
      svg.append("<path d='M%s %sH%s' stroke='#ddd'/>\n".formatted(LEFT, y, RIGHT))
          .append(text(LEFT - 6, y + 4, "text-anchor='end'", Format.number(tick * step())));
    }
    xs.forEach(x -> svg.append(text(x(x), BOTTOM + 18, centred, Format.count(x))));
    svg.append(text((LEFT + RIGHT) / 2, BOTTOM + 38, centred, xLabel))
        .append(text(-(TOP + BOTTOM) / 2, 18, centred + " transform='rotate(-90)'", yLabel));
  }

  private void drawSeries(StringBuilder svg, Series series, List<Point> points, int index) {
    long shift = (2L * index - lines.size() + 1) * DODGE / 2;
    int legendY = TOP + 10 + 20 * index;
    StringJoiner path = new StringJoiner("L", "M", "");
    StringBuilder dots = new StringBuilder();
    for (Point point : points) {
      long x = x(point.x) + shift;
      long y = y(point.y.value());
      path.add(x + " " + y);
      dots.append(
              "<path d='M%s %sV%s' opacity='.3'/>"
                  .formatted(x, y(point.y.low()), y(point.y.high())))
          .append("<circle cx='%s' cy='%s' r='3'/>\n".formatted(x, y));
    }
    svg.append(
            "<g stroke='%s' fill='%s'>\n"
                .formatted(series.colour, series.dashed ? "#fff" : series.colour))
        .append(
            "<path d='%sM%s %sh28' fill='none' stroke-width='2' stroke-dasharray='%s'/>\n"
                .formatted(path, RIGHT + 16, legendY, series.dashed ? "5 4" : "none"))
        .append(dots)
        .append("</g>\n")
        .append(text(RIGHT + 50, legendY + 4, "", series.label));
  }

  /** The distance between grid lines: 1, 2 or 5 times a power of ten. */
  private double step() {
    double rough = highest > 0 ? highest / 5 : 1;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  }

  private int ticks() {
    return Math.max(1, (int) Math.ceil(highest / step()));
  }

  private long x(long value) {
    double share = (double) (value - xs.first()) / Math.max(1, xs.last() - xs.first());
    return Math.round(LEFT + 20 + share * (RIGHT - LEFT - 40));
  }

  private long y(double value) {
    return Math.round(BOTTOM - value / (ticks() * step()) * (BOTTOM - TOP));
  }

  private static String text(long x, long y, String attributes, String text) {
    return "<text x='%s' y='%s' %s>%s</text>\n".formatted(x, y, attributes, escape(text));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
