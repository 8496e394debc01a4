package dev.greyset.deques.internal.array;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.Memory;

/**
 * Chase-Lev deques and their pool of arrays. The memory holds every deque's control words and then
 * the pool, whose last units are the deques' smallest arrays: there they leave its largest block
 * whole. The pool's books come last.
 */
public final class ChaseLevGroup extends ArrayGroup {
  private static final long DEFAULT_BUDGET = 1L << 30;
  private static final long DEFAULT_INITIAL = 1024;

  /**
   * What the deques of a group share.
   *
   * @param poolAt the offset of the pool's first unit
   * @param unit the slots in a unit of the pool, which is the smallest array
   */
  record Shared(
      Memory memory, BufferPool pool, long poolAt, long unit, int lastUnit, boolean shrinks) {}

  private final BufferPool pool;
  private final long unitBytes;

  private ChaseLevGroup(GroupSize size, Shared shared) {
    super(shared.memory, size, i -> new ChaseLevDeque(shared, i));
    pool = shared.pool;
    unitBytes = shared.unit * Long.BYTES;
  }

  public static DequeGroup create(GroupSize size, Spec options, Memory.Allocator allocator) {
    options.allowOnly("initial", "shrink");
    boolean shrinks = options.flag("shrink", true);
    long slots = size.budgetBytes().orElse(DEFAULT_BUDGET) / Long.BYTES;
    long quarterShare = Long.highestOneBit(slots / size.deques() / 4);
    long unit =
        options.size("initial", Math.max(2, Math.min(DEFAULT_INITIAL, quarterShare)), 2, 1 << 30);
    if (Long.bitCount(unit) != 1) {
      throw new IllegalArgumentException(options + ": initial must be a power of two, not " + unit);
    }
    long units = slots / unit;
    if (units < size.deques()) {
      throw tooSmall(options, size, unit);
    }
    if (units > ChaseLevDeque.MOST_UNITS) {
      throw new IllegalArgumentException(
          "%s: stack memory is too large; with initial=%d the most is %d bytes"
              .formatted(options, unit, ChaseLevDeque.MOST_UNITS * unit * Long.BYTES));
    }
    long poolAt = (long) size.deques() * IndexedDeque.CONTROL_BYTES;
    long booksAt =
        (poolAt + units * unit * Long.BYTES + Memory.CACHE_LINE - 1) & -Memory.CACHE_LINE;
    Memory memory = allocator.allocate(booksAt + BufferPool.bytesFor((int) units));
    BufferPool pool = new BufferPool(memory, booksAt, (int) units);
    int lastUnit = (int) units - 1;
    for (int deque = 0; deque < size.deques(); deque++) {
      pool.claim(lastUnit - deque, 1);
    }
    return new ChaseLevGroup(size, new Shared(memory, pool, poolAt, unit, lastUnit, shrinks));
  }

  @Override
  public long peakBytes() {
    return pool.peak() * unitBytes;
  }

  @Override
  public void reset() {
    super.reset();
    pool.restartPeak();
  }
}
