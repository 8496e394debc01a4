package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.CyclicAbpKind;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.BuiltInContract;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import dev.greyset.deques.modelcheck.StealRule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CyclicAbpTest extends BuiltInContract {
  @Override
  protected DequeKind kind() {
    return new CyclicAbpKind();
  }

  @Override
  protected long budgetBytes() {
    return 50_000; // not a power of two
  }

  /** Three slots. */
  public static class Model extends DequeModel {
    public Model() {
      super(
          FixedGroup.cyclicAbp(size(24), Spec.parse("abp-cyclic"), ArrayMemory::new),
          StealRule.SYNCHRONIZABLE);
    }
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
    ModelCheck.of(Model.class)
        .classicRaces()
        .scenarios(
            "push3 steal steal steal push2 steal push2 | pop3 push2 | steal steal",
            "push3 steal steal steal push3 steal steal | pop push pop | steal | steal",
            "push3 | push push | steal | steal steal")
        .randomScenarios(2)
        .run();
  }

  @Test
  @Tag("stress")
  @Tag("lincheck")
  void isSynchronizableInALongRun() {
    ModelCheck.of(Model.class).classicRaces().randomScenarios(20).interleavings(3_000).run();
  }

  @Test
  void everyStealMakesRoomForAPush() {
    DequeGroup group = newGroup(8);
    int capacity = group.owner(0).pushAll(new long[2_000], 0, 2_000);
    for (int i = 0; i < 5 * capacity; i++) {
      assertThat(group.owner(0).push(i)).isFalse();
      assertThat(group.thief(0).steal(0)).isEqualTo(Steal.TAKEN);
      assertThat(group.owner(0).push(i)).isTrue();
    }
  }
}
