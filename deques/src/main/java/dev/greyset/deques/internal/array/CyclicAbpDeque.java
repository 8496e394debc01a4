package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;

/**
 * {@link AbpDeque} on a circular array, after HotSpot's task queue. The indices never return to 0.
 * The tag advances when the top wraps around and when the owner empties the deque, which are the
 * two ways for the top to come back to a value that a thief has seen.
 *
 * <p>Indices count modulo twice the capacity, where HotSpot's count modulo the capacity. A distance
 * from top to bot above the capacity then means that a pop has lowered bot past the top. That makes
 * every slot usable, and lets a pop lower bot by a whole batch.
 */
@SuppressWarnings("UnusedVariable") // padding
final class CyclicAbpDeque extends IndexedDeque {
  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

  /** The owner's copy of {@code bot}, which nobody else writes. */
  private long ownBot;

  /** The size, but for steals that the owner has not seen. It spares a push reading {@code age}. */
  private long knownSize;

  private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  private final Memory memory;
  private final long ageAt;
  private final long botAt;
  private final long deqAt;
  private final long capacity;

  CyclicAbpDeque(Memory memory, long start, int capacity) {
    this.memory = memory;
    this.capacity = capacity;
    this.ageAt = start;
    this.botAt = start + Memory.CACHE_LINE;
    this.deqAt = start + CONTROL_BYTES;
  }

  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    if (roomFor(1) == 0) {
      return false;
    }
    memory.putLong(offset(ownBot), entry);
    raiseBot(1);
    return true;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    checkEntries(entries, from, to);
    int count = roomFor(to - from);
    Ring.put(memory, deqAt, capacity, slot(ownBot), entries, from, count);
    raiseBot(count);
    return count;
  }

  /** Returns how many of {@code wanted} entries fit. */
  private int roomFor(int wanted) {
    if (knownSize + wanted <= capacity) {
      return wanted;
    }
    // Volatile: forbids overwriting a slot before the thief that took it has read it.
    knownSize = distance(Age.top(memory.getLongVolatile(ageAt)), ownBot);
    return (int) Math.min(wanted, capacity - knownSize);
  }

  private void raiseBot(int count) {
    knownSize += count;
    ownBot = forward(ownBot, count);
    // Release: forbids a thief seeing the new bot but not the entries below it.
    memory.putLongRelease(botAt, ownBot);
  }

  @Override
  long steal() {
    // Volatile: forbids pairing this age with a bot from before the owner's pop of that entry.
    long oldAge = memory.getLongVolatile(ageAt);
    long top = Age.top(oldAge);
    // Volatile: forbids reading the slot before the push that bot announces.
    if (!hasEntries(distance(top, memory.getLongVolatile(botAt)))) {
      // Against a stale top, a bot that has gone round looks empty although the deque never was.
      return memory.getLongVolatile(ageAt) == oldAge ? EMPTY : LOST_RACE;
    }
    long item = memory.getLong(offset(top));
    long newTop = forward(top, 1);
    long newAge = Age.of(Age.tag(oldAge) + (newTop == 0 ? 1 : 0), newTop);
    // The CAS forbids the read of the slot from sinking below it, where a push may overwrite it.
    return memory.compareAndSetLong(ageAt, oldAge, newAge) ? item : LOST_RACE;
  }

  @Override
  public long pop() {
    if (knownSize <= 0) {
      return NO_ENTRY;
    }
    // Read early, so as not to wait for the fence. Only the owner writes slots.
    long item = memory.getLong(offset((ownBot == 0 ? 2 * capacity : ownBot) - 1));
    return take(1) == 1 ? item : NO_ENTRY;
  }

  @Override
  public int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    if (knownSize <= 0) {
      return 0;
    }
    // Lowered by the whole capacity, the bot of an empty deque would look like that of a full one.
    int wanted = (int) Math.min(most, Math.min(knownSize, capacity - 1));
    int count = take(wanted);
    Ring.get(memory, deqAt, capacity, slot(forward(ownBot, wanted - count)), into, count);
    return count;
  }

  /** Lowers {@code bot}, and returns how many of those entries, from the newest, the owner got. */
  private int take(int wanted) {
    long oldBot = ownBot;
    long localBot = oldBot < wanted ? oldBot - wanted + 2 * capacity : oldBot - wanted;
    ownBot = localBot;
    // Both volatile, the one fence of a pop: forbids the owner missing a steal while the next
    // thief misses this store, so that both take the same entry.
    memory.putLongVolatile(botAt, localBot);
    long oldAge = memory.getLongVolatile(ageAt);
    long left = distance(Age.top(oldAge), localBot);
    if (hasEntries(left)) {
      knownSize = left;
      return wanted;
    }
    return takeTheRest(oldAge, (int) distance(Age.top(oldAge), oldBot));
  }

  /** Empties the deque. Of its {@code count} entries only the top one can still be stolen. */
  private int takeTheRest(long oldAge, int count) {
    knownSize = 0;
    long newAge = Age.of(Age.tag(oldAge) + 1, ownBot);
    if (count > 0 && memory.compareAndSetLong(ageAt, oldAge, newAge)) {
      return count;
    }
    // Release: forbids a thief pairing the new age with the bot from before this pop.
    memory.putLongRelease(ageAt, newAge);
    return Math.max(0, count - 1);
  }

  @Override
  public long size() {
    long size = distance(Age.top(memory.getLongVolatile(ageAt)), memory.getLong(botAt));
    return hasEntries(size) ? size : 0;
  }

  @Override
  void reset() {
    knownSize = 0;
    ownBot = 0;
    memory.putLong(ageAt, 0);
    memory.putLong(botAt, 0);
  }

  private boolean hasEntries(long distance) {
    return distance > 0 && distance <= capacity;
  }

  private long distance(long top, long bot) {
    return bot < top ? bot - top + 2 * capacity : bot - top;
  }

  private long forward(long index, int count) {
    long next = index + count;
    return next < 2 * capacity ? next : next - 2 * capacity;
  }

  private long slot(long index) {
    return index < capacity ? index : index - capacity;
  }

  private long offset(long index) {
    return deqAt + slot(index) * Long.BYTES;
  }
}
