package dev.greyset.marker;

import dev.greyset.marker.internal.walk.RootTasks;
import java.util.List;
import java.util.function.LongConsumer;

/** Enumerates the references that marking starts from. It runs on the calling thread. */
@FunctionalInterface
public interface Roots {
  /** A part of the roots, such as one thread's stack: see {@link #inParallel}. */
  @FunctionalInterface
  interface Task {
    /** Traces each root. A moving collector stores the result back where the root came from. */
    void run(Tracing tracing);
  }

  /** Passes each root to {@code sink}. Repeats and nulls do no harm. */
  void forEach(LongConsumer sink);

  /**
   * Tasks for the workers to run, each once, alongside the marking and inside its time. {@link
   * Marker#begin}, which must have all roots before it returns, runs them on the calling thread.
   */
  static Roots inParallel(List<? extends Task> tasks) {
    return new RootTasks(List.copyOf(tasks));
  }

  /** These references, or none. The array is read when the roots are used, not copied. */
  static Roots of(long... references) {
    return sink -> {
      for (long reference : references) {
        sink.accept(reference);
      }
    };
  }
}
