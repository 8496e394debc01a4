package dev.greyset.marker;

import dev.greyset.deques.internal.Registry;
import dev.greyset.marker.internal.overflow.Fail;
import dev.greyset.marker.internal.overflow.LockedList;
import dev.greyset.marker.internal.overflow.PrivateOverflowStack;
import dev.greyset.marker.internal.overflow.Rescan;
import java.util.List;
import java.util.ServiceLoader;

/**
 * What to do with an entry that a full deque refuses. Policies from outside the library are found
 * through {@link ServiceLoader}.
 */
public interface OverflowPolicy {
  /** The name that selects this policy, such as {@code rescan}. */
  String name();

  /** Makes the policy's state for one marker, which will close it. */
  Overflow create(Overflow.Context context);

  /**
   * The built-in policies ({@code fail}, {@code locked-list}, {@code private-stack}, {@code
   * rescan}), then those that {@link ServiceLoader} finds.
   */
  static List<OverflowPolicy> all() {
    return Registry.withProvided(
        List.of(Fail.POLICY, LockedList.POLICY, PrivateOverflowStack.POLICY, Rescan.POLICY),
        ServiceLoader.load(OverflowPolicy.class),
        OverflowPolicy::name);
  }

  /** Finds a policy, or throws an {@link IllegalArgumentException} that lists the known names. */
  static OverflowPolicy named(String name) {
    return Registry.find("overflow policy", name, all(), OverflowPolicy::name);
  }
}
