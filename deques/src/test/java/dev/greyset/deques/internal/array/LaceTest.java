package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.LaceKind;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.BuiltInContract;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import dev.greyset.deques.modelcheck.StealRule;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LaceTest extends BuiltInContract {
  @Override
  protected DequeKind kind() {
    return new LaceKind();
  }

  @Override
  protected boolean hidesEntries() {
    return true;
  }

  /** Counts fences, and checks the paper's bounds after each change of tail, split or base. */
  static final class Watched extends ArrayMemory {
    LaceDeque deque;
    int fences;
    Runnable beforeFence = () -> {};

    Watched(long size) {
      super(size);
    }

    void checkBounds() {
      if (deque != null && !deque.isWithinBounds()) {
        throw new IllegalStateException("tail, split or head is out of bounds");
      }
    }

    @Override
    public void putInt(long offset, int value) {
      super.putInt(offset, value);
      checkBounds();
    }

    @Override
    public void putIntRelease(long offset, int value) {
      super.putIntRelease(offset, value);
      checkBounds();
    }

    @Override
    public void putIntVolatile(long offset, int value) {
      beforeFence.run();
      super.putIntVolatile(offset, value);
      fences++;
      checkBounds();
    }

    @Override
    public void putLongRelease(long offset, long value) {
      super.putLongRelease(offset, value);
      checkBounds();
    }

    @Override
    public void putLongVolatile(long offset, long value) {
      super.putLongVolatile(offset, value);
      fences++;
    }

    @Override
    public boolean compareAndSetLong(long offset, long expected, long value) {
      boolean swapped = super.compareAndSetLong(offset, expected, value);
      checkBounds();
      return swapped;
    }

    DequeGroup newGroup(GroupSize size) {
      DequeGroup group = FixedGroup.lace(size, Spec.parse("lace"), bytes -> this);
      deque = (LaceDeque) group.owner(0);
      return group;
    }
  }

  /** Six slots. */
  public static class Model extends DequeModel {
    public Model() {
      super(new Watched(384).newGroup(size(48)), StealRule.PRIVATE_ENTRIES);
    }
  }

  private static ModelCheck check() {
    return ModelCheck.of(Model.class)
        .atomic("checkBounds")
        .classicRaces()
        .scenarios(
            "push4 pop2 | pop push2 | steal steal", // shrinking races two steals
            "push6 pop3 | pop pop | steal steal steal", // the tail passes the new split
            "push6 pop3 | pop2 push2 pop | steal | steal steal");
  }

  @Test
  @Tag("lincheck")
  void survivesARaceForTheLastEntry() {
    ModelCheck.of(Model.class).atomic("checkBounds").briefly().run();
  }

  @Test
  @Tag("lincheck")
  @Tag("thorough")
  void isLinearizableAndStaysWithinBounds() {
    check().randomScenarios(2).run();
  }

  @Test
  @Tag("stress")
  @Tag("lincheck")
  void isLinearizableAndStaysWithinBoundsInALongRun() {
    check().randomScenarios(20).interleavings(3_000).run();
  }

  @Test
  void privateEntriesAreInvisibleUntilTheOwnerActs() {
    List<Consumer<DequeOwner>> operations =
        List.of(
            owner -> owner.push(7),
            owner -> owner.pushAll(new long[1], 0, 1),
            DequeOwner::pop,
            owner -> owner.popSome(new long[100], 100));
    int[] shared = {5, 5, 4, 4};
    for (int i = 0; i < shared.length; i++) {
      DequeGroup group = newGroup(1);
      for (int entry = 0; entry < 9; entry++) {
        group.owner(0).push(entry);
      }
      assertThat(stealAll(group)).as("only the first push is shared unasked").isEqualTo(1);
      assertThat(stealAll(group)).isZero();
      operations.get(i).accept(group.owner(0));
      assertThat(stealAll(group)).as("shared by operation %d", i).isEqualTo(shared[i]);
    }
  }

  @Test
  void refusedPushStillShares() {
    DequeGroup group = newGroup(GroupSize.forWorkers(1).withBudget(64));
    group.owner(0).pushAll(new long[8], 0, 8);
    assertThat(stealAll(group)).isEqualTo(4);
    assertThat(group.owner(0).push(1)).isFalse();
    assertThat(stealAll(group)).isEqualTo(2);
  }

  @Test
  void privatePartHasNoFence() {
    Watched memory = new Watched(1024);
    DequeOwner owner = memory.newGroup(GroupSize.forWorkers(1).withBudget(512)).owner(0);
    for (int i = 0; i < 50; i++) {
      owner.push(i);
    }
    owner.popSome(new long[20], 20);
    while (owner.size() > 1) {
      owner.pop();
    }
    assertThat(memory.fences).isZero();
    owner.pop();
    assertThat(memory.fences).as("taking back the shared entry").isEqualTo(1);
  }

  /** Were it private, it could be replaced under a thief that still holds this tail and split. */
  @Test
  void entryAtTheTailStaysSharedWhenAStealReachesTheNewSplit() {
    Watched memory = new Watched(1024);
    DequeGroup group = memory.newGroup(GroupSize.forWorkers(1).withBudget(512));
    group.owner(0).pushAll(new long[] {0, 1, 2, 3, 4, 5}, 0, 6);
    assertThat(group.owner(0).popSome(new long[6], 6)).isEqualTo(3);
    memory.beforeFence = () -> group.thief(0).steal(0);
    assertThat(group.owner(0).pop()).isEqualTo(2);
    assertThat(group.thief(0).steal(0)).isEqualTo(Steal.TAKEN);
    assertThat(group.thief(0).stolen()).isEqualTo(1);
  }

  private static int stealAll(DequeGroup group) {
    int count = 0;
    while (group.thief(0).steal(0) == Steal.TAKEN) {
      count++;
    }
    return count;
  }
}
