package dev.greyset.deques;

import dev.greyset.deques.internal.array.FixedGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code lace}: the split deque of van Dijk and van de Pol, on a fixed array. The newest entries
 * are private, and the owner pushes and pops them with no fence. A steal that finds nothing shared
 * reports {@link Steal#EMPTY} and asks for more; the owner's next push or pop shares half of its
 * private entries. The slots of stolen entries return only when the deque runs empty.
 *
 * <p>Its one option is {@code capacity}, as for {@link AbpKind}.
 */
public final class LaceKind implements DequeKind {
  /** Makes the kind. */
  public LaceKind() {}

  @Override
  public String name() {
    return "lace";
  }

  @Override
  public boolean grows() {
    return false;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return FixedGroup.lace(size, options, NativeMemory::allocate);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 3, 11);
  }
}
