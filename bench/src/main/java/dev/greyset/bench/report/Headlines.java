package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.BUDGET;

import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The charts that follow the table. Each opens on the table's conditions. */
final class Headlines {
  private final Plotter plotter;
  private final Comparisons comparisons;

  Headlines(Plotter plotter, Comparisons comparisons) {
    this.plotter = plotter;
    this.comparisons = comparisons;
  }

  List<Section> sections(Study study) {
    Slice rows = Slice.of(study);
    return Section.present(
        study.searched() ? List.of(memory(rows)) : List.of(time(rows), overflow(rows)));
  }

  private Section time(Slice study) {
    List<Slice> slices = new ArrayList<>();
    for (Slice conditions : study.comparisons(BUDGET)) {
      List<Slice> budgets = new ArrayList<>(conditions.by(BUDGET));
      Collections.reverse(budgets);
      budgets.stream().filter(slice -> slice.baseline().isPresent()).forEach(slices::add);
    }
    return Section.titled(
            "ratios",
            study.measure() + " against the baseline",
            "Left of the line is faster. The band is ±5%. The control is the baseline against"
                + " itself, so its true ratio is 1.")
        .showing(slices, slice -> List.of(timeForest(slice)));
  }

  private Chart timeForest(Slice slice) {
    String baseline = slice.baseline().orElseThrow();
    return plotter.forest(
        "%s relative to %s, with %s".formatted(slice.measure(), baseline, slice.budget()),
        slice,
        row -> row.row().isControl(),
        slice::nameOf,
        row -> Outcome.time(row, comparisons, baseline));
  }

  private Section overflow(Slice study) {
    List<Slice> slices =
        study.comparisons(BUDGET).stream()
            .flatMap(conditions -> conditions.by(BUDGET).stream())
            .filter(
                s -> s.rows().stream().anyMatch(r -> comparisons.overflowCost(r.row()).isPresent()))
            .toList();
    return Section.titled(
            "overflow",
            "The cost of overflowing",
            "Each kind with too little memory, over the same kind with the largest budget that it takes.")
        .showing(slices, slice -> List.of(overflowForest(slice)));
  }

  private Chart overflowForest(Slice slice) {
    return plotter.forest(
        "%s with %s, relative to room to spare".formatted(slice.measure(), slice.budget()),
        slice,
        row -> false,
        Slice::withPolicy,
        row -> Outcome.overflow(row, comparisons));
  }

  private Section memory(Slice study) {
    return Section.titled(
            "memory",
            "Least memory against workers",
            "The least budget that never overflows. With several seeds: the greatest, and their range.")
        .showing(
            study.searches().stream().filter(slice -> slice.varies(Factor.WORKERS)).toList(),
            slice -> List.of(plotter.leastMemory(slice)));
  }
}
