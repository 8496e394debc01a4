package dev.greyset.deques;

import dev.greyset.deques.internal.array.FixedGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code abp-cyclic}: the deque of Arora, Blumofe and Plaxton on a fixed circular array, as HotSpot
 * uses it. A push is refused only when every slot holds an entry.
 *
 * <p>Its one option is {@code capacity}, as for {@link AbpKind}.
 */
public final class CyclicAbpKind implements DequeKind {
  /** Makes the kind. */
  public CyclicAbpKind() {}

  @Override
  public String name() {
    return "abp-cyclic";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return FixedGroup.cyclicAbp(size, options, NativeMemory::allocate);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 9, 12);
  }
}
