package dev.greyset.deques.internal.linked;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Steal;
import dev.greyset.deques.testing.DequeContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the linked kinds promise beyond the contract of all kinds. */
abstract class LinkedContract extends DequeContract {
  private static final int NODE_BYTES = 32;

  @Test
  final void oneDequeGetsTheWholeBudgetWhateverIdleHandlesHold() {
    DequeGroup group = newGroup(8);
    for (int worker = 0; worker < 8; worker++) {
      assertThat(group.owner(worker).pushAll(new long[100], 0, 100)).isEqualTo(100);
      for (int i = 0; i < 50; i++) {
        assertThat(group.thief(i % 8).steal(worker)).isEqualTo(Steal.TAKEN);
        assertThat(group.owner(worker).pop()).isZero();
      }
    }
    assertThat(fill(group.owner(0))).isEqualTo(budgetBytes() / NODE_BYTES);
    assertThat(group.peakBytes()).isEqualTo(budgetBytes());
  }

  @Test
  final void thievesThatStopKeepNoChainOfNodesAlive() {
    DequeGroup group = newGroup(GroupSize.forWorkers(2));
    DequeOwner owner = group.owner(0);
    assertThat(owner.push(0)).isTrue();
    for (int i = 1; i < 20_000; i++) {
      assertThat(owner.push(i)).isTrue();
      assertThat(group.thief(i % 1000 == 1 ? 0 : 1).steal(0)).isEqualTo(Steal.TAKEN);
    }
    assertThat(group.peakBytes()).isLessThan(1000 * NODE_BYTES);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 256, GroupSize.MOST_HANDLES})
  final void manyWorkersUseLittleOfTheDefaultBudget(int workers) {
    DequeGroup group = newGroup(GroupSize.forWorkers(workers));
    assertThat(group.peakBytes()).isZero();
    for (int worker = 0; worker < workers; worker++) {
      assertThat(group.owner(worker).push(worker)).isTrue();
      assertThat(group.thief(workers - 1 - worker).steal(worker)).isEqualTo(Steal.TAKEN);
      assertThat(group.thief(workers - 1 - worker).stolen()).isEqualTo(worker);
    }
    assertThat(group.peakBytes()).isBetween(1L, workers * 64L * NODE_BYTES);
  }

  private static long fill(DequeOwner owner) {
    long held = 0;
    while (owner.push(held)) {
      held++;
    }
    return held;
  }
}
