package dev.greyset.deques;

import dev.greyset.deques.internal.dynamic.DynamicGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code dynamic-wide}: the algorithm of {@link DynamicKind} with a 64-bit Top, whose 32-bit tag
 * simply counts. Comparing the two shows what it costs to guard the short tag of a 32-bit word.
 *
 * <p>It takes the same options: {@code node}, {@code group}, {@code reset} and {@code base}, and
 * suits a small budget in the same way. The budget is 1 GiB by default and at most 16 GiB, for any
 * number of thieves.
 */
public final class DynamicWideKind implements DequeKind {
  /** Makes the kind. It holds no state. */
  public DynamicWideKind() {}

  @Override
  public String name() {
    return "dynamic-wide";
  }

  @Override
  public boolean grows() {
    return true;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return DynamicGroup.wide(size, options, NativeMemory::allocate);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 10, 14);
  }
}
