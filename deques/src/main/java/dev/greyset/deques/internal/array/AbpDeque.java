package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;

/**
 * The deque of Arora, Blumofe and Plaxton. Line numbers are those of figure 2 in Blumofe, Plaxton
 * and Ray, "Verification of a Concurrent Deque Implementation" (1999).
 *
 * <p>The entries are {@code deq[age.top]} to {@code deq[bot - 1]}. Both indices return to 0 only
 * when the owner finds the deque empty, so until then a stolen entry's slot is lost.
 */
@SuppressWarnings("UnusedVariable") // padding
final class AbpDeque extends IndexedDeque {
  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

  /** The owner's copy of {@code bot}, which nobody else writes. */
  private long ownBot;

  private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  private final Memory memory;
  private final long ageAt;
  private final long botAt;
  private final long deqAt;
  private final int capacity;

  AbpDeque(Memory memory, long start, int capacity) {
    this.memory = memory;
    this.ageAt = start;
    this.botAt = start + Memory.CACHE_LINE;
    this.deqAt = start + CONTROL_BYTES;
    this.capacity = capacity;
  }

  /** The paper's pushBottom. */
  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    if (ownBot >= capacity && !restartIfEmpty()) {
      return false;
    }
    long localBot = ownBot; // 1
    memory.putLong(slot(localBot), entry); // 2
    raiseBot(localBot + 1); // 3, 4
    return true;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    checkEntries(entries, from, to);
    if (ownBot >= capacity && !restartIfEmpty()) {
      return 0;
    }
    long localBot = ownBot;
    int count = (int) Math.min(to - from, capacity - localBot);
    memory.putLongs(slot(localBot), entries, from, count);
    raiseBot(localBot + count);
    return count;
  }

  /** The paper's array has no end. At the end of this one, an empty deque starts again at 0. */
  private boolean restartIfEmpty() {
    return size() == 0 && pop() == NO_ENTRY;
  }

  /** The paper's popTop. */
  @Override
  long steal() {
    // Volatile: forbids pairing this age with a bot from before the owner's pop of that entry.
    long oldAge = memory.getLongVolatile(ageAt); // 1
    // Volatile: forbids reading the slot before the push that bot announces.
    long localBot = memory.getLongVolatile(botAt); // 2
    if (localBot <= Age.top(oldAge)) { // 3
      return EMPTY; // 4
    }
    long item = memory.getLong(slot(Age.top(oldAge))); // 5
    // The CAS forbids line 5 from sinking below it, where the owner may reuse the slot.
    return memory.compareAndSetLong(ageAt, oldAge, oldAge + 1) ? item : LOST_RACE; // 6 to 11
  }

  /** The paper's popBottom. */
  @Override
  public long pop() {
    long localBot = ownBot; // 1
    if (localBot == 0) { // 2
      return NO_ENTRY; // 3
    }
    localBot--; // 4
    // Line 6 comes early, so as not to wait for the fence. Only the owner writes slots.
    long item = memory.getLong(slot(localBot));
    long oldAge = lowerBot(localBot); // 5, 7
    if (localBot > Age.top(oldAge)) { // 8
      return item; // 9
    }
    return restart(oldAge, localBot == Age.top(oldAge)) ? item : NO_ENTRY; // 10 to 18
  }

  /**
   * A popBottom that lowers {@code bot} by many. If that reaches the top, only the top entry is in
   * dispute: a thief that sees a later {@code age} also sees the lowered {@code bot}.
   */
  @Override
  public int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    long end = ownBot;
    if (end == 0) {
      return 0;
    }
    long first = Math.max(0, end - most);
    long oldAge = lowerBot(first);
    long top = Age.top(oldAge);
    if (first <= top) {
      first = restart(oldAge, top < end) ? top : Math.min(top + 1, end);
    }
    int count = (int) (end - first);
    memory.getLongs(slot(first), into, 0, count);
    return count;
  }

  private void raiseBot(long localBot) {
    ownBot = localBot;
    // Release: forbids a thief seeing the new bot but not the entries below it.
    memory.putLongRelease(botAt, localBot);
  }

  /** Stores {@code bot}, then returns {@code age}. */
  private long lowerBot(long localBot) {
    ownBot = localBot;
    // Both volatile, the one fence of a pop: forbids the owner missing a steal while the next
    // thief misses this store, so that both take the same entry.
    memory.putLongVolatile(botAt, localBot);
    return memory.getLongVolatile(ageAt);
  }

  /** Returns both indices to 0, and tells whether the owner won the top entry, if there is one. */
  private boolean restart(long oldAge, boolean hasTopEntry) {
    ownBot = 0;
    memory.putLong(botAt, 0); // 10
    long newAge = Age.of(Age.tag(oldAge) + 1, 0); // 11, 12
    // The CAS and the release each forbid a thief pairing the new age with the bot before line 10.
    if (hasTopEntry && memory.compareAndSetLong(ageAt, oldAge, newAge)) { // 13 to 15
      return true; // 16
    }
    memory.putLongRelease(ageAt, newAge); // 17
    return false; // 18
  }

  @Override
  public long size() {
    long top = Age.top(memory.getLongVolatile(ageAt));
    return Math.max(0, memory.getLong(botAt) - top);
  }

  @Override
  void reset() {
    ownBot = 0;
    memory.putLong(botAt, 0);
    memory.putLong(ageAt, 0);
  }

  private long slot(long index) {
    return deqAt + index * Long.BYTES;
  }
}
