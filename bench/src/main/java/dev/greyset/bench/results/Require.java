package dev.greyset.bench.results;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks for the values of a row, which may come from a damaged file. */
final class Require {
  private Require() {}

  static void present(String key, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(key + " must not be null");
    }
  }

  /** Returns an immutable copy. */
  static <T> List<T> elements(String key, List<T> list) {
    present(key, list);
    if (list.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException(key + " must not hold null");
    }
    return List.copyOf(list);
  }

  static void atLeast(long least, String what, long... values) {
    for (long value : values) {
      if (value < least) {
        throw new IllegalArgumentException(what + " must be at least " + least + ", not " + value);
      }
    }
  }
}
