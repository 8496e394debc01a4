package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * The split deque of Lace, by van Dijk and van de Pol. Line numbers are those of figure 10 in van
 * Ede's study of its correctness.
 *
 * <p>Slots below {@code tail} are stolen, those up to {@code split} are shared, and those up to
 * {@code head} are private. The owner works in the private part with no fence. A thief that finds
 * nothing shared sets {@code movesplit}, and the owner's next operation shares half of the rest.
 *
 * <p>Lace keeps a stolen slot until its task is joined. Without joins, slots are reused, and so:
 *
 * <ul>
 *   <li>A thief reads its entry before the CAS.
 *   <li>The word (tail, split) holds tickets: a slot's index plus {@code base}, modulo
 *       2<sup>32</sup>. When the deque runs empty the indices return to 0 but the tickets go on, so
 *       the tail never goes back. It also advances whenever the entry at the tail leaves the shared
 *       part, so a CAS that succeeds has read the right entry.
 *   <li>There is no {@code allstolen} flag. What remains of it, that the next push is shared at
 *       once, is a pending {@code movesplit}.
 * </ul>
 */
@SuppressWarnings("UnusedVariable") // padding
final class LaceDeque extends IndexedDeque {
  /** Just below the wrap-around of the tickets, so that every run goes through it. */
  private static final int FIRST_TICKET = -2;

  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

  /** Written by the owner alone. Others read it only to guess the size. */
  private long head;

  /** The paper's {@code o_split}, as an index. */
  private long ownSplit;

  private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  private final Memory memory;
  private final long tailSplitAt;
  private final long splitAt;
  private final long baseAt;
  private final long moveSplitAt;
  private final long slotsAt;
  private final int capacity;

  LaceDeque(Memory memory, long start, int capacity) {
    this.memory = memory;
    this.tailSplitAt = start;
    this.splitAt = start + (ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : Integer.BYTES);
    this.baseAt = start + Long.BYTES;
    this.moveSplitAt = start + Memory.CACHE_LINE;
    this.slotsAt = start + CONTROL_BYTES;
    this.capacity = capacity;
  }

  @Override
  long steal() {
    // Volatile: forbids reading the base or the slot before the owner's store that shared it.
    long seen = memory.getLongVolatile(tailSplitAt); // 3
    if (split(seen) - tail(seen) <= 0) { // 4
      if (!isSplitRequested()) { // 8
        memory.putInt(moveSplitAt, 1);
      }
      return EMPTY; // 9
    }
    int index = index(tail(seen));
    if (index < 0 || index >= capacity) {
      return LOST_RACE; // The base is newer than the tail.
    }
    long entry = memory.getLong(slot(index));
    // The CAS forbids the read of the slot from sinking below it, where the owner may reuse it.
    return memory.compareAndSetLong(tailSplitAt, seen, word(tail(seen) + 1, split(seen))) // 5
        ? entry // 6
        : LOST_RACE; // 7
  }

  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    boolean fits = head < capacity || restartIfEmpty(); // 11
    if (fits) {
      memory.putLong(slot(head), entry); // 12
      head++; // 13
    }
    shareIfRequested(); // 14 to 20
    return fits;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    checkEntries(entries, from, to);
    int count = 0;
    if (head < capacity || restartIfEmpty()) {
      count = (int) Math.min(to - from, capacity - head);
      memory.putLongs(slot(head), entries, from, count);
      head += count;
    }
    shareIfRequested();
    return count;
  }

  /** At the end of the array, a deque whose entries have all been stolen starts again at 0. */
  private boolean restartIfEmpty() {
    return size() == 0 && !shrinkShared();
  }

  @Override
  public long pop() {
    if (!hasPrivateEntry()) { // 43 to 47
      return NO_ENTRY;
    }
    long entry = memory.getLong(slot(--head)); // 48
    shareIfRequested(); // 49
    return entry; // 50
  }

  @Override
  public int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    if (!hasPrivateEntry()) {
      return 0;
    }
    // Share first, all but one entry at most: a batch could leave nothing for the waiting thief.
    if (isSplitRequested()) {
      growShared(head - 1);
    }
    int count = (int) Math.min(most, head - ownSplit);
    head -= count;
    memory.getLongs(slot(head), into, 0, count);
    return count;
  }

  private boolean hasPrivateEntry() {
    return head > ownSplit || (head > 0 && shrinkShared());
  }

  /** Plain: the request is only a hint, and no data passes through it. */
  private boolean isSplitRequested() {
    return memory.getInt(moveSplitAt) != 0;
  }

  private void shareIfRequested() {
    if (isSplitRequested()) {
      growShared(head);
    }
  }

  /** Shares half of the private entries below {@code end}. If there are none the request stands. */
  private void growShared(long end) {
    if (end > ownSplit) {
      ownSplit = (ownSplit + end + 1) / 2; // 22, 24
      // Release: forbids a thief seeing the new split but not the entries below it, or the base.
      memory.putIntRelease(splitAt, ticket(ownSplit)); // 23
      memory.putInt(moveSplitAt, 0); // 25
    }
  }

  /** Takes back half of the shared entries. Returns false, unlike the paper, if there are none. */
  private boolean shrinkShared() {
    long s = ownSplit;
    // Volatile: forbids reusing a stolen slot before its thief has read it.
    long t = index(tail(memory.getLongVolatile(tailSplitAt))); // 27
    long newS = (t + s) / 2; // 29
    if (t != s) { // 28
      // Both volatile, the only fence: forbids the owner missing a steal that missed the new split.
      memory.putIntVolatile(splitAt, ticket(newS)); // 30, 31
      t = index(tail(memory.getLongVolatile(tailSplitAt))); // 32
    }
    if (s - t <= 1) { // 33
      return restart(s - t == 1);
    }
    // The paper has t > new_s. At t == new_s the entry at the tail would turn private, and could be
    // replaced and shared again under the same (tail, split).
    if (t >= newS) { // 34
      newS = (t + s) / 2; // 35
      // Release: as in growShared.
      memory.putIntRelease(splitAt, ticket(newS)); // 36
    }
    ownSplit = newS; // 37, which the figure misplaces inside the if
    return true; // 38
  }

  /**
   * Returns the indices to 0, with the last entry, if there is one, private in slot 0. No thief's
   * CAS can succeed meanwhile, because the split is at or below the tail.
   */
  private boolean restart(boolean hasLastEntry) {
    int next = ticket(ownSplit);
    // Atomic, so that no thief pairs a new split with the old tail. The ordering is not needed.
    memory.putLongRelease(tailSplitAt, word(next, next));
    memory.putInt(baseAt, next);
    if (hasLastEntry) {
      memory.putLong(slot(0), memory.getLong(slot(ownSplit - 1)));
    } else {
      memory.putInt(moveSplitAt, 1); // 39, 40
    }
    ownSplit = 0;
    head = hasLastEntry ? 1 : 0;
    return hasLastEntry;
  }

  @Override
  public long size() {
    // Volatile: forbids a caller that polls from reading the head only once.
    long tail = index(tail(memory.getLongVolatile(tailSplitAt)));
    return Math.max(0, head - Math.max(0, tail));
  }

  /** The invariant of figure 2. It holds between any two steps of any threads. */
  boolean isWithinBounds() {
    long seen = memory.getLongVolatile(tailSplitAt);
    long tail = index(tail(seen));
    long split = index(split(seen));
    return Math.min(tail, split) >= 0 && Math.max(tail, split) <= head && head <= capacity;
  }

  @Override
  void reset() {
    memory.putInt(baseAt, FIRST_TICKET);
    ownSplit = 0;
    restart(false);
  }

  private int ticket(long index) {
    return memory.getInt(baseAt) + (int) index;
  }

  private int index(int ticket) {
    return ticket - memory.getInt(baseAt);
  }

  private long slot(long index) {
    return slotsAt + index * Long.BYTES;
  }

  private static long word(int tail, int split) {
    return (long) tail << Integer.SIZE | Integer.toUnsignedLong(split);
  }

  private static int tail(long word) {
    return (int) (word >>> Integer.SIZE);
  }

  private static int split(long word) {
    return (int) word;
  }
}
