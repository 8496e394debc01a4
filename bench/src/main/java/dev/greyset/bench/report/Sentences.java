package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.BUDGET;
import static dev.greyset.bench.report.Factor.DEQUE;
import static dev.greyset.bench.report.Factor.LEVEL;
import static dev.greyset.bench.report.Factor.WORKERS;
import static java.util.Comparator.comparingLong;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.Summary;
import java.util.List;
import java.util.function.Predicate;

/** What all the findings share: how they choose their conditions, and how they put things. */
final class Sentences {
  private static final int LONGEST_LIST = 9;

  private Sentences() {}

  /** Opens a sentence with its conditions. */
  static String with(Slice heap, Slice slice) {
    List<Factor> always = List.of(WORKERS, BUDGET);
    List<Factor> never = List.of(DEQUE, Factor.WARMUP, Factor.REPEATS);
    Predicate<Factor> worthSaying =
        factor ->
            always.contains(factor)
                || (factor == LEVEL && slice.first().multiprogramming() > 1)
                || (!never.contains(factor) && heap.varies(factor));
    return "With " + list(slice.phrases(worthSaying)) + ", ";
  }

  /** The first slice among those with the most useful rows: chosen blind to what they measured. */
  static Slice richest(List<Slice> slices, Predicate<Summary> useful) {
    return slices.stream()
        .max(comparingLong(slice -> slice.rows().stream().filter(useful).count()))
        .orElseThrow();
  }

  static String change(Summary row, Summary base) {
    double ratio = cost(row).value() / cost(base).value();
    if (!Double.isFinite(ratio)) {
      return "against none";
    }
    return ratio >= 2
        ? Format.number(ratio) + "×"
        : (ratio < 1 ? "" : "+") + Format.roughPercent(ratio - 1);
  }

  static Estimate cost(Summary row) {
    return row.cost().orElseThrow();
  }

  static String list(List<String> items) {
    int shown = Math.min(items.size() - 1, LONGEST_LIST);
    int rest = items.size() - shown;
    String last = rest == 1 ? items.get(shown) : rest + " others";
    return shown == 0 ? last : String.join(", ", items.subList(0, shown)) + " and " + last;
  }
}
