package dev.greyset.deques.modelcheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.modelcheck.Event.Effect;
import dev.greyset.deques.modelcheck.History.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Histories in which the owner, thread 0, has pushed 1 and 2 before two thieves begin. */
class HistoryTest {
  private static final Step PUSH_1 = step(0, 0, Effect.PUSHED, 1, 0, 0, 0);
  private static final Step PUSH_2 = step(0, 1, Effect.PUSHED, 2, 1, 0, 0);
  private static final Step POP_2 = step(0, 2, Effect.POPPED, 2, 2, 0, 0);
  private static final Step LOSS = step(1, 0, Effect.LOST_RACE, -1, 2, 0, 0);
  private static final Step LATE_POP_2 = step(0, 2, Effect.POPPED, 2, 2, 9, 9);
  private static final Step LATE_POP_1 = step(0, 3, Effect.POPPED, 1, 3, 9, 9);
  private static final Step STEAL_1 = step(2, 0, Effect.STOLE, 1, 2, 0, 0);

  @Test
  void lostRaceNeedsARival() {
    assertThat(rulesAllowing(LATE_POP_2, LATE_POP_1, LOSS)).isEmpty();
    assertThat(rulesAllowing(LATE_POP_2, LOSS, STEAL_1)).containsExactly(StealRule.values());
  }

  @Test
  void popThatLeavesEntriesIsNoRivalForAbp() {
    assertThat(rulesAllowing(POP_2, LATE_POP_1, LOSS))
        .containsExactly(StealRule.PROPERTY_57, StealRule.CONTENDED, StealRule.PRIVATE_ENTRIES);
  }

  @Test
  void property57NeedsADifferentRivalEachTime() {
    Step secondLoss = step(1, 1, Effect.LOST_RACE, -1, 2, 1, 0);
    assertThat(rulesAllowing(LATE_POP_2, LOSS, secondLoss, STEAL_1))
        .contains(StealRule.CONTENDED)
        .doesNotContain(StealRule.PROPERTY_57);
  }

  @Test
  void onlyASplitDequeMayLookEmpty() {
    Step miss = step(1, 0, Effect.STOLE_NOTHING, -1, 2, 0, 0);
    assertThat(rulesAllowing(LATE_POP_2, LATE_POP_1, miss))
        .containsExactly(StealRule.PRIVATE_ENTRIES);
  }

  @Test
  void lostRepeatedAndMisorderedEntriesAreIllegal() {
    assertThat(rulesAllowing(LATE_POP_2)).isEmpty();
    assertThat(rulesAllowing(LATE_POP_2, LATE_POP_1, STEAL_1)).isEmpty();
    assertThat(rulesAllowing(LATE_POP_1, step(2, 0, Effect.STOLE, 2, 2, 0, 0))).isEmpty();
  }

  private static Step step(int thread, int operation, Effect effect, long entry, Integer... clock) {
    return new Step(new Event(effect, entry), thread, operation, List.of(clock));
  }

  private static List<StealRule> rulesAllowing(Step... steps) {
    List<List<Step>> threads =
        List.of(new ArrayList<>(List.of(PUSH_1, PUSH_2)), new ArrayList<>(), new ArrayList<>());
    for (Step step : steps) {
      threads.get(step.thread()).add(step);
    }
    return Arrays.stream(StealRule.values())
        .filter(rule -> new History(rule, threads).isLegal())
        .toList();
  }
}
