package dev.greyset.deques.internal.array;

import static dev.greyset.deques.Steal.EMPTY;
import static dev.greyset.deques.Steal.LOST_RACE;
import static dev.greyset.deques.Steal.TAKEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.Memory;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The mistakes that array deques are known for, each with the schedule that exposes it. */
class KnownFaultsTest {
  /** Two deques that start with four slots each. */
  enum Kind {
    ABP,
    CYCLIC_ABP,
    LACE,
    CHASE_LEV;

    DequeGroup create(Memory.Allocator allocator) {
      GroupSize size = GroupSize.forWorkers(2).withBudget(1024);
      Spec fixed = Spec.parse("fixed:capacity=4");
      return switch (this) {
        case ABP -> FixedGroup.abp(size, fixed, allocator);
        case CYCLIC_ABP -> FixedGroup.cyclicAbp(size, fixed, allocator);
        case LACE -> FixedGroup.lace(size, fixed, allocator);
        case CHASE_LEV -> ChaseLevGroup.create(size, Spec.parse("growing:initial=4"), allocator);
      };
    }

    List<Steal> ambush(Consumer<Ambush> before, Consumer<Ambush> meanwhile) {
      return Ambush.atEveryAccess(this::create, before, meanwhile);
    }
  }

  @ParameterizedTest
  @EnumSource
  void slotIsReadBeforeTheCasFreesItForReuse(Kind kind) {
    assertThat(kind.ambush(d -> d.push(0, 1), d -> d.pop(1).push(0, 4))).contains(TAKEN);
  }

  @ParameterizedTest
  @EnumSource
  void tagAdvancesWhenTheOwnerWinsTheLastEntry(Kind kind) {
    assertThat(kind.ambush(d -> d.push(0, 1), d -> d.pop(1).steal().push(0, 1)))
        .contains(LOST_RACE);
  }

  @ParameterizedTest
  @EnumSource
  void tagAdvancesWhenTheOwnerFindsTheLastEntryStolen(Kind kind) {
    assertThat(kind.ambush(d -> d.push(0, 1), d -> d.steal().pop(1).push(0, 1)))
        .contains(LOST_RACE);
  }

  @ParameterizedTest
  @EnumSource
  void tagAdvancesWhenABatchReachesTheTop(Kind kind) {
    assertThat(kind.ambush(d -> d.push(0, 3), d -> d.popSome(3).popSome(3).steal().push(0, 3)))
        .contains(LOST_RACE);
  }

  @ParameterizedTest
  @EnumSource
  void tagAdvancesWhenTheTopGoesRound(Kind kind) {
    for (int steals = 1; steals <= 17; steals++) {
      int count = steals;
      assertThat(kind.ambush(d -> d.push(0, 1), d -> passThrough(d, count))).contains(LOST_RACE);
    }
  }

  private static void passThrough(Ambush deque, int count) {
    for (int i = 0; i < count; i++) {
      deque.steal().steal().push(0, 1);
    }
  }

  @Test
  void cyclicDequeThatWasNeverEmptyIsNotReportedEmpty() {
    Consumer<Ambush> goRound =
        d -> d.steal().push(0, 1).steal().push(0, 1).steal().push(0, 1).steal().push(0, 1);
    assertThat(Kind.CYCLIC_ABP.ambush(d -> d.push(0, 2), goRound)).doesNotContain(EMPTY);
  }

  @Test
  void stealSurvivesItsArrayBeingGrownAndGivenToAnotherDeque() {
    assertThat(Kind.CHASE_LEV.ambush(d -> d.push(0, 5), d -> d.push(0, 30).push(1, 8)))
        .containsOnly(TAKEN);
  }

  @Test
  void stealSurvivesItsArrayBeingShrunkAndGivenToAnotherDeque() {
    assertThat(Kind.CHASE_LEV.ambush(d -> d.push(0, 9), d -> d.pop(8).push(1, 16))).contains(TAKEN);
  }

  @Test
  void stealSurvivesItsArrayBeingLentToAnotherDequeAndTakenBack() {
    Consumer<Ambush> lend = d -> d.pop(4).push(1, 8).afterOneAccess(e -> e.drain(1).push(0, 4));
    assertThat(Kind.CHASE_LEV.ambush(d -> d.push(0, 5), lend)).containsOnly(TAKEN);
  }

  @Test
  void stealSurvivesItsArrayBeingDoubledInPlace() {
    Consumer<Ambush> topInTheUpperHalf =
        d -> {
          d.push(1, 5).push(0, 8);
          for (int i = 0; i < 8; i++) {
            d.steal().push(0, 1);
          }
        };
    assertThat(Kind.CHASE_LEV.ambush(topInTheUpperHalf, d -> d.push(0, 8))).containsOnly(TAKEN);
  }
}
