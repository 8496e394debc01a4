package dev.greyset.bench.report;

import static dev.greyset.bench.report.Sentences.change;
import static dev.greyset.bench.report.Sentences.cost;
import static dev.greyset.bench.report.Sentences.list;
import static dev.greyset.bench.report.Sentences.richest;
import static dev.greyset.bench.report.Sentences.with;
import static java.util.Comparator.comparingDouble;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the rows of one heap show, in plain sentences. A difference is claimed only by {@link
 * Estimate#isClearlyBelow}, and only between rows in which every run succeeded.
 */
final class Findings {
  /** The topic is a word or two; the text names the conditions under which it holds. */
  record Finding(String topic, String text) {}

  private final Slice heap;
  private final boolean simulated;

  private Findings(Slice heap) {
    this.heap = heap;
    simulated = heap.first().simulated();
  }

  static List<Finding> ofHeap(Slice heap) {
    Findings findings = new Findings(heap);
    OverflowFindings overflow = new OverflowFindings(heap);
    return Stream.of(
            overflow.memory(), overflow.overflowCost(), findings.completion(), findings.speed())
        .flatMap(Optional::stream)
        .toList();
  }

  /** How much was measured, and what went wrong. */
  static String overview(Slice study) {
    List<Summary> rows = study.rows();
    int runs = rows.stream().mapToInt(Summary::runs).sum();
    int succeeded = rows.stream().mapToInt(Summary::succeeded).sum();
    String text =
        "%s gave %s, of which %s completed and passed verification."
            .formatted(
                Format.count(rows.size(), "configuration"),
                Format.count(runs, "run"),
                runs > 0 && succeeded == runs ? "all" : Format.count(succeeded));
    List<String> lost = new ArrayList<>();
    for (Status status : List.of(Status.FAILED, Status.TIMED_OUT, Status.REFUSED)) {
      List<Summary> such = rows.stream().filter(row -> row.row().status() == status).toList();
      if (!such.isEmpty()) {
        lost.add(such.size() + " " + such.get(0).trouble());
      }
    }
    return text + (lost.isEmpty() ? "" : " Configurations with no result: " + list(lost) + ".");
  }

  /** A warning if any run's marks were wrong. */
  static Optional<String> alarm(Slice study) {
    List<Summary> wrong = study.rows().stream().filter(row -> row.wrong() > 0).toList();
    if (wrong.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s of %s completed with wrong marks. That is a defect; those runs are in no median."
            .formatted(
                Format.count(wrong.stream().mapToInt(Summary::wrong).sum(), "run"),
                list(wrong.stream().map(study::nameOf).distinct().toList())));
  }

  /** Reports the comparison in which completion rates differ most, if any run gave up. */
  private Optional<Finding> completion() {
    return heap.comparisons().stream()
        .flatMap(slice -> slice.by(Factor.POLICY).stream())
        .map(
            s ->
                new Slice(
                    s.rows().stream().filter(r -> r.completion().isPresent()).toList(), s.fixed()))
        .filter(slice -> slice.rows().stream().anyMatch(row -> !row.isWhole()))
        .max(
            comparingDouble(
                    (Slice s) -> rate(mostReliable(s)).value() - rate(leastReliable(s)).value())
                .thenComparingInt(slice -> slice.first().multiprogramming()))
        .map(slice -> new Finding("Completion", with(heap, slice) + completionText(slice)));
  }

  private static String completionText(Slice slice) {
    Summary worst = leastReliable(slice);
    Summary best = mostReliable(slice);
    String share = "%d of %d runs".formatted(worst.succeeded(), worst.runs());
    if (rate(worst).value() == rate(best).value()) {
      return (slice.rows().size() > 1 ? "each kind" : slice.nameOf(worst))
          + " completed "
          + share
          + ".";
    }
    return "%s completed %s and %s %d of %d. %s"
        .formatted(
            slice.nameOf(worst),
            share,
            slice.nameOf(best),
            best.succeeded(),
            best.runs(),
            rate(worst).isClearlyBelow(rate(best))
                ? "Their intervals do not overlap. That is the widest gap on this heap."
                : "That is the widest gap on this heap, and it may be chance: the intervals overlap.");
  }

  private Optional<Finding> speed() {
    Slice slice = richest(heap.rankings(), Summary::isWhole);
    List<Summary> ranked =
        slice.rows().stream()
            .filter(Summary::isWhole)
            .sorted(comparingDouble(row -> cost(row).value()))
            .toList();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Summary best = ranked.get(0);
    String median = Format.number(cost(best).value()) + (simulated ? " simulated steps" : " ms");
    List<String> behind = new ArrayList<>();
    List<String> level = new ArrayList<>();
    for (Summary other : ranked.subList(1, ranked.size())) {
      if (cost(best).isClearlyBelow(cost(other))) {
        behind.add(slice.nameOf(other) + " (" + change(other, best) + ")");
      } else {
        level.add(slice.nameOf(other));
      }
    }
    String text = with(heap, slice);
    String name = slice.nameOf(best);
    if (ranked.size() == 1) {
      text += name + " took a median of " + median + ".";
    } else if (!cost(best).isFirm()) {
      text +=
          "%s had the lowest median, %s, but %s cannot establish a difference; that takes 5."
              .formatted(name, median, Format.count(best.runs(), "run"));
    } else {
      text +=
          level.isEmpty()
              ? name + " was clearly ahead, with a median of " + median + "."
              : "the lowest median was %s (%s); the intervals do not separate it from %s."
                  .formatted(median, name, list(level));
      String worse = simulated ? " Clearly more steps: " : " Clearly slower: ";
      text += behind.isEmpty() ? "" : worse + list(behind) + ".";
    }
    return Optional.of(new Finding(simulated ? "Steps" : "Speed", text));
  }

  private static Summary leastReliable(Slice slice) {
    return slice.rows().stream().min(comparingDouble(row -> rate(row).value())).orElseThrow();
  }

  private static Summary mostReliable(Slice slice) {
    return slice.rows().stream().max(comparingDouble(row -> rate(row).value())).orElseThrow();
  }

  private static Estimate rate(Summary row) {
    return row.completion().orElseThrow();
  }
}
