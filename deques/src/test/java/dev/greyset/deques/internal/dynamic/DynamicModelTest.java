package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Random operations on deques that share a small pool, against {@link ArrayDeque}s. */
class DynamicModelTest {
  private final List<ArrayDeque<Long>> models = new ArrayList<>();
  private long nextEntry;

  @Property(tries = 400, seed = "2005")
  void behavesAsADequeAndLosesNoNode(
      @ForAll boolean wide,
      @ForAll boolean reset,
      @ForAll boolean base,
      @ForAll @IntRange(min = 1, max = 4) int nodeShift,
      @ForAll @IntRange(min = 1, max = 3) int groupNodes,
      @ForAll @IntRange(min = 1, max = 3) int deques,
      @ForAll @IntRange(max = 40) int spareNodes,
      @ForAll long seed) {
    int node = 1 << nodeShift;
    long budget = (2L * deques + spareNodes) * (8 * node + 16) * (base ? 2 : 1);
    Spec options =
        Spec.parse(
            "dynamic:node=%d,group=%d,reset=%b,base=%d%%"
                .formatted(node, groupNodes, reset, base ? 50 : 0));
    GroupSize size = GroupSize.forWorkers(deques).withBudget(budget);
    Random random = new Random(seed);
    Memory.Allocator dirty = bytes -> filledWithNoise(bytes, random);
    models.clear();
    for (int i = 0; i < deques; i++) {
      models.add(new ArrayDeque<>());
    }
    try (DynamicGroup group =
        wide
            ? DynamicGroup.wide(size, options, dirty)
            : DynamicGroup.narrow(size, options, dirty)) {
      for (int step = 0; step < 400; step++) {
        int deque = random.nextInt(deques);
        step(group, deque, random, 3 * node);
        assertThat(group.owner(deque).size()).isEqualTo(models.get(deque).size());
        assertThat(group.estimateSize(deque)).isEqualTo(models.get(deque).size());
        group.auditNodes();
      }
      assertThat(group.peakBytes()).isLessThanOrEqualTo(budget);
      for (int deque = 0; deque < deques; deque++) {
        while (!models.get(deque).isEmpty()) {
          pop(group.owner(deque), models.get(deque));
        }
      }
      assertThat(group.auditNodes()).isZero();
    }
  }

  @Example
  void aRunEndsWithTopsNodeAndIsOneEntryInBottoms() {
    try (DynamicGroup group =
        DynamicGroup.narrow(
            GroupSize.forWorkers(1).withBudget(1024),
            Spec.parse("dynamic:node=8"),
            ArrayMemory::new)) {
      group.owner(0).pushAll(LongStream.range(0, 20).toArray(), 0, 20);
      List<Long> left = new ArrayList<>();
      for (int most : new int[] {3, 100, 100, 100}) {
        group.thief(0).stealSome(0, most, entry -> {});
        left.add(group.owner(0).size());
      }
      assertThat(left).containsExactly(17L, 12L, 4L, 3L);
    }
  }

  private static Memory filledWithNoise(long bytes, Random random) {
    Memory memory = new ArrayMemory(bytes);
    for (long offset = 0; offset < bytes; offset += Long.BYTES) {
      memory.putLong(offset, random.nextLong());
    }
    return memory;
  }

  private void step(DynamicGroup group, int deque, Random random, int longestRun) {
    DequeOwner owner = group.owner(deque);
    ArrayDeque<Long> model = models.get(deque);
    int run = 1 + random.nextInt(longestRun);
    switch (random.nextInt(8)) {
      case 0, 1 -> accept(model, 1, owner.push(nextEntry) ? 1 : 0);
      case 2 -> {
        long[] entries = LongStream.range(nextEntry - 1, nextEntry + run + 1).toArray();
        accept(model, run, owner.pushAll(entries, 1, 1 + run));
      }
      case 3 -> pop(owner, model);
      case 4 -> popSome(owner, model, run);
      case 5 -> {
        for (int i = 0; i <= run / 2; i++) {
          steal(group.thief(random.nextInt(models.size())), deque, model);
        }
      }
      case 6 ->
          group
              .thief(0)
              .stealSome(deque, run, entry -> assertThat(entry).isEqualTo(model.removeFirst()));
      default -> {
        if (random.nextInt(40) == 0) {
          group.reset();
          models.forEach(ArrayDeque::clear);
        }
      }
    }
  }

  private void accept(ArrayDeque<Long> model, int offered, int pushed) {
    assertThat(pushed)
        .as("an empty deque takes a push")
        .isBetween(model.isEmpty() ? 1 : 0, offered);
    for (int i = 0; i < pushed; i++) {
      model.addLast(nextEntry++);
    }
  }

  private static void pop(DequeOwner owner, ArrayDeque<Long> model) {
    assertThat(owner.pop()).isEqualTo(model.isEmpty() ? DequeOwner.NO_ENTRY : model.removeLast());
  }

  private static void popSome(DequeOwner owner, ArrayDeque<Long> model, int most) {
    long[] expected = new long[Math.min(most, model.size())];
    for (int i = expected.length - 1; i >= 0; i--) {
      expected[i] = model.removeLast();
    }
    long[] into = new long[most];
    int count = owner.popSome(into, most);
    assertThat(Arrays.copyOf(into, count)).isEqualTo(expected);
  }

  private static void steal(DequeThief thief, int victim, ArrayDeque<Long> model) {
    assertThat(thief.steal(victim)).isEqualTo(model.isEmpty() ? Steal.EMPTY : Steal.TAKEN);
    if (!model.isEmpty()) {
      assertThat(thief.stolen()).isEqualTo(model.removeFirst());
    }
  }
}
