package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.Memory;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * Preempts operations at random accesses, for dozens of other operations at a time. That reaches
 * what a model checker's short histories cannot: tags that wrap, and nodes that pass through the
 * pool and another deque, while an operation sleeps.
 */
class PreemptionTest {
  private static final int THIEVES = 2;

  private final BitSet inDeques = new BitSet();
  private InterruptedMemory memory;
  private DynamicGroup group;
  private SplittableRandom random;
  private boolean[] busy;
  private int deques;
  private int longestSteal;
  private int nextEntry;
  private int operationsLeft;

  @Property(tries = 600, seed = "57")
  void everyEntryIsDeliveredOnceAndEveryNodeComesBack(
      @ForAll boolean wide,
      @ForAll boolean reset,
      @ForAll boolean base,
      @ForAll @IntRange(min = 1, max = 2) int nodeShift,
      @ForAll @IntRange(min = 1, max = 2) int deques,
      @ForAll @IntRange(max = 8) int spareNodes,
      @ForAll long seed) {
    int node = 1 << nodeShift;
    long budget = (2L * deques + spareNodes) * (8 * node + 16) * (base ? 2 : 1);
    GroupSize size = new GroupSize(deques, THIEVES, OptionalLong.of(budget));
    Spec options =
        Spec.parse(
            "dynamic:node=%d,group=1,reset=%b,base=%d%%".formatted(node, reset, base ? 50 : 0));
    Memory.Allocator allocator = bytes -> memory = new InterruptedMemory(bytes);
    group =
        wide
            ? DynamicGroup.wide(size, options, allocator)
            : DynamicGroup.narrow(size, options, allocator);
    this.deques = deques;
    random = new SplittableRandom(seed);
    longestSteal = random.nextBoolean() ? 1 : node;
    busy = new boolean[deques + THIEVES];
    inDeques.clear();
    nextEntry = 0;
    operationsLeft = 20_000;

    memory.beforeEveryAccess(this::perhapsPreempt);
    while (operationsLeft > 0) {
      runOneOperation();
    }

    for (int deque = 0; deque < deques; deque++) {
      for (long entry; (entry = group.owner(deque).pop()) != DequeOwner.NO_ENTRY; ) {
        delivered(entry);
      }
    }
    assertThat(inDeques.stream()).as("lost entries").isEmpty();
    assertThat(group.auditNodes()).isZero();
  }

  private void perhapsPreempt() {
    if (random.nextInt(8) == 0) {
      for (int n = 1 << random.nextInt(7); n > 0 && operationsLeft > 0 && anyIdle(); n--) {
        runOneOperation();
      }
    }
  }

  private boolean anyIdle() {
    for (boolean handle : busy) {
      if (!handle) {
        return true;
      }
    }
    return false;
  }

  private void runOneOperation() {
    int handle = random.nextInt(busy.length);
    if (busy[handle]) {
      return;
    }
    operationsLeft--;
    busy[handle] = true;
    if (handle < deques) {
      runOwner(group.owner(handle));
    } else {
      int most = 1 + random.nextInt(longestSteal);
      group.thief(handle - deques).stealSome(random.nextInt(deques), most, this::delivered);
    }
    busy[handle] = false;
  }

  private void runOwner(DequeOwner owner) {
    int run = 1 + random.nextInt(6);
    switch (random.nextInt(8)) {
      case 0, 1, 2 -> {
        int entry = offer(1);
        inDeques.clear(entry + (owner.push(entry) ? 1 : 0), entry + 1);
      }
      case 3 -> {
        int first = offer(run);
        int pushed = owner.pushAll(LongStream.range(first, first + run).toArray(), 0, run);
        inDeques.clear(first + pushed, first + run);
      }
      case 4, 5 -> {
        long entry = owner.pop();
        if (entry != DequeOwner.NO_ENTRY) {
          delivered(entry);
        }
      }
      case 6 -> {
        long[] into = new long[run];
        for (int i = owner.popSome(into, run) - 1; i >= 0; i--) {
          delivered(into[i]);
        }
      }
      default -> {
        // Only steals can happen meanwhile, so the count can only fall.
        long before = owner.size();
        assertThat(owner.size()).isBetween(0L, before);
      }
    }
  }

  private int offer(int count) {
    inDeques.set(nextEntry, nextEntry + count);
    nextEntry += count;
    return nextEntry - count;
  }

  private void delivered(long entry) {
    if (!inDeques.get((int) entry)) {
      throw new AssertionError(entry + " was delivered twice, or after being refused");
    }
    inDeques.clear((int) entry);
  }
}
