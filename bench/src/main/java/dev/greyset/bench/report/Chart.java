package dev.greyset.bench.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What charts.js is given to draw. The type names the function there that draws it. */
public sealed interface Chart {
  /** How an axis places and labels values. */
  enum Scale {
    LINEAR,
    /** From 0 to 100. */
    PERCENT,
    /** Logarithmic, with a tick at each power of two. */
    DOUBLING,
    /** As {@link #DOUBLING}, labelled in KiB and MiB. */
    BYTES,
    /** Logarithmic from 1 up, with a place for 0. */
    COUNT
  }

  record Axis(String name, Scale scale) {}

  /** A null {@code y} is a gap, which the note explains. */
  record Point(double x, @Nullable Double y, double low, double high, String note) {}

  /** The indexes choose the colour and marker, and the dashes, alike throughout the page. */
  record Series(String name, int kind, int policy, List<Point> points) {}

  /**
   * A line for each series, of which only the first four show until the reader asks; or, if the
   * type is {@code bars}, a bar for each series' only point.
   */
  record Plot(String type, String title, @Nullable Axis x, Axis y, List<Series> series)
      implements Chart {}

  /** A row of a {@link Forest}. Its point's note is written beside it. */
  record Entry(String name, int kind, boolean control, Point ratio, String verdict) {}

  /** Ratios with their intervals, one under the other. */
  record Forest(String type, String title, double margin, List<Entry> entries) implements Chart {}

  /**
   * Each worker's deque length in stretches of {@code step}; -1 where it took no sample.
   *
   * @param deepest the top of the scale, shared by the charts of a view
   */
  record Depths(
      String type, String title, String time, double step, long deepest, List<List<Long>> workers)
      implements Chart {}
}
