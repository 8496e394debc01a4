package dev.greyset.deques.testing;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.stream.LongStream;

/** Drives an empty deque from one thread, comparing every step with the JDK's deque. */
final class CheckedDeque {
  private final DequeGroup group;
  private final int index;
  private final DequeOwner owner;
  private final DequeThief thief;
  private final boolean hidesEntries;
  private final long budget;
  private final Deque<Long> expected = new ArrayDeque<>();
  private long next;

  CheckedDeque(DequeGroup group, int index, boolean hidesEntries, long budget) {
    this.group = group;
    this.index = index;
    this.owner = group.owner(index);
    this.thief = group.thief(0);
    this.hidesEntries = hidesEntries;
    this.budget = budget;
    this.next = (long) index << 40;
  }

  int size() {
    return expected.size();
  }

  boolean push() {
    boolean accepted = owner.push(++next);
    if (accepted) {
      expected.addLast(next);
    }
    checkSizes();
    return accepted;
  }

  int pushAll(int count) {
    long[] entries = LongStream.rangeClosed(next, next + count).toArray();
    next += count;
    int pushed = owner.pushAll(entries, 1, entries.length);
    for (int i = 1; i <= pushed; i++) {
      expected.addLast(entries[i]);
    }
    checkSizes();
    return pushed;
  }

  /** Pushes until the deque refuses, and returns its size. */
  long fill() {
    while (push()) {
      assertTrue(size() <= budget / Long.BYTES, "more entries than the budget has room for");
    }
    return size();
  }

  void pop() {
    assertEquals(expected.isEmpty() ? NO_ENTRY : expected.removeLast(), owner.pop(), "pop");
    checkSizes();
  }

  void popSome(int most) {
    long[] into = new long[most + 1];
    into[most] = NO_ENTRY;
    int count = owner.popSome(into, most);
    assertEquals(expected.isEmpty(), count == 0, "popSome returns 0 only from an empty deque");
    assertTrue(count <= most && into[most] == NO_ENTRY, "popSome went past its limit");
    for (int i = count - 1; i >= 0; i--) {
      assertEquals(expected.pollLast(), into[i], "popSome");
    }
    checkSizes();
  }

  void popAll() {
    while (size() > 0) {
      pop();
    }
    pop();
  }

  void steal() {
    Steal result = thief.steal(index);
    if (result == Steal.EMPTY && hidesEntries && size() > 0) {
      assertTrue(owner.push(owner.pop()), "no room for the entry just popped");
      result = thief.steal(index);
    }
    assertEquals(expected.isEmpty() ? Steal.EMPTY : Steal.TAKEN, result, "a steal with no rival");
    if (result == Steal.TAKEN) {
      assertEquals(expected.removeFirst(), thief.stolen(), "stolen");
    }
    checkSizes();
  }

  void stealSome(int most) {
    int before = size();
    Steal result =
        thief.stealSome(index, most, entry -> assertEquals(expected.pollFirst(), entry, "stolen"));
    int taken = before - size();
    assertEquals(taken > 0 ? Steal.TAKEN : Steal.EMPTY, result, "stealSome with no rival");
    assertTrue(taken <= most, "stealSome went past its limit");
    assertTrue(taken > 0 || before == 0 || hidesEntries, "stealSome took nothing");
    checkSizes();
  }

  void stealAll() {
    while (size() > 0) {
      steal();
    }
    steal();
  }

  /** Alternates spells of growth and of decline, so as to meet both the full and the empty edge. */
  void runAtRandom(long seed, int steps) {
    Random random = new Random(seed);
    for (int step = 0; step < steps; step++) {
      boolean adding = random.nextInt(10) < (step / 250 % 3 == 0 ? 7 : 3);
      int batch = 1 + random.nextInt(random.nextBoolean() ? 4 : 300);
      switch (adding ? random.nextInt(3) : 3 + random.nextInt(4)) {
        case 0, 1 -> push();
        case 2 -> pushAll(batch);
        case 3 -> pop();
        case 4 -> popSome(batch);
        case 5 -> stealSome(batch);
        default -> steal();
      }
    }
    popAll();
  }

  private void checkSizes() {
    assertEquals(size(), owner.size(), "size");
    assertEquals(size(), group.estimateSize(index), "estimateSize at rest");
    long peak = group.peakBytes();
    assertTrue(peak >= (long) size() * Long.BYTES, "peakBytes is less than the entries need");
    assertTrue(peak <= budget, "peakBytes exceeds the budget");
  }
}
