package dev.greyset.bench.report;

import static java.util.Comparator.comparing;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one table is about: a heap in one study, and the searches on that heap. The table's
 * conditions are chosen by the settings alone, never by what was measured under them.
 *
 * @param where the study's title
 * @param measured none if the heap was only searched
 * @param searches each holds those of one study, loop and load
 */
record Subject(HeapInfo heap, String where, Slice measured, List<Slice> searches) {
  /** The studies' heaps must have their {@link HeapNames}. */
  static List<Subject> of(List<Study> studies) {
    List<Subject> subjects = new ArrayList<>();
    for (Study study : studies.stream().sorted(comparing(Study::searched)).toList()) {
      for (Slice rows : Slice.of(study).by(Factor.HEAP)) {
        HeapInfo heap = rows.first().heap();
        if (!study.searched() || subjects.stream().noneMatch(other -> other.heap.equals(heap))) {
          Slice measured = rows.where(c -> !study.searched());
          subjects.add(new Subject(heap, study.title(), measured, searches(studies, heap)));
        }
      }
    }
    return subjects;
  }

  private static List<Slice> searches(List<Study> studies, HeapInfo heap) {
    return studies.stream()
        .filter(Study::searched)
        .sorted(comparing(study -> -study.rows().get(0).costModel()))
        .flatMap(study -> Slice.of(study).searches().stream())
        .filter(slice -> slice.first().heap().equals(heap))
        .toList();
  }

  String title() {
    return heap.name() + ", " + Format.count(heap.objects(), "object");
  }

  /**
   * The rows with the most workers and the least load, at every budget; paired ones if possible.
   */
  Slice conditions() {
    return measured.comparisons(Factor.BUDGET).stream()
        .min(
            comparing((Slice s) -> -s.first().threads())
                .thenComparing(s -> s.first().multiprogramming())
                .thenComparing(s -> s.baseline().isEmpty()))
        .orElse(measured);
  }

  /** The searches with the loop of the {@link #conditions} if there are any, and the least load. */
  Optional<Slice> search() {
    List<String> loops =
        conditions().rows().stream().map(row -> row.row().configuration().loop()).toList();
    return searches.stream()
        .min(
            comparing((Slice s) -> !loops.contains(s.first().loop()))
                .thenComparing(s -> s.first().multiprogramming()));
  }

  /** The {@link #conditions} at their smallest and their largest budget, which may be one. */
  List<Slice> ends() {
    List<Slice> budgets = conditions().by(Factor.BUDGET);
    return budgets.size() <= 2 ? budgets : List.of(budgets.get(0), budgets.get(budgets.size() - 1));
  }

  /** The measured rows that the table shows. */
  Slice shown() {
    return Slice.whole(ends().stream().flatMap(end -> end.rows().stream()).toList());
  }

  /** The rows without a result, or with wrong marks. */
  List<Summary> unsound() {
    return Stream.concat(Stream.of(measured), searches.stream())
        .flatMap(slice -> slice.rows().stream())
        .filter(row -> row.row().status() != Status.OK || row.wrong() > 0)
        .toList();
  }
}
