package dev.greyset.bench.results;

import org.jspecify.annotations.Nullable;

/** Checks for the values of a row, which may come from a damaged file. */
final class Require {
  private Require() {}

  static void present(String key, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(key + " must not be null");
    }
  }

  static void atLeast(long least, String what, long... values) {
    for (long value : values) {
      if (value < least) {
        throw new IllegalArgumentException(what + " must be at least " + least + ", not " + value);
      }
    }
  }
}
