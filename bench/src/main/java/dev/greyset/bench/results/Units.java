package dev.greyset.bench.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as a reader wants them, the same in every locale. */
public final class Units {
  private static final List<String> BYTE_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");

  private Units() {}

  /** Three significant digits, or a whole number with thousands separators from 100 up. */
  public static String number(double value) {
    if (Math.abs(value) >= 100) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** A share, such as 0.123, to two significant digits: "12%". */
  public static String percent(double share) {
    return number(BigDecimal.valueOf(100 * share).round(new MathContext(2)).doubleValue()) + "%";
  }

  public static String bytes(double bytes) {
    int unit = 0;
    double value = bytes;
    for (; value >= 1024 && unit < BYTE_UNITS.size() - 1; unit++) {
      value /= 1024;
    }
    return number(value) + " " + BYTE_UNITS.get(unit);
  }

  /** Such as "1 row" or "2 rows". */
  public static String plural(long count, String noun) {
    return number((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "11.2 to 14". */
  public static String interval(Estimate estimate) {
    return number(estimate.low()) + " to " + number(estimate.high());
  }
}
