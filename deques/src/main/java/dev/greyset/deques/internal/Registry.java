package dev.greyset.deques.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Looks up things that users choose by name. */
public final class Registry {
  private Registry() {}

  /** Joins the two lists. A repeated name is an error, since results would be mislabelled. */
  public static <T> List<T> withProvided(
      List<T> builtIn, Iterable<T> provided, Function<T, String> nameOf) {
    List<T> all = new ArrayList<>(builtIn);
    provided.forEach(all::add);
    Set<String> names = new HashSet<>();
    for (T each : all) {
      if (!names.add(nameOf.apply(each))) {
        throw new IllegalArgumentException(
            "%s takes the name '%s', which is in use"
                .formatted(each.getClass().getName(), nameOf.apply(each)));
      }
    }
    return List.copyOf(all);
  }

  /** Returns the item called {@code name}, or throws with the names to choose from. */
  public static <T> T find(String what, String name, List<T> all, Function<T, String> nameOf) {
    for (T each : all) {
      if (nameOf.apply(each).equals(name)) {
        return each;
      }
    }
    throw new IllegalArgumentException(
        "unknown %s '%s'; choose from %s"
            .formatted(what, name, all.stream().map(nameOf).collect(Collectors.joining(", "))));
  }
}
