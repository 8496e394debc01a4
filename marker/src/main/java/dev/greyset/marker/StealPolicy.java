package dev.greyset.marker;

import dev.greyset.deques.internal.Registry;
import dev.greyset.marker.internal.steal.BestOfTwo;
import dev.greyset.marker.internal.steal.LastVictim;
import dev.greyset.marker.internal.steal.NoStealing;
import dev.greyset.marker.internal.steal.RandomVictim;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Whom a worker with nothing to do robs, and of how much. Policies from outside the library are
 * found through {@link ServiceLoader}.
 */
public interface StealPolicy {
  /** The name that selects this policy, such as {@code random}. */
  String name();

  /** Makes the policy's state for one worker and one cycle. */
  Stealing create(Stealing.Context context);

  /** If false, no worker looks at another's deque, and none is woken for the entries there. */
  default boolean steals() {
    return true;
  }

  /**
   * The built-in policies ({@code best-of-two}, {@code random}, {@code last-victim}, {@code none}),
   * then those that {@link ServiceLoader} finds.
   */
  static List<StealPolicy> all() {
    return Registry.withProvided(
        List.of(BestOfTwo.POLICY, RandomVictim.POLICY, LastVictim.POLICY, NoStealing.POLICY),
        ServiceLoader.load(StealPolicy.class),
        StealPolicy::name);
  }

  /** Finds a policy, or throws an {@link IllegalArgumentException} that lists the known names. */
  static StealPolicy named(String name) {
    return Registry.find("steal policy", name, all(), StealPolicy::name);
  }
}
