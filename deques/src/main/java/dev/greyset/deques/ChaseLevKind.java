package dev.greyset.deques;

import dev.greyset.deques.internal.array.ChaseLevGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code chase-lev}: the circular array of Chase and Lev, which doubles when it is full and halves
 * when under a quarter full. The arrays of a group come from one pool, as large as the budget (1
 * GiB by default), whose pages cost nothing until they are used. A push is refused when the pool
 * has no place for an array of twice the size.
 *
 * <p>Options:
 *
 * <ul>
 *   <li>{@code initial}: the slots of a deque's smallest array, which it always keeps; a power of
 *       two from 2 to 1G. The default is 1K, or less if that would set aside more than a quarter of
 *       the budget.
 *   <li>{@code shrink}: {@code true}, the default, or {@code false} to keep every array at its
 *       largest until {@link DequeGroup#reset}.
 * </ul>
 */
public final class ChaseLevKind implements DequeKind {
  /** Makes the kind. */
  public ChaseLevKind() {}

  @Override
  public String name() {
    return "chase-lev";
  }

  @Override
  public boolean grows() {
    return true;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return ChaseLevGroup.create(size, options, NativeMemory::allocate);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 8, 14);
  }
}
