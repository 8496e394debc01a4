package dev.greyset.bench.mark;

import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import org.jspecify.annotations.Nullable;

/** Marks one heap again and again with one marker, which it owns. */
public final class Runner implements AutoCloseable {
  /** The most runs that a command takes, for warm-up or for measuring. */
  public static final int MOST_RUNS = 100_000;

  private final Marker marker;
  private final Roots roots;
  private final @Nullable Reachability expected;

  /** Every run is checked against {@code expected}, unless that is null. */
  public Runner(Heap heap, MarkerOptions options, @Nullable Reachability expected) {
    this.roots = Roots.of(heap.roots());
    this.expected = expected;
    marker = heap.newMarker(options);
  }

  /** Throws if the deque kind refuses these options, which is better known before a long load. */
  public static void check(MarkerOptions options) {
    try (Heap heap = Generators.generate("list:objects=1")) {
      heap.newMarker(options).close();
    }
  }

  /**
   * Lets the JIT compiler do its work, and returns the number of runs.
   *
   * @param runs how many; if null, as many as {@link WarmUp} finds necessary
   */
  public int warmUp(@Nullable Integer runs) {
    if (runs == null) {
      return repeatUntilCompiled(this::mark);
    }
    for (int done = 0; done < runs; done++) {
      mark();
    }
    return runs;
  }

  /** Warms up a marker that is not a runner's, and returns the number of cycles. */
  public static int repeatUntilCompiled(Runnable cycle) {
    return WarmUp.ofThisJvm().repeat(cycle);
  }

  /** Marks, and leaves the marks for {@link #examine}. */
  public MarkResult mark() {
    return marker.mark(roots);
  }

  /** Counts and checks the marks that the last {@link #mark} left. */
  public Marking examine(MarkResult result) {
    String difference =
        expected == null ? null : expected.firstDifference(marker::isMarked).orElse(null);
    return new Marking(result, marker.markedObjects(), difference);
  }

  @Override
  public void close() {
    marker.close();
  }
}
