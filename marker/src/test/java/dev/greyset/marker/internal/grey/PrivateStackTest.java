package dev.greyset.marker.internal.grey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import java.util.Arrays;
import java.util.OptionalLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stack of 100 entries, half of which it has just offered to thieves. */
class PrivateStackTest {
  private static final int WANTED = 256;

  @AutoClose
  private final DequeGroup group =
      DequeKinds.named("dynamic")
          .create(new GroupSize(1, 1, OptionalLong.empty()), Spec.parse("dynamic"));

  private PrivateStack stack;

  @BeforeEach
  void offerHalf() {
    CountingDeque deque = new CountingDeque(group.owner(0));
    stack = new PrivateStack(new GreyStack(0, deque, null, null, null, null));
    Arrays.setAll(stack.entries, i -> i);
    stack.size = 100;
    assertThat(stack.share()).isEqualTo(50);
  }

  @Test
  void anOfferOutlastsFourBatchesAndIsThenTakenBack() {
    for (int batch = 0; batch < 4; batch++) {
      assertThat(stack.refill(WANTED)).isTrue();
      assertThat(group.estimateSize(0)).isEqualTo(50);
    }
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(100);
    assertThat(Arrays.copyOf(stack.entries, 100)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void anOfferOfNothingDoesNotHoldUpToppingUp() {
    stack.size = 0;
    stack.refill(WANTED);
    stack.size = 1;
    assertThat(stack.share()).isZero();
    stack.size = 50;
    stack.spill();
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(50);
  }

  @Test
  void aWorkerThatRunsDryTakesItsOfferBackAtOnce() {
    stack.size = 0;
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(50);
  }
}
