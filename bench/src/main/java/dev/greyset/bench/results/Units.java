package dev.greyset.bench.results;

import dev.greyset.bench.cli.Format;
import java.math.BigDecimal;
import java.math.MathContext;

/** Statistics, rounded to the digits that mean something. */
public final class Units {
  private Units() {}

  /** Three significant digits, or a whole number with thousands separators from 100 up. */
  public static String number(double value) {
    if (Math.abs(value) >= 100) {
      return Format.decimal(value, 0);
    }
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** A share, such as 0.123, to two significant digits: "12%". */
  public static String percent(double share) {
    return number(BigDecimal.valueOf(100 * share).round(new MathContext(2)).doubleValue()) + "%";
  }

  /** Such as "11.2 to 14". */
  public static String interval(Estimate estimate) {
    return number(estimate.low()) + " to " + number(estimate.high());
  }
}
