package dev.greyset.bench.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Format {
  private static final List<String> BYTE_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");

  private Format() {}

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A count with its noun, as in {@code 1 thread} and {@code 2 threads}. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  public static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%,." + places + "f", value);
  }

  /** Three significant digits, or a whole number with thousands separators from 100 up. */
  public static String number(double value) {
    return Math.abs(value) >= 100
        ? decimal(value, 0)
        : significant(value, 3).stripTrailingZeros().toPlainString();
  }

  /** A share, such as 0.123, to two significant digits: "12%". */
  public static String roughPercent(double share) {
    return number(significant(100 * share, 2).doubleValue()) + "%";
  }

  private static BigDecimal significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }

  /** A share, such as 0.123, to one decimal place: "12.3%". */
  public static String percent(double share) {
    return decimal(100 * share, 1) + "%";
  }

  public static String millis(double millis) {
    return decimal(millis, millis < 1 ? 3 : millis < 100 ? 2 : 1) + " ms";
  }

  /** Rounds to three digits of the largest unit that fits. */
  public static String bytes(long bytes) {
    int unit = 0;
    double value = (double) bytes;
    for (; value >= 1024 && unit < BYTE_UNITS.size() - 1; unit++) {
      value /= 1024;
    }
    return number(value) + " " + BYTE_UNITS.get(unit);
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
