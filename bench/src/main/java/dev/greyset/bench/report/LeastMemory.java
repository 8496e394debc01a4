package dev.greyset.bench.report;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the tested budgets say of the memory that one kind needs. Each is 0 if there is none.
 *
 * @param enough the least budget at and above which no run overflowed
 * @param tooLittle the greatest budget at which a run overflowed
 */
record LeastMemory(long enough, long tooLittle) {
  /** The least need first. */
  static final Comparator<LeastMemory> ASCENDING =
      Comparator.comparingLong(
              (LeastMemory need) -> need.enough == 0 ? Long.MAX_VALUE : need.enough)
          .thenComparingLong(LeastMemory::tooLittle);

  /** A budget that gave no measurement, or wrong marks, is evidence for neither side. */
  static LeastMemory of(Slice kind) {
    TreeMap<Long, List<Summary>> byBudget = new TreeMap<>();
    for (Summary summary : kind.rows()) {
      Long budget = summary.row().configuration().stackBytes();
      if (budget != null) {
        byBudget.computeIfAbsent(budget, none -> new ArrayList<>()).add(summary);
      }
    }
    long enough = 0;
    for (Map.Entry<Long, List<Summary>> tested : byBudget.descendingMap().entrySet()) {
      if (tested.getValue().stream().anyMatch(summary -> summary.overflowed() > 0)) {
        return new LeastMemory(enough, tested.getKey());
      }
      if (tested.getValue().stream().anyMatch(Summary::isWhole)) {
        enough = tested.getKey();
      }
    }
    return new LeastMemory(enough, 0);
  }

  String describe() {
    if (enough == 0) {
      return tooLittle == 0 ? "not measured" : "more than " + Format.bytes(tooLittle);
    }
    return Format.bytes(enough) + (tooLittle == 0 ? " or less" : "");
  }
}
