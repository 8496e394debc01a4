package dev.greyset.marker;

import java.util.function.LongConsumer;

/** Enumerates the references that marking starts from. It runs on the calling thread. */
@FunctionalInterface
public interface Roots {
  /** Passes each root to {@code sink}. Repeats and nulls do no harm. */
  void forEach(LongConsumer sink);

  /** These references, or none. The array is read when the roots are used, not copied. */
  static Roots of(long... references) {
    return sink -> {
      for (long reference : references) {
        sink.accept(reference);
      }
    };
  }
}
