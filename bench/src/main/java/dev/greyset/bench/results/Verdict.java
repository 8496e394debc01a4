package dev.greyset.bench.results;

import java.util.Locale;

/** What the interval of a {@link Ratio} allows one to say. */
public enum Verdict {
  FASTER,
  SLOWER,
  /** The interval lies within {@link Ratio#MARGIN} of 1, even if it does not hold 1. */
  SAME,
  UNRESOLVED;

  /** The word used in files and tables. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
