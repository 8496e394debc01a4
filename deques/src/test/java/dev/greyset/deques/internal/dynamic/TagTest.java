package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.Memory;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a thief just before its compare-and-set while Top goes away and comes back. */
class TagTest {
  private static final int TAGS_FOR_TWO_THIEVES = 4;

  /** Each way of bringing Top back to a cell. Each advances the tag in a place of its own. */
  enum Path {
    POP_OF_THE_LAST_ENTRY("node=2"),
    BATCH_THAT_REACHES_TOP("node=2"),
    STEALS_THROUGH_RECYCLED_NODES("node=2,group=1"),
    RESET_ON_EMPTY("node=4,reset=true");

    final String options;

    Path(String options) {
      this.options = options;
    }
  }

  private InterruptedMemory memory;
  private DynamicGroup group;
  private DequeOwner owner;
  private long newest;
  private int volatileStores;

  private void start(boolean wide, String options, int thieves, boolean deliverAnnouncements) {
    GroupSize size = new GroupSize(1, thieves, OptionalLong.of(256));
    Spec spec = Spec.parse("dynamic:" + options);
    long slots = new Layout(size, spec, wide).slotAt(0);
    Memory.Allocator allocator =
        bytes ->
            memory =
                new InterruptedMemory(bytes) {
                  @Override
                  public void putIntVolatile(long offset, int value) {
                    volatileStores++;
                    if (deliverAnnouncements || offset < slots) {
                      super.putIntVolatile(offset, value);
                    }
                  }
                };
    group =
        wide
            ? DynamicGroup.wide(size, spec, allocator)
            : DynamicGroup.narrow(size, spec, allocator);
    owner = group.owner(0);
    newest = 0;
    owner.push(newest);
  }

  /** Takes the deque's one entry and pushes another. */
  private void replaceEntry(Path path) {
    switch (path) {
      case POP_OF_THE_LAST_ENTRY -> assertThat(owner.pop()).isEqualTo(newest);
      case BATCH_THAT_REACHES_TOP -> assertThat(owner.popSome(new long[2], 2)).isOne();
      case STEALS_THROUGH_RECYCLED_NODES, RESET_ON_EMPTY -> {
        assertThat(group.thief(1).steal(0)).isEqualTo(Steal.TAKEN);
        if (path == Path.RESET_ON_EMPTY) {
          assertThat(owner.pop()).isEqualTo(NO_ENTRY);
        }
      }
    }
    assertThat(owner.push(++newest)).isTrue();
  }

  private Steal stealHeldFor(int rounds, Path path) {
    memory.beforeNextCas(
        () -> {
          for (int round = 0; round < rounds; round++) {
            replaceEntry(path);
          }
        });
    return group.thief(0).steal(0);
  }

  @ParameterizedTest
  @EnumSource
  void aHeldThiefLosesHoweverOftenTheTagGoesRound(Path path) {
    for (boolean wide : new boolean[] {false, true}) {
      for (int rounds = 1; rounds <= 25 * TAGS_FOR_TWO_THIEVES; rounds++) {
        start(wide, path.options, 2, true);
        assertThat(stealHeldFor(rounds, path)).as("%d rounds", rounds).isEqualTo(Steal.LOST_RACE);
        assertThat(owner.pop()).isEqualTo(newest);
        assertThat(group.auditNodes()).isZero();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void withoutTheGuardItTakesAStaleEntryAndDropsALiveOne(Path path) {
    start(false, path.options, 2, false);
    // A whole number of laps both of the tag and of the three nodes that steals cycle through.
    assertThat(stealHeldFor(6 * TAGS_FOR_TWO_THIEVES, path)).isEqualTo(Steal.TAKEN);
    assertThat(group.thief(0).stolen()).as("the entry that was taken long ago").isZero();
    assertThat(owner.pop()).as("the live entry").isEqualTo(NO_ENTRY);
  }

  /**
   * With these counts, exactly one tag is left to choose once every thief holds a different one.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 6, 62, 126, 254})
  void everyThiefCanBeHeldAtOnce(int thieves) {
    for (int rounds = 1; rounds <= 4; rounds++) {
      start(false, "node=2", thieves, true);
      holdAll(thieves, rounds);
      assertThat(owner.pop()).isEqualTo(newest);
    }
  }

  private void holdAll(int thieves, int rounds) {
    memory.beforeNextCas(
        () -> {
          for (int round = 0; round < (thieves == 1 ? rounds : 1); round++) {
            replaceEntry(Path.POP_OF_THE_LAST_ENTRY);
          }
          if (thieves > 1) {
            holdAll(thieves - 1, rounds);
          }
        });
    assertThat(group.thief(thieves - 1).steal(0)).isEqualTo(Steal.LOST_RACE);
  }

  /** The paper's claim for the common case, and what a batch adds to it. */
  @Test
  void pushesAndPopsAwayFromTopNeedNoCompareAndSet() {
    start(false, "node=4", 2, true);
    owner.pushAll(new long[8], 0, 8);
    memory.beforeNextCas(() -> fail("a compare-and-set"));
    for (int i = 0; i < 8; i++) {
      assertThat(owner.pop()).isZero();
    }
    assertThat(owner.pushAll(new long[7], 0, 7)).isEqualTo(7);
    assertThat(owner.push(0)).isTrue();
    assertThat(owner.popSome(new long[8], 8)).isEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 8})
  void aBatchThatEmptiesTheDequePaysOneFencePerNode(int entries) {
    start(false, "node=4", 2, true);
    owner.pushAll(new long[entries], 1, entries);
    volatileStores = 0;
    assertThat(owner.popSome(new long[16], 16)).isEqualTo(entries);
    assertThat(volatileStores).isEqualTo((entries + 3) / 4);
  }

  @Test
  void aResetAloneIsNoReasonToLoseARace() {
    start(false, "node=4,reset=true", 2, true);
    assertThat(group.thief(1).steal(0)).isEqualTo(Steal.TAKEN);
    memory.beforeAccess(2, () -> assertThat(owner.pop()).isEqualTo(NO_ENTRY));
    assertThat(group.thief(0).steal(0)).isEqualTo(Steal.EMPTY);
  }

  @Test
  void anAnnouncementThatComesALapLateProtectsNothing() {
    start(false, "node=4,reset=true", 2, true);
    replaceEntry(Path.STEALS_THROUGH_RECYCLED_NODES);
    // The thief has read Top at the second cell. The tag goes round, and Top back to the first.
    memory.beforeAccess(
        2,
        () -> {
          for (int round = 0; round < TAGS_FOR_TWO_THIEVES; round++) {
            replaceEntry(Path.RESET_ON_EMPTY);
          }
          owner.push(100);
          // The second cell is refilled, and Top reaches it, with no change of tag.
          memory.beforeNextCas(
              () -> {
                assertThat(owner.pop()).isEqualTo(100);
                owner.push(101);
                assertThat(group.thief(1).steal(0)).isEqualTo(Steal.TAKEN);
              });
        });
    assertThat(group.thief(0).steal(0)).isEqualTo(Steal.LOST_RACE);
    assertThat(owner.pop()).isEqualTo(101);
  }

  /** Line 11: Bottom can come round, through recycled nodes, to where Top once was. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDequeThatIsNeverEmptyNeverLooksEmpty(boolean wide) {
    for (int access = 1; access <= 6; access++) {
      for (int rounds = 1; rounds <= 12; rounds++) {
        start(wide, "node=2,group=1", 2, true);
        int count = rounds;
        memory.beforeAccess(
            access,
            () -> {
              for (int round = 0; round < count; round++) {
                assertThat(owner.push(++newest)).isTrue();
                assertThat(group.thief(1).steal(0)).isEqualTo(Steal.TAKEN);
              }
            });
        assertThat(group.thief(0).steal(0)).isNotEqualTo(Steal.EMPTY);
      }
    }
  }
}
