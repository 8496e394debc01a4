package dev.greyset.deques;

import dev.greyset.deques.internal.array.FixedGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code abp}: the fixed array of Arora, Blumofe and Plaxton. It does not wrap around, so the slots
 * of stolen entries return only when the deque runs empty, and a push may be refused with few
 * entries held.
 *
 * <p>Its one option is {@code capacity}, the slots per deque, from 2 to 1G. The default is an even
 * share of the budget, or 128K (2<sup>17</sup>) if there is no budget.
 */
public final class AbpKind implements DequeKind {
  /** Makes the kind. */
  public AbpKind() {}

  @Override
  public String name() {
    return "abp";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return FixedGroup.abp(size, options, NativeMemory::allocate);
  }
}
