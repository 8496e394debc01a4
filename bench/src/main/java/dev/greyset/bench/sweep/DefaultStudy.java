package dev.greyset.bench.sweep;

import dev.greyset.bench.results.HeapInfo;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.Spec;
import java.util.List;

/**
 * What {@code compare} does unless told otherwise: for each kind, its least memory, its time with
 * room to spare, and its time with too little.
 *
 * <p>On a large heap, all of that would leave time for three launches, whose intervals say nothing.
 * So it leaves out one number of workers, and overflows only enough kinds to show each policy.
 */
public record DefaultStudy(HeapInfo heap, String baseline) {
  private static final long LARGE_HEAP = 1_000_000;

  private boolean isLarge() {
    return heap.objects() > LARGE_HEAP;
  }

  /** Besides the numbers of workers that are timed. */
  public List<Integer> searchedWorkers() {
    return isLarge() ? List.of(16, 256) : List.of(16, 64, 256);
  }

  /** Whether a kind is timed with too little memory too. The user's own kinds always are. */
  public boolean overflows(String kind) {
    Class<?> type = DequeKinds.named(Spec.parse(kind).name()).getClass();
    boolean builtIn = type.getPackageName().equals(DequeKinds.class.getPackageName());
    return !isLarge() || !builtIn || List.of(baseline, "abp", "dynamic").contains(kind);
  }
}
