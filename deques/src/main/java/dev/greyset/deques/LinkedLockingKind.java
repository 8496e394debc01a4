package dev.greyset.deques;

import dev.greyset.deques.internal.linked.HeapDeques;
import dev.greyset.deques.internal.linked.LinkedGroup;

/**
 * The doubly linked deque with a lock per node of Gebert, "Concurrent deques" (2019), on the Java
 * heap, of which it takes at most half. See also {@link GeneralDeque#linkedLocking}.
 *
 * <p>The owner works at the back and thieves at the front. A steal retries until it takes an entry
 * or finds none, so it never loses a race. The deques share the budget, 1 GiB by default. There are
 * no options.
 */
public final class LinkedLockingKind implements DequeKind {
  /** Makes the kind, which has no state. */
  public LinkedLockingKind() {}

  @Override
  public String name() {
    return "linked-locking";
  }

  @Override
  public boolean grows() {
    return true;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    options.allowOnly();
    return new LinkedGroup(size, HeapDeques::locking);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(66, 66, 60);
  }
}
