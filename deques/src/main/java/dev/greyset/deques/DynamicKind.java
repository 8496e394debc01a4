package dev.greyset.deques;

import dev.greyset.deques.internal.dynamic.DynamicGroup;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * {@code dynamic}: the deque of Hendler, Lev, Moir and Shavit, a list of short arrays drawn from a
 * lock-free pool, so that one deque can take nearly all of the budget. Top and Bottom are 32-bit
 * words in native memory. An empty deque never refuses a push.
 *
 * <p>Options, as in {@code dynamic:node=16,reset=true}:
 *
 * <ul>
 *   <li>{@code node}: entries per node, a power of two from 2 to 1M. Default 64.
 *   <li>{@code group}: how many nodes move between an owner and the shared pool at a time, from 1
 *       to 1,024. An owner keeps up to twice as many. Default 4.
 *   <li>{@code reset}: whether a pop that leaves the deque empty moves both ends back to the start
 *       of their node. Default {@code false}.
 *   <li>{@code base}: the share of the budget, such as {@code 75%}, that is split into one large
 *       first node per deque. Default 0.
 * </ul>
 *
 * <p>If neither {@code node} nor {@code group} is given and the budget is below about 123 KiB per
 * deque, the kind takes smaller ones, down to nodes of 2 in groups of 1: those that leave the most
 * room for entries after headers and idle nodes. {@link DequeGroup#chosenOptions} says which.
 *
 * <p>The budget must hold two nodes per deque, which is 64 bytes with the smallest. The most that
 * the words address depends on the number of thieves: 8 GiB for 2, and 64 MiB for 256. The default
 * is 1 GiB or that limit, whichever is less; it is reserved at once and touched only as the pool
 * grows.
 */
public final class DynamicKind implements DequeKind {
  /** Makes the kind. It holds no state. */
  public DynamicKind() {}

  @Override
  public String name() {
    return "dynamic";
  }

  @Override
  public boolean grows() {
    return true;
  }

  @Override
  public DequeGroup create(GroupSize size, Spec options) {
    return DynamicGroup.narrow(size, options, NativeMemory::allocate);
  }

  @Override
  public DequeCosts simulatedCosts() {
    return new DequeCosts(2, 10, 20);
  }
}
