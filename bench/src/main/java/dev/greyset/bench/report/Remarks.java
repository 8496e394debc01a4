package dev.greyset.bench.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import dev.greyset.bench.results.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The few lines under an {@link Overview}. */
final class Remarks {
  private static final Set<Factor> CONDITIONS =
      Set.of(Factor.WORKERS, Factor.LEVEL, Factor.LOOP, Factor.SEED);

  private Remarks() {}

  /** Under which conditions, and with how much effort, the table's numbers were found. */
  static List<String> conditions(Subject subject) {
    Slice shown = subject.shown();
    if (shown.rows().isEmpty()) {
      return subject.search().map(s -> s.describe(CONDITIONS::contains) + ".").stream().toList();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        subject.where()
            + (shown.first().simulated()
                ? ": steps follow a cost model, and are not times."
                : "."));
    boolean chosen = shown.rows().size() < subject.measured().rows().size();
    lines.add(
        shown.describe(CONDITIONS::contains)
            + (chosen ? ": the sweep's most workers, least load and outermost budgets." : "."));
    List<Row> paired =
        shown.rows().stream().map(Summary::row).filter(row -> row.pairing() != null).toList();
    if (!paired.isEmpty()) {
      lines.add(effort(paired) + " Intervals hold all together with 95% confidence.");
    } else if (shown.rows().stream().anyMatch(row -> row.row().status() == Status.OK)) {
      lines.add(
          "No verdicts: these rows were not paired with a baseline, so medians may differ by chance.");
    }
    return lines;
  }

  /** Reasons to distrust the heap's results, whether the table shows the rows at fault or not. */
  static List<String> warnings(Subject subject, Comparisons comparisons) {
    List<String> warnings = new ArrayList<>();
    List<Summary> wrong = subject.unsound().stream().filter(row -> row.wrong() > 0).toList();
    if (!wrong.isEmpty()) {
      warnings.add(
          "Warning: %s of %s completed with wrong marks. That is a defect."
              .formatted(
                  Format.count(wrong.stream().mapToInt(Summary::wrong).sum(), "run"),
                  wrong.stream()
                      .map(row -> row.row().configuration().kind())
                      .distinct()
                      .collect(joining(", "))));
    }
    subject.measured().rows().stream()
        .map(Summary::row)
        .filter(Row::isControl)
        .flatMap(row -> comparisons.toBaseline(row).stream())
        .filter(ratio -> ratio.verdict() == Verdict.FASTER || ratio.verdict() == Verdict.SLOWER)
        .findFirst()
        .ifPresent(
            ratio ->
                warnings.add(
                    "Warning: a control came out %s than itself, at %s. Distrust the other verdicts."
                        .formatted(ratio.verdict().word(), ratio.describe())));
    return warnings;
  }

  private static String effort(List<Row> paired) {
    if (paired.get(0).configuration().simulated()) {
      return Format.count(paired.get(0).runs().size(), "seed") + " each, a fixed number.";
    }
    IntSummaryStatistics launches = paired.stream().mapToInt(Row::launches).summaryStatistics();
    String count =
        (launches.getMin() < launches.getMax() ? launches.getMin() + " to " : "")
            + launches.getMax()
            + (launches.getMax() == 1 ? " launch" : " launches");
    Map<String, Long> stops =
        paired.stream()
            .map(row -> stop(Objects.requireNonNull(row.pairing())))
            .collect(groupingBy(stop -> stop, TreeMap::new, counting()));
    return stops.entrySet().stream()
        .map(
            e ->
                e.getKey()
                    + (stops.size() == 1 ? "" : " (" + e.getValue() + " of " + paired.size() + ")"))
        .collect(joining(" or ", count + " each, ", "."));
  }

  private static String stop(Pairing pairing) {
    return switch (pairing.stop()) {
      case FIXED -> "a fixed number";
      case PRECISE -> "until within ±5%";
      case TIME_LIMIT ->
          "until the time limit of " + Format.duration(Duration.ofSeconds(pairing.limitSeconds()));
    };
  }
}
