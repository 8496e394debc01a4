package dev.greyset.bench.cli;

import java.util.ArrayList;
import java.util.List;

/** Splits the values of an option that takes a list. */
public final class Lists {
  private Lists() {}

  /**
   * Splits deque kinds or overflow policies at commas, except those within a kind's options: {@code
   * dynamic:node=8,base=75%,abp} is two kinds.
   */
  public static List<String> kinds(List<String> arguments) {
    List<String> kinds = new ArrayList<>();
    for (String argument : arguments) {
      for (String kind : argument.split(Names.BETWEEN_KINDS, -1)) {
        kinds.add(kind.strip());
      }
    }
    return kinds;
  }

  /** The list, or the fallback if the option was not given. */
  public static <T> List<T> or(List<T> given, List<T> fallback) {
    return given.isEmpty() ? fallback : given;
  }
}
