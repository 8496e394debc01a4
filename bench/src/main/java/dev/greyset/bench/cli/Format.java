package dev.greyset.bench.cli;

import dev.greyset.bench.results.Units;
import java.time.Duration;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Format {

  private Format() {}

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A count with its noun, as in {@code 1 thread} and {@code 2 threads}. */
  public static String count(long value, String noun) {
    return Units.plural(value, noun);
  }

  public static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%,." + places + "f", value);
  }

  /** Formats a share from 0 to 1. */
  public static String percent(double share) {
    return decimal(100 * share, 1) + "%";
  }

  public static String millis(double millis) {
    return decimal(millis, millis < 1 ? 3 : millis < 100 ? 2 : 1) + " ms";
  }

  /** Rounds to three digits of the largest unit that fits. */
  public static String bytes(long bytes) {
    return Units.bytes((double) bytes);
  }

  /** The exact number of bytes, and the rounded one after it. */
  public static String exactBytes(long bytes) {
    return count(bytes, "byte") + (bytes < 1024 ? "" : " (" + bytes(bytes) + ")");
  }

  /** Rounds to seconds, or to minutes from an hour up. */
  public static String duration(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return (time.toMinutes() > 0 ? time.toMinutes() + " min " : "") + time.toSecondsPart() + " s";
  }
}
