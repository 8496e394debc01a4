package dev.greyset.bench.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How the measurement of a configuration ended. */
public enum Status {
  /** Every repeat ran. Each {@link Run} says whether its marking completed. */
  OK,
  /** The measuring process crashed or threw. */
  FAILED,
  /** The measuring process was stopped at its time limit. */
  TIMED_OUT,
  /** The deque kind cannot be built with these options, such as a budget that is too small. */
  REFUSED;

  /** The word used in files and tables. */
  @JsonValue
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
