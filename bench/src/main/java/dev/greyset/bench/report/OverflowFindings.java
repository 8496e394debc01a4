package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.BUDGET;
import static dev.greyset.bench.report.Factor.DEQUE;
import static dev.greyset.bench.report.Factor.LEVEL;
import static dev.greyset.bench.report.Sentences.change;
import static dev.greyset.bench.report.Sentences.cost;
import static dev.greyset.bench.report.Sentences.list;
import static dev.greyset.bench.report.Sentences.richest;
import static dev.greyset.bench.report.Sentences.with;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.report.Findings.Finding;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The {@link Findings} on which kinds overflow on one heap, and what that costs them. */
final class OverflowFindings {
  private final Slice heap;

  OverflowFindings(Slice heap) {
    this.heap = heap;
  }

  Optional<Finding> memory() {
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
    String text = with(heap, calm) + need;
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
        .sorted(Map.Entry.comparingByKey())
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
  Optional<Finding> overflowCost() {
    List<Slice> slices = heap.where(c -> c.stackBytes() != null).rankings(BUDGET);
    if (slices.isEmpty()) {
      return Optional.empty();
    }
    Slice slice = richest(slices, Summary::isWhole);
    Comparator<Summary> byBudget = comparingLong(OverflowFindings::budget);
    List<String> costly = new ArrayList<>();
    List<String> cheaper = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (Slice contender : slice.contenders()) {
      List<Summary> whole = contender.rows().stream().filter(Summary::isWhole).toList();
      Optional<Summary> tight = whole.stream().filter(s -> s.overflowed() > 0).min(byBudget);
      Optional<Summary> roomy = whole.stream().filter(s -> s.overflowed() == 0).max(byBudget);
      if (tight.isPresent() && roomy.isPresent()) {
        String name = slice.nameOf(tight.get());
        String change =
            "%s (%s at %s)"
                .formatted(
                    name, change(tight.get(), roomy.get()), Format.bytes(budget(tight.get())));
        if (cost(roomy.get()).isClearlyBelow(cost(tight.get()))) {
          costly.add(change);
        } else if (cost(tight.get()).isClearlyBelow(cost(roomy.get()))) {
          cheaper.add(change);
        } else {
          unclear.add(name);
        }
      }
    }
    String what = heap.first().simulated() ? " steps for " : " time for ";
    List<String> parts = new ArrayList<>();
    if (!costly.isEmpty()) {
      parts.add("added" + what + list(costly));
    }
    if (!cheaper.isEmpty()) {
      parts.add("saved" + what + list(cheaper));
    }
    if (!unclear.isEmpty()) {
      parts.add("made no clear difference for " + list(unclear));
    }
    String text =
        with(heap, slice) + "a budget that overflowed " + String.join("; it ", parts) + ".";
    return parts.isEmpty() ? Optional.empty() : Optional.of(new Finding("Cost of overflow", text));
  }

  private static long budget(Summary row) {
    return Objects.requireNonNull(row.row().configuration().stackBytes());
  }
}
