package dev.greyset.marker;

import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.Registry;
import dev.greyset.marker.internal.overflow.Blocks;
import dev.greyset.marker.internal.overflow.Compress;
import dev.greyset.marker.internal.overflow.Fail;
import dev.greyset.marker.internal.overflow.Finger;
import dev.greyset.marker.internal.overflow.GlobalArray;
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
  /** The text that selects this policy, with any options it was given, such as {@code rescan}. */
  String name();

  /** Makes the policy's state for one marker, which will close it. */
  Overflow create(Overflow.Context context);

  /**
   * Returns this policy with options, and with their text as its {@link #name}. By default it takes
   * none.
   *
   * @throws IllegalArgumentException with a one-line reason, if an option is unknown or impossible
   */
  default OverflowPolicy withOptions(Spec options) {
    options.allowOnly();
    return this;
  }

  /**
   * Whether an object may be scanned more than once. It is false only for a policy that never hands
   * an entry out twice, and never finds objects through their marks.
   */
  default boolean rescans() {
    return true;
  }

  /**
   * The policy with which to search for the least budget: it ends the cycle where this one would
   * exceed the budget or drop entries. That is {@code fail}, unless this policy's own memory is
   * part of normal running and so of the budget.
   */
  default OverflowPolicy withinBudget() {
    return Fail.POLICY;
  }

  /** How much of the stack memory the deques may take: by default, all. */
  default long dequeBudget(long budget) {
    return budget;
  }

  /**
   * The built-in policies ({@code fail}, {@code locked-list}, {@code private-stack}, {@code
   * rescan}, {@code blocks}, {@code finger}, {@code global-array}, {@code compress}), then those
   * that {@link ServiceLoader} finds.
   */
  static List<OverflowPolicy> all() {
    return Registry.withProvided(
        List.of(
            Fail.POLICY,
            LockedList.POLICY,
            PrivateOverflowStack.POLICY,
            Rescan.POLICY,
            Blocks.POLICY,
            Finger.POLICY,
            GlobalArray.POLICY,
            Compress.POLICY),
        ServiceLoader.load(OverflowPolicy.class),
        OverflowPolicy::name);
  }

  /**
   * Finds a policy by its name and any options, as in {@code private-stack:refill=full}, or throws
   * an {@link IllegalArgumentException} that lists the known ones.
   */
  static OverflowPolicy named(String name) {
    List<OverflowPolicy> all = all();
    for (OverflowPolicy policy : all) {
      if (policy.name().equals(name)) {
        return policy;
      }
    }
    Spec spec = Spec.parse(name);
    return Registry.find("overflow policy", spec.name(), all, OverflowPolicy::name)
        .withOptions(spec);
  }
}
