package dev.greyset.bench.report;

import static java.util.Comparator.comparingDouble;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A heading of the page, under which the reader chooses among views.
 *
 * @param text how to read the charts
 * @param initial the index of the view that is shown first
 */
record Section(String id, String title, String text, List<View> views, int initial) {
  /** The charts of one slice. The label tells it from the other views; the caption is complete. */
  record View(String label, String caption, List<Chart> charts) {}

  static Section titled(String id, String title, String text) {
    return new Section(id, title, text, List.of(), 0);
  }

  /** Those that have something to show. */
  static List<Section> present(List<Section> sections) {
    return sections.stream().filter(section -> !section.views.isEmpty()).toList();
  }

  /** Adds a view for each slice, and opens on the first. */
  Section showing(List<Slice> slices, Function<Slice, List<Chart>> charts) {
    return showing(slices, slice -> 0, charts);
  }

  /** Adds a view for each slice, and opens on the first of those with the greatest interest. */
  Section showing(
      List<Slice> slices, ToDoubleFunction<Slice> interest, Function<Slice, List<Chart>> charts) {
    Set<Factor> telling = EnumSet.of(Factor.HEAP, Factor.FAMILY);
    for (Slice slice : slices) {
      for (Factor factor : slice.fixed()) {
        if (!factor.value(slice.first()).equals(factor.value(slices.get(0).first()))) {
          telling.add(factor);
        }
      }
    }
    List<View> all =
        slices.stream()
            .map(
                slice ->
                    new View(
                        slice.describe(telling::contains),
                        slice.describe(factor -> isTold(factor, slice)),
                        charts.apply(slice)))
            .toList();
    int best = slices.stream().max(comparingDouble(interest)).map(slices::indexOf).orElse(0);
    return new Section(id, title, text, all, best);
  }

  /** A search's policy and runs are its means, and no conditions of its answer. */
  private static boolean isTold(Factor factor, Slice slice) {
    boolean searched = slice.rows().get(0).row().search() != null;
    return switch (factor) {
      case DEQUE -> false;
      case POLICY, BUDGET, REPEATS -> !searched;
      case WARMUP -> !slice.first().simulated();
      default -> true;
    };
  }
}
