package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DynamicKind;
import dev.greyset.deques.DynamicWideKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.Pooled;
import dev.greyset.deques.internal.memory.ArrayMemory;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a budget buys, and which budgets and options are refused. */
class DynamicMemoryTest {
  private static final long NODE_BYTES = 64 * 8 + 16;

  private static DequeGroup create(String text, GroupSize size) {
    Spec spec = Spec.parse(text);
    DequeKind kind = spec.name().equals("dynamic") ? new DynamicKind() : new DynamicWideKind();
    return kind.create(size, spec);
  }

  private static long fill(DequeOwner owner) {
    long count = 0;
    while (owner.push(count)) {
      count++;
    }
    return count;
  }

  private static void stealAll(DequeGroup group, int thief, int victim) {
    while (group.thief(thief).steal(victim) == Steal.TAKEN) {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamic", "dynamic-wide"})
  void eachOfEightDequesInTurnHoldsNineTenthsOfOneMebibyte(String kind) {
    try (DequeGroup group = create(kind, GroupSize.forWorkers(8).withBudget(1 << 20))) {
      for (int turn = 0; turn < 24; turn++) {
        DequeOwner owner = group.owner(turn % 8);
        assertThat(fill(owner)).isGreaterThanOrEqualTo(131_072 * 9 / 10 + 1);
        if (turn % 3 == 2) {
          stealAll(group, (turn + 1) % 8, turn % 8);
        }
        while (owner.pop() != DequeOwner.NO_ENTRY) {}
        assertThat(((Pooled) group).auditNodes()).isZero();
      }
      assertThat(group.peakBytes()).isBetween((1 << 20) - NODE_BYTES, 1L << 20);
    }
  }

  @Test
  void thePoolGrowsAGroupAtATimeAndRemembersItsPeak() {
    try (DequeGroup group = create("dynamic:group=3", GroupSize.forWorkers(2))) {
      assertThat(group.peakBytes()).isEqualTo(4 * NODE_BYTES);
      group.owner(0).pushAll(new long[4 * 64], 0, 4 * 64);
      assertThat(((Pooled) group).auditNodes()).isEqualTo(4);
      stealAll(group, 1, 0);
      assertThat(group.peakBytes()).isEqualTo(10 * NODE_BYTES);
      group.owner(1).pushAll(new long[4 * 64], 0, 4 * 64);
      assertThat(group.peakBytes()).as("after reusing stolen nodes").isEqualTo(10 * NODE_BYTES);
      group.reset();
      assertThat(group.peakBytes()).isEqualTo(4 * NODE_BYTES);
    }
  }

  @Test
  void aBaseArrayIsFilledFirstAndAgainOnceThievesHaveFreedIt() {
    try (DequeGroup group =
        create("dynamic:node=64,base=75%", GroupSize.forWorkers(2).withBudget(1 << 16))) {
      int baseCells = 47 * 64;
      long idle = 2 * (baseCells * 8L + 16) + 2 * NODE_BYTES;
      long[] entries = new long[baseCells + 64];
      group.owner(0).pushAll(entries, 0, baseCells - 1);
      assertThat(group.peakBytes()).isEqualTo(idle);
      group.owner(0).pushAll(entries, 0, 65);
      stealAll(group, 1, 0);
      assertThat(group.owner(0).pushAll(entries, 0, baseCells)).isEqualTo(baseCells);
      assertThat(group.peakBytes()).isEqualTo(idle + 4 * NODE_BYTES);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 10", "true, 2"})
  void resetOnEmptyKeepsATrickleOfStealsInOneNode(boolean reset, int nodes) {
    try (DequeGroup group = create("dynamic:group=8,reset=" + reset, GroupSize.forWorkers(1))) {
      for (int i = 0; i < 1000; i++) {
        group.owner(0).push(i);
        stealAll(group, 0, 0);
        assertThat(group.owner(0).pop()).isEqualTo(DequeOwner.NO_ENTRY);
      }
      assertThat(group.peakBytes()).isEqualTo(nodes * NODE_BYTES);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 31",
    "1, 30",
    "2, 30",
    "3, 29",
    "6, 29",
    "7, 28",
    "254, 24",
    "256, 23",
    "1024, 21"
  })
  void theTagTakesNoMoreBitsThanThievesPlusTwoValuesNeed(int thieves, int offsetBits) {
    long most = 8L << offsetBits;
    GroupSize size = new GroupSize(1, thieves, OptionalLong.empty());
    Layout largest = new Layout(size.withBudget(most), Spec.parse("dynamic"), false);
    assertThat(largest.offsetBits).isEqualTo(offsetBits);
    assertThat((long) largest.cells()).isBetween(most / 9, most / 8 - 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> create("dynamic", size.withBudget(most + 1)))
        .withMessageContaining((most >> 20) + "M");
  }

  @Test
  void theLargestOffsetsAndTagsDoNotCollide() {
    try (DequeGroup group = create("dynamic", new GroupSize(1, 1024, OptionalLong.empty()))) {
      long count = fill(group.owner(0));
      assertThat(count).isBetween(2_000_000L, 1L << 21);
      for (long entry = 0; entry < count; entry++) {
        if (group.thief(1023).steal(0) != Steal.TAKEN || group.thief(1023).stolen() != entry) {
          throw new AssertionError("entry " + entry + " was not stolen in its turn");
        }
      }
      assertThat(((Pooled) group).auditNodes()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamic:node=48         | 65536       | node must be a power of two, not 48",
        "dynamic:node=1          | 65536       | node must be from 2",
        "dynamic:group=0         | 65536       | group must be from 1",
        "dynamic:reset=yes       | 65536       | reset must be",
        "dynamic:base=100%       | 65536       | base must be below 100%",
        "dynamic:nodes=4         | 65536       | unknown option 'nodes'",
        "dynamic                 | 511         | need at least 512 bytes",
        "dynamic:group=1         | 8447        | need at least 8448 bytes",
        "dynamic:base=75%        | 2047        | need at least 2048 bytes",
        "dynamic:base=25%        | 1023        | need at least 1024 bytes",
        "dynamic                 | 2147483649  | more than the 2048M that 32-bit words with 8 thieves",
        "dynamic-wide            | 17179869185 | more than the 16384M"
      })
  void impossibleRequestsGetOneLineWithTheLimit(String kind, long budget, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> create(kind, GroupSize.forWorkers(8).withBudget(budget)))
        .withMessageStartingWith(kind + ": ")
        .withMessageContaining(message)
        .withMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource({
    "dynamic, 512, 1",
    "dynamic:group=1, 8448, 63",
    "dynamic:base=75%, 2048, 1",
    "dynamic:base=25%, 1024, 1"
  })
  void theStatedMinimumIsEnough(String kind, long budget, long entries) {
    try (DequeGroup group = create(kind, GroupSize.forWorkers(8).withBudget(budget))) {
      for (int deque = 0; deque < 8; deque++) {
        assertThat(fill(group.owner(deque))).isGreaterThanOrEqualTo(entries);
      }
      assertThat(group.peakBytes()).isLessThanOrEqualTo(budget);
    }
  }

  @Test
  void theAuditNoticesALostNodeAndARepeatedOne() {
    GroupSize size = GroupSize.forWorkers(1).withBudget(4096);
    Spec options = Spec.parse("dynamic:group=1");
    Layout layout = new Layout(size, options, false);
    ArrayMemory memory = new ArrayMemory(layout.blockBytes());
    DynamicGroup group = DynamicGroup.narrow(size, options, bytes -> memory);
    NodePool pool = new Region(layout, bytes -> memory).pool;

    int node = pool.takeGroup();
    assertThatIllegalStateException()
        .isThrownBy(group::auditNodes)
        .withMessageContaining("neither");
    pool.giveGroup(node);
    assertThat(group.auditNodes()).isZero();
    pool.giveGroup(node);
    assertThatIllegalStateException()
        .isThrownBy(group::auditNodes)
        .withMessageContaining("two places");
  }
}
