package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The nodes and groups that a budget gets when the user names none. */
class GrainTest {
  private static final long[] STEPS = {384, 960, 2880, 19_584, 125_664};

  private static DequeGroup create(String kind, int workers, long budget) {
    return DequeKinds.create(kind, GroupSize.forWorkers(workers).withBudget(budget));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamic            | 64     | node=2,group=1",
        "dynamic            | 383    | node=2,group=1",
        "dynamic            | 385    | node=4,group=1",
        "dynamic-wide       | 512    | node=4,group=1",
        "dynamic            | 959    | node=4,group=1",
        "dynamic            | 961    | node=8,group=1",
        "dynamic            | 2879   | node=8,group=1",
        "dynamic            | 2881   | node=16,group=1",
        "dynamic            | 19583  | node=16,group=1",
        "dynamic            | 19585  | node=32,group=2",
        "dynamic            | 125663 | node=32,group=2",
        "dynamic            | 125665 | node=64,group=4",
        "dynamic:reset=true | 512    | node=4,group=1",
        "dynamic:base=75%   | 2048   | node=4,group=1",
        "dynamic:base=1%    | 5000   | node=4,group=1",
        "dynamic:node=8     | 2048   | ''",
        "dynamic:group=2    | 2048   | ''",
        "abp                | 2048   | ''"
      })
  void theChoiceFollowsTheBudgetOfOneDeque(String kind, long bytesEach, String chosen) {
    try (DequeGroup group = create(kind, 64, 64 * bytesEach)) {
      assertThat(group.chosenOptions()).isEqualTo(chosen);
    }
  }

  @Test
  void withoutABudgetEvenTheLargestGroupGetsTheDefault() {
    Layout layout = new Layout(GroupSize.forWorkers(1024), Spec.parse("dynamic"), false);
    assertThat(layout.chosenOptions).isEqualTo("node=64,group=4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 64, 256})
  @Tag("thorough")
  void moreBudgetNeverLeavesLessRoomBesideDequesThatWithholdAllTheyCan(int workers) {
    long before = Long.MIN_VALUE;
    for (long bytesEach = 64; bytesEach < 1 << 17; bytesEach++) {
      GroupSize size = GroupSize.forWorkers(workers).withBudget(workers * bytesEach);
      Layout layout = new Layout(size, Spec.parse("dynamic"), false);
      long idle = 2 + (2 + 2L * layout.groupNodes) * (workers - 1);
      long room = (layout.poolNodes - idle) * layout.nodeCells;
      if (room < before) {
        throw new AssertionError("room falls from %d to %d at %s".formatted(before, room, size));
      }
      before = room;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16})
  void moreBudgetNeverLetsADequeHoldLess(int workers) {
    TreeSet<Long> budgets = new TreeSet<>();
    LongStream.range(64, 200).forEach(bytesEach -> budgets.add(workers * bytesEach));
    for (long step : STEPS) {
      LongStream.rangeClosed(-2, 2).forEach(by -> budgets.add(workers * step + by));
    }
    assertThat(budgets.stream().map(budget -> capacity(workers, budget)).toList()).isSorted();
  }

  private static long capacity(int workers, long budget) {
    try (DequeGroup group = create("dynamic", workers, budget)) {
      DequeOwner owner = group.owner(0);
      while (owner.push(1)) {}
      return owner.size();
    }
  }
}
