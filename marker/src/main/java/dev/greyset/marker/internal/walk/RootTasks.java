package dev.greyset.marker.internal.walk;

import dev.greyset.marker.Roots;
import dev.greyset.marker.Tracing;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Roots that a marker hands to its workers. Anything else that enumerates them runs them in turn.
 */
public record RootTasks(List<Roots.Task> tasks) implements Roots {
  private record InPlace(LongConsumer sink) implements Tracing {
    @Override
    public int worker() {
      return 0;
    }

    @Override
    public long trace(long reference) {
      sink.accept(reference);
      return reference;
    }
  }

  @Override
  public void forEach(LongConsumer sink) {
    Tracing tracing = new InPlace(sink);
    tasks.forEach(task -> task.run(tracing));
  }
}
