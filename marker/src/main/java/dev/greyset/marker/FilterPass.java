package dev.greyset.marker;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A batch's third pass: keeps the unmarked among {@code count} targets. It does not branch on a
 * mark, since each misprediction would throw away the loads behind it.
 */
final class FilterPass implements Pass {
  private static final @Nullable Graph CONSTANT = Specializer.graphOf(MethodHandles.lookup());

  @Override
  public int run(Scan scan, int count) {
    Graph graph = CONSTANT != null ? CONSTANT : scan.graph;
    long[] targets = scan.targets;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long target = targets[i];
      targets[kept] = target;
      kept += graph.unmarked(target);
    }
    return kept;
  }
}
