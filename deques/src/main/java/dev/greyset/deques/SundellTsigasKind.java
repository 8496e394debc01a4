package dev.greyset.deques;

import dev.greyset.deques.internal.linked.LinkedGroup;
import dev.greyset.deques.internal.linked.SundellTsigasDeques;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * The lock-free doubly linked list of Sundell and Tsigas, "Lock-free deques and doubly linked
 * lists" (2008), in native memory with lock-free reclamation. See also {@link
 * GeneralDeque#sundellTsigas} and {@link CursorList}.
 *
 * <p>The owner works at the back and thieves at the front. A steal retries until it takes an entry
 * or finds none, so it never loses a race. The deques share the budget, 1 GiB by default. There are
 * no options.
 */
public final class SundellTsigasKind implements DequeKind {
  /** Makes the kind, which has no state. */
  public SundellTsigasKind() {}

  @Override
  public String name() {
    return "sundell-tsigas";
  }

  @Override
  public boolean grows() {
    return true;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    options.allowOnly();
    return new LinkedGroup(size, shape -> new SundellTsigasDeques(shape, NativeMemory::allocate));
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(120, 119, 145);
  }
}
