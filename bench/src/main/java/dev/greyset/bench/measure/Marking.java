package dev.greyset.bench.measure;

import dev.greyset.marker.MarkResult;
import org.jspecify.annotations.Nullable;

/**
 * One marking of a heap.
 *
 * @param marked the number of marked objects, counted from the marks
 * @param difference how the marks differ from the reachable set; null if not, or if not checked
 */
public record Marking(MarkResult result, long marked, @Nullable String difference) {
  /** For real threads only. */
  public double millis() {
    return result.elapsed() / 1e6;
  }

  /** For real threads only: with the clearing of marks and the listing of roots. */
  public double cycleMillis() {
    return result.cycleElapsed() / 1e6;
  }

  /** Whether marking completed, and no check found fault with it. */
  public boolean sound() {
    return result.completed() && difference == null;
  }
}
