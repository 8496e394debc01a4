package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;

/**
 * The deque of Chase and Lev, "Dynamic Circular Work-Stealing Deque" (2005), with shrinking and a
 * shared pool of arrays.
 *
 * <p>Entry {@code i}, for {@code top <= i < bottom}, lies in slot {@code i} modulo the size of the
 * active array. {@code top} has 64 bits and only grows, so it needs no tag.
 *
 * <p>An array returns to the pool the moment it is replaced, and another deque may then fill it.
 * Nobody waits for thieves: the pool stays mapped, and a thief that has read a slot checks that the
 * active array is still the one it read from. The word that names the array has a version for this.
 */
@SuppressWarnings("UnusedVariable") // padding
final class ChaseLevDeque extends IndexedDeque {
  // The word for an array: a 32-bit version, its first unit in the pool, and log2 of its units.
  private static final int LOG_BITS = 6;
  static final int MOST_UNITS = 1 << (Integer.SIZE - LOG_BITS);

  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

  /** The owner's copy of {@code bottom}, which nobody else writes. */
  private long ownBottom;

  /** The {@code top} that the owner last saw. It spares a push reading the real one. */
  private long knownTop;

  /** The owner's copy of the active array's word, and what follows from it. */
  private long ownArray;

  private long slotsAt;
  private long capacity;
  private long shrinkBelow;

  private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  private final Memory memory;
  private final BufferPool pool;
  private final long poolAt;
  private final long unit;
  private final boolean shrinks;
  private final long topAt;
  private final long arrayAt;
  private final long bottomAt;

  /** The unit that this deque keeps as its smallest array, so that it can always shrink. */
  private final int home;

  ChaseLevDeque(ChaseLevGroup.Shared shared, int index) {
    this.memory = shared.memory();
    this.pool = shared.pool();
    this.poolAt = shared.poolAt();
    this.unit = shared.unit();
    this.shrinks = shared.shrinks();
    this.topAt = (long) index * CONTROL_BYTES;
    this.arrayAt = topAt + Long.BYTES;
    this.bottomAt = topAt + Memory.CACHE_LINE;
    this.home = shared.lastUnit() - index;
  }

  /** The paper's pushBottom. */
  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    if (ownBottom - knownTop >= capacity && makeRoom(1) == 0) {
      return false;
    }
    memory.putLong(offset(ownBottom), entry);
    setBottom(ownBottom + 1);
    return true;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    checkEntries(entries, from, to);
    int count = ownBottom - knownTop + (to - from) > capacity ? makeRoom(to - from) : to - from;
    Ring.put(memory, slotsAt, capacity, ownBottom & (capacity - 1), entries, from, count);
    setBottom(ownBottom + count);
    return count;
  }

  /** Grows the array as far as is needed and possible, and returns how many entries now fit. */
  private int makeRoom(int wanted) {
    // Volatile: forbids overwriting a slot before the thief that took it has read it.
    knownTop = memory.getLongVolatile(topAt);
    long size = ownBottom - knownTop;
    for (boolean grew = true; grew && size + wanted > capacity; ) {
      grew = grow();
    }
    return (int) Math.min(wanted, capacity - size);
  }

  private void setBottom(long bottom) {
    ownBottom = bottom;
    // Release: forbids a thief seeing the new bottom but not the entries below it, or their array.
    memory.putLongRelease(bottomAt, bottom);
  }

  @Override
  long steal() {
    // Volatile: forbids pairing this top with a bottom from before the owner's pop of that entry.
    long top = memory.getLongVolatile(topAt);
    // Volatile: forbids reading an array or a slot from before the push that bottom announces.
    if (memory.getLongVolatile(bottomAt) <= top) {
      return EMPTY;
    }
    long array;
    long entry;
    do {
      // All volatile: forbids reading the slot before the array was filled, or after the check.
      array = memory.getLongVolatile(arrayAt);
      entry = memory.getLongVolatile(slotsAt(array) + (top & (capacity(array) - 1)) * Long.BYTES);
    } while (memory.getLongVolatile(arrayAt) != array);
    return memory.compareAndSetLong(topAt, top, top + 1) ? entry : LOST_RACE;
  }

  /** The paper's popBottom. */
  @Override
  public long pop() {
    long end = ownBottom;
    // Read early, so as not to wait for the fence. Only the owner writes the slots of its array.
    long last = memory.getLong(offset(end - 1));
    long entry = end > knownTop && take(end - 1) < end ? last : NO_ENTRY;
    perhapsShrink();
    return entry;
  }

  @Override
  public int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    long end = ownBottom;
    long first = end > knownTop ? take(Math.max(knownTop, end - most)) : end;
    int count = (int) (end - first);
    Ring.get(memory, slotsAt, capacity, first & (capacity - 1), into, count);
    perhapsShrink();
    return count;
  }

  /** Tries to take the entries from {@code first} on, and returns the first that the owner got. */
  private long take(long first) {
    long end = ownBottom;
    ownBottom = first;
    // Both volatile, the one fence of a pop: forbids the owner missing a steal while the next
    // thief misses this store, so that both take the same entry.
    memory.putLongVolatile(bottomAt, first);
    long top = memory.getLongVolatile(topAt);
    if (top < first) {
      knownTop = top;
      return first;
    }
    // Only the top entry is in dispute: a thief that sees a later top sees the lowered bottom too.
    boolean won = top < end && memory.compareAndSetLong(topAt, top, top + 1);
    knownTop = Math.min(top + 1, end);
    setBottom(knownTop);
    return won ? top : knownTop;
  }

  /** Doubles the array: in place if its buddy in the pool is free, or else anywhere. */
  private boolean grow() {
    int start = start(ownArray);
    int units = units(ownArray);
    if (units > 1 && pool.claim(start ^ units, units)) {
      moveTo(start & ~units, 2 * units);
      return true;
    }
    int elsewhere = pool.claimAny(2 * units);
    if (elsewhere == BufferPool.NONE) {
      return false;
    }
    moveTo(elsewhere, 2 * units);
    releaseUnlessHome(start, units);
    return true;
  }

  private void perhapsShrink() {
    if (ownBottom - knownTop < shrinkBelow) {
      shrink();
    }
  }

  /** Halves the array until it is a quarter full. In place or at home, it needs no free memory. */
  private void shrink() {
    int start = start(ownArray);
    int units = units(ownArray);
    int kept = units;
    while (kept > 1 && ownBottom - knownTop < kept * unit / 4) {
      kept /= 2;
    }
    if (kept == 1) {
      moveTo(home, 1);
      releaseUnlessHome(start, units);
      return;
    }
    moveTo(start, kept);
    for (int length = kept; length < units; length *= 2) {
      pool.release(start + length, length);
    }
  }

  /**
   * Copies the entries to another array and makes that the active one. Where the two overlap, an
   * entry either stays in its slot or goes to one that holds no entry.
   */
  private void moveTo(int start, int units) {
    long version = (ownArray >>> Integer.SIZE) + 1;
    long array =
        version << Integer.SIZE | (long) start << LOG_BITS | Integer.numberOfTrailingZeros(units);
    long newSlotsAt = slotsAt(array);
    long newCapacity = capacity(array);
    // As the fence below, for a thief of the deque that had the new array before this one.
    memory.releaseFence();
    for (long i = knownTop, end = ownBottom; i < end; i++) {
      memory.putLong(newSlotsAt + (i & (newCapacity - 1)) * Long.BYTES, memory.getLong(offset(i)));
    }
    // Release: forbids a thief finding the new array but not the entries in it.
    memory.putLongRelease(arrayAt, array);
    // Forbids a thief seeing a slot of the old array reused, and yet passing its check.
    memory.releaseFence();
    ownArray = array;
    slotsAt = newSlotsAt;
    capacity = newCapacity;
    shrinkBelow = shrinks && units > 1 ? newCapacity / 4 : 0;
  }

  private void releaseUnlessHome(int start, int units) {
    if (units > 1) {
      pool.release(start, units);
    }
  }

  @Override
  public long size() {
    // Bottom first, so that between resets the guess never exceeds a size that the deque has had.
    long bottom = memory.getLongVolatile(bottomAt);
    return Math.max(0, bottom - memory.getLong(topAt));
  }

  @Override
  void reset() {
    memory.putLong(topAt, 0);
    knownTop = 0;
    setBottom(0);
    releaseUnlessHome(start(ownArray), units(ownArray));
    moveTo(home, 1);
  }

  private long offset(long index) {
    return slotsAt + (index & (capacity - 1)) * Long.BYTES;
  }

  private long slotsAt(long array) {
    return poolAt + start(array) * unit * Long.BYTES;
  }

  private long capacity(long array) {
    return units(array) * unit;
  }

  private static int start(long array) {
    return (int) array >>> LOG_BITS;
  }

  private static int units(long array) {
    return 1 << (array & ((1 << LOG_BITS) - 1));
  }
}
