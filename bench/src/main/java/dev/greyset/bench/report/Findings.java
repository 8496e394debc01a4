package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.BUDGET;
import static dev.greyset.bench.report.Factor.DEQUE;
import static dev.greyset.bench.report.Factor.LEVEL;
import static dev.greyset.bench.report.Factor.WORKERS;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import dev.greyset.bench.results.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the rows of one heap show, in plain sentences. A difference is claimed only by {@link
 * Estimate#isClearlyBelow}, and only between rows in which every run succeeded.
 */
final class Findings {
  private static final int LONGEST_LIST = 9;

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
    return Stream.of(
            findings.memory(), findings.overflowCost(), findings.completion(), findings.speed())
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
                runs > 0 && succeeded == runs ? "all" : Units.number(succeeded));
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

  private Optional<Finding> memory() {
    List<Slice> slices = heap.comparisons(BUDGET);
    Slice calm = richest(slices, row -> row.runs() > 0);
    Slice loaded =
        heap.comparisons(BUDGET, LEVEL).stream()
            .filter(slice -> slice.rows().contains(calm.rows().get(0)))
            .flatMap(slice -> slice.by(LEVEL).stream())
            .max(comparingInt(slice -> slice.first().multiprogramming()))
            .orElse(calm);
    String need = need(calm);
    if (need.isEmpty()) {
      return Optional.empty();
    }
    String text = with(calm) + need;
    if (loaded.first().multiprogramming() > calm.first().multiprogramming()) {
      String underLoad = need(loaded);
      String level = " At " + LEVEL.phrase(loaded.first()) + ", ";
      text +=
          underLoad.isEmpty()
              ? ""
              : level + (underLoad.equals(need) ? "it was the same." : underLoad);
    }
    return Optional.of(new Finding("Overflow", text));
  }

  private static String need(Slice slice) {
    if (!slice.varies(BUDGET)) {
      return whoOverflowed(slice);
    }
    Map<String, List<String>> kindsByNeed = new LinkedHashMap<>();
    slice.by(DEQUE).stream()
        .map(kind -> Map.entry(kind.first().deque(), LeastMemory.of(kind)))
        .filter(kind -> kind.getValue().enough() + kind.getValue().tooLittle() > 0)
        .sorted(Map.Entry.comparingByValue(LeastMemory.ASCENDING))
        .forEach(
            kind ->
                kindsByNeed
                    .computeIfAbsent(kind.getValue().describe(), none -> new ArrayList<>())
                    .add(kind.getKey()));
    List<String> parts = new ArrayList<>();
    kindsByNeed.forEach((need, kinds) -> parts.add(need + " for " + list(kinds)));
    return parts.isEmpty()
        ? ""
        : "the least tested budget that never overflowed was " + String.join("; ", parts) + ".";
  }

  private static String whoOverflowed(Slice slice) {
    List<String> did = new ArrayList<>();
    List<String> didNot = new ArrayList<>();
    for (Slice kind : slice.by(DEQUE)) {
      int runs = kind.rows().stream().mapToInt(Summary::runs).sum();
      int overflowed = kind.rows().stream().mapToInt(Summary::overflowed).sum();
      if (overflowed > 0) {
        did.add("%s (%d of %d runs)".formatted(kind.first().deque(), overflowed, runs));
      } else if (runs > 0) {
        didNot.add(kind.first().deque());
      }
    }
    if (did.isEmpty()) {
      return didNot.isEmpty() ? "" : "no deque overflowed.";
    }
    return list(did) + " overflowed" + (didNot.isEmpty() ? "." : "; " + list(didNot) + " did not.");
  }

  /** Sets each contender's tightest budget against the largest at which it did not overflow. */
  private Optional<Finding> overflowCost() {
    List<Slice> slices = heap.where(c -> c.stackBytes() != null).comparisons(BUDGET);
    if (slices.isEmpty()) {
      return Optional.empty();
    }
    Slice slice = richest(slices, Summary::isWhole);
    Comparator<Summary> byBudget = comparingLong(Findings::budget);
    List<String> costly = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (Slice contender : slice.contenders()) {
      List<Summary> whole = contender.rows().stream().filter(Summary::isWhole).toList();
      Optional<Summary> tight = whole.stream().filter(s -> s.overflowed() > 0).min(byBudget);
      Optional<Summary> roomy = whole.stream().filter(s -> s.overflowed() == 0).max(byBudget);
      if (tight.isPresent() && roomy.isPresent()) {
        String name = slice.nameOf(tight.get());
        if (cost(roomy.get()).isClearlyBelow(cost(tight.get()))) {
          String budget = Format.bytes(budget(tight.get()));
          costly.add("%s (%s at %s)".formatted(name, excess(tight.get(), roomy.get()), budget));
        } else {
          unclear.add(name);
        }
      }
    }
    if (costly.isEmpty() && unclear.isEmpty()) {
      return Optional.empty();
    }
    String added = simulated ? "added steps" : "added time";
    String text =
        costly.isEmpty()
            ? "the runs do not show that overflowing " + added + " for " + list(unclear) + "."
            : "a budget that overflowed %s, over one that did not, for %s.%s"
                .formatted(
                    added,
                    list(costly),
                    unclear.isEmpty() ? "" : " No clear cost shows for " + list(unclear) + ".");
    return Optional.of(new Finding("Cost of overflow", with(slice) + text));
  }

  /** Reports the comparison in which completion rates differ most, if any run gave up. */
  private Optional<Finding> completion() {
    return heap.comparisons().stream()
        .map(
            s ->
                new Slice(
                    s.rows().stream().filter(r -> r.completion().isPresent()).toList(), s.fixed()))
        .filter(slice -> slice.rows().stream().anyMatch(row -> !row.isWhole()))
        .max(
            comparingDouble(
                    (Slice s) -> rate(mostReliable(s)).value() - rate(leastReliable(s)).value())
                .thenComparingInt(slice -> slice.first().multiprogramming()))
        .map(slice -> new Finding("Completion", with(slice) + completionText(slice)));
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
                ? "Their intervals do not overlap. That is the widest gap in the sweep."
                : "That is the widest gap in the sweep, and it may be chance: the intervals overlap.");
  }

  private Optional<Finding> speed() {
    Slice slice = richest(heap.comparisons(), Summary::isWhole);
    List<Summary> ranked =
        slice.rows().stream()
            .filter(Summary::isWhole)
            .sorted(comparingDouble(row -> cost(row).value()))
            .toList();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Summary best = ranked.get(0);
    String median = Units.number(cost(best).value()) + (simulated ? " simulated steps" : " ms");
    List<String> behind = new ArrayList<>();
    List<String> level = new ArrayList<>();
    for (Summary other : ranked.subList(1, ranked.size())) {
      if (cost(best).isClearlyBelow(cost(other))) {
        behind.add(slice.nameOf(other) + " (" + excess(other, best) + ")");
      } else {
        level.add(slice.nameOf(other));
      }
    }
    String text = with(slice) + slice.nameOf(best);
    if (ranked.size() == 1) {
      text += " took a median of " + median + ".";
    } else if (!cost(best).isFirm()) {
      text +=
          " had the lowest median, %s, but %s cannot establish a difference; that takes 5."
              .formatted(median, Format.count(best.runs(), "run"));
    } else {
      String worse = simulated ? " Clearly more steps: " : " Clearly slower: ";
      text += " had the lowest median, " + median + ".";
      text += level.isEmpty() ? "" : " The intervals do not separate it from " + list(level) + ".";
      text += behind.isEmpty() ? "" : worse + list(behind) + ".";
    }
    return Optional.of(new Finding(simulated ? "Steps" : "Speed", text));
  }

  /** Opens a sentence with its conditions. */
  private String with(Slice slice) {
    List<Factor> always = List.of(WORKERS, BUDGET);
    Predicate<Factor> worthSaying =
        factor ->
            always.contains(factor)
                || (factor == LEVEL && slice.first().multiprogramming() > 1)
                || (factor != DEQUE && heap.varies(factor));
    return "With " + list(slice.phrases(worthSaying)) + ", ";
  }

  /** The first slice among those with the most useful rows: chosen blind to what they measured. */
  private static Slice richest(List<Slice> slices, Predicate<Summary> useful) {
    return slices.stream()
        .max(comparingLong(slice -> slice.rows().stream().filter(useful).count()))
        .orElseThrow();
  }

  private static Summary leastReliable(Slice slice) {
    return slice.rows().stream().min(comparingDouble(row -> rate(row).value())).orElseThrow();
  }

  private static Summary mostReliable(Slice slice) {
    return slice.rows().stream().max(comparingDouble(row -> rate(row).value())).orElseThrow();
  }

  private static String excess(Summary row, Summary base) {
    double ratio = cost(row).value() / cost(base).value();
    if (!Double.isFinite(ratio)) {
      return "against none";
    }
    return ratio >= 2 ? Units.number(ratio) + "×" : "+" + Units.percent(ratio - 1);
  }

  private static Estimate cost(Summary row) {
    return row.cost().orElseThrow();
  }

  private static Estimate rate(Summary row) {
    return row.completion().orElseThrow();
  }

  private static long budget(Summary row) {
    return Objects.requireNonNull(row.row().configuration().stackBytes());
  }

  private static String list(List<String> items) {
    int shown = Math.min(items.size() - 1, LONGEST_LIST);
    int rest = items.size() - shown;
    String last = rest == 1 ? items.get(shown) : rest + " others";
    return shown == 0 ? last : String.join(", ", items.subList(0, shown)) + " and " + last;
  }
}
