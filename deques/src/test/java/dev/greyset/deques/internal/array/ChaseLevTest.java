package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greyset.deques.ChaseLevKind;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.BuiltInContract;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import dev.greyset.deques.modelcheck.StealRule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChaseLevTest extends BuiltInContract {
  private static final int MIB = 1 << 20;

  @Override
  protected DequeKind kind() {
    return new ChaseLevKind();
  }

  /** Arrays of 2, 4 and 8 slots. */
  public static class Model extends DequeModel {
    public Model() {
      super(
          ChaseLevGroup.create(size(128), Spec.parse("chase-lev:initial=2"), ArrayMemory::new),
          StealRule.SYNCHRONIZABLE);
    }
  }

  private static ModelCheck check() {
    return ModelCheck.of(Model.class)
        .classicRaces()
        .scenarios(
            "push2 steal push | push push3 | steal steal", // grows twice under a thief
            "push5 | pop4 push3 | steal steal", // shrinks, then reuses the slots
            "push5 steal steal steal | pop push2 | steal | steal");
  }

  @Test
  @Tag("lincheck")
  void survivesARaceForTheLastEntry() {
    ModelCheck.of(Model.class).briefly().run();
  }

  @Test
  @Tag("lincheck")
  @Tag("thorough")
  void isSynchronizable() {
    check().randomScenarios(2).run();
  }

  @Test
  @Tag("stress")
  @Tag("lincheck")
  void isSynchronizableInALongRun() {
    check().randomScenarios(20).interleavings(3_000).run();
  }

  @ParameterizedTest
  @CsvSource({"65536", "1048576"})
  void eachOfEightDequesInTurnGrowsToHalfTheBudget(int budget) {
    DequeGroup group = newGroup(GroupSize.forWorkers(8).withBudget(budget));
    for (int deque = 0; deque < 8; deque++) {
      assertThat(fillAndDrain(group.owner(deque))).isEqualTo(budget / 2 / Long.BYTES);
    }
  }

  @Test
  void peakCountsTheOldArrayBesideTheNew() {
    DequeGroup group = newGroup(GroupSize.forWorkers(8).withBudget(MIB));
    assertThat(group.peakBytes()).isEqualTo(MIB / 16);
    fillAndDrain(group.owner(0));
    assertThat(group.peakBytes()).as("growing in place").isEqualTo(MIB / 16 + MIB / 2);
    // A neighbour's array at the start of the pool makes every doubling a move.
    group.reset();
    group.owner(1).pushAll(new long[2048], 0, 2048);
    fillAndDrain(group.owner(0));
    assertThat(group.peakBytes()).isEqualTo(MIB / 16 + MIB / 64 + MIB / 8 + MIB / 4);
  }

  @Test
  void withoutShrinkingAnArrayIsKeptUntilReset() {
    GroupSize size = GroupSize.forWorkers(8).withBudget(MIB);
    try (DequeGroup group = kind().create(size, Spec.parse("chase-lev:shrink=false"))) {
      int first = fillAndDrain(group.owner(0));
      assertThat(fillAndDrain(group.owner(1))).isEqualTo(first / 2);
      group.reset();
      assertThat(fillAndDrain(group.owner(1))).isEqualTo(first);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "initial=3, 1M, power of two",
    "initial=1, 1M, from 2",
    "initial=32K, 1M, 8 deques of 32768 entries need 2097152 bytes",
    "initial=2, 2G, too large",
    "shrink=no, 1M, true or false"
  })
  void impossibleOptionsAreExplained(String option, String budget, String reason) {
    GroupSize size = GroupSize.forWorkers(8).withBudget(Spec.parseSize(budget));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kind().create(size, Spec.parse("chase-lev:" + option)))
        .withMessageContaining(reason);
  }

  private static int fillAndDrain(DequeOwner owner) {
    long[] entries = new long[MIB / Long.BYTES];
    int held = owner.pushAll(entries, 0, entries.length);
    for (int left = held; left > 0; ) {
      left -= owner.popSome(entries, 500);
    }
    return held;
  }

  @Test
  void oneDequeGetsTheLargestArrayThatAnUnevenBudgetHolds() {
    DequeGroup group = newGroup(GroupSize.forWorkers(2).withBudget(1000 << 10));
    assertThat(fillAndDrain(group.owner(0))).isEqualTo(65_536);
  }
}
