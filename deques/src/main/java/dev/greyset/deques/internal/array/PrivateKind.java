package dev.greyset.deques.internal.array;

import dev.greyset.deques.DequeCosts;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code private}: a fixed buffer that nobody can steal from, for markers that share work in
 * another way. Its one option is {@code capacity}, by default 4,096 or an even share of the budget.
 */
public final class PrivateKind implements DequeKind {
  @Override
  public String name() {
    return "private";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return FixedGroup.privateBuffers(size, options, NativeMemory::allocate);
  }

  /** It has no fence, so a pop costs what a push does. */
  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 2, 1);
  }
}
