package dev.greyset.bench.cli;

import dev.greyset.deques.Spec;

/** Checks on options that picocli's types do not express. */
public final class Checks {
  private Checks() {}

  /** Returns the value, or throws if it lies outside the inclusive bounds. */
  public static int range(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s must be from %s to %s, not %s".formatted(option, least, most, value));
    }
    return value;
  }

  /** Throws if the value is below {@code least}. */
  public static void atLeast(String option, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(
          "%s must be at least %s, not %s".formatted(option, least, value));
    }
  }

  /** Parses a positive amount of memory, such as {@code 64K}. */
  public static long size(String option, String text) {
    long bytes;
    try {
      bytes = Spec.parseSize(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
    if (bytes == 0) {
      throw new IllegalArgumentException(option + " must be more than 0");
    }
    return bytes;
  }
}
