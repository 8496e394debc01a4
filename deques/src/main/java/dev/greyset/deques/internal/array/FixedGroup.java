package dev.greyset.deques.internal.array;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.Memory;

/** Deques that each get an even share of the budget, for good. */
public final class FixedGroup extends ArrayGroup {
  private static final int DEFAULT_CAPACITY = 1 << 17;
  private static final int PRIVATE_CAPACITY = 1 << 12;
  private static final int LEAST_CAPACITY = 2;
  private static final int MOST_CAPACITY = 1 << 30;

  /** The constructor of a deque whose control words begin at {@code start}. */
  private interface Algorithm {
    IndexedDeque create(Memory memory, long start, int capacity);
  }

  private final long arrayBytes;

  private FixedGroup(Memory memory, GroupSize size, int capacity, Algorithm algorithm) {
    super(memory, size, i -> algorithm.create(memory, i * stride(capacity), capacity));
    arrayBytes = (long) size.deques() * capacity * Long.BYTES;
  }

  public static DequeGroup abp(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(size, options, DEFAULT_CAPACITY, allocator, AbpDeque::new);
  }

  public static DequeGroup cyclicAbp(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(size, options, DEFAULT_CAPACITY, allocator, CyclicAbpDeque::new);
  }

  public static DequeGroup lace(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(size, options, DEFAULT_CAPACITY, allocator, LaceDeque::new);
  }

  static DequeGroup privateBuffers(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(size, options, PRIVATE_CAPACITY, allocator, PrivateDeque::new);
  }

  private static DequeGroup create(
      GroupSize size, Spec options, int usual, Memory.Allocator allocator, Algorithm algorithm) {
    int capacity = capacity(size, options, usual);
    Memory memory = allocator.allocate(size.deques() * stride(capacity));
    return new FixedGroup(memory, size, capacity, algorithm);
  }

  private static int capacity(GroupSize size, Spec options, int usual) {
    options.allowOnly("capacity");
    long budget = size.budgetBytes().orElse(Long.MAX_VALUE);
    long share = budget / size.deques() / Long.BYTES;
    long fallback =
        size.budgetBytes().isEmpty()
            ? usual
            : Math.max(LEAST_CAPACITY, Math.min(share, MOST_CAPACITY));
    long capacity = options.size("capacity", fallback, LEAST_CAPACITY, MOST_CAPACITY);
    if (capacity > share) {
      throw tooSmall(options, size, capacity);
    }
    return (int) capacity;
  }

  private static long stride(int capacity) {
    long bytes = IndexedDeque.CONTROL_BYTES + (long) capacity * Long.BYTES;
    return (bytes + Memory.CACHE_LINE - 1) & -Memory.CACHE_LINE;
  }

  @Override
  public long peakBytes() {
    return arrayBytes;
  }
}
